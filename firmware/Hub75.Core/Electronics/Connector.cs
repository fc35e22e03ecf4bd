namespace Hub75.Electronics;

/// <summary>The signals at a panel's input. A new instance has HUB75's.</summary>
public sealed class Connector
{
    // The clock of the DMD library for HUB12 panels, whose 74HC595s are slower than HUB75's column chips.
    internal const double SlowClockMHz = 4;

    /// <summary>"hub75", "hub12" or "hub08".</summary>
    public string Name { get; set; } = "hub75";

    /// <summary>The wires in each lane: 1 for R, 2 for R and G, 3 for all.</summary>
    public int Colors { get; set; } = 3;

    /// <summary>The panel lights while OE is high.</summary>
    public bool OeActiveHigh { get; set; }

    /// <summary>A low level on a colour wire lights the LED.</summary>
    public bool InvertData { get; set; }

    /// <summary>The column chips take their data as LAT rises, as the 74HC595 does, and not while it is high.</summary>
    public bool LatchOnRise { get; set; }
}
