using Hub75.Config;

namespace Hub75.Cli;

/// <summary>Reads config files for the commands, and tells the user their problems.</summary>
internal static class ConfigFile
{
    /// <summary>The config in the file, or the defaults where there is no file.</summary>
    public static DeviceConfig Load(FileInfo? file) => file is null ? new DeviceConfig() : Parse(ReadBytes(file), file.Name);

    /// <summary>Prints every problem to standard error, and fails if any is an error.</summary>
    public static DeviceConfig Parse(byte[] text, string name)
    {
        ConfigResult result = ConfigReader.Read(text);
        foreach (ConfigProblem problem in result.Problems)
        {
            Console.Error.WriteLine($"{name}: {problem}");
        }

        return result.Config ?? throw new CommandException($"{name} is not a valid config.");
    }

    /// <summary>A file's bytes, unchecked. A pipe or a device has no length to ask for, so reading stops at the limit.</summary>
    public static byte[] ReadBytes(FileInfo file, int limit = ConfigLimits.FileBytes)
    {
        using FileStream stream = InputFile.Open(file.ToString());
        return ReadBytes(stream, file.Name, limit);
    }

    /// <summary>The same, where the path may stand for standard input.</summary>
    public static byte[] ReadInput(string path, int limit = ConfigLimits.FileBytes)
    {
        using Stream stream = InputFile.OpenOrStandardInput(path);
        return ReadBytes(stream, InputFile.NameOf(path), limit);
    }

    public static byte[] ReadBytes(Stream stream, string name, int limit = ConfigLimits.FileBytes)
    {
        byte[] bytes = new byte[limit + 1];
        int length = stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        return length <= limit ? bytes[..length] : throw new CommandException($"{name} is too large; the limit is {limit} bytes.");
    }
}
