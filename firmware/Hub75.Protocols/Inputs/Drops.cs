namespace Hub75.Protocols.Inputs;

/// <summary>Why a connection, a packet or a frame did not reach the wall.</summary>
internal enum Drop
{
    NotAllowed,
    Busy,
    PartialFrame,
    Malformed,
    Unsupported,
    OutOfRange,
    Sequence,
    Priority,
    Hidden,
    NoMemory,
}

/// <summary>A counter for each <see cref="Drop"/>.</summary>
internal sealed class Drops
{
    private readonly long[] _counts = new long[(int)Drop.NoMemory + 1];

    /// <summary>The causes as the control API names them, in the order of <see cref="Drop"/>.</summary>
    public static string[] Names() =>
        "notAllowed busy partialFrame malformed unsupported outOfRange sequence priority hidden noMemory".Split(' ');

    public long this[Drop cause] => _counts[(int)cause];

    public void Count(Drop cause) => _counts[(int)cause] = _counts[(int)cause] + 1;
}
