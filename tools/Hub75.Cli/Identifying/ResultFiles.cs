namespace Hub75.Cli.Identifying;

/// <summary>Where a run's files go. None replaces a file that is there: it takes the next free name, such as hub75-2.json.</summary>
internal sealed class ResultFiles
{
    private readonly FileInfo _wanted;

    /// <exception cref="CommandException">The file could never be written. That is better said before the questions than after.</exception>
    public ResultFiles(FileInfo wanted)
    {
        OutputFile.Check([wanted]);
        _wanted = wanted;
    }

    /// <summary>Deletes a file that was written here, unless the user has changed it since.</summary>
    public static bool DeleteIfUnchanged(string path, byte[] text)
    {
        bool isUntouched = File.Exists(path) && File.ReadAllBytes(path).AsSpan().SequenceEqual(text);
        if (isUntouched)
        {
            File.Delete(path);
        }

        return isUntouched;
    }

    /// <summary>Gives the path written.</summary>
    public string WriteConfig(byte[] text) => Write("", text);

    /// <summary>Keeps the config that the device is about to lose, comments and all.</summary>
    public string WriteBackup(byte[] text) => Write("-before", text);

    private string Write(string ending, byte[] text)
    {
        string stem = Path.ChangeExtension(_wanted.FullName, null) + ending;
        string path = Enumerable.Range(1, int.MaxValue).Select(number => (number == 1 ? stem : $"{stem}-{number}") + _wanted.Extension).First(name => !Path.Exists(name));
        using var file = new FileStream(path, FileMode.CreateNew);
        file.Write(text);
        return path;
    }
}
