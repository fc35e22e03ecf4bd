using System.Text.Json;
using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Bench;

/// <summary>What an irregular map, or a panel that lacks a colour, costs on Xtensa and in memory.</summary>
internal static class OddPanelBench
{
    private static readonly (string Name, string Keys)[] Cases =
    [
        ("Standard", """ "wiring": "standard" """),
        ("Rows out of order", """ "rowOrder": [3, 2, 1, 0] """),
        ("Lanes side by side", """ "laneSplit": "left-right" """),
        ("Lanes that differ", """ "lane2Wiring": "standard-upside-down" """),
        ("Paths of lone LEDs", $$""" "wiring": { "paths": {{LoneLeds()}} } """),
        ("One colour", """ "colors": 1 """),
        ("Two colours", """ "colors": 2 """),
    ];

    public static void Print(string repository)
    {
        using var counter = new XtensaCounter(repository);
        Table.Start("Odd panels, 64x32, rgb24 to 8 planes", ["Panel", "Instructions a pixel", "Map, bytes", "For four panels"]);
        foreach ((string name, string keys) in Cases)
        {
            Table.Row([name, $"{counter.PerPixel(Wall(keys, 1), PixelFormat.Rgb24):F1}", $"{MapBytes(Wall(keys, 1))}", $"{MapBytes(Wall(keys, 4))}"]);
        }
    }

    private static DeviceConfig Wall(string keys, int cols) =>
        ConfigReader.Read($$"""{ "panel": { "width": 64, "height": 32, {{keys}} }, "layout": { "cols": {{cols}} } }""").Config!;

    private static int MapBytes(DeviceConfig config)
    {
        var map = new ScanMap(config.Panel, config.Wall);
        return sizeof(int) * (map.Irregular is { } odd ? odd.Places.Length + odd.Paths.Length + odd.Strips.Length + odd.Rows.Length : map.Runs.Length);
    }

    private static string LoneLeds() =>
        JsonSerializer.Serialize(Enumerable.Range(0, 32).Select(y => string.Join(' ', Enumerable.Range(0, 64).Select(clock => $"{clock * 5 % 64},{y}"))));
}
