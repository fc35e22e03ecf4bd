using CsCheck;
using Hub75.Bench;
using Hub75.Simulator.Panels;
using Hub75.Timing;
using BenchWalls = Hub75.Bench.Walls;

namespace Hub75.Tests.Engine;

/// <summary>Refresh, weights and greys, as the panel model sees them at the pins.</summary>
public class ScheduleTests
{
    // Refresh = clock / (addresses x chain x slots), where t short planes of 8 make t + 2^(8 - t) - 1 slots.
    [Theory]
    [InlineData("64x32", "", 16 * 64 * 65, 0.88)]
    [InlineData("64x64", "", 32 * 64 * 34, 0.88)]
    [InlineData("64x32", """ "minRefreshHz": 550 """, 16 * 64 * 34, 0.8)]
    [InlineData("128x64", """ "minRefreshHz": 250 """, 32 * 128 * 19, 0.8)]
    [InlineData("128x128", "", 32 * 256 * 19, 0.8)]
    [InlineData("128x128", """ "minRefreshHz": 125 """, 32 * 256 * 19, 0.8)]
    public void Eight_bits_keep_every_grey_at_speed(string size, string display, int cycleClocks, double leastDuty)
    {
        var (ramp, pins, _) = GreyRamp.Measure(BenchWalls.OfSize(size, display));
        Assert.Equal(20e6 / cycleClocks, pins.RefreshHz, 0.5e-6);
        Assert.InRange(pins.Duty, leastDuty, 1);
        Assert.Equal(Enumerable.Range(0, 256).Select(value => Math.Round(GreyRamp.Cie(value) * 255)).Distinct().Count(), ramp.Greys);
        Assert.Equal(174, ramp.Greys);
        Assert.InRange(ramp.CieError, 0, 0.005);
    }

    [Fact]
    public void A_64x64_panel_takes_its_eight_planes_and_sixteen_descriptors_a_row() =>
        Assert.Equal(32 * ((8 * 64 * 2) + (16 * 12)), GreyRamp.Measure(BenchWalls.OfSize("64x64")).DmaBytes);

    [Fact]
    public void The_plan_tells_the_truth_and_no_step_gets_darker() =>
        Gen.Select(Gen.Int[16, 200], Gen.Int[1, 12], Gen.OneOf(Gen.Int[0, 40], Gen.Int[0, 255]), Gen.Int[0, 2000], Gen.Int[1, 4], Gen.Int[0, 300], Gen.Bool).Sample(
            (width, depth, brightness, minRefreshHz, blanking, minPulseNs, interleave) =>
            {
                var config = TestConfigs.Read($$"""{ "panel": { "width": {{width}}, "height": 16 } }""");
                config.Display = new() { Depth = depth, Brightness = brightness, MinRefreshHz = minRefreshHz, Blanking = blanking, MinPulseNs = minPulseNs, Interleave = interleave };
                var plan = DisplayPlan.Create(config);
                var (ramp, pins, dmaBytes) = GreyRamp.Measure(config);
                Assert.Equal(0, ramp.DarkerSteps);
                Assert.Equal((ramp.Greys, dmaBytes), (plan.Greys(brightness), plan.DmaBytes));
                Assert.Equal(pins.RefreshHz, plan.RefreshHz, 0.5e-6);
                Assert.Equal(ramp.Light[255] * 8 * pins.RefreshHz / 20e6, plan.Duty(brightness), 0.5e-9);
                Assert.True(pins.RefreshHz >= minRefreshHz);
            },
            iter: 300,
            threads: 1);

    [Fact]
    public void Weights_are_binary_to_within_a_clock_at_every_depth()
    {
        for (int depth = 1; depth <= 12; depth++)
        {
            using var rig = new Rig(BenchWalls.Text("64x32", $""" "depth": {depth} """));
            Assert.Equal(depth, rig.Display.Plan.Depth);
            byte[] scan = new byte[rig.Display.Plan.ScanBufferBytes];
            for (int plane = 0; plane < depth; plane++)
            {
                scan[(plane * 64) + plane] = 1;
            }

            rig.Display.ShowScanBuffer(scan);
            foreach (int brightness in new[] { 255, 200, 128, 77, 40 })
            {
                rig.Display.Brightness = brightness;
                WallLight light = rig.Light();
                Assert.All(Enumerable.Range(0, depth), plane =>
                    Assert.InRange(light[plane, 0].Red - ((double)light[depth - 1, 0].Red / (1 << (depth - 1 - plane))), -0.999, 0.999));
            }
        }
    }

