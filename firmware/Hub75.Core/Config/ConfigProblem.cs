namespace Hub75.Config;

/// <summary>An error or a warning about a config. It never holds the token.</summary>
public sealed class ConfigProblem
{
    internal ConfigProblem(bool isError, int line, string key, string message)
    {
        IsError = isError;
        Line = line;
        Key = key;
        Message = message;
    }

    /// <summary>False for a warning, which does not stop the config from being used.</summary>
    public bool IsError { get; }

    /// <summary>Counted from 1; 0 where the problem has no one place.</summary>
    public int Line { get; }

    /// <summary>The key's path, such as layout.panels[2].x; empty for a fault in the text as a whole.</summary>
    public string Key { get; }

    /// <summary>The value, what is wrong with it and what is allowed.</summary>
    public string Message { get; }

    public override string ToString() =>
        (IsError ? "error: " : "warning: ")
        + (Line > 0 ? "line " + Line + ": " : string.Empty)
        + (Key.Length > 0 ? Key + ": " : string.Empty)
        + Message;
}
