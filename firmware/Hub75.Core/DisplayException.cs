using System;

namespace Hub75;

/// <summary>A display cannot be planned, started or kept running. The message says why, in words for the user.</summary>
public sealed class DisplayException : Exception
{
    public DisplayException(string message)
        : base(message)
    {
    }
}
