using System.Text.Json;
using System.Text.Json.Nodes;
using CsCheck;
using Hub75.Bench;
using Hub75.Config;
using Hub75.Drawing;
using Hub75.Packing;
using Hub75.Simulator.Panels;
using Hub75.Tests.Simulator;
using Hub75.Timing;
using BenchWalls = Hub75.Bench.Walls;

namespace Hub75.Tests.Engine;

/// <summary>White balance and the settings of single panels, as the panel model sees them.</summary>
public class TintTests
{
    private static readonly string[] Orders = ["rgb", "rbg", "grb", "gbr", "brg", "bgr"];

    /// <summary>A random wall with random gains, for the wall and for some of its panels, and perhaps dithering and an exact refresh.</summary>
    internal static string RandomlyTinted(int seed)
    {
        var random = new Random(seed);
        JsonNode config = JsonNode.Parse(new RandomWall(seed, anyConnector: true).ConfigText);
        JsonNode Gains() => JsonSerializer.SerializeToNode(Enumerable.Range(0, 3).Select(_ => Math.Clamp(random.Next(-5, 120) / 100.0, 0, 1)));
        void Perhaps(JsonNode section, string key, JsonNode value)
        {
            if (random.Next(2) == 0)
            {
                section[key] = value;
            }
        }

        Perhaps(config["display"], "whiteBalance", Gains());
        Perhaps(config["display"], "dither", true);
        int refreshHz = random.Next(200, 400);
        Perhaps(config["display"], "refreshHz", refreshHz);
        if (!Reaches(config, refreshHz))
        {
            config["display"].AsObject().Remove("refreshHz");
        }

        foreach (JsonNode panel in config["layout"]["panels"].AsArray().Where(_ => random.Next(2) == 0))
        {
            Perhaps(panel, "whiteBalance", Gains());
            Perhaps(panel, "brightness", random.Next(256));
            Perhaps(panel, "colorOrder", Orders[random.Next(Orders.Length)]);
        }

        return config.ToJsonString();
    }

    [Fact]
    public void The_native_packer_equals_the_managed_one_with_any_gains() =>
        Gen.Select(Gen.Int, Gen.Enum<PixelFormat>(), Gen.OneOf(Gen.Int[0, 40], Gen.Int[0, 255])).Sample(
            (wall, format, brightness) =>
            {
                using var rig = new Rig(RandomlyTinted(wall));
                var frame = new Frame(rig.Display.Width, rig.Display.Height, format);
                new Random(wall).NextBytes(frame.Bytes);
                rig.Display.Brightness = brightness;
                rig.Display.Show(frame);
                ushort[] native = rig.Port.Capture().Cycle;

                rig.Display.ShowScanBuffer(ScanPacker.Pack(rig.Display.Plan, frame.Bytes, format, brightness));
                Assert.True(native.AsSpan().SequenceEqual(rig.Port.Capture().Cycle));
            },
            iter: 300,
            threads: 1,
            print: sample => $"{sample.Item2} at {sample.Item3} on {RandomlyTinted(sample.Item1)}");

    [Fact]
    public void Each_colour_gives_its_gain_and_no_step_gets_darker() =>
        Gen.Select(Gen.Int[0, 100].Array[3], Gen.Int[8, 12], Gen.Int[32, 255], Gen.Bool).Sample(
            (percents, depth, brightness, dither) =>
            {
                string display = $""" "depth": {depth}, "brightness": {brightness}, "dither": {(dither ? "true" : "false")} """;
                using var rig = new Rig(BenchWalls.Text("64x32", $"""{display}, "whiteBalance": [{string.Join(", ", percents.Select(percent => $"{percent}e-2"))}] """));
                double full = GreyRamp.Measure(BenchWalls.OfSize("64x32", display)).Ramp.Light[255];
                GreyRamp.Measure(rig.Display, rig.Port);
                int[] light = rig.Light().LitClocks[..(256 * 3)].ToArray();
                for (int at = 3; at < light.Length; at++)
                {
                    Assert.InRange((light[at] / full) - (GreyRamp.Cie(at / 3) * percents[at % 3] / 100), -0.01, 0.01);
                    Assert.True(light[at] >= light[at - 3]);
                }
            },
            iter: 60,
            threads: 1);

