using Hub75.Config;
using static Hub75.Tests.Importing.Imports;
using static Hub75.Tests.Support.TestConfigs;

namespace Hub75.Tests.Importing;

/// <summary>The files in which whole programs keep their settings: WLED, FPP, Tronbyt, and those built on rpi-rgb-led-matrix.</summary>
public class SettingsFileTests
{
    private const string Wled = """
        {
          "nw": { "ins": [ { "ssid": "hunter2" } ] },
          "hw": { "led": {
            "matrix": { "panels": [ { "b": true, "r": true, "v": false, "s": false } ] },
            "ins": [ { "pin": [2], "type": 22 }, { "pin": [64, 32, 4, 2, 2], "type": 66, "rev": true, "order": 4 } ]
          } },
          "light": { "gc": { "col": 2.8 } },
          "def": { "bri": 70 }
        }
        """;

    private const string Fpp = """
        { "channelOutputs": [ {
          "type": "LEDPanelMatrix", "subType": "RGBMatrix", "enabled": 1, "panelWidth": 32, "panelHeight": 16, "panelScan": 4, "panelInterleave": "4",
          "colorOrder": "GBR", "brightness": 50, "panelType": 1, "invertedData": 0,
          "panels": [
            { "outputNumber": 0, "panelNumber": 1, "xOffset": 32, "yOffset": 0, "orientation": "L", "colorOrder": "BGR" },
            { "outputNumber": 0, "panelNumber": 0, "xOffset": 0, "yOffset": 0, "orientation": "N", "colorOrder": "" },
            { "outputNumber": 1, "panelNumber": 0, "xOffset": 0, "yOffset": 16, "orientation": "U" }
          ]
        } ] }
        """;

    private const string Tronbyt = "CONFIG_BOARD_TIDBYT_GEN1=y\nCONFIG_HUB75_CLK_PHASE_INVERTED=y\nCONFIG_SWAP_COLORS=y";

    [Fact]
    public void WLED_keeps_the_size_and_the_grid_in_its_pins() => AssertImportsAs(
        """
        {
          "board": "esp32-no-psram",
          "panel": { "width": 64, "height": 32, "wiring": "stripe", "driver": "FM6124", "colorOrder": "bgr" },
          "layout": { "rows": 2, "cols": 2, "type": "TOP_RIGHT_DOWN", "rotation": 180 },
          "display": { "gamma": 2.8, "brightness": 70, "clockMHz": 10, "clockPhase": "falling", "blanking": 2 }
        }
        """,
        Wled);

    [Theory]
    [InlineData("[64, 64, 1, 1, 1]", 65, "1 of 64x64", 32)]
    [InlineData("[32, 32, 3]", 65, "3 of 32x32", 16)]
    [InlineData("[32, 32, 2, 1, 1]", 65, "2 of 32x32", 16)]
    [InlineData("[2]", 102, "2 of 64x32", 16)]
    [InlineData("[1]", 107, "1 of 64x64", 16)]
    public void WLED_and_its_fork_give_the_panels_with_a_rising_clock(string pins, int type, string panels, int addresses)
    {
        string text = WledWith($$"""{ "pin": {{pins}}, "type": {{type}}, "rev": false }""");
        DeviceConfig config = ConfigOf(text);
        Assert.Equal((panels, addresses, false), (Panels(config), config.Panel.Addresses, config.Display.ClockFalling));
        AssertRemarks(text, "pins", "assumed");
    }

    [Fact]
    public void FPP_gives_each_panels_place_and_colours()
    {
        AssertImportsAs(
            """
            {
              "panel": { "wiring": "U-P-S", "driver": "FM6126A", "colorOrder": "gbr" },
              "layout": { "panels": [ {}, { "x": 32, "rotation": 270, "colorOrder": "bgr" }, { "y": 16, "rotation": 180 } ] },
              "display": { "brightness": 47 }
            }
            """,
            Fpp);
        AssertRemarks(Fpp, "joins the 2 chains");
    }

    [Fact]
    public void FPPs_model_may_start_at_the_bottom()
    {
        Slot?[] upright = Slots(ConfigOf(Fpp));
        Assert.Equal(upright.Chunk(48).Reverse().SelectMany(row => row), Slots(ConfigOf(Fpp.Replace("\"invertedData\": 0", "\"invertedData\": 1"))));
    }

