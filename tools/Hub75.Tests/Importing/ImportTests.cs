using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Hub75.Cli.Importing;
using Hub75.Config;
using static Hub75.Tests.Importing.Imports;
using static Hub75.Tests.Support.TestConfigs;

namespace Hub75.Tests.Importing;

public class ImportTests
{
    private const string GuideExample = """
        CONFIG_HUB75_PANEL_WIDTH=64
        CONFIG_HUB75_PANEL_HEIGHT=64
        CONFIG_HUB75_LAYOUT_ROWS=2
        CONFIG_HUB75_LAYOUT_COLS=3
        CONFIG_HUB75_LAYOUT_TOP_LEFT_DOWN=y  # Serpentine
        """;

    private const string WholeSdkconfig = """
        CONFIG_IDF_TARGET="esp32s3"
        CONFIG_IDF_TARGET_ARCH_XTENSA=y
        CONFIG_IDF_TARGET_ESP32S3=y
        CONFIG_WIFI_PASSWORD="hunter2"
        # CONFIG_HUB75_BOARD_CUSTOM is not set
        CONFIG_HUB75_BOARD_APOLLO_M1_REV6=y
        CONFIG_HUB75_PANEL_WIDTH=64
        CONFIG_HUB75_PANEL_HEIGHT=32
        CONFIG_HUB75_WIRING_SCAN_1_8_32PX=y
        CONFIG_HUB75_DRIVER_FM6126A=y
        CONFIG_HUB75_DRIVER_GENERIC=n
        CONFIG_HUB75_BIT_DEPTH_10=y
        CONFIG_HUB75_BIT_DEPTH=10
        CONFIG_HUB75_CLK_16MHZ=y
        CONFIG_HUB75_MIN_REFRESH_RATE=120
        CONFIG_HUB75_BRIGHTNESS=77
        CONFIG_HUB75_ROTATE_90=y
        CONFIG_HUB75_LAYOUT_ROWS=2
        CONFIG_HUB75_LAYOUT_COLS=2
        CONFIG_HUB75_LAYOUT_BOTTOM_RIGHT_UP_ZIGZAG=y
        CONFIG_HUB75_PIN_R1=42
        CONFIG_HUB75_LATCH_BLANKING=3
        CONFIG_HUB75_CLK_PHASE_INVERTED=y
        CONFIG_HUB75_TEMPORAL_DITHER=y
        CONFIG_HUB75_GAMMA_2_2=y
        CONFIG_HUB75_GAMMA_MODE=2
        """;

    private const string EspHome = """
        substitutions:
          side: 64
          tall: ${half}
          half: 32
        esp32:
          board: esp32-s3-devkitc-1
        wifi:
          password: !secret hunter2
        .common: &common
          brightness: 10
          bit_depth: 10
        display:
          - platform: ssd1306_i2c
            brightness: 50%
          - platform: hub75
            <<: *common
            id: matrix
            board: apollo-automation-m1-rev6
            panel_width: $side
            panel_height: ${tall}
            scan_wiring: SCAN_1_8_32PX_HIGH
            shift_driver: FM6126A
            clock_speed: 16MHZ
            min_refresh_rate: 120
            brightness: 77
            rotation: 90
            layout_rows: 2
            layout_cols: 2
            layout: bottom right up zigzag
            a_pin:
              number: GPIO16
            latch_blanking: 3
            clock_phase: true
            gamma_correct: GAMMA_2_2
            auto_clear_enabled: false
            lambda: |-
              it.print(0, 0, id(font), "hunter2");
        """;

    private const string PiScript = """
        # was: --led-rows=64
        sudo ./demo -D0 --led-no-hardware-pulse --led-rows=16 --led-cols 32 \
          --led-chain=4 --led-multiplexing=4 --led-pixel-mapper="U-mapper;Rotate:90" \
          --led-row-addr-type=2 --led-rgb-sequence=GBR --led-panel-type=fm6126 \
          --led-pwm-bits=7 --led-brightness=50 --led-inverse --led-slowdown-gpio=4
        """;

    private const string EspHub75Meaning = """
        {
          "board": "apollo-m1-rev6",
          "panel": { "width": 64, "height": 32, "addresses": 8, "wiring": "L-P-S-16", "driver": "FM6126A" },
          "layout": { "rows": 2, "cols": 2, "type": "BOTTOM_RIGHT_UP_ZIGZAG", "rotation": 270 },
          "display": { "depth": 10, "gamma": 2.2, "brightness": 77, "clockMHz": 16, "minRefreshHz": 120, "clockPhase": "falling", "blanking": 3 }
        }
        """;