    [Fact]
    public void Four_linear_bits_give_level_v_a_light_of_v_fifteenths()
    {
        GreyRamp ramp = GreyRamp.Measure(TestConfigs.Read("""{ "display": { "depth": 4, "gamma": "linear" } }""")).Ramp;
        Assert.All(Enumerable.Range(0, 16), level => Assert.Equal(ramp.Light[255] * level, ramp.Light[level * 17] * 15));
    }

    [Fact]
    public void Dimming_is_steady_and_uses_every_light_that_the_clock_can_make()
    {
        using var rig = new Rig(BenchWalls.Text("64x64", """ "gamma": "linear" """));
        int full = GreyRamp.Measure(rig.Display, rig.Port).Ramp.Light[255];
        int brighter = full;
        for (int brightness = 254; brightness >= 0; brightness--)
        {
            rig.Display.Brightness = brightness;
            GreyRamp ramp = GreyRamp.Measure(rig.Display, rig.Port).Ramp;
            int white = ramp.Light[255];
            Assert.Equal(Math.Min(256, white + 1), ramp.Greys);
            Assert.InRange(white, brightness > 0 ? 1 : 0, brighter);
            Assert.InRange(((double)white / full) - (brightness / 255.0), -0.01, 0.01);
            brighter = white;
        }

        Assert.Equal(0, brighter);
    }

    [Theory]
    [InlineData(255)]
    [InlineData(60)]
    [InlineData(3)]
    public void No_pulse_is_shorter_than_asked(int brightness)
    {
        using var rig = new Rig(BenchWalls.Text("64x64", $""" "minPulseNs": 480, "brightness": {brightness} """));
        rig.Display.Show();
        string oe = string.Concat(rig.Port.Capture().Cycle.Select(pins => (pins >> 12) & 1));
        Assert.Equal(10, oe.Split('1', StringSplitOptions.RemoveEmptyEntries).Min(pulse => pulse.Length));
    }

    [Theory]
    [InlineData("64x32")]
    [InlineData("64x64")]
    [InlineData("128x64")]
    public void Interleaving_puts_most_of_the_light_above_a_kilohertz(string size)
    {
        Assert.InRange(FlickerBelowAKilohertz(size, interleave: false), 0.9, 1);
        Assert.InRange(FlickerBelowAKilohertz(size, interleave: true), 0, 0.2);
    }

    [Fact]
    public void Short_of_memory_it_first_gives_up_light_and_then_depth()
    {
        using var roomy = new Rig(BenchWalls.Text("64x64"), 38 * 1024);
        using var tight = new Rig(BenchWalls.Text("64x64"), 36 * 1024);
        using var poor = new Rig(BenchWalls.Text("64x64"), 24 * 1024);
        Assert.Equal([(8, 287), (8, 514)], new[] { roomy, tight }.Select(rig => (rig.Display.Plan.Depth, (int)Math.Round(rig.Display.Plan.RefreshHz))));
        Assert.Equal(5, poor.Display.Plan.Depth);
        Assert.Contains("Depth is 5 bits, not 8, to fit the 24576 bytes", Assert.Single(poor.Display.Plan.Notes));

        var refusal = Assert.Throws<DisplayException>(() => new Rig(BenchWalls.Text("64x64"), 4000));
        Assert.Contains($"needs {32 * ((64 * 2) + 12)} bytes", refusal.Message);
        Assert.Contains("4000 are free", refusal.Message);
    }

    // The strongest line of one row's light below 1 kHz, against its mean: 1 for one short burst a cycle.
    private static double FlickerBelowAKilohertz(string size, bool interleave)
    {
        using var rig = new Rig(BenchWalls.Text(size, interleave ? """ "interleave": true """ : ""));
        rig.Display.Show();
        ushort[] cycle = rig.Port.Capture().Cycle;
        var litByRow = Enumerable.Range(0, cycle.Length).Where(clock => (cycle[clock] >> 12) == 0).ToLookup(clock => (cycle[clock] >> 6) & 31);
        return (
            from row in litByRow
            from harmonic in Enumerable.Range(1, (int)(1000 * cycle.Length / 20e6))
            let sum = row.Aggregate(System.Numerics.Complex.Zero, (total, clock) => total + System.Numerics.Complex.FromPolarCoordinates(1, Math.Tau * harmonic * clock / cycle.Length))
            select sum.Magnitude / row.Count()).Max();
    }
}
