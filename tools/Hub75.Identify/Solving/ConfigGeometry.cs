using System.Drawing;
using System.Text.Json.Nodes;
using Hub75.Geometry;

namespace Hub75.Identify.Solving;

/// <summary>The geometry that a config states.</summary>
/// <param name="Panel">Those of the "panel" section's keys that say where the LEDs are.</param>
internal sealed record ConfigGeometry(JsonObject Panel, JsonObject Layout)
{
    private const string UpsideDownEnding = "-upside-down";

    // Of the many ways to state one wall, the plainest is taken.
    private const int CostOfRotation = 1;
    private const int CostOfUpsideDown = 2;
    private const int CostOfPanelList = 4;

    /// <summary>All keys that <see cref="Panel"/> may have.</summary>
    public static IReadOnlyList<string> PanelKeys { get; } = ["width", "height", "addresses", "lanes", "wiring", "laneSplit", "lane2Wiring", "rowOrder"];

    /// <summary>Stands for a chain of unknown wiring. With one LED a row, its frames take none of the device's memory.</summary>
    public static ConfigGeometry Unknown(int addresses, int lanes, int clocks) => new(
        Section(new Size(1, addresses * lanes), addresses, lanes, ConfigJson.Tile(new Wiring(1, [WiringRun.Skipped(clocks - 1), WiringRun.Leds(0, 0, 0)], upsideDown: false))),
        []);

    public static ConfigGeometry Of(Facts facts, NamedWiring[] catalogue)
    {
        Size size = facts.UprightSize;
        NamedWiring[] names = [.. catalogue.Where(entry => entry.Columns.SequenceEqual(facts.Columns))];
        var ways =
            from panelDegrees in Rotations.UprightOrInverted
            let upsideDown = panelDegrees != 0
            from rotation in Rotations.All
            let wall = new Wall(size.Width, size.Height, facts.Chain.Rotated(size, rotation, panelDegrees), rotation)
            let layout = ConfigJson.Layout(wall, size.Width, size.Height)
            orderby (layout.ContainsKey("panels") ? CostOfPanelList : 0)
                + (upsideDown && !names.Any(name => name.UpsideDown) ? CostOfUpsideDown : 0)
                + (rotation == 0 ? 0 : CostOfRotation)
            select (upsideDown, layout);
        (bool isUpsideDown, JsonObject plainest) = ways.First();
        if (!facts.IsOrdinary)
        {
            return new ConfigGeometry(SectionForMap(facts, isUpsideDown), plainest);
        }

        JsonNode wiring = names.FirstOrDefault(name => !name.UpsideDown) is { } named
            ? named.Name + (isUpsideDown ? UpsideDownEnding : "")
            : ConfigJson.Tile(Tiles.Compress(facts.Columns, size.Width, isUpsideDown));
        return new ConfigGeometry(Section(size, facts.Addresses, facts.Lanes, wiring), plainest);
    }

    private static JsonObject Section(Size size, int addresses, int lanes, JsonNode wiring)
    {
        var section = new JsonObject { ["width"] = size.Width, ["height"] = size.Height, ["addresses"] = addresses, ["wiring"] = wiring };
        if (lanes == 1)
        {
            section.Insert(section.IndexOf("wiring"), "lanes", lanes);
        }

        return section;
    }

    private static JsonObject SectionForMap(Facts facts, bool isUpsideDown)
    {
        Size size = facts.UprightSize;
        int clocks = Math.Max(facts.Columns.Count, facts.SecondColumns?.Count ?? 0);
        var leds = new (int Lane, int Address, int Clock)[size.Width * size.Height];
        foreach ((int lane, int position) in Enumerable.Range(0, facts.Lanes).SelectMany(_ => Enumerable.Range(0, clocks), (lane, position) => (lane, position)))
        {
            for (int address = 0; facts.ColumnAt(lane, position) is { } column && address < facts.Addresses; address++)
            {
                Point led = facts.LedOf(lane, column, address).Rotated(size, isUpsideDown ? 180 : 0);
                leds[(led.Y * size.Width) + led.X] = (lane, address, clocks - 1 - position);
            }
        }

        return PanelSection.Of(size.Width, size.Height, facts.Addresses, clocks, leds);
    }
}
