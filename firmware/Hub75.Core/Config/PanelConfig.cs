using Hub75.Electronics;
using Hub75.Geometry;

namespace Hub75.Config;

/// <summary>The "panel" section: one panel, of which a wall has any number.</summary>
public sealed class PanelConfig
{
    public int Width { get; set; } = 32;

    public int Height { get; set; } = 16;

    /// <summary>The N of "1/N scan", 1 to 32.</summary>
    public int Addresses { get; set; } = 8;

    /// <summary>2 where RGB1 drives the upper half and RGB2 the lower, 1 where RGB1 drives all.</summary>
    public int Lanes { get; set; } = 2;

    /// <summary>The tile for this panel's size; a catalogue name has been resolved.</summary>
    public Wiring Wiring { get; set; } = new(32, new[] { WiringRun.Leds(0, 0, 31) }, false);

    public DriverChip Driver { get; set; } = DriverChip.Generic();

    public RowDecoder RowDecoder { get; set; } = RowDecoder.Binary();

    /// <summary>The colours that the R, G and B wires light, in that order: "rgb", "rbg", "grb", "gbr", "brg" or "bgr".</summary>
    public string ColorOrder { get; set; } = "rgb";

    /// <summary>The current through one lit LED of one colour, for supply estimates.</summary>
    public double LedMilliamps { get; set; } = 12;
}
