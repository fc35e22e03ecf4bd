using System.Drawing;
using System.Text.Json.Nodes;
using Hub75.Geometry;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>The geometry that a config states: its panel's size, addresses, lanes and wiring, and its layout.</summary>
internal sealed record ConfigGeometry(Size Panel, int Addresses, int Lanes, JsonNode Wiring, JsonObject Layout)
{
    private const string UpsideDownEnding = "-upside-down";

    // Of the many ways to state one wall, the plainest is taken.
    private const int CostOfRotation = 1;
    private const int CostOfUpsideDown = 2;
    private const int CostOfPanelList = 4;

    /// <summary>Stands for a chain of unknown wiring. With one LED a row, its frames take none of the device's memory.</summary>
    public static ConfigGeometry Unknown(int addresses, int lanes, int clocks) => new(
        new Size(1, addresses * lanes),
        addresses,
        lanes,
        ConfigJson.Tile(new Wiring(1, [WiringRun.Skipped(clocks - 1), WiringRun.Leds(0, 0, 0)], upsideDown: false)),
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
        JsonNode wiring = names.FirstOrDefault(name => !name.UpsideDown) is { } named
            ? named.Name + (isUpsideDown ? UpsideDownEnding : "")
            : ConfigJson.Tile(Tiles.Compress(facts.Columns, size.Width, isUpsideDown));
        return new ConfigGeometry(size, facts.Addresses, facts.Lanes, wiring, plainest);
    }
}
