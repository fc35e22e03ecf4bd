using Hub75.Electronics;
using Hub75.Geometry;

namespace Hub75.Config;

/// <summary>The "panel" section: one panel, of which a wall has any number.</summary>
public sealed class PanelConfig
{
    public int Width { get; set; } = 32;

    public int Height { get; set; } = 16;

    /// <summary>The N of "1/N scan", 1 to 64.</summary>
    public int Addresses { get; set; } = 8;

    /// <summary>2 where RGB1 and RGB2 drive a half each, 1 where RGB1 drives all.</summary>
    public int Lanes { get; set; } = 2;

    /// <summary>The tile for this panel's size; a catalogue name has been resolved.</summary>
    public Wiring Wiring { get; set; } = new(32, new[] { WiringRun.Leds(0, 0, 31) }, false);

    /// <summary>Null for the usual kind of panel.</summary>
    public IrregularWiring? Irregular { get; set; }

    /// <summary>Null for plain HUB75.</summary>
    public Connector? Connector { get; set; }

    public DriverChip Driver { get; set; } = DriverChip.Generic();

    public RowDecoder RowDecoder { get; set; } = RowDecoder.Binary();

    /// <summary>The colours that the R, G and B wires light, in that order: "rgb", "rbg", "grb", "gbr", "brg" or "bgr".</summary>
    public string ColorOrder { get; set; } = "rgb";

    /// <summary>The current through one lit LED of one colour, for supply estimates.</summary>
    public double LedMilliamps { get; set; } = 12;

    /// <summary>The length of one panel's shift register.</summary>
    public int Clocks => (int)UncheckedClocks;

    /// <inheritdoc cref="Connector.Colors"/>
    public int Colors => Connector == null ? 3 : Connector.Colors;

    /// <inheritdoc cref="Connector.OeActiveHigh"/>
    public bool OeActiveHigh => Connector != null && Connector.OeActiveHigh;

    /// <inheritdoc cref="Connector.InvertData"/>
    public bool InvertData => Connector != null && Connector.InvertData;

    /// <inheritdoc cref="Connector.LatchOnRise"/>
    public bool LatchOnRise => Connector != null && Connector.LatchOnRise;

    /// <summary>Clocks after the chain's last. LAT rises before the clock that it covers, so chips that latch then must have all their data.</summary>
    internal int TailClocks => LatchOnRise ? 1 : 0;

    internal long UncheckedClocks => Irregular?.Paths is WiringPaths paths ? paths.Clocks : Wiring.ClocksAcross(LaneWidth);

    internal int LaneWidth => LanesAreStacked ? Width : Width / Lanes;

    internal int LaneHeight => LanesAreStacked ? Height / Lanes : Height;

    private bool LanesAreStacked => Irregular == null || Irregular.LaneSplit == LaneSplit.TopBottom;
}
