using Hub75.Config;

namespace Hub75.Cli;

/// <summary>Reads config files for the commands, and tells the user their problems.</summary>
internal static class ConfigFile
{
    /// <summary>The config in the file, or the defaults where there is no file.</summary>
    public static DeviceConfig Load(FileInfo? file) => file is null ? new DeviceConfig() : Parse(ReadConfig(file), file.Name);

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

    /// <summary>The text of a file that is meant to be a config, where the path may stand for standard input.</summary>
    /// <exception cref="CommandException">It is missing or too large, or plainly another kind of file.</exception>
    public static byte[] ReadConfig(string path)
    {
        using Stream stream = InputFile.OpenOrStandardInput(path);
        return ReadConfig(stream, InputFile.NameOf(path));
    }

    /// <inheritdoc cref="ReadConfig(string)" path="/exception"/>
    public static byte[] ReadConfig(FileInfo file, int limit = ConfigLimits.FileBytes)
    {
        using FileStream stream = InputFile.Open(file.ToString());
        return ReadConfig(stream, file.Name, limit);
    }

    /// <inheritdoc cref="ReadConfig(string)" path="/exception"/>
    public static byte[] ReadConfig(Stream stream, string name, int limit = ConfigLimits.FileBytes)
    {
        var peeked = new PeekableStream(stream);
        return FileKind.Of(peeked.Peek(FileKind.SignatureBytes)) is { Use: not FileUse.Config } kind
            ? throw new CommandException($"{name} is {kind.Name}, not a config. A config is a JSON file, which 'hub75 init' writes; 'hub75 send' shows pictures.")
            : ReadBytes(peeked, name, limit);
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