    private static readonly string[] Samples = [.. new[] { GuideExample, WholeSdkconfig, EspHome, PiScript }.Select(sample => sample.ReplaceLineEndings("\n"))];

    [Fact]
    public void The_command_prints_the_config_of_the_guides_example_and_nothing_else()
    {
        using var folder = new TempFolder();
        Outcome outcome = Programs.Hub75("import", folder.Write("sdkconfig", GuideExample)).Succeeded();
        AssertMeans("""{ "panel": { "width": 64, "height": 64 }, "layout": { "rows": 2, "cols": 3, "type": "TOP_LEFT_DOWN" }, "display": { "brightness": 128 } }""", outcome.Output);
        Assert.Equal(1, JsonSerializer.Deserialize<JsonElement>(outcome.Output).GetProperty("version").GetInt32());
        Assert.Contains("no board or pins", outcome.Error);
    }

    [Fact]
    public void The_command_takes_flags_themselves_and_fails_on_bad_ones()
    {
        Assert.Equal(64, Read(Programs.Hub75("import", "--led-cols=64", "--led-rows", "16").Succeeded().Output).Panel.Width);
        Outcome bad = Programs.Hub75("import", "--led-cols=wide");
        Assert.Equal((1, ""), (bad.ExitCode, bad.Output));
        Assert.Contains("the command line: error: --led-cols: \"wide\"", bad.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void The_command_says_when_the_board_cannot_hold_the_wall() =>
        Assert.Contains("too little memory", Programs.Hub75("import", "--led-rows=64", "--led-cols=64", "--led-chain=12").Succeeded().Error);

    [Fact]
    public void The_command_writes_a_file_and_replaces_one_only_when_forced()
    {
        using var folder = new TempFolder();
        string file = folder.PathOf("wall.json");
        Assert.Equal("", Programs.Hub75("import", "--led-rows=16", "-c", "3", "-o", file).Succeeded().Output);
        Assert.Equal("3 of 32x16", Panels(Read(File.ReadAllText(file))));
        Outcome again = Programs.Hub75("import", "--led-rows=64", "-o", file);
        Assert.Equal((1, "3 of 32x16"), (again.ExitCode, Panels(Read(File.ReadAllText(file)))));
        Assert.Contains("--force", again.Error);
        Programs.Hub75("import", "--force", "--output", file, folder.Write("sdkconfig", GuideExample)).Succeeded();
        Assert.Equal("6 of 64x64", Panels(Read(File.ReadAllText(file))));
    }

    [Theory]
    [InlineData(WholeSdkconfig, "line 24: CONFIG_HUB75_TEMPORAL_DITHER")]
    [InlineData(EspHome, "line 35: auto_clear_enabled", "line 36: lambda")]
    public void Every_setting_of_esp_hub75_is_carried_over_or_listed(string text, params string[] listed)
    {
        Imported imported = Import(text);
        AssertMeans(EspHub75Meaning, imported.Config);
        Assert.Equal(listed, NotCarriedOver(imported));
        Assert.DoesNotContain("hunter2", imported.Config + string.Concat(imported.Remarks));
    }

    [Fact]
    public void Every_flag_of_the_pi_library_is_carried_over_or_listed()
    {
        Imported imported = Import(PiScript);

        // A lightness of 50 is 18.4 % of the light.
        AssertMeans(
            """
            {
              "panel": { "wiring": "U-P-S", "driver": "FM6126A", "rowDecoder": "direct", "colorOrder": "gbr", "invertData": true },
              "layout": { "rows": 2, "cols": 2, "type": "TOP_RIGHT_DOWN", "rotation": 90 },
              "display": { "depth": 7, "brightness": 47 }
            }
            """,
            imported.Config);
        Assert.Equal(["line 2: --led-no-hardware-pulse", "line 2: -D", "line 5: --led-slowdown-gpio"], NotCarriedOver(imported).Order(StringComparer.Ordinal));
    }

    [Theory]
    [InlineData("CONFIG_IDF_TARGET=\"esp32\"\nCONFIG_HUB75_PANEL_HEIGHT=32", Chip.Esp32, "25 26 27 14 12 13 23 19 5 17 18 4 15 16")]
    [InlineData("CONFIG_IDF_TARGET_ESP32S3=y\nCONFIG_HUB75_PANEL_HEIGHT=32", Chip.Esp32S3, "1 2 3 4 5 6 7 8 9 10 11 12 13 14")]
    [InlineData("CONFIG_HUB75_BOARD_CUSTOM=y\nCONFIG_HUB75_PIN_E=32", Chip.Esp32, "25 26 27 14 12 13 23 19 5 17 32 4 15 16")]
    [InlineData("CONFIG_HUB75_PIN_CLK=46", Chip.Esp32S3, "42 41 40 38 39 37 45 36 48 35 21 47 14 46")]
    [InlineData("CONFIG_HUB75_BOARD_ADAFRUIT_MATRIX_PORTAL_S3=y", Chip.Esp32S3, "42 41 40 38 39 37 45 36 48 35 21 47 14 2")]
    [InlineData("{ platform: hub75, panel_width: 64, panel_height: 64, board: esp32-trinity, e_pin: GPIO32 }", Chip.Esp32, "25 26 27 14 12 13 23 19 5 17 32 4 15 16")]
    [InlineData(
        "{ platform: hub75, panel_width: 32, panel_height: 16, r1_pin: 2, g1_pin: 4, b1_pin: 5, r2_pin: 12, g2_pin: 13, b2_pin: 14, a_pin: 15, b_pin: 18, c_pin: 19, d_pin: 21, lat_pin: 22, oe_pin: 23, clk_pin: 25 }",
        Chip.Esp32,
        "2 4 5 12 13 14 15 18 19 21 -1 22 23 25")]
    public void Pins_are_those_that_esp_hub75_would_use(string text, Chip chip, string pins)
    {
        DeviceConfig config = ConfigOf(text);
        Assert.Equal((chip, pins), (config.Chip, string.Join(' ', config.Pins)));
    }

    [Theory]
    [InlineData("CONFIG_HUB75_PANEL_HEIGHT=32\nCONFIG_HUB75_WIRING_FOUR_SCAN_32PX=y", 64)]
    [InlineData("{ platform: hub75, panel_width: 64, panel_height: 32, scan_wiring: FOUR_SCAN_32PX_HIGH }", 16)]
    public void A_wirings_name_means_what_it_meant_where_it_came_from(string text, int blockWidth) =>
        Assert.Equal(blockWidth, ConfigOf(text).Panel.Wiring.TileWidth);

    [Fact]
    public void The_clock_stays_inverted_where_esp_hub75_inverts_it_by_default() =>
        Assert.True(ConfigOf("CONFIG_HUB75_DRIVER_MBI5124=y").Display.ClockFalling);

    [Theory]
    [InlineData("CONFIG_HUB75_LAYOUT_COLS=2\nCONFIG_HUB75_LAYOUT_TOP_LEFT_DOWN=y", "0,0,180 64,0,180")]
    [InlineData("--led-chain=2", "32,0,0 0,0,0")]
    [InlineData("--led-chain=2 --led-parallel=2", "32,0,0 0,0,0 32,32,0 0,32,0")]
    [InlineData("--led-chain=2 --led-pixel-mapper=V-mapper", "0,32,0 0,0,0")]
    [InlineData("--led-chain=3 --led-pixel-mapper=v-mapper:z", "0,64,0 0,32,180 0,0,0")]
    [InlineData("--led-chain=2 --led-pixel-mapper=Mirror:H", "0,0,0m 32,0,0m")]
    [InlineData("--led-chain=2 --led-pixel-mapper='Rotate:90;Mirror:V'", "0,32,270m 0,0,270m")]
    [InlineData("--led-parallel=2 --led-pixel-mapper=StackToRow:Z", "0,0,0 32,0,180")]
    [InlineData("--led-chain=2 --led-cols=64 --led-pixel-mapper=Remap:96,64|0,0e|32,8s", "0,0,90 32,8,180")]
    [InlineData("[\"--led-chain\", \"2\", \"--led-pixel-mapper=U-mapper\"]", "0,0,0 0,32,180")]
    [InlineData("--led-chain \\\n 2", "32,0,0 0,0,0")]
    public void Walls_keep_their_panels_places(string text, string panels) => Assert.Equal(panels, Places(ConfigOf(text)));

    [Theory]
    [InlineData("--led-parallel=3", "line 1: --led-parallel")]
    [InlineData("CONFIG_IDF_TARGET=\"esp32p4\"\nCONFIG_HUB75_PIN_R1=50", "line 1: CONFIG_IDF_TARGET")]
    public void What_has_no_equal_is_listed(string text, string listed)
    {
        Assert.NotNull(Import(text).Config);
        Assert.Equal([listed], NotCarriedOver(Import(text)));
    }

    [Theory]
    [InlineData("CONFIG_HUB75_PANEL_WIDTH=64\nCONFIG_HUB75_PANEL_WIDTH=32", "line 2: CONFIG_HUB75_PANEL_WIDTH is a duplicate", "line 1")]
    [InlineData("CONFIG_HUB75_DRIVER_GENERIC=y\nCONFIG_HUB75_DRIVER_FM6124=y", "line 2: CONFIG_HUB75_DRIVER_FM6124 is a duplicate")]
    [InlineData("\nCONFIG_HUB75_PANEL_WIDTH=64,0\nCONFIG_HUB75_BRIGHTNESS", "line 2", "decimal comma", "line 3")]
    [InlineData("CONFIG_HUB75_LAYOUT_ROWS=2", "layout.type", "\"rows\": 1")]
    [InlineData("platform: hub75\npanel_width: 64\npanel_width: 32", "line 3: panel_width is a duplicate", "panel_height is missing")]
    [InlineData("platform: hub75\npanel_width: ${w}\npanel_height: !secret h", "line 2", "${w}", "line 3", "!secret")]
    [InlineData("platform: hub75\n<<: !include panel.yaml", "line 2", "esphome config")]
    [InlineData("display:\n\t- platform: hub75", "line 2", "tab")]
    [InlineData("display:\n  - platform: hub75\n\n\n\tpanel_width: 64", "line 5", "tab")]
    [InlineData("display:\n  - platform: hub75\n    r1_pin:\n\n\t number: 1", "line 5", "tab")]
    [InlineData("platform: hub75\nlayout: [\nid: a: b", "not valid YAML")]
    [InlineData("--led-rows=32\n--led-rows=16 --led-multiplexing=23 --led-cols", "line 2: --led-rows is a duplicate", "0 to 22", "--led-cols")]
    [InlineData("--led-panel-type=MBI5353", "S-PWM")]
    [InlineData("--led-rows=32 --led-multiplexing=18", "--led-multiplexing", "16 rows", "hub75 identify")]
    [InlineData("--led-pixel-mapper=Spiral", "SPIRAL", "hub75 identify")]
    [InlineData("--led-chain=2 --led-pixel-mapper=Remap:32,32|0,0n|0,0x", "hides panels")]
    [InlineData("--led-rows=64 --led-spwm-scan=32", "--led-spwm-scan", "picture may be wrong")]
    [InlineData("platform: hub75\npanel_width: 64\npanel_height: 32\nboard: huidu-hd-wf1", "ESP32-S2", "no port")]
    [InlineData("{ \"panel\": {} }", "no settings here")]
    public void What_is_ambiguous_or_wrong_is_refused_with_its_line_and_cause(string text, params string[] words) => AssertRefused(text, words);

    [Theory]
    [InlineData("#include <PxMatrix.h>\nPxMATRIX display(64, 32, 22, 16, 19, 23, 18, 5);", "PxMatrix", "hub75 init")]
    [InlineData("#include <SmartMatrix.h>\nconst uint16_t kMatrixWidth = 64;", "SmartMatrix", "hub75 identify")]
    [InlineData("Adafruit_Protomatter sign(64, 4, 1, rgb, 4, address, 14, 15, 16, false);", "Protomatter", "hub75 init")]
    [InlineData("from interstate75 import Interstate75", "Pimoroni", "hub75 init")]
    [InlineData("#include <ESP32-HUB75-MatrixPanel-I2S-DMA.h>\nextern MatrixPanel_I2S_DMA *sign;", "makes the HUB75_I2S_CFG")]
    [InlineData("[env:sign]\nlib_deps = mrfaptastic/ESP32-HUB75-MatrixPanel-DMA", "PlatformIO", "import the sketch")]
    [InlineData("from samplebase import SampleBase", "command line")]
    [InlineData("PK\u0003\u0004", ".rcfgx")]
    [InlineData("""{ "layout": { "rows": 2, "cols": 2 } }""", "hub75 check")]
    [InlineData("\n", "an empty file")]
    [InlineData("Dear diary", "Arduino sketch", "hub75 init")]
    public void A_kind_that_is_not_read_is_refused_by_name_with_the_next_step(string text, params string[] words) => AssertRefused(text, words);

    [Fact]
    public void Files_as_people_save_them_mean_the_same()
    {
        Func<string, byte[]>[] habits =
        [
            text => [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(text)],
            text => [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(text.ReplaceLineEndings("\r\n"))],
            text => Encoding.BigEndianUnicode.GetBytes(text.ReplaceLineEndings("\r")),
            text => Encoding.Latin1.GetBytes($"# größe \u0085\u0093\n{text}\n\u001A"),
            text => Encoding.UTF8.GetBytes($"```text\n\e[32m{text}\e[0m\n```"),
            text => Encoding.UTF8.GetBytes(text.ToUpperInvariant()),
            text => Encoding.UTF8.GetBytes(text.ToLowerInvariant()),
            text => Encoding.UTF8.GetBytes(Regex.Replace(text, @"(=|: )(\d+)(?=\s)", "$1\"$2\"")),
            text => Encoding.UTF8.GetBytes(Regex.Replace(text, @"(=|: )(\d+)(?=\s)", "$1$2.0")),
            text => Encoding.UTF8.GetBytes(Regex.Replace(text, @"(=|: )(\d+)(?=\s)", "$1$2,")),
            text => Encoding.UTF8.GetBytes(text.Replace("=", "\u00A0= ")),
        ];
        Assert.All(Samples, sample => Assert.All(habits, habit => AssertMeans(Import(sample).Config, Importer.Import(habit(sample)).Config)));
    }

    [Fact]
    public void Deep_nesting_and_aliases_that_multiply_are_harmless()
    {
        Assert.Contains("the limit is 64", Import("platform: hub75\na: " + new string('[', 500_000)).Remarks[0]);
        string laughs = string.Concat(Enumerable.Range(1, 60).Select(i => $"a{i}: &a{i} {{ x: *a{i - 1}, y: *a{i - 1}, <<: *a{i - 1} }}\n"));
        Assert.NotNull(Import($"a0: &a0 {{ z: 1 }}\n{laughs}d: {{ platform: hub75, panel_width: 32, panel_height: 16, <<: *a60, *a60 : *a60 }}").Config);
    }

    [Fact]
    public void A_damaged_file_gives_a_valid_config_or_an_error() => Fuzz(
        [.. Samples, "--led-chain=2 --led-parallel=2 --led-pixel-mapper=Rotate:270;V-mapper:Z;StackToRow:F;Mirror:V;Remap:64,64|0,0n|32,0e|0,32s|32,32w;U-mapper"],
        ["\n", ": ", "- ", "[", "{", "\"", "'", "&a ", "*a", "<<: ", "!x ", "!!", "? ", "|", ";", "=", "${", "\t", "---\n", "%YAML ", "\\", "\\U", "😀", "\0", ";U-mapper", ";Rotate:90"],
        1500);

    [OracleFact]
    public void Each_multiplexing_number_gives_the_map_of_that_mapper()
    {
        // The cases are in the order of the library's list, but for the one-lane mapper, which is number 19.
        JsonElement[] cases = [.. OracleConfigs.PanelCases().Where(panel => IsFrom(panel, "rpi-rgb-led-matrix"))];
        List<string> names = [.. cases.Select(OracleConfigs.Name).Distinct()];
        names.Insert(18, names[^1]);
        Assert.Equal(22, names.Distinct().Count());
        Assert.All(cases, panel => Assert.Equal(OracleConfigs.Slots(panel), Slots(ConfigOf(
            $"--led-cols={panel.GetProperty("width")} --led-rows={panel.GetProperty("height")} --led-multiplexing={names.IndexOf(OracleConfigs.Name(panel)) + 1}"))));
    }

    [OracleFact]
    public void Each_esp_hub75_wiring_gives_its_map()
    {
        JsonElement[] cases = [.. OracleConfigs.PanelCases().Where(panel => IsFrom(panel, "esp-hub75"))];
        Assert.NotEmpty(cases);
        Assert.All(cases, panel => Assert.Equal(OracleConfigs.Slots(panel), Slots(ConfigOf(
            $"{{ platform: hub75, panel_width: {panel.GetProperty("width")}, panel_height: {panel.GetProperty("height")}, scan_wiring: {OracleConfigs.Name(panel)} }}"))));
    }

    private static bool IsFrom(JsonElement panel, string project) => panel.GetProperty("source").GetString().EndsWith(project, StringComparison.Ordinal);
}
