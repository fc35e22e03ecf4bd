using Hub75.Desktop;
using Hub75.Drawing;

namespace Hub75.Bench;

/// <summary>Time and memory against the length of a chain, with the depth held at 8 bits.</summary>
internal static class ScalingBench
{
    public static void Print()
    {
        Table.Start("Chains of 64x64 panels", "Panels", "Show, rgb24", "A panel", "DMA memory", "A panel");
        foreach (int panels in (int[])[1, 2, 4, 6, 8, 10])
        {
            using var port = HostPort.Acquire();
            using var display = LedDisplay.Start(
                Walls.Read($$"""{ "panel": { "width": 64, "height": 64 }, "layout": { "cols": {{panels}} }, "display": { "minRefreshHz": {{280 / panels}} } }"""),
                port.Unit);
            var frame = new Frame(display.Width, display.Height, PixelFormat.Rgb24);
            new Random(75).NextBytes(frame.Bytes);
            double microseconds = 1000 * Stopwatches.Median(Stopwatches.Repeat(() => display.Show(frame), TimeSpan.FromSeconds(0.5)));
            double kibibytes = display.Plan.DmaBytes / 1024.0;
            Table.Row($"{panels}", $"{microseconds:F0} µs", $"{microseconds / panels:F0} µs", $"{kibibytes:F0} KiB", $"{kibibytes / panels:F1} KiB");
        }
    }
}
