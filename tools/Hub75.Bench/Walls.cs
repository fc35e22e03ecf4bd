using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Bench;

/// <summary>The walls that are measured, as a user would write them.</summary>
internal static class Walls
{
    public static readonly string[] Sizes = ["64x32", "64x64", "128x64", "128x128"];

    private static readonly (int Width, int Height, int Lanes, int Bands)[] CataloguePanels =
    [
        (64, 32, 2, 1), (64, 32, 2, 2), (32, 16, 2, 1), (32, 16, 2, 2), (32, 16, 2, 4), (80, 40, 2, 2), (40, 20, 2, 2), (104, 52, 2, 2),
        (16, 16, 2, 2), (16, 16, 2, 8), (64, 32, 1, 1), (32, 16, 1, 4),
    ];

    /// <summary>One of <see cref="Sizes"/>; the largest is a 2x2 serpentine of 64x64 panels.</summary>
    public static DeviceConfig OfSize(string size, string display = "") => Read(Text(size, display));

    public static string Text(string size, string display = "")
    {
        (int height, string layout) = size switch
        {
            "64x32" => (32, ""),
            "64x64" => (64, ""),
            "128x64" => (64, """ "cols": 2 """),
            "128x128" => (64, """ "rows": 2, "cols": 2, "type": "TOP_LEFT_DOWN" """),
            _ => throw new ArgumentOutOfRangeException(nameof(size)),
        };
        return $$"""{ "panel": { "width": 64, "height": {{height}} }, "layout": { {{layout}} }, "display": { {{display}} } }""";
    }

    /// <summary>One of <see cref="Sizes"/> in 32x32 panels, each with its own colour order, brightness and white balance.</summary>
    public static DeviceConfig OfOddPanels(string size)
    {
        Wall wall = OfSize(size).Wall;
        IEnumerable<string> panels =
            from index in Enumerable.Range(0, wall.Width * wall.Height / (32 * 32))
            let place = Math.DivRem(index * 32, wall.Width)
            select $$"""{ "x": {{place.Remainder}}, "y": {{place.Quotient * 32}}, "colorOrder": "{{(index % 2 == 0 ? "bgr" : "gbr")}}", "brightness": {{250 - index}}, "whiteBalance": [0.9, 1, 0.8] }""";
        return Read($$"""{ "panel": { "width": 32, "height": 32 }, "layout": { "panels": [{{string.Join(", ", panels)}}] } }""");
    }

    /// <summary>Each catalogue wiring on each common panel that it fits, in all rotations.</summary>
    public static IEnumerable<(string Name, DeviceConfig Config)> Catalogue() =>
        from panel in CataloguePanels
        from name in WiringCatalogue.NamesFor(panel.Width, panel.Bands)
        from rotation in (int[])[0, 90, 180, 270]
        let addresses = panel.Height / panel.Lanes / panel.Bands
        select (
            $"{name} on {panel.Width}x{panel.Height}, 1/{addresses} scan, lanes {panel.Lanes}, turned {rotation}",
            Read($$"""
                { "panel": { "width": {{panel.Width}}, "height": {{panel.Height}}, "lanes": {{panel.Lanes}}, "addresses": {{addresses}}, "wiring": "{{name}}" },
                  "layout": { "rotation": {{rotation}} } }
                """));

    public static DeviceConfig Read(string json)
    {
        ConfigResult result = ConfigReader.Read(json);
        return result.Config ?? throw new InvalidDataException(string.Join('\n', result.Problems.Select(problem => problem.ToString())));
    }
}
