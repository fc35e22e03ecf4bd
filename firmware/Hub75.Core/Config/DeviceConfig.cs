using Hub75.Geometry;

namespace Hub75.Config;

/// <summary>Everything that hub75.json says. A new instance holds the defaults.</summary>
public sealed class DeviceConfig
{
    /// <summary>The name of the board whose chip and pin map were the starting point.</summary>
    public string Board { get; set; } = Boards.Board.DefaultName;

    /// <summary>The chip on the board.</summary>
    public Chip Chip { get; set; } = Chip.Esp32;

    /// <summary>The GPIO of each signal, in the order R1 G1 B1 R2 G2 B2 A B C D E LAT OE CLK; -1 for none.</summary>
    public int[] Pins { get; set; } = new int[] { 25, 26, 27, 14, 12, 13, 23, 19, 5, 21, 18, 4, 15, 22 };

    public PanelConfig Panel { get; set; } = new();

    /// <summary>Where the panels hang: the "layout" section, with a layout name expanded into its panels.</summary>
    public Wall Wall { get; set; } = new(32, 16, new[] { new PanelPlacement(0, 0, 0, false) }, 0);

    /// <summary>The panels that have colour settings of their own; null where none has.</summary>
    public PanelColor[]? PanelColors { get; set; }

    public DisplayConfig Display { get; set; } = new();

    public NetworkConfig Network { get; set; } = new();

    internal StandaloneConfig? Standalone { get; set; }
}
