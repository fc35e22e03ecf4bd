namespace Hub75.Cli;

internal static class InputFile
{
    /// <summary>The name that stands for standard input.</summary>
    public const string StandardInput = "-";

    /// <summary>What messages call the input.</summary>
    public static string NameOf(string path) => path == StandardInput ? "standard input" : Path.GetFileName(path);

    /// <inheritdoc cref="Open" path="/exception"/>
    public static Stream OpenOrStandardInput(string path) => path == StandardInput ? Console.OpenStandardInput() : Open(path);

    /// <summary>Opens a file that the user named, even while an editor on Windows holds it open.</summary>
    /// <exception cref="CommandException">There is no such file.</exception>
    public static FileStream Open(string path) => File.Exists(path)
        ? new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite)
        : throw new CommandException(Directory.Exists(path) ? $"{path} is a folder, not a file." : $"There is no file {path}.");
}
