namespace Hub75.Config;

/// <summary>The "display" section: tones and timing.</summary>
public sealed class DisplayConfig
{
    /// <summary>The value of <see cref="Gamma"/> that stands for the CIE 1931 lightness curve.</summary>
    public const double Cie1931 = 0;

    /// <summary>Bit planes for each colour, 1 to 12. The schedule may give some up.</summary>
    public int Depth { get; set; } = 8;

    /// <summary>An exponent from 0.1 to 5, where 1 is "linear", or <see cref="Cie1931"/>.</summary>
    public double Gamma { get; set; } = Cie1931;

    /// <summary>0 to 255, in proportion to light.</summary>
    public int Brightness { get; set; } = 255;

    /// <summary>Null where the key is absent, which is the same as three gains of 1.</summary>
    public WhiteBalance? WhiteBalance { get; set; }

    /// <summary>Light the lowest plane in every other cycle, for twice the tones on a dim wall.</summary>
    public bool Dither { get; set; }

    /// <summary>The pixel clock asked for, 1 to 40. The real one is the chip's nearest that is not faster.</summary>
    public double ClockMHz { get; set; } = 20;

    /// <summary>1 to 100000, or 0 where the key is absent and the planner chooses.</summary>
    public int MinRefreshHz { get; set; }

    /// <summary>An exact refresh, 24 to 10000, or 0 where the key is absent.</summary>
    public double RefreshHz { get; set; }

    /// <summary>"clockPhase": false for "rising", with the other signals steady across CLK's rising edge; true for "falling".</summary>
    public bool ClockFalling { get; set; }

    /// <summary>Dark clocks on each side of the latch, 1 to 32.</summary>
    public int Blanking { get; set; } = 1;

    /// <summary>The pads' drive strength, 0 to 3.</summary>
    public int DriveStrength { get; set; } = 3;

    /// <summary>The shortest OE pulse in nanoseconds, 0 to 5000. One clock is the least there can be.</summary>
    public int MinPulseNs { get; set; }

    /// <summary>Visit each row several times a cycle, for cameras.</summary>
    public bool Interleave { get; set; }

    /// <summary>Dim frames that would draw more than this, 0.1 to 1000; 0 where the key is absent.</summary>
    public double MaxAmps { get; set; }

    /// <summary>Run the test routine from boot until a client's first frame.</summary>
    public bool TestRoutine { get; set; }
}
