using System;

namespace Hub75.Json;

/// <summary>Text is not JSON. The message never quotes the text, which may hold a secret.</summary>
public sealed class JsonSyntaxException : Exception
{
    internal JsonSyntaxException(int line, string message)
        : base(message) => Line = line;

    /// <summary>Counted from 1.</summary>
    public int Line { get; }
}
