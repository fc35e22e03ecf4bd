using Hub75.Config;
using Hub75.Desktop;
using Hub75.Drawing;
using Hub75.Interop;
using Hub75.Packing;
using Hub75.Simulator.Panels;
using Hub75.Tests.Engine;
using Hub75.Timing;

namespace Hub75.Tests.Spwm;

/// <summary>Frames through the drawing API and the native engine, as the panel model sees them.</summary>
public class WallTests
{
    private const string Small = """ "panel": { "width": 32, "height": 16, "driver": "FM6373" } """;

    public static TheoryData<string> Chips => [.. Words.Whites.Keys];

    [Theory]
    [MemberData(nameof(Chips))]
    public void Every_chip_shows_the_frame_alone_and_chained(string chip)
    {
        AssertShowsNoise($$"""{ "panel": { "width": 128, "height": 64, "driver": "{{chip}}" } }""", chip);
        AssertShowsNoise(
            $$"""{ "board": "esp32s3-devkit", "panel": { "width": 64, "height": 32, "driver": "{{chip}}" }, "layout": { "rows": 2, "cols": 2, "type": "TOP_LEFT_DOWN" } }""",
            chip);
    }

    [Theory]
    [InlineData("DP3364", """ "width": 32, "height": 128, "rowDecoder": "shift-step" """, "")]
    [InlineData("FM6363", """ "width": 32, "height": 128, "rowDecoder": "shift-reload" """, "")]
    [InlineData("ICND1065", """ "width": 172, "height": 86, "rowDecoder": "shift-two-wire" """, "")]
    [InlineData("ICN2053", """ "width": 32, "height": 64, "rowDecoder": "shift-bank" """, "")]
    [InlineData("ICND1065", """ "width": 64, "height": 32, "addresses": 8, "wiring": "stripe", "colorOrder": "gbr" """, """ "cols": 2 """)]
    [InlineData("FM6373", """ "width": 40, "height": 20 """, """ "cols": 3 """)]
    [InlineData("FM6373", """ "width": 16, "height": 1, "lanes": 1 """, "")]
    [InlineData("FM6353", """ "width": 16, "height": 2 """, """ "cols": 30 """)]
    [InlineData("DP3264", """ "width": 32, "height": 8, "rowDecoder": "direct", "rowOrder": [3, 1, 2, 0] """, """ "rows": 2, "type": "TOP_RIGHT_DOWN" """)]
    [InlineData("DP3264", """ "width": 32, "height": 8, "laneSplit": "left-right", "oeActive": "low" """, "")]
    [InlineData("SM16380SH", """ "width": 256, "height": 8 """, """ "cols": 20 """)]
    [InlineData("DP3364", """ "width": 32, "height": 16, "spwm": { "rowClocks": 91, "commands": [15, 3, 14], "registers": "0310" } """, "")]
    public void Any_wiring_scan_and_decoder_shows_the_frame(string chip, string panel, string layout) =>
        AssertShowsNoise($$"""{ "panel": { "driver": "{{chip}}", {{panel}} }, "layout": { {{layout}} }, "display": { "blanking": 2 } }""", chip);

    [Theory]
    [MemberData(nameof(Chips))]
    public void A_wall_of_128x64_takes_the_memory_planned_which_is_under_40_KiB_and_has_every_grey(string chip)
    {
        DeviceConfig config = TestConfigs.Read($$"""{ "panel": { "width": 128, "height": 64, "driver": "{{chip}}" } }""");
        using var port = HostPort.Acquire(1 << 20);
        using var display = LedDisplay.Start(config, port.Unit);
        for (int value = 0; value < 256; value++)
        {
            display.SetPixel(value % 128, value / 128, value * 0x010101);
        }

        display.Show();
        PinTrace trace = port.Capture();
        WallLight light = PhysicalWall.From(config).Light(trace);

        Assert.Equal(display.Plan.DmaBytes, (1 << 20) - Hub75.Interop.Native.FreeDmaBytes(port.Unit));
        Assert.InRange(display.Plan.DmaBytes, 1, 40 * 1024);
        Assert.Equal((256, 256), (display.Plan.Greys(255), light.LitClocks.ToArray().Distinct().Count()));
        Assert.Equal(10e6, trace.ClockHz);
        Assert.Empty(display.Plan.Notes);
    }

    [Fact]
    public void Short_of_memory_the_blocks_shrink_and_then_the_wall_is_refused()
    {
        const string Json = """{ "panel": { "width": 128, "height": 64, "driver": "DP3264" } }""";
        AssertShowsNoise(Json, "DP3264", dmaBytes: 48 * 1024);
        Assert.Contains("bytes of DMA memory", Assert.Throws<DisplayException>(() => new Rig(Json, 40 * 1024)).Message);
    }

