namespace Hub75.Simulator.Spwm;

/// <summary>A kind of S-PWM chip, as working drivers and a vendor's card treat it. None of this is from the firmware's tables.</summary>
/// <param name="GreyBits">A greater word wraps.</param>
/// <param name="PulsesPerRow">The rising edges of OE that move the chip on by a row.</param>
public sealed record SpwmKind(string Name, int GreyBits, int PulsesPerRow)
{
    private static readonly SpwmKind[] Kinds =
    [
        new("FM6373", 13, 1) { NeedsKeys = true },
        new("ICND1065", 12, 1) { NeedsKeys = true },
        new("ICND2055", 13, 1) { NeedsKeys = true },
        new("SM16380SH", 13, 1) { NeedsKeys = true },
        new("DP3264", 13, 1),
        new("DP3265", 13, 1),
        new("DP3364", 13, 1),
        new("ICN2053", 16, 138) { ScanMask = 0x1F },
        new("ICND2153", 16, 138) { ScanMask = 0x1F },
        new("FM6353", 14, 138) { ScanMask = 0x1F },
        new("FM6363", 13, 74) { LeadingPulses = 4 },
    ];

    public static IReadOnlyList<string> Names { get; } = [.. Kinds.Select(kind => kind.Name)];

    /// <summary>It makes its own grey clock from CLK, and its register words carry their addresses.</summary>
    public bool IsRowPulse => PulsesPerRow == 1;

    /// <summary>Its registers take a word only after 00AA and 01AA, and until 0055.</summary>
    public bool NeedsKeys { get; private init; }

    /// <summary>Pulses after a vsync that belong to no row.</summary>
    public int LeadingPulses { get; private init; }

    /// <summary>The bits of the scan count that it has.</summary>
    public int ScanMask { get; private init; } = 0x3F;

    public int White => (1 << GreyBits) - 1;

    public static SpwmKind? Find(string name) => Array.Find(Kinds, kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase));
}
