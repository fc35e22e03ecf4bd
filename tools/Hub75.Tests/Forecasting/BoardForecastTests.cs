using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Cli.Forecasting;
using Hub75.Config;

namespace Hub75.Tests.Forecasting;

/// <summary>What the tool says that a real board will do with a wall.</summary>
public sealed class BoardForecastTests : IDisposable
{
    // At 8 bits its buffers alone are 2 bytes x 8 planes x 256 clocks x 32 addresses, 128 KiB.
    private const string Large = """ "panel": { "width": 64, "height": 64 }, "layout": { "cols": 4 } """;

    // A hundred panels, whose frame alone is 600 KiB.
    private const string Huge = """ "panel": { "width": 64, "height": 32 }, "layout": { "rows": 20, "cols": 5, "type": "TOP_RIGHT_DOWN_ZIGZAG" } """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void The_commonest_panel_gets_no_warning_on_any_board() => Assert.All(Board.AllNames().Where(name => Board.Find(name).Pins.All(pin => pin >= 0)), board =>
    {
        BoardForecast forecast = BoardForecast.Of(TestConfigs.Read($$"""{ "board": "{{board}}", "panel": { "width": 64, "height": 64 } }"""));
        Assert.Empty(forecast.Warnings);
        Assert.NotEmpty(forecast.Outcomes);
        Assert.All(forecast.Outcomes, outcome => Assert.Equal(8, outcome.Plan.Depth));
    });

    // The linked image gave this depth in the emulator.
    [Fact]
    public void A_128x64_wall_has_6_bits_without_psram_and_all_8_with() => Assert.Equal(
        [6, 8], BoardForecast.Of(TestConfigs.Read("""{ "panel": { "width": 128, "height": 64 } }""")).Outcomes.Select(outcome => outcome.Plan.Depth));

    // The depths that the linked images gave in the emulator, on an ESP32, an ESP32-S3, and that with PSRAM. 0 did not start.
    [Theory]
    [InlineData(64, 32, 3, 8, 8, 8)]
    [InlineData(64, 32, 5, 4, 5, 8)]
    [InlineData(64, 32, 6, 3, 3, 8)]
    [InlineData(64, 64, 2, 6, 7, 8)]
    [InlineData(64, 64, 3, 3, 3, 8)]
    [InlineData(64, 64, 4, 1, 1, 8)]
    [InlineData(64, 64, 5, 0, 0, 8)]
    [InlineData(64, 64, 6, 0, 0, 7)]
    [InlineData(64, 64, 8, 0, 0, 5)]
    [InlineData(80, 40, 2, 8, 8, 8)]
    [InlineData(80, 40, 3, 5, 6, 8)]
    [InlineData(80, 40, 4, 2, 3, 8)]
    [InlineData(96, 48, 2, 5, 6, 8)]
    [InlineData(96, 48, 3, 2, 2, 8)]
    [InlineData(96, 48, 5, 0, 0, 8)]
    public void The_forecast_depth_is_the_one_that_the_image_gave(int width, int height, int panels, int esp32, int s3, int s3WithPsram)
    {
        int Depth(string board, bool psram) => new BoardOutcome(
            TestConfigs.Read($$"""{ "board": "{{board}}", "panel": { "width": {{width}}, "height": {{height}} }, "layout": { "cols": {{panels}} } }"""), psram).Plan?.Depth ?? 0;

        Assert.Equal((esp32, s3, s3WithPsram), (Depth("esp32-devkit", false), Depth("esp32s3-devkit", false), Depth("esp32s3-devkit", true)));
    }

    [Theory]
    [InlineData("esp32-devkit", 2, false, null)]
    [InlineData("esp32-devkit", 3, false, "no wall this large was timed")]
    [InlineData("esp32-devkit", 1, true, "no emulator has run an ESP32 with PSRAM")]
    [InlineData("esp32s3-devkit", 4, true, null)]
    [InlineData("esp32s3-devkit", 5, true, "no wall this large was timed")]
    public void The_forecast_says_where_it_only_guesses(string board, int panels, bool psram, string? guess)
    {
        DeviceConfig config = TestConfigs.Read($$"""{ "board": "{{board}}", "panel": { "width": 64, "height": 64 }, "layout": { "cols": {{panels}} } }""");

        Assert.EndsWith(guess is null ? "by Art-Net or sACN" : $"(a guess: {guess})", BoardForecast.Of(config, psram).Lines().Last(), StringComparison.Ordinal);
    }

    [Fact]
    public void Check_warns_of_a_wall_that_no_board_can_start_and_keeps_its_status_and_figures()
    {
        Outcome check = Programs.Hub75("check", Write(Huge)).Succeeded();

        Assert.Matches("warning: esp32-devkit without PSRAM .*memory.*will not start", check.Error);
        Assert.Matches("warning: esp32-devkit with PSRAM .*memory.*will not start", check.Error);
        Assert.Matches(@"(?s)Size +320x640.*DMA memory +80\d.*estimates.*without PSRAM +does not start", check.Output);
    }