    [Theory]
    [InlineData(Tronbyt, "1 of 64x32", "21 2 22 23 4 27 26 5 25 18 -1 19 32 33", true)]
    [InlineData("CONFIG_BOARD_TIDBYT_GEN1=y", "1 of 64x32", "2 22 21 4 27 23 26 5 25 18 -1 19 32 33", true)]
    [InlineData("CONFIG_BOARD_TRONBYT_S3_WIDE=y\nCONFIG_NO_INVERT_CLOCK_PHASE=y", "1 of 128x64", "4 5 6 7 15 16 17 18 8 3 46 9 10 11", false)]
    public void Tronbyts_board_gives_the_size_and_the_pins(string text, string panels, string pins, bool isFalling)
    {
        DeviceConfig config = ConfigOf(text);
        Assert.Equal((panels, pins, isFalling, "FM6126A"), (Panels(config), string.Join(' ', config.Pins), config.Display.ClockFalling, config.Panel.Driver.Name));
        AssertRemarks(text, "assumed", panels["1 of ".Length..]);
    }

    [Theory]
    [InlineData("""{ "key": "hunter2", "screen": { "leds": { "rows": 16, "cols": 64, "chain_length": 3, "pwm_bits": 7, "font": "hunter2" } } }""")]
    [InlineData("""// mine""" + "\n" + """{ "ledRows": 16, "ledCols": "64", "chainLength": 3, "pwmBits": 7, }""")]
    [InlineData("matrix:\n  rows: 16  # or 32\n  cols: 64\n  chain: 3\n  pwm-bits: 7")]
    [InlineData("[web]\nrows = 5\n[matrix]\nrows = 16 ; or 32\ncols = 64\n# cols = 32\nchain_length = 3\npwm_bits = 7")]
    [InlineData("export LED_ROWS=16\nLED_COLS=\"64\"\nLED_CHAIN=3\nLED_PWM_BITS=7\nAPI_KEY=hunter2")]
    public void The_librarys_options_are_found_in_any_file_of_settings(string text)
    {
        AssertImportsAs("""{ "panel": { "width": 64, "height": 16 }, "layout": { "cols": 3 }, "display": { "depth": 7 } }""", text);
        Assert.DoesNotContain("hunter2", string.Concat(Import(text).Remarks));
    }

    [Theory]
    [InlineData("""{ "hw": { "led": { "ins": [ { "pin": [16], "type": 22 } ] } } }""", "WLED", "no HUB75 output")]
    [InlineData("""{ "hw": { "led": { "ins": [ { "pin": [64, 32, 3, 2, 2], "type": 65 } ] } } }""", "chain")]
    [InlineData("""{ "hw": { "led": { "matrix": { "panels": [ { "s": true } ] }, "ins": [ { "pin": [64, 32, 1], "type": 65 } ] } } }""", "2D settings")]
    [InlineData("""{ "channelOutputs": [ { "type": "universes" } ] }""", "FPP", "none is of LED panels")]
    [InlineData("""{ "type": "LEDPanelMatrix", "panels": [ { "panelNumber": 1 } ] }""", "none missing")]
    [InlineData("""{ "type": "LEDPanelMatrix", "subType": "LEDscapeMatrix", "panelScan": 4, "panels": [ {} ] }""", "LEDscapeMatrix", "hub75 identify")]
    [InlineData("""{ "rows": 32, "cols": 64, "rotation": 90 }""", "rotation")]
    [InlineData("{ \"rows\": 32,\n\"cols\": 64,\n\"rows\": 16 }", "line 3", "duplicate")]
    [InlineData("{ \"rows\": 32,\n\"cols\": 64\n\"chain\": 2 }", "line ")]
    public void What_would_spoil_the_picture_is_an_error(string text, params string[] words) => AssertRefused(text, words);

    [Fact]
    public void A_damaged_file_gives_a_valid_config_or_an_error() => Fuzz(
        [Wled, Fpp, Fpp.Replace("\"invertedData\": 0", "\"invertedData\": 1"), Tronbyt, "[m]\nrows = 16\ncols: 64\nchain_length=2\npixel_mapper_config = 'U-mapper'"],
        ["\n", ",", "[", "]", "{}", "\"", "null", "\"a\": 1, ", "=", "[], ", "😀"],
        1500);

    private static string WledWith(string output) => $$"""{ "hw": { "led": { "ins": [ {{output}} ] } } }""";
}
