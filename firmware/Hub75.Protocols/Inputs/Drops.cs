using Hub75.Interop;

namespace Hub75.Protocols.Inputs;

/// <summary>A counter for each <see cref="Drop"/>.</summary>
internal sealed class Drops
{
    private readonly long[] _counts = new long[Shared.DropCauses];

    /// <summary>The causes as the control API names them, in the order of <see cref="Drop"/>.</summary>
    public static string[] Names() =>
        "notAllowed busy partialFrame malformed unsupported outOfRange sequence priority hidden noMemory incomplete wrongLength tooFast".Split(' ');

    /// <summary>What a count means, and what to look at. The page and the tool both show these words.</summary>
    public static string Explain(Drop cause) => cause switch
    {
        Drop.NotAllowed => "from an address outside inputs.allow",
        Drop.Busy => "while another sender had the display",
        Drop.PartialFrame => "cut short: is the sender set to this size and to stream.format?",
        Drop.Malformed => "too short, too long or of another protocol: check the sender's port",
        Drop.Unsupported => "not RGB pixel data: check the sender's pixel type",
        Drop.OutOfRange => "off the display: check the sender's size, ddp.startChannel, firstUniverse and channels",
        Drop.Sequence => "late or repeated universes",
        Drop.Priority => "below another sACN source",
        Drop.Hidden => "frames behind a pattern, probe or message",
        Drop.NoMemory => "for lack of memory",
        Drop.Incomplete => "frames that lost packets: lower the sender's frame rate, or improve the Wi-Fi",
        Drop.TooFast => "frames that came faster than the wall, or its S-PWM chips, could take them: lower the sender's frame rate",
        _ => "universes whose length disagrees with the channels setting",
    };

    public long this[Drop cause] => _counts[(int)cause];

    public void Count(Drop cause, int count = 1) => _counts[(int)cause] = _counts[(int)cause] + count;
}
