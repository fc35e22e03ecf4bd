using CsCheck;
using Hub75.Bench;
using Hub75.Config;
using Hub75.Timing;
using BenchWalls = Hub75.Bench.Walls;

namespace Hub75.Tests.Engine;

/// <summary>The darkest greys, and the tones of a dim wall, at the pins.</summary>
public class FineToneTests
{
    [Fact]
    public void Eleven_bits_show_every_grey()
    {
        var (ramp, pins, _) = GreyRamp.Measure(BenchWalls.OfSize("64x64", """ "depth": 11 """));
        Assert.Equal((256, 0, 0), (ramp.Greys, ramp.DarkerSteps, ramp.Light[0]));
        Assert.InRange(pins.RefreshHz, 240, 300);
        Assert.InRange(pins.Duty, 0.8, 1);
        Assert.InRange(ramp.CieError, 0, 0.0015);
    }

    [Theory]
    [InlineData(""" "depth": 10 """)]
    [InlineData(""" "depth": 12 """)]
    [InlineData(""" "depth": 11, "gamma": 2.2 """)]
    public void No_other_curve_is_lifted(string display)
    {
        DeviceConfig config = BenchWalls.OfSize("64x32", display);
        Assert.Equal(ToneCurve.Create(config.Display.Gamma), DisplayPlan.Create(config).Curve);
    }

    [Fact]
    public void Dithering_gives_a_dim_wall_more_tones_at_the_same_light_and_speed()
    {
        DeviceConfig config = BenchWalls.OfSize("64x64", """ "brightness": 8, "dither": true """);
        var (plain, plainPins, _) = GreyRamp.Measure(BenchWalls.OfSize("64x64", """ "brightness": 8 """));
        var (dithered, pins, _) = GreyRamp.Measure(config);
        Assert.Equal((62, 2 * plain.Light[255], plainPins.RefreshHz), (plain.Greys, dithered.Light[255], pins.RefreshHz));
        Assert.InRange(dithered.Greys, 105, 123);
        Assert.InRange(dithered.CieError, 0, 0.005);

        // Grey 254 is 121 clocks in two cycles, and the darkest grey is one.
        Assert.Equal(120.0 / 121, ColorBench.SteadyShare(config, 0xFEFEFE), 0.5e-9);
        Assert.Equal(0, ColorBench.SteadyShare(config, 0x101010));
    }

    [Fact]
    public void With_dithering_the_plan_tells_the_truth_and_no_step_gets_darker() =>
        Gen.Select(Gen.Int[16, 200], Gen.Int[2, 12], Gen.OneOf(Gen.Int[0, 40], Gen.Int[0, 255]), Gen.Int[1, 4], Gen.Int[0, 300], Gen.Bool).Sample(
            (width, depth, brightness, blanking, minPulseNs, interleave) =>
            {
                var config = TestConfigs.Read($$"""{ "panel": { "width": {{width}}, "height": 16 } }""");
                config.Display = new() { Depth = depth, Brightness = brightness, Blanking = blanking, MinPulseNs = minPulseNs, Interleave = interleave, Dither = true };
                var plan = DisplayPlan.Create(config);
                var (ramp, pins, dmaBytes) = GreyRamp.Measure(config);
                Assert.Equal((0, ramp.Greys, dmaBytes), (ramp.DarkerSteps, plan.Greys(brightness), plan.DmaBytes));
                Assert.Equal(pins.RefreshHz, plan.RefreshHz, 0.5e-6);
                Assert.Equal(ramp.Light[255] / 2.0 * 8 * pins.RefreshHz / 20e6, plan.Duty(brightness), 0.5e-9);

                // Half a step of the tones that are left, and a clock of rounding for each plane in each cycle.
                double tolerance = (0.5 / Math.Min((1 << plan.Depth) - 1, Math.Max(ramp.Greys - 1, 1))) + (2.0 * plan.Depth / ramp.Light[255]) + 0.0012;
                Assert.True(brightness == 0 || ramp.CieError <= tolerance);
            },
            iter: 200,
            threads: 1);
}