    [Theory]
    [InlineData("", false)]
    [InlineData(""" "whiteBalance": [1, 0.9, 0.7] """, true)]
    [InlineData(""" "whiteBalance": [0.7, 0.9, 1] """, false)]
    public void A_cast_shows_until_the_white_balance_is_its_inverse(string display, bool isWhite)
    {
        DeviceConfig config = BenchWalls.OfSize("64x32", display);
        (int red, int green, int blue) = (PhysicalWall.From(config) with { Leds = new(1, 1 / 0.9, 1 / 0.7) }).Light(ColorBench.Trace(config, 0xFFFFFF))[7, 20];
        Assert.Equal(isWhite, Math.Max(Math.Abs(green - red), Math.Abs(blue - red)) < red / 100);
    }

    // The third of four panels has its colours in another order, is a quarter brighter, and has too much green.
    [Theory]
    [InlineData(""" "cols": 4, "oddPanels": [{ "place": 3, "colorOrder": "gbr", "brightness": 204, "whiteBalance": [1, 0.8, 1] }] """, 0)]
    [InlineData(""" "panels": [{ "x": 96 }, { "x": 64 }, { "x": 32, "colorOrder": "gbr", "brightness": 204, "whiteBalance": [1, 0.8, 1] }, {}] """, 0)]
    [InlineData(""" "cols": 4 """, 1)]
    [InlineData(""" "cols": 4, "oddPanels": [{ "place": 3, "colorOrder": "brg", "brightness": 204, "whiteBalance": [1, 0.8, 1] }] """, 1)]
    [InlineData(""" "cols": 4, "oddPanels": [{ "place": 3, "colorOrder": "gbr", "whiteBalance": [1, 0.8, 1] }] """, 1)]
    [InlineData(""" "cols": 4, "oddPanels": [{ "place": 3, "colorOrder": "gbr", "brightness": 204 }] """, 1)]
    [InlineData(""" "cols": 4, "oddPanels": [{ "place": 2, "colorOrder": "gbr", "brightness": 204, "whiteBalance": [1, 0.8, 1] }] """, 2)]
    public void A_panel_of_another_batch_shows_until_it_has_its_own_settings(string layout, int panelsThatDiffer)
    {
        DeviceConfig config = TestConfigs.Read($$"""{ "panel": { "colorOrder": "rbg" }, "layout": { {{layout}} }, "display": { "whiteBalance": [0.9, 1, 0.8] } }""");
        var hardware = new PhysicalWall(Simulator.Walls.Plain(32, 16).Panel, config.Wall.Panels)
        {
            ColorOrder = "rbg",
            OddPanels = [new(2, ColorOrder: "gbr") { Light = new(1.25, 1.25 / 0.8, 1.25) }],
        };
        WallLight light = hardware.Light(ColorBench.Trace(config, 0xFFC080));
        var usual = light[127, 9];
        Assert.Equal([GreyRamp.Cie(0xC0) / 0.9, GreyRamp.Cie(0x80) * 0.8 / 0.9], [(double)usual.Green / usual.Red, (double)usual.Blue / usual.Red], (one, other) => Math.Abs(one - other) < 0.01);

        bool Differs(int x) => new[] { light[x, 9].Red - usual.Red, light[x, 9].Green - usual.Green, light[x, 9].Blue - usual.Blue }.Max(Math.Abs) > usual.Red / 100;
        Assert.Equal(32 * panelsThatDiffer, Enumerable.Range(0, 128).Count(Differs));
    }

    [Fact]
    public void A_new_balance_shows_at_once_as_if_it_were_the_configs()
    {
        const string Layout = """ "layout": { "cols": 2, "oddPanels": [{ "place": 1, "brightness": 100 }] } """;
        foreach (string layout in new[] { Layout, """ "layout": {} """ })
        {
            using var rig = new Rig($$"""{ {{layout}} }""");
            rig.Display.Fill(0xE0C0A0);
            rig.Display.Show();
            ushort[] before = rig.Port.Capture().Cycle;

            rig.Display.WhiteBalance = new WhiteBalance(0.5, 1, 0.25);
            Assert.Equal(ColorBench.Trace(TestConfigs.Read($$"""{ {{layout}}, "display": { "whiteBalance": [0.5, 1, 0.25] } }"""), 0xE0C0A0).Cycle, rig.Port.Capture().Cycle);

            rig.Display.WhiteBalance = new WhiteBalance(1, 1, 1);
            Assert.Equal(before, rig.Port.Capture().Cycle);
        }
    }

