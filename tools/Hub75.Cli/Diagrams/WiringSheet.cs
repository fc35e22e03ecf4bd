using System.Drawing;
using System.Text;
using Hub75.Boards;
using Hub75.Config;
using Hub75.Geometry;
using Hub75.Timing;

namespace Hub75.Cli.Diagrams;

/// <summary>A panel as seen from one side of the wall. Directions are steps of one, with y downwards.</summary>
/// <param name="Number">Along the cable, from 1.</param>
/// <param name="Up">Towards the panel's own top edge.</param>
/// <param name="In">Towards the edge with the IN connector; OUT is opposite.</param>
internal sealed record SeenPanel(int Number, Rectangle Area, Size Up, Size In);

internal sealed record WallView(string Title, bool IsBack, SeenPanel[] Panels);

/// <param name="ConnectorPin">On the panel's 16-pin IN connector.</param>
/// <param name="Source">The controller's pin, or why there is none.</param>
internal sealed record PinRow(int ConnectorPin, string Signal, string Source);

/// <summary>Everything that a wiring diagram says, apart from how it is drawn.</summary>
internal sealed class WiringSheet
{
    /// <summary>Which way round the pins are drawn.</summary>
    public const string ConnectorView = "Looking at the pins of the panel's socket, with its notch on the left. A cable's plug is its mirror image.";

    private const int Volts = 5;

    public WiringSheet(string name, DeviceConfig config)
    {
        (Wall wall, PanelConfig panel) = (config.Wall, config.Panel);
        Size = new Size(wall.Width, wall.Height);
        string turn = wall.Rotation == 0 ? "" : $", with the picture turned {wall.Rotation} degrees clockwise";
        string shownName = string.Concat(name.EnumerateRunes().Where(letter => !Rune.IsControl(letter) && letter.Value is not (0xFFFE or 0xFFFF)));
        Title = $"{shownName}: {wall.Panels.Length} panel{(wall.Panels.Length == 1 ? "" : "s")} of {panel.Width}x{panel.Height}, {wall.Width}x{wall.Height} in all{turn}";

        SeenPanel[] front = [.. wall.Panels.Select((placement, index) => FromTheFront(index + 1, placement, panel))];
        Views = [new("From the front (LED side)", false, front), new("From the back (connector side)", true, [.. front.Select(FromTheBack)])];
        Chain = wall.Panels;
        string plug = panel.Connector is { Name: not "hub75" } other ? $"{other.Name.ToUpperInvariant()} " : "";
        PinsTitle = $"Pins of {config.Board}, to the {plug}IN of panel 1";
        Pins = [.. SignalsOf(panel.Connector?.Name).Split(' ').Select((signal, index) => new PinRow(index + 1, signal, Source(signal, config)))];
        OeRestsAt = panel.OeActiveHigh ? "GND" : "3.3 V";
        Supply = SupplyLines(config);
    }

    public string Title { get; }

    public Size Size { get; }

    public WallView[] Views { get; }

    public PanelPlacement[] Chain { get; }

    public string PinsTitle { get; }

    public PinRow[] Pins { get; }

    /// <summary>The level that keeps the panel dark, to which a resistor pulls OE while the pin floats.</summary>
    public string OeRestsAt { get; }

    public string ResistorNote => $"A 10 kOhm resistor from OE to {OeRestsAt}, if the board has none, keeps the panel dark during a reset.";

    public string[] Supply { get; }

    private static SeenPanel FromTheFront(int number, PanelPlacement placement, PanelConfig panel)
    {
        var size = new Size(panel.Width, panel.Height);
        Size Direction(int x, int y) => (Size)(Placements.Locate(placement, size, new(x, y)) - (Size)Placements.Locate(placement, size, Point.Empty));

        // The bits shifted last stay next to IN, and they are those of the right end, unless the wiring is upside down.
        return new SeenPanel(number, placement.AreaOf(size), Direction(0, -1), Direction(panel.Wiring.UpsideDown ? -1 : 1, 0));
    }

    private static string SignalsOf(string? connector) => connector switch
    {
        "hub12" => "OE A GND B GND C GND CLK GND LAT GND R1 GND G1 GND D",
        "hub08" => "GND A GND B GND C OE D R1 G1 R2 G2 GND LAT GND CLK",
        _ => "R1 G1 B1 GND R2 G2 B2 E A B C D CLK LAT OE GND",
    };

    private static string Source(string signal, DeviceConfig config)
    {
        if (signal == "GND")
        {
            return "GND";
        }

        int pin = config.Pins[Array.IndexOf(Board.Signals(), signal.ToLowerInvariant())];
        bool isNeeded = signal switch
        {
            [char line] => ((config.Panel.RowDecoder.LinesUsed(config.Panel.Addresses) >> (line - 'A')) & 1) != 0,
            [char color, char lane and ('1' or '2')] => "RGB".IndexOf(color, StringComparison.Ordinal) < config.Panel.Colors && lane - '0' <= config.Panel.Lanes,
            _ => true,
        };
        return isNeeded ? $"GPIO {pin}" : (pin == Board.NoPin ? "not needed" : $"not needed (GPIO {pin})");
    }

    private static string[] SupplyLines(DeviceConfig config)
    {
        DisplayPlan plan;
        try
        {
            plan = DisplayPlan.Create(config);
        }
        catch (DisplayException e)
        {
            throw new CommandException(e.Message, e);
        }

        DisplayConfig display = config.Display;
        double most = plan.WhiteAmps(byte.MaxValue);
        List<string> lines = [$"Full white takes about {most:0.0} A at {Volts} V: {most / config.Wall.Panels.Length:0.0} A for each panel."];
        if (display.Brightness < byte.MaxValue)
        {
            lines.Add($"At brightness {display.Brightness} it takes about {plan.WhiteAmps(display.Brightness):0.0} A.");
        }

        if (display.MaxAmps > 0)
        {
            lines.Add($"Frames that would take more than {display.MaxAmps} A are dimmed.");
        }

        return
        [
            .. lines,
            $"This is an estimate, for LEDs of {config.Panel.LedMilliamps} mA (panel.ledMilliamps).",
            "Give each panel its own power lead; the ribbon cable carries none.",
            "Join the supply's ground to the controller's.",
        ];
    }

    private SeenPanel FromTheBack(SeenPanel panel) => new(
        panel.Number, panel.Area with { X = Size.Width - panel.Area.Right }, panel.Up with { Width = -panel.Up.Width }, panel.In with { Width = -panel.In.Width });
}
