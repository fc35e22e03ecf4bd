using CsCheck;
using Hub75.Config;
using Hub75.Desktop;
using Hub75.Drawing;
using Hub75.Simulator.Panels;
using Hub75.Tests.Engine;
using Hub75.Timing;

namespace Hub75.Tests.Simulator;

/// <summary>Panels of one and two colours, and signals of the other polarity.</summary>
public sealed class ConnectorTests
{
    // As the DMD library drives it: a byte of each band in turn from the lowest, 0 for lit, a latch after the last, and OE high.
    private static readonly PhysicalWall P10 = new(new PhysicalPanel(
        32, 16, 4, 128, from y in Enumerable.Range(0, 16) from x in Enumerable.Range(0, 32) select new LedSlot(0, y % 4, (x / 8 * 32) + ((3 - (y / 4)) * 8) + (x % 8))))
    {
        Colors = 1,
        OeActiveHigh = true,
        LightsOnLow = true,
        LatchesOnRise = true,
    };

    [Fact]
    public void The_model_of_a_HUB12_panel_takes_the_signals_of_its_drivers()
    {
        // The tenth bit is low; then a latch with a further clock, and 5 clocks of OE high on address 2.
        const int Address = 2 << (int)Signal.A;
        ushort[] cycle =
        [
            .. Enumerable.Range(0, 128).Select(clock => (ushort)(Address | (clock == 9 ? 0 : 1))),
            Address | SampleBits.Latch,
            .. Enumerable.Repeat((ushort)(Address | (1 << (int)Signal.OE)), 5),
        ];
        WallLight light = P10.Light(new PinTrace([], cycle, 4e6, false));
        Assert.Equal([(1, 10)], light.Lit());
        Assert.Equal((5, 0, 0), light[1, 10]);
    }

    [Theory]
    [InlineData("""{ "panel": { "connector": "hub12" } }""")]
    [InlineData("""{ "panel": { "lanes": 1, "addresses": 4, "wiring": "L-P-S", "colors": 1 } }""")]
    [InlineData("""{ "pins": { "g1": -1, "b1": null }, "panel": { "lanes": 1, "addresses": 4, "wiring": "L-P-S" } }""")]
    public void A_HUB12_panel_needs_few_keys_and_no_pins_for_green_or_blue(string json)
    {
        Assert.Empty(ConfigReader.Read(json).Problems);
        DeviceConfig config = TestConfigs.Read(json);
        Assert.Equal([-1, -1, -1, -1], new[] { 1, 2, 4, 5 }.Select(signal => config.Pins[signal]));
        Assert.Equal(4, config.Display.ClockMHz);
        Assert.Equal([(5, 3)], OneDot(config).Lit());
    }

    [Fact]
    public void Each_wrong_signal_shows()
    {
        static WallLight With(string key) => OneDot(TestConfigs.Read($$"""{ "panel": { "connector": "hub12", {{key}} } }"""));
        int right = With(""" "colors": 1 """)[5, 3].Red;

        Assert.Equal(511, With(""" "invertData": false """).Lit().Length);
        Assert.Equal([(6, 3)], With(""" "latchOnRise": false """).Lit());
        Assert.InRange(With(""" "oeActive": "low" """)[5, 3].Red, 1, right / 2);
    }

    [Fact]
    public void Until_its_first_frame_and_at_brightness_0_OE_stays_low()
    {
        using var rig = new Rig("""{ "panel": { "connector": "hub12" } }""");
        bool OeIsEverHigh() => rig.Port.Capture().Cycle.Any(sample => (sample & (1 << (int)Signal.OE)) != 0);
        Assert.False(OeIsEverHigh());
        rig.Display.Show();
        Assert.True(OeIsEverHigh());
        rig.Display.Brightness = 0;
        Assert.False(OeIsEverHigh());
    }

    [Theory]
    [InlineData("hub12", 0xFF0000, 0.2126, 0)]
    [InlineData("hub12", 0x00FF00, 0.7152, 0)]
    [InlineData("hub12", 0x0000FF, 0.0722, 0)]
    [InlineData("hub12", 0xFFFFFF, 1, 0)]
    [InlineData("hub08", 0xFF0000, 0.9278, 0)]
    [InlineData("hub08", 0x00FF00, 0, 0.9278)]
    [InlineData("hub08", 0x0000FF, 0.0722, 0.0722)]
    [InlineData("hub08", 0xFFFFFF, 1, 1)]
    public void A_colour_shows_by_its_luminance(string connector, int rgb, double red, double green)
    {
        using var rig = new Rig($$"""{ "panel": { "connector": "{{connector}}" }, "display": { "clockMHz": 20 } }""");
        rig.Display.Fill(rgb);
        rig.Display.Show();
        WallLight light = rig.Light();
        Assert.Equal(red, (double)light[7, 9].Red / light.FullClocks, 0.01);
        Assert.Equal(green, (double)light[7, 9].Green / light.FullClocks, 0.01);
        Assert.Equal(0, light[7, 9].Blue);
    }

    [Fact]
    public void On_random_walls_greys_light_the_LEDs_that_there_are_as_on_a_full_panel() => Gen.Int.Sample(
        seed =>
        {
            (RandomWall full, RandomWall wall) = (new(seed), new(seed, anyConnector: true));
            DeviceConfig config = TestConfigs.Read(wall.ConfigText);
            var frame = new Frame(config.Wall.FrameWidth, config.Wall.FrameHeight, PixelFormat.Rgb24);
            var random = new Random(seed);
            for (int pixel = 0; pixel < frame.Bytes.Length; pixel += 3)
            {
                Array.Fill(frame.Bytes, (byte)(random.Next(2) * 255), pixel, 3);
            }

            bool IsWired(int at) => wall.Hardware.ColorOrder.IndexOf("rgb"[at % 3], StringComparison.Ordinal) < wall.Hardware.Colors;
            int[] expected = full.Hardware.Light(Pins.Of(TestConfigs.Read(full.ConfigText), frame)).LitClocks.ToArray();
            int[] lit = wall.Hardware.Light(Pins.Of(config, frame)).LitClocks.ToArray();
            Assert.True(expected.Select((clocks, at) => clocks > 0 && IsWired(at)).SequenceEqual(lit.Select(clocks => clocks > 0)), wall.ConfigText);
        },
        iter: 100,
        threads: 1);

    [Fact]
    public void The_supply_is_reckoned_for_the_LEDs_that_there_are()
    {
        // 128 LEDs of 12 mA at once.
        Assert.Equal(1.536, DisplayPlan.Create(TestConfigs.Read("""{ "panel": { "connector": "hub12" } }""")).PeakAmps, 1e-9);

        using var rig = new Rig("""{ "panel": { "connector": "hub12" }, "display": { "maxAmps": 0.5 } }""");
        rig.Display.Fill(0x00FF00);
        rig.Display.Show();
        double amps = rig.Light().LitClocks.ToArray().Sum() * 0.012 / rig.Port.Capture().Cycle.Length;
        Assert.InRange(amps, 0.47, 0.505);
    }

    [Fact]
    public void One_missing_colour_pin_is_still_an_error() =>
        Assert.Contains("panel.colors", TestConfigs.Error("""{ "pins": { "b2": -1 } }""").Message);

    private static WallLight OneDot(DeviceConfig config)
    {
        var frame = new Frame(32, 16, PixelFormat.Rgb24);
        frame.SetPixel(5, 3, 0xFFFFFF);
        return P10.Light(Pins.Of(config, frame));
    }
}
