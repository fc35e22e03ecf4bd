using Hub75.Config;
using Hub75.Desktop;
using Hub75.Drawing;
using Hub75.Simulator.Panels;

namespace Hub75.Bench;

/// <summary>White balance, odd panels, exact refresh and dim tones, at the pins of the panel model.</summary>
internal static class ColorBench
{
    public static void Print()
    {
        Table.Start("Colour", "What", "Wall and settings", "At the pins");
        PrintBalance();
        PrintOddPanels();

        var (deep, deepPins, _) = GreyRamp.Measure(Walls.OfSize("64x64", """ "depth": 11 """));
        Table.Row("Greys", """64x64, `"depth": 11`""", $"{deep.Greys} at {deepPins.RefreshHz:F0} Hz and {deepPins.Duty * 100:F1} % duty, {deep.CieError * 100:F2} % off CIE");

        var errors = (from size in Walls.Sizes from hz in Enumerable.Range(10, 51).Select(tens => tens * 10) select RefreshError(Walls.OfSize(size, $""" "refreshHz": {hz} """))).ToList();
        Table.Row("Exact refresh", "Each size, `refreshHz` 100 to 600 in tens", $"At most {errors.Max() * 100:F4} % off");

        foreach (string dither in new[] { "", """, "dither": true""" })
        {
            DeviceConfig config = Walls.OfSize("64x64", $""" "brightness": 8{dither} """);
            var (dim, pins, _) = GreyRamp.Measure(config);
            Table.Row("Dim tones", $"""64x64, `"brightness": 8{dither}`""", $"{dim.Greys}, with {SteadyShare(config, 0x808080) * 100:F1} % of mid grey's light at {pins.RefreshHz:F0} Hz");
        }
    }

    /// <summary>How far the pins' refresh is from the config's, as a share of it.</summary>
    public static double RefreshError(DeviceConfig config) => Math.Abs((PinMeasures.Of(Trace(config, 0)).RefreshHz / config.Display.RefreshHz) - 1);

    /// <summary>The share of a colour's light that comes in every cycle, in a trace that may hold two.</summary>
    public static double SteadyShare(DeviceConfig config, int rgb)
    {
        PinTrace trace = Trace(config, rgb);
        int clocks = (int)Math.Round(trace.ClockHz / PinMeasures.Of(trace).RefreshHz);
        int[] lights = [.. trace.Cycle.Chunk(clocks).Select(cycle => PhysicalWall.From(config).Light(trace with { Cycle = cycle })[0, 0].Green)];
        return lights.Min() / lights.Average();
    }

    public static PinTrace Trace(DeviceConfig config, int rgb)
    {
        using var port = HostPort.Acquire();
        using var display = LedDisplay.Start(config, port.Unit);
        display.Fill(rgb);
        display.Show();
        return port.Capture() ?? throw new InvalidOperationException("The display is not running.");
    }

    private static void PrintBalance()
    {
        using var port = HostPort.Acquire();
        using var display = LedDisplay.Start(Walls.OfSize("64x64"), port.Unit);
        double full = GreyRamp.Measure(display, port).Ramp.Light[^1];
        (double Error, int DarkerSteps)[] ramps = [.. Enumerable.Range(0, 101).Select(percent =>
        {
            display.WhiteBalance = new WhiteBalance(1, percent / 100.0, 1);
            GreyRamp green = GreyRamp.Measure(display, port).Ramp;
            return (Math.Abs((green.Light[^1] / full) - (percent / 100.0)), green.DarkerSteps);
        })];
        Table.Row("White balance", "64x64, gains 0 to 1 in hundredths", $"At most {ramps.Max(ramp => ramp.Error) * 100:F2} % of white off the gain, and {ramps.Sum(ramp => ramp.DarkerSteps)} steps that get darker");
    }

    // The second panel is a quarter brighter than the first, its blue more so, and it has red and blue swapped.
    private static void PrintOddPanels()
    {
        const string Odd = $$""" "colorOrder": "bgr", "brightness": 204, {{InstructionBench.Balance}} """;
        var batch = new OddPanel(1, ColorOrder: "bgr") { Light = new(1.25, 1.25 / 0.9, 1.25 / 0.7) };
        (string Name, string Layout)[] layouts =
        [
            ("not set", """ "cols": 2 """),
            ("set in a list", $$""" "panels": [{ "x": 64 }, { "x": 0, {{Odd}} }] """),
            ("set on a grid", $$""" "cols": 2, "oddPanels": [{ "place": 2, {{Odd}} }] """),
        ];
        foreach ((string name, string layout) in layouts)
        {
            DeviceConfig config = Walls.Read($$"""{ "panel": { "width": 64, "height": 64 }, "layout": { {{layout}} } }""");
            WallLight light = (PhysicalWall.From(config) with { OddPanels = [batch] }).Light(Trace(config, 0xFFC080));
            var (odd, usual) = (light[0, 0], light[64, 0]);
            int difference = new[] { odd.Red - usual.Red, odd.Green - usual.Green, odd.Blue - usual.Blue }.Max(Math.Abs);
            Table.Row("One odd panel", $"128x64 with a panel of another order, brightness and cast, {name}", $"The panels differ by {100.0 * difference / usual.Red:F1} % of white");
        }
    }
}
