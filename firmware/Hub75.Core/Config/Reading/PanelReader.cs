using Hub75.Boards;
using Hub75.Json;

namespace Hub75.Config.Reading;

/// <summary>Reads the "panel" section, and tells the other readers which parts of it they can rely on.</summary>
internal sealed class PanelReader
{
    public PanelReader(Section section, Board? board, JsonItem? pins)
    {
        int errors = section.Errors;
        Panel.Width = section.Integer("width", 1, ConfigLimits.PanelWidth, Panel.Width);
        Panel.Height = section.Integer("height", 1, ConfigLimits.PanelHeight, Panel.Height);
        HasSize = section.Errors == errors;
        string connector = ConnectorReader.ReadName(section);
        bool isHub12 = connector == ConnectorReader.Hub12;
        Panel.Lanes = section.Integer("lanes", 1, 2, isHub12 ? 1 : Panel.Lanes);
        bool hasLanes = section.Errors == errors;
        bool hasDecoder = ChipReader.ReadDecoder(section, Panel);
        var wiring = new WiringReader(section, Panel, hasLanes, isHub12);
        HasWiring = wiring.HasWiring;
        HasLines = hasDecoder && wiring.HasAddresses && ChipReader.CheckAddresses(section, Panel);
        ChipReader.ReadDriver(section, board, Panel);
        RegistersReader.Read(section, Panel);
        Panel.Connector = ConnectorReader.Read(section, connector, pins, Panel);
        Spwm.SpwmReader.Read(section, Panel);
        Panel.ColorOrder = ColorReader.ReadOrder(section);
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
