using CsCheck;
using Hub75.Bench;
using Hub75.Config;
using Hub75.Desktop;
using Hub75.Simulator.Panels;
using Hub75.Timing;
using BenchWalls = Hub75.Bench.Walls;

namespace Hub75.Tests.Engine;

public class ExactRefreshTests
{
    private const string Studio = """{ "board": "esp32s3-devkit", "panel": { "width": 128, "height": 64 }, "display": { "clockMHz": 16, "minRefreshHz": 300 } }""";

    private static readonly string[] Decoders = ["binary", "shift-step", "shift-reload"];

    [Fact]
    public void The_pins_have_the_refresh_and_the_plan_tells_the_truth() =>
        Gen.Select(Gen.Int[16, 200], Gen.Int[1, 12], Gen.Int[1000, 20000], Gen.Int[0, 2].Select(kind => Decoders[kind]), Gen.Bool, Gen.Bool, Gen.Int[0, 255]).Sample(
            (width, depth, tenthsOfHz, decoder, interleave, dither, brightness) =>
            {
                var config = TestConfigs.Read($$"""{ "panel": { "width": {{width}}, "height": 16, "rowDecoder": "{{decoder}}" } }""");
                config.Display = new() { Depth = depth, RefreshHz = tenthsOfHz / 10.0, Interleave = interleave, Dither = dither, Brightness = brightness };
                var plan = DisplayPlan.Create(config);
                var (ramp, pins, dmaBytes) = GreyRamp.Measure(config);
                Assert.InRange(pins.RefreshHz / config.Display.RefreshHz, 0.999, 1.001);
                Assert.Equal(pins.RefreshHz, plan.RefreshHz, 0.5e-6);
                Assert.Equal((0, ramp.Greys, dmaBytes), (ramp.DarkerSteps, plan.Greys(brightness), plan.DmaBytes));
                Assert.Equal(ramp.Light[255] * 8.0 / ColorBench.Trace(config, 0).Cycle.Length, plan.Duty(brightness), 0.5e-9);
            },
            iter: 200,
            threads: 1);

    [Theory]
    [InlineData(50)]
    [InlineData(60)]
    public void A_rolling_shutter_sees_bands_unless_its_exposure_holds_whole_cycles(int shutter)
    {
        Assert.InRange(Banding(TestConfigs.Read(Studio), shutter), 0.1, 1);
        Assert.InRange(Banding(TestConfigs.Read(Studio.Replace("300", """300, "refreshHz": 300""")), shutter), 0, 0.005);
    }

    [Fact]
    public void Longer_slots_keep_the_light_and_a_rest_keeps_the_memory()
    {
        const int Tight = 38 * 1024;
        string config = BenchWalls.Text("64x64", """ "refreshHz": 300 """);
        using Rig roomy = new(config), tight = new(config, Tight);
        foreach (Rig rig in new[] { roomy, tight })
        {
            var (ramp, pins) = GreyRamp.Measure(rig.Display, rig.Port);
            Assert.Equal((174, 300), (ramp.Greys, Math.Round(pins.RefreshHz, 1)));
            Assert.InRange(pins.Duty, rig == roomy ? 0.8 : 0.45, 1);
        }

        Assert.Empty(roomy.Display.Plan.Notes);
        Assert.Contains("the wall is dark for", Assert.Single(tight.Display.Plan.Notes));
    }

    [Fact]
    public void Depth_is_given_up_for_it_and_then_it_is_refused()
    {
        Assert.Contains("since more cannot refresh at 600 Hz", Assert.Single(DisplayPlan.Create(BenchWalls.OfSize("128x128", """ "refreshHz": 600 """)).Notes));

        // One plane of 32 rows is 8192 clocks, and a rest takes 32.
        Assert.Contains(
            "display.refreshHz is 3000, but at 20.0 MHz this wall reaches only 2431 Hz",
            Assert.Throws<DisplayException>(() => DisplayPlan.Create(BenchWalls.OfSize("128x128", """ "refreshHz": 3000 """))).Message);
    }

    // Each line of a camera opens at its own moment. This is how much one row's light differs between them, against the most.
    private static double Banding(DeviceConfig config, int shutter)
    {
        PinTrace trace = ColorBench.Trace(config, 0xFFFFFF);
        int exposure = (int)Math.Round(trace.ClockHz / shutter);
        var litBefore = new int[trace.Cycle.Length + exposure + 1];
        for (int clock = 1; clock < litBefore.Length; clock++)
        {
            litBefore[clock] = litBefore[clock - 1] + ((trace.Cycle[clock % trace.Cycle.Length] & (SampleBits.Dark | SampleBits.Address)) == 0 ? 1 : 0);
        }

        int[] seen = [.. Enumerable.Range(0, trace.Cycle.Length).Select(start => litBefore[start + exposure] - litBefore[start])];
        return 1 - ((double)seen.Min() / seen.Max());
    }
}
