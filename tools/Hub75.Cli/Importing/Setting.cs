namespace Hub75.Cli.Importing;

/// <param name="Written">How the user's file names it.</param>
internal sealed record Setting(string Value, int Line, string Written)
{
    /// <summary>Why the file alone does not tell the value, and what to do; null where it does.</summary>
    public string? Unknown { get; init; }

    /// <summary>What had to be assumed to arrive at the value; null for nothing.</summary>
    public string? Caveat { get; init; }

    /// <summary>A program may change it as it goes, and any value leaves the picture whole. So a second or unknown value is no error.</summary>
    public bool MayVary { get; init; }
}