    [Theory]
    [InlineData(-0.01)]
    [InlineData(1.01)]
    [InlineData(double.NaN)]
    public void A_gain_out_of_range_is_refused(double gain) => Assert.Throws<ArgumentOutOfRangeException>(() => new WhiteBalance(1, gain, 1));

    [Fact]
    public void The_plans_current_and_greys_are_those_at_the_pins()
    {
        using var rig = new Rig("""{ "layout": { "cols": 2, "oddPanels": [{ "place": 2, "brightness": 128 }] }, "display": { "whiteBalance": [1, 0.6, 0] } }""");
        rig.Display.Fill(0xFFFFFF);
        rig.Display.Show();
        Assert.Equal(Amps(rig), rig.Display.Plan.WhiteAmps(255), 0.5e-6);

        for (int value = 0; value < 256; value++)
        {
            rig.Display.SetPixel(value % 32, value / 32, value << 8);
        }

        rig.Display.Show();
        WallLight light = rig.Light();
        Assert.Equal(Enumerable.Range(0, 256).Select(value => light[value % 32, value / 32].Green).Distinct().Count(), rig.Display.Plan.Greys(255));
    }

    [Fact]
    public void The_supply_limit_counts_the_gains() =>
        Gen.Select(Gen.Int[2, 12], Gen.Int[1, 8], Gen.Int[10, 100].Array[3], Gen.Int[0, 255], Gen.Int[0, 255]).Sample(
            (tenths, depth, percents, brightness, floor) =>
            {
                Rig Start(string limit) => new($$"""
                    { "layout": { "cols": 2, "oddPanels": [{ "place": 1, "brightness": {{brightness}}, "colorOrder": "bgr" }] },
                      "display": { "depth": {{depth}}, "whiteBalance": [{{string.Join(", ", percents.Select(percent => $"{percent}e-2"))}}] {{limit}} } }
                    """);
                using Rig free = Start(""), limited = Start($""", "maxAmps": {tenths}e-1""");
                var frame = new Frame(64, 16, PixelFormat.Rgb24);
                new Random(floor).GetItems<byte>([.. Enumerable.Range(floor, 256 - floor).Select(value => (byte)value)], frame.Bytes);
                free.Display.Show(frame);
                limited.Display.Show(frame);

                double wanted = Math.Min(tenths / 10.0, Amps(free));
                Assert.InRange(Amps(limited), wanted - (Amps(free) / 30), wanted * 1.005);
            },
            iter: 60,
            threads: 1);

    [Fact]
    public void Too_few_tones_for_a_gain_get_a_note()
    {
        // 0.9 of 15 steps is 13.5.
        Assert.Contains("3.3 % off its gain", Assert.Single(DisplayPlan.Create(BenchWalls.OfSize("64x32", """ "depth": 4, "whiteBalance": [1, 0.9, 1] """)).Notes));
        Assert.Empty(DisplayPlan.Create(BenchWalls.OfSize("64x32", """ "whiteBalance": [1, 0.9, 1] """)).Notes);
    }

    [Fact]
    public void The_tables_of_tints_come_out_of_the_plans_memory()
    {
        static int Bytes(string display, int free) => DisplayPlan.Create(BenchWalls.OfSize("64x64", display), free).DmaBytes;
        const int Ring = 38 * 1024;
        Assert.Equal([Ring, Ring, Ring], [Bytes("", Ring), Bytes(""" "whiteBalance": [1, 1, 1] """, Ring), Bytes(""" "whiteBalance": [1, 1, 0.7] """, Ring + 1024)]);
        Assert.InRange(Bytes(""" "whiteBalance": [1, 1, 0.7] """, Ring), 1, Ring - 768);
    }

    // Each lit LED takes 12 mA.
    private static double Amps(Rig rig) => rig.Light().LitClocks.ToArray().Sum(clocks => (double)clocks) * 0.012 / rig.Port.Capture().Cycle.Length;

    // A long chain on a slow clock is rightly refused a high rate. This asks by the other key, and for a tenth more.
    private static bool Reaches(JsonNode config, int refreshHz)
    {
        JsonNode trial = config.DeepClone();
        trial["display"].AsObject().Remove("refreshHz");
        trial["display"]["minRefreshHz"] = refreshHz * 11 / 10;
        try
        {
            return DisplayPlan.Create(TestConfigs.Read(trial.ToJsonString())).RefreshHz >= refreshHz;
        }
        catch (DisplayException)
        {
            return false;
        }
    }
}
