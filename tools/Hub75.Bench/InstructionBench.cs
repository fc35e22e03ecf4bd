using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Bench;

/// <summary>The packer's cost on Xtensa.</summary>
internal static class InstructionBench
{
    public const string Balance = """ "whiteBalance": [1, 0.9, 0.7] """;

    private static readonly (string Name, PixelFormat Format, string Display)[] Cases =
    [
        ("rgb24 to 8 planes", PixelFormat.Rgb24, ""),
        ("rgb12 to 8 planes", PixelFormat.Rgb12, ""),
        ("RGB565 to 8 planes", PixelFormat.Rgb565, ""),
        ("rgb12 to 4 planes", PixelFormat.Rgb12, """ "depth": 4, "gamma": "linear" """),
        ("rgb24 to 8 planes, with white balance", PixelFormat.Rgb24, Balance),
        ("rgb12 to 8 planes, with white balance", PixelFormat.Rgb12, Balance),
        ("RGB565 to 8 planes, with white balance", PixelFormat.Rgb565, Balance),
    ];

    public static void Print(string repository)
    {
        using var counter = new XtensaCounter(repository);
        Table.Start("Xtensa instructions a pixel", ["Frame", .. Walls.Sizes]);
        foreach ((string name, PixelFormat format, string display) in Cases)
        {
            Table.Row([name, .. Walls.Sizes.Select(size => $"{counter.PerPixel(Walls.OfSize(size, display), format):F1}")]);
        }

        Table.Row(["rgb24 to 8 planes, in 32x32 panels that all differ", .. Walls.Sizes.Select(size => $"{counter.PerPixel(Walls.OfOddPanels(size), PixelFormat.Rgb24):F1}")]);

        var walls = Walls.Catalogue().ToList();
        var costs = walls.DistinctBy(wall => LoopsOf(wall.Config)).Select(wall => (wall.Name, Cost: counter.PerPixel(wall.Config, PixelFormat.Rgb24))).ToList();
        var worst = costs.MaxBy(wall => wall.Cost);
        Console.WriteLine($"\nrgb24 to 8 planes over {walls.Count} catalogue wirings and rotations, counted as {costs.Count} kinds: "
            + $"{costs.Min(wall => wall.Cost):F1} to {worst.Cost:F1} ({worst.Name})");
    }

    // Walls that differ only in where their runs begin and which way they go take the same instructions.
    private static (int Addresses, int Lanes, int Clocks, int Leds, int Runs, int Rotation) LoopsOf(DeviceConfig config)
    {
        var map = new ScanMap(config.Panel, config.Wall);
        return (map.Addresses, map.Lanes, map.Clocks, map.Leds, map.Runs.Length, config.Wall.Rotation);
    }
}
