namespace Hub75.Electronics;

/// <summary>A panel's column driver chip: how it is set up, latched and clocked.</summary>
public sealed class DriverChip
{
    private DriverChip(string name, int latchClocks, bool clockFalling, int[] startUp)
    {
        Name = name;
        LatchClocks = latchClocks;
        ClockFalling = clockFalling;
        StartUp = startUp;
    }

    internal DriverChip(string name, Spwm.SpwmChip spwm)
        : this(name, 1, false, new int[0]) => Spwm = spwm;

    public string Name { get; }

    /// <summary>The clocks at a row's end for which LAT is high.</summary>
    public int LatchClocks { get; }

    /// <summary>
    /// The chip is known to work only with CLK inverted, so "clockPhase" defaults to "falling". Other drivers call this
    /// the positive edge, meaning the one on which the signals change.
    /// </summary>
    public bool ClockFalling { get; }

    /// <summary>
    /// Register writes, two numbers each: a 16-bit word, which is repeated along the whole chain on all six colour
    /// lines, high bit first; and the clocks at its end for which LAT is high, by which the chip knows the register.
    /// </summary>
    public int[] StartUp { get; }

    /// <summary>Null for the shift registers that <see cref="All"/> lists.</summary>
    internal Spwm.SpwmChip? Spwm { get; }

    /// <summary>A plain shift register.</summary>
    public static DriverChip Generic() => new("generic", 1, false, new int[0]);

    public static DriverChip[] All()
    {
        // The first word is the current gain; the second turns the outputs on.
        int[] fm6126 = { 0x07E0, 11, 0x0040, 12 };
        return new DriverChip[]
        {
            Generic(),
            new("FM6126A", 1, false, fm6126),
            new("FM6124", 1, false, fm6126),
            new("ICN2038S", 1, false, fm6126),
            new("FM6127", 1, false, new[] { 0xFFCE, 11, 0xE062, 12, 0x5F00, 10 }),
            new("DP3246", 3, true, new[] { 0x0000, 3, 0x00FF, 11, 0xFF00, 12 }),
            new("MBI5124", 1, true, new int[0]),
        };
    }

    /// <summary>The same chip with other words in its <see cref="StartUp"/>.</summary>
    internal DriverChip WithStartUp(int[] startUp) => new(Name, LatchClocks, ClockFalling, startUp);
}
