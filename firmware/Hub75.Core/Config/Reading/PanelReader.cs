using Hub75.Boards;

namespace Hub75.Config.Reading;

/// <summary>Reads the "panel" section, and tells the other readers which parts of it they can rely on.</summary>
internal sealed class PanelReader
{
    public PanelReader(Section section, Board? board)
    {
        int errors = section.Errors;
        Panel.Width = section.Integer("width", 1, ConfigLimits.PanelWidth, Panel.Width);
        Panel.Height = section.Integer("height", 1, ConfigLimits.PanelHeight, Panel.Height);
        HasSize = section.Errors == errors;
        Panel.Lanes = section.Integer("lanes", 1, 2, Panel.Lanes);
        if (section.Errors == errors && Panel.Height % Panel.Lanes != 0)
        {
            section.Refuse("height", "an even number, since 2 lanes drive half of the rows each, or set \"lanes\": 1");
        }

        var wiring = new WiringReader(section, Panel, section.Errors == errors);
        HasWiring = wiring.HasWiring;
        HasLines = ChipReader.ReadDecoder(section, Panel, wiring.HasAddresses) && wiring.HasAddresses;
        ChipReader.ReadDriver(section, board, Panel);
        string[] orders = { "rgb", "rbg", "grb", "gbr", "brg", "bgr" };
        Panel.ColorOrder = orders[section.Choice("colorOrder", orders)];
        Panel.LedMilliamps = section.Number("ledMilliamps", 0.1, 100, Panel.LedMilliamps);
    }

    public PanelConfig Panel { get; } = new();

    /// <summary>The width and the height are sound.</summary>
    public bool HasSize { get; }

    /// <summary>The wiring is sound, and so the panel's clocks are known.</summary>
    public bool HasWiring { get; }

    /// <summary>The lanes, addresses and row decoder are sound, and so the pins that the panel needs are known.</summary>
    public bool HasLines { get; }
}