    [Fact]
    public void Check_gives_the_depth_that_is_left_and_a_simulator_with_that_memory_has_it()
    {
        string config = Write(""" "board": "esp32-trinity", "panel": { "width": 64, "height": 64 }, "layout": { "cols": 3 } """);
        Outcome check = Programs.Hub75("check", "--json", config).Succeeded();
        JsonNode json = JsonNode.Parse(check.Output);
        JsonNode board = Assert.Single(json["onBoard"].AsArray());
        int depth = (int)board["depth"];

        Assert.Equal((8, false, true), ((int)json["depth"], (bool)board["psram"], (bool)board["starts"]));
        Assert.InRange(depth, 1, 7);
        Assert.InRange((int)board["freeDmaBytes"], 2 * depth * 192 * 32, 2 * (depth + 2) * 192 * 32);
        Assert.Matches($"memory.*{depth} bits? a colour, not 8", (string)Assert.Single(json["warnings"].AsArray())["message"]);

        string[] freePorts = ["--port", "0", "--control-port", "0", "--seconds", "0"];
        Assert.Contains($"Depth is {depth} bits", Programs.Hub75(["sim", "--config", config, "--memory", "no-psram", .. freePorts]).Succeeded().Error);
        Programs.Hub75(["sim", "--config", config, "--memory", "psram", .. freePorts]).Failed("esp32-trinity has no PSRAM");
        Programs.Hub75("check", config, "--memory", "psram", "--dma-kib", "40").Failed("not both", exitCode: 2);
    }

    [Fact]
    public void Psram_takes_the_frame_out_of_the_memory_that_dma_needs()
    {
        // The same chain, with a frame that is 32x16 larger, at three and a half bytes a pixel.
        (DeviceConfig small, DeviceConfig large) = (TestConfigs.Read("{}"), TestConfigs.Read("""{ "layout": { "panels": [ { "x": 32 } ] } }"""));
        Assert.Equal(32 * 16 * 7 / 2, new BoardOutcome(small, psram: false).DmaBytes - new BoardOutcome(large, psram: false).DmaBytes);
        Assert.Equal(new BoardOutcome(small, psram: true).DmaBytes, new BoardOutcome(large, psram: true).DmaBytes);
    }

    [Fact]
    public void Larger_frames_and_slower_scans_give_fewer_frames_a_second()
    {
        static FrameRates Rates(string members) => new BoardOutcome(TestConfigs.Read($$"""{ "panel": { "width": 64, "height": 64 }, {{members}} }"""), psram: true).Rates;

        FrameRates one = Rates("");
        FrameRates three = Rates(""" "layout": { "cols": 3 } """);
        Assert.True(three.Tcp < one.Tcp && three.Ddp < one.Ddp && three.Universes < one.Universes);
        Assert.True(Rates(""" "stream": { "format": "rgb24" } """) is var deep && deep.Tcp < one.Tcp && deep.Ddp == one.Ddp);

        // 32 addresses of 64 clocks, 8 planes each, take 8 ms at 2 MHz even with no plane repeated.
        Assert.InRange(Rates(""" "display": { "clockMHz": 2, "minRefreshHz": 1 } """).Tcp, 1, 122);
    }

    [Fact]
    public void Check_gives_the_supply_at_full_brightness_too()
    {
        // A 64x32 panel lights 2 rows at once, of three LEDs of 12 mA a pixel: 4.6 A, of which it is lit 93.5 % of the time.
        string config = Write(""" "panel": { "width": 64, "height": 32 }, "display": { "brightness": 64 } """);
        Assert.Contains("about 1.1 A at 5 V for full white at brightness 64, and 4.3 A at 255", Programs.Hub75("check", config).Succeeded().Output);
        Assert.Equal(4.3, (double)JsonNode.Parse(Programs.Hub75("check", "--json", config).Output)["fullBrightnessAmps"], tolerance: 0.05);
    }

    [Theory]
    [InlineData("ESP32_REV3", false)]
    [InlineData("ESP32_PSRAM_REV3", true)]
    public void Flash_forecasts_for_the_image_that_is_named(string target, bool mayHavePsram)
    {
        string messages = Programs.Hub75("flash", "--port", "COM3", "--dry-run", "--target", target, "--config", Write(Large)).Succeeded().Error;
        Assert.Contains("warning: esp32-devkit without PSRAM has too little memory", messages);
        Assert.Equal(mayHavePsram, messages.Contains("  with PSRAM", StringComparison.Ordinal));
    }

    private string Write(string members) => _folder.Write("wall.json", $$"""{ {{members}}, "ddp": { "port": 0 }, "mdns": { "enabled": false } }""");
}
