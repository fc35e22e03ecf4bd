using Hub75.Desktop;
using Hub75.Drawing;

namespace Hub75.Bench;

/// <summary>Refresh, duty, greys and DMA memory, at the pins of the panel model.</summary>
internal static class PictureBench
{
    private static readonly (string Size, string Display)[] Cases =
    [
        .. Walls.Sizes.Select(size => (size, "")),
        ("64x32", """ "minRefreshHz": 550 """),
        ("64x64", """ "depth": 10 """),
        ("64x64", """ "depth": 11 """),
        ("64x64", """ "refreshHz": 300 """),
        ("64x64", """ "interleave": true """),
        ("64x64", """ "brightness": 32 """),
        ("64x64", """ "brightness": 8 """),
        ("64x64", """ "brightness": 8, "dither": true """),
    ];

    public static void Print()
    {
        Table.Start("Picture", "Wall", "Settings", "Refresh", "Duty", "Greys", "Off CIE", "Darker steps", "DMA memory");
        foreach ((string size, string display) in Cases)
        {
            var (ramp, pins, dmaBytes) = GreyRamp.Measure(Walls.OfSize(size, display));
            Table.Row(size, display.Length == 0 ? "defaults" : $"`{display.Trim()}`", $"{pins.RefreshHz:F0} Hz", $"{pins.Duty * 100:F1} %",
                $"{ramp.Greys}", $"{ramp.CieError * 100:F2} %", $"{ramp.DarkerSteps}", $"{dmaBytes / 1024.0:F1} KiB");
        }

        int[] darkerSteps = [.. from size in Walls.Sizes from depth in Enumerable.Range(1, 12) from steps in DarkerSteps(size, depth) select steps];
        Console.WriteLine($"\nDarker steps in {darkerSteps.Length} ramps (each size, depth and brightness): {darkerSteps.Sum()}");
    }

    private static IEnumerable<int> DarkerSteps(string size, int depth)
    {
        using var port = HostPort.Acquire();
        using var display = LedDisplay.Start(Walls.OfSize(size, $""" "depth": {depth}, "minRefreshHz": 50 """), port.Unit);
        for (int brightness = 0; brightness <= 255; brightness++)
        {
            display.Brightness = brightness;
            yield return GreyRamp.Measure(display, port).Ramp.DarkerSteps;
        }
    }
}