    [Theory]
    [InlineData(PixelFormat.Rgb12)]
    [InlineData(PixelFormat.Rgb565)]
    [InlineData((PixelFormat)NativeFormat.Palette)]
    public void Every_format_is_shown(PixelFormat format)
    {
        int[] colors = [0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF, 0x000000];
        using var rig = new Rig($"{{ {Small} }}");
        var buffer = new HeldBuffer(rig.Port.Unit, HeldUse.Frame);
        Assert.True(buffer.TryResize(2048));
        Frame frame = buffer.FrameAt(0, 2048, 32, 16, (NativeFormat)format);
        for (int pixel = 0; pixel < 512; pixel++)
        {
            frame.SetPixel(pixel % 32, pixel / 32, colors[pixel % 5]);
        }

        rig.Display.ShowHeld(frame, false);
        buffer.Free();

        WallLight light = rig.Light();
        Assert.Equal(Enumerable.Range(0, 512).Select(pixel => colors[pixel % 5]), Enumerable.Range(0, 512).Select(pixel => light.ColorAt(pixel % 32, pixel / 32)));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void A_scan_buffer_shows_its_codes_as_light(int depth)
    {
        using var rig = new Rig($$"""{ {{Small}}, "display": { "depth": {{depth}} } }""");
        byte[] frame = Words.Noise(32 * 16 * 3, depth);
        int top = (1 << depth) - 1;

        rig.Display.ShowScanBuffer(ScanPacker.Pack(rig.Display.Plan, frame, PixelFormat.Rgb24));

        Assert.Equal(frame.Select(value => Math.Round(Words.Cie(value) * top)), rig.Light().LitClocks.ToArray().Select(word => Math.Round(word / 8191.0 * top)));
    }

    [Fact]
    public void Brightness_and_white_balance_change_a_picture_whose_frame_has_gone()
    {
        using var rig = new Rig($$"""{ {{Small}}, "display": { "whiteBalance": [1, 0.5, 0.25] } }""");
        Frame frame = NoiseFor(rig.Display, 1);
        byte[] sent = [.. frame.Bytes];
        rig.Display.Show(frame);
        frame.Clear();
        Assert.Equal(0, Words.Wrong(rig.Light(), sent, channel => 8191.0 / (1 << (channel % 3))));

        rig.Display.Brightness = 51;
        Assert.Equal(0, Words.Wrong(rig.Light(), sent, channel => 8191.0 / 5 / (1 << (channel % 3))));

        rig.Display.WhiteBalance = new WhiteBalance(0, 1, 1);
        Assert.Equal(0, Words.Wrong(rig.Light(), sent, channel => channel % 3 == 0 ? 0 : 8191.0 / 5));
    }

    [Fact]
    public void One_panel_has_its_own_colour_order_and_brightness_and_its_chips_get_their_own_colours_words()
    {
        using var rig = new Rig($$"""{ {{Small}}, "layout": { "panels": [{ "x": 0, "y": 0, "colorOrder": "gbr", "brightness": 51 }, { "x": 32, "y": 0 }] } }""");
        Frame frame = NoiseFor(rig.Display, 2);
        rig.Display.Show(frame);
        PinTrace trace = rig.Port.Capture();
        PhysicalWall wall = PhysicalWall.From(rig.Display.Plan.Config) with { OddPanels = [new OddPanel(0, ColorOrder: "gbr")] };

        Assert.Equal(0, Words.Wrong(wall.Light(trace), frame.Bytes, channel => channel / 3 % 64 < 32 ? 8191.0 / 5 : 8191));
        Assert.Contains(new Command(5, 0x1E46, 0x1E48, 0x1E42), Analyser.Commands(trace.StartUp));
    }

    [Fact]
    public void MaxAmps_dims_a_bright_frame_only_and_holds_when_the_brightness_is_set_again()
    {
        using var rig = new Rig($$"""{ {{Small}}, "display": { "maxAmps": 0.5 } }""");

        // One row in eight has power at a time, and its chips light it for 122 clocks of 128 at most.
        double Amps() => rig.Light().LitClocks.ToArray().Sum() / 8191.0 * 0.012 / 8 * 122 / 128;
        rig.Display.Fill(0xFFFFFF);
        rig.Display.Show();
        Assert.InRange(Amps(), 0.48, 0.5);

        rig.Display.Brightness = 254;
        Assert.InRange(Amps(), 0.48, 0.5);

        rig.Display.Fill(0, 1, 32, 15, 0);
        rig.Display.Show();
        Assert.Equal(254, rig.Display.ShownBrightness);
    }

    [Theory]
    [InlineData("FM6373")]
    [InlineData("FM6363")]
    public void One_pulse_too_many_a_missing_latch_and_a_second_vsync_each_show_a_wrong_picture(string chip)
    {
        using var rig = new Rig($$"""{ "panel": { "driver": "{{chip}}" } }""");
        Frame frame = NoiseFor(rig.Display, 3);
        rig.Display.Show(frame);
        PinTrace trace = rig.Port.Capture();
        int Wrong(ushort[] upload) => Words.Wrong(PhysicalWall.From(rig.Display.Plan.Config).Light(trace with { Upload = upload }), frame.Bytes, _ => 8191);
        ushort[] lacksLatch = [.. trace.Upload];
        lacksLatch[Analyser.Pulses(lacksLatch, SampleBits.Latch).First(pulse => pulse.Clocks == 1).Start] ^= SampleBits.Latch;
        const ushort Latch = SampleBits.Latch;

        Assert.Equal(0, Wrong(trace.Upload));
        Assert.InRange(Wrong([.. trace.Upload, SampleBits.Dark, 0]), 1000, 1536);
        Assert.InRange(Wrong(lacksLatch), 1000, 1536);
        Assert.InRange(Wrong([.. trace.Upload, Latch, Latch, Latch, 0]), 1000, 1536);
    }

    [Theory]
    [InlineData("generic", "FM6373")]
    [InlineData("DP3246", "ICN2053")]
    [InlineData("DP3264", "FM6373")]
    [InlineData("FM6373", "ICN2053")]
    public void Another_chips_signals_leave_a_panel_dark(string configured, string fitted)
    {
        using var rig = new Rig($$"""{ "panel": { "driver": "{{configured}}" } }""");
        rig.Display.Fill(0xFFFFFF);
        rig.Display.Show();
        PhysicalWall wall = PhysicalWall.From(TestConfigs.Read($$"""{ "panel": { "driver": "{{fitted}}" } }"""));

        Assert.Equal(0, wall.Light(rig.Port.Capture()).LitClocks.ToArray().Max());
    }

    [Theory]
    [InlineData("ICND1065", 16, """ "registers": "0000 025F" """, "LAT 5 024F/024F/024F")]
    [InlineData("DP3264", 40, """ "registers": "0x033F" """, "LAT 5 0227/0227/0227")]
    [InlineData("DP3264", 8, """ "registers": ["0C01, 021F", "0C02, 021F", "0C03, 021F"] """, "LAT 5 0C01/0C02/0C03")]
    [InlineData("FM6363", 10, """ "registers": "7F70 FF9B/F39B/DF9B 4007 0040 0000" """, "LAT 4 4970/4970/4970")]
    [InlineData("ICN2053", 8, "", "LAT 6 7DDB/71DB/5DDB")]
    [InlineData("ICN2053", 8, "", "LAT 2 0008/0008/0008")]
    public void The_registers_reach_the_pins_with_the_scan_put_in(string chip, int addresses, string settings, string command)
    {
        using var rig = new Rig($$"""{ "panel": { "driver": "{{chip}}", "height": {{2 * addresses}}, "rowDecoder": "shift-step", "spwm": { {{settings}} } } }""");

        Assert.Contains(command, Analyser.Commands(rig.Port.Capture().StartUp).Select(each => $"{each}"));
    }

    private static Frame NoiseFor(LedDisplay display, int seed)
    {
        var frame = new Frame(display.Width, display.Height, PixelFormat.Rgb24);
        Words.Noise(frame.Bytes.Length, seed).CopyTo(frame.Bytes, 0);
        return frame;
    }

    private static void AssertShowsNoise(string json, string chip, int dmaBytes = int.MaxValue)
    {
        using var rig = new Rig(json, dmaBytes);
        DisplayPlan plan = rig.Display.Plan;
        PhysicalWall wall = PhysicalWall.From(plan.Config);
        Assert.Equal(0, rig.Light().LitClocks.ToArray().Max());

        Frame frame = NoiseFor(rig.Display, json.Length);
        rig.Display.Show(frame);
        PinTrace trace = rig.Port.Capture();
        Assert.Equal(0, Words.Wrong(wall.Light(trace), frame.Bytes, _ => Words.Whites[chip]));

        // Nothing but black is lit before the frame.
        ushort flip = plan.Config.Panel.OeActiveHigh ? default : (ushort)SampleBits.Dark;
        var referee = new Referee(wall, plan.Spwm.Passes);
        referee.Run([.. trace.StartUp.Concat(trace.Upload).Concat(trace.Cycle).Select(sample => (ushort)(sample ^ flip))]);
        Assert.Equal(0, Assert.Single(referee.Lit).Max());
        Assert.Equal(0, referee.Chain.Slips);
    }
}
