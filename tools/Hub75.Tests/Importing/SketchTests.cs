using System.Text.Json;
using Hub75.Config;
using static Hub75.Tests.Importing.Imports;
using static Hub75.Tests.Support.TestConfigs;

namespace Hub75.Tests.Importing;

public class SketchTests
{
    private const string Plain = """
        #include <ESP32-HUB75-MatrixPanel-I2S-DMA.h>
        #define LEDS_ACROSS 64  // or 128
        constexpr int kDown = LEDS_ACROSS / 2;
        /* #define LEDS_ACROSS 32
           settings.driver = HUB75_I2S_CFG::FM6126A; */
        const char *motto = "settings.clkphase = true; // hunter2";
        MatrixPanel_I2S_DMA *sign;
        void setup() {
          HUB75_I2S_CFG settings(LEDS_ACROSS, kDown);
          settings.gpio.e = GPIO_NUM_9;
          settings.clkphase = false;
          // settings.i2sspeed = HUB75_I2S_CFG::HZ_20M;
          sign = new MatrixPanel_I2S_DMA(settings);
          sign->begin();
          strip.setBrightness(5);
          tft.setRotation(1);
        }
        """;

    private const string EveryArgument = """
        enum { R1 = 2, G1 = 15 };
        #define B1 4
        const int8_t kLatch = 26, kEnable = 0x19;
        #if defined(ESP8266)
        #define CLK 14
        #elif B1 > 3 && !defined(B1_IS_FREE)
        #define CLK (11 * 2)
        #endif
        HUB75_I2S_CFG::i2s_pins wires = {R1, G1, B1, 16, 27, 17, 5, 18, 19, 21, -1, kLatch, kEnable, (int8_t)CLK};
        void start() {
          wires.e = 12;
          HUB75_I2S_CFG cfg(64, 64, 3, wires, HUB75_I2S_CFG::FM6124, HUB75_I2S_CFG::TYPE595, true, HUB75_I2S_CFG::HZ_16M, 3, true, 250, 6);
          MatrixPanel_I2S_DMA wall(cfg);
          wall.setBrightness8(90);
          wall.setRotation(1);
        }
        """;

    private const string Grid = """
        #define ROWS 2
        #define COLS 3
        using Scan = ScanTypeMapping<FOUR_SCAN_32PX_HIGH>;
        VirtualMatrixPanel_T<CHAIN_BOTTOM_LEFT_UP, Scan>* wall = nullptr;
        void setup() {
          HUB75_I2S_CFG cfg(64 * 2, 32 / 2, ROWS * COLS);
          auto dma = new MatrixPanel_I2S_DMA(cfg);
          wall = new VirtualMatrixPanel_T<CHAIN_BOTTOM_LEFT_UP, Scan>(ROWS, COLS, 64, 32);
          wall->setPixelBase(16);
          wall->setRotation(1);
        }
        """;

    private const string Mapped = """
        typedef VirtualMatrixPanel_T<CHAIN_NONE, FourScanMapping<8, FOUR_SCAN_SWAP_BLOCKS | FOUR_SCAN_REVERSE_LEFT>> Wall;
        void setup() {
          auto cfg = Wall::makeDMAConfig(32, 16, 1, 2);
          cfg.line_decoder = HUB75_I2S_CFG::TYPE_DIRECT;
          auto *dma = new MatrixPanel_I2S_DMA(cfg);
          auto *wall = new Wall(*dma, cfg);
        }
        """;

    private const string EspHub75 = """
        Hub75Config config{.panel_width = 64, .panel_height = 32};
        void start() {
          config.scan_wiring = Hub75ScanWiring::SCAN_1_8_32PX_FULL;
          config.output_clock_speed = Hub75ClockSpeed::HZ_10M;
          config.rotation = Hub75Rotation::ROTATE_180;
          config.pins = {25, 26, 27, 14, 12, 13, 23, 19, 5, 21, 18, 4, 15, 22};
          config.pins.e = -1;
        }
        """;

    [Fact]
    public void Constants_are_followed_and_comments_strings_and_other_libraries_are_not()
    {
        // GPIO 9 is the ESP32's flash, so this is an S3, with the library's pins for that chip.
        AssertImportsAs(
            """{ "board": "esp32s3-devkit", "panel": { "width": 64, "height": 32 }, "display": { "brightness": 128, "clockMHz": 10, "clockPhase": "rising", "blanking": 2 } }""", Plain);
        AssertRemarks(Plain, "assumed", "brightness 128", "10 MHz", "R1=4");
        AssertRemarks(Plain, "ESP32-S3");
        Assert.DoesNotContain("hunter2", string.Concat(Import(Plain).Remarks));
    }

    [Fact]
    public void Every_argument_of_the_config_is_carried_over() => AssertImportsAs(
        """
        {
          "board": "esp32-no-psram",
          "pins": { "r1": 2, "g1": 15, "b1": 4, "r2": 16, "g2": 27, "b2": 17, "a": 5, "b": 18, "c": 19, "d": 21, "e": 12, "lat": 26, "oe": 25, "clk": 22 },
          "panel": { "width": 64, "height": 64, "driver": "FM6124", "rowDecoder": "shift-step" },
          "layout": { "cols": 3, "rotation": 90 },
          "display": { "depth": 6, "brightness": 90, "clockMHz": 16, "minRefreshHz": 250, "clockPhase": "falling", "blanking": 3 }
        }
        """,
        EveryArgument);

    [Fact]
    public void The_librarys_defaults_are_an_inverted_clock_and_its_own_pins()
    {
        const string Text = "MatrixPanel_I2S_DMA sign;\nvoid setup() { sign.begin(); }";
        DeviceConfig config = ConfigOf(Text);
        Assert.Equal(("1 of 64x32", true, "25 26 27 14 12 13 23 19 5 17 -1 4 15 16"), (Panels(config), config.Display.ClockFalling, string.Join(' ', config.Pins)));
        AssertRemarks(Text, "assumed to be 64x32");
        AssertRemarks(Text, "assumed", "inverted clock");
    }

    [Theory]
    [InlineData("HUB75_I2S_CFG::FM6126A, true, HUB75_I2S_CFG::HZ_20M, 1, false", "FM6126A binary 20 False")]
    [InlineData("HUB75_I2S_CFG::DP3246_SM5368, false, HUB75_I2S_CFG::HZ_10M, 1, false", "DP3246 shift-step 10 True")]
    [InlineData("HUB75_I2S_CFG::SM5266P", "generic shift-bank 10 True")]
    public void Older_releases_have_no_line_decoder(string arguments, string expected)
    {
        DeviceConfig config = ConfigOf($"HUB75_I2S_CFG c(64, 32, 1, {{25, 26, 27, 14, 12, 13, 23, 19, 5, 17, 18, 4, 15, 16}}, {arguments});");
        Assert.Equal(expected, $"{config.Panel.Driver.Name} {config.Panel.RowDecoder.Name} {config.Display.ClockMHz} {config.Display.ClockFalling}");
    }

    [Theory]
    [InlineData("HUB75_I2S_CFG c; void f() { c.mx_width = 32; c.mx_height = 16; c.chain_length = 4; }", "4 of 32x16")]
    [InlineData("HUB75_I2S_CFG c(64, 32, 1); void f() { c.chain_length = 2; c.chain_length = 3; }", "3 of 64x32")]
    [InlineData("HUB75_I2S_CFG c = { 80, 40 / 2 - 4, 1 << 1 };", "2 of 80x16")]
    [InlineData("#define MATRIX_WIDTH 128\nMatrixPanel_I2S_DMA *d = new MatrixPanel_I2S_DMA();", "1 of 128x32")]
    [InlineData("#define W 32\n#undef W\n#define W \\\n 96\n#if 0\n#define W 8\n#endif\nHUB75_I2S_CFG c(W, 16);", "1 of 96x16")]
    [InlineData("const bool big = false; void f() { HUB75_I2S_CFG c; if (big) c.mx_width = 128; else { c.mx_width = 32; } c.chain_length = big ? 1 : 2; }", "2 of 32x32")]
    [InlineData("int w = 32; void other() { int w = 8; } void f() { HUB75_I2S_CFG c(w, 16); }", "1 of 32x16")]
    [InlineData("struct Sign { static constexpr int kWide{96}; HUB75_I2S_CFG c; Sign() : c(Sign::kWide, 16, static_cast<uint16_t>(2)) {} };", "2 of 96x16")]
    public void The_size_is_what_the_compiler_would_make_it(string text, string panels) => Assert.Equal(panels, Panels(ConfigOf(text)));

    [Fact]
    public void A_virtual_panel_gives_the_true_size_the_wiring_and_the_grid()
    {
        DeviceConfig config = ConfigOf(Grid);
        DeviceConfig expected = Read("""{ "panel": { "width": 64, "height": 32, "wiring": "L-P-S-16" }, "layout": { "rows": 2, "cols": 3, "type": "BOTTOM_LEFT_UP", "rotation": 270 } }""");
        Assert.Equal(Slots(expected), Slots(config));
    }

    [Fact]
    public void A_mapping_class_gives_its_blocks()
    {
        // The top band's block goes first, from right to left, and then the lower band's.
        DeviceConfig config = ConfigOf(Mapped);
        AssertSlots(config, 64, 16, (x, y) => new Slot(y / 8, y % 4, (x / 8 * 16) + (y % 8 < 4 ? 7 - (x % 8) : 8 + (x % 8))));
        Assert.Equal("direct", config.Panel.RowDecoder.Name);
    }

    [Theory]
    [InlineData(", CHAIN_TOP_RIGHT_DOWN_ZZ", "32,0,0 0,0,0 32,16,0 0,16,0")]
    [InlineData(", true, true", "32,0,0 0,0,0 0,16,180 32,16,180")]
    [InlineData("", "0,16,180 32,16,180 32,0,0 0,0,0")]
    public void The_older_virtual_panel_is_read_too(string chain, string places) =>
        Assert.Equal(places, Places(ConfigOf($"HUB75_I2S_CFG c(32, 16, 4); void f() {{ v = new VirtualMatrixPanel((*dma), 2, 2, 32, 16{chain}); }}")));

    [OracleFact]
    public void Each_scan_type_gives_the_librarys_map()
    {
        JsonElement[] cases = [.. OracleConfigs.PanelCases().Where(panel => panel.GetProperty("source").GetString().EndsWith("MatrixPanel-DMA", StringComparison.Ordinal))];
        Assert.NotEmpty(cases);
        Assert.All(cases, panel =>
        {
            string[] name = OracleConfigs.Name(panel).TrimEnd(')').Split(" (pixel base ");
            Assert.Equal(OracleConfigs.Slots(panel), Slots(ConfigOf(
                $"HUB75_I2S_CFG c({panel.GetProperty("clocks")}, 2 * {panel.GetProperty("addresses")});"
                + $" VirtualMatrixPanel_T<CHAIN_NONE, ScanTypeMapping<{name[0]}>> v(1, 1, {panel.GetProperty("width")}, {panel.GetProperty("height")});"
                + (name.Length > 1 ? $" void f() {{ v.setPixelBase({name[1]}); }}" : ""))));
        });
    }

    [Fact]
    public void Code_for_esp_hub75_is_read_too() => AssertImportsAs(
        """{ "pins": { "e": -1 }, "panel": { "width": 64, "height": 32, "wiring": "stripe" }, "layout": { "rotation": 180 }, "display": { "brightness": 128, "clockMHz": 10 } }""", EspHub75);

    [Theory]
    [InlineData("#ifdef BIG\n#define W 128\n#else\n#define W 64\n#endif\nHUB75_I2S_CFG c(W, 32);", "line 1", "BIG", "assumed to be undefined")]
    [InlineData("HUB75_I2S_CFG c(64, 32);\nvoid f() { if (stored()) c.clkphase = false; }", "clkphase", "condition")]
    [InlineData("HUB75_I2S_CFG c(64, 32);\nvoid f() { d->setBrightness8(sensor()); }", "not carried over", "setBrightness8")]
    [InlineData("HUB75_I2S_CFG c(64, 32);\nvoid f() { d->setBrightness8(20);\nd->setBrightness8(200); }", "line 3", "200", "20")]
    [InlineData("void f() { HUB75_I2S_CFG c(prefs.getInt(\"w\", 96), 32); }", "assumed to be 96")]
    [InlineData("HUB75_I2S_CFG c(64, 32);\nvoid f() { c.double_buff = true; }", "not carried over", "double_buff")]
    [InlineData("HUB75_I2S_CFG c(64, 64);", "E pin", "GPIO 18 is assumed")]
    [InlineData("HUB75_I2S_CFG c(64, 32);\nvoid f() { d->setBrightness8(0);\nd->setBrightness8(50); }", "line 2", "dark")]
    public void What_is_assumed_or_left_out_is_named(string text, params string[] words) => AssertRemarks(text, words);

    [Fact]
    public void The_command_reads_the_projects_own_headers()
    {
        using var folder = new TempFolder();
        Directory.CreateDirectory(folder.PathOf("src"));
        Directory.CreateDirectory(folder.PathOf("include"));
        folder.Write("include/size.h", "#pragma once\n#include \"wall.h\"\n#define WIDE 96");
        folder.Write("src/wall.h", "#include \"size.h\"\nconst int kPanels = 3;");
        Outcome outcome = Programs.Hub75("import", folder.Write("src/main.cpp", "#include \"wall.h\"\n#include \"absent.h\"\nHUB75_I2S_CFG c(WIDE, 16, kPanels);")).Succeeded();
        Assert.Equal("3 of 96x16", Panels(Read(outcome.Output)));
        Assert.Contains("wall.h, size.h", outcome.Error);
    }

    [Fact]
    public void A_condition_that_changes_no_setting_gets_no_remark() =>
        Assert.DoesNotContain("DEBUG", string.Concat(Import("#ifdef DEBUG\nint level = 3;\n#endif\nHUB75_I2S_CFG c(64, 32);").Remarks));

    [Theory]
    [InlineData("#include \"panel.h\"\nHUB75_I2S_CFG c(PANEL_WIDTH, 32);", "line 2", "PANEL_WIDTH", "cat ")]
    [InlineData("void f() { HUB75_I2S_CFG c;\nif (tall()) c.mx_height = 64;\nelse c.mx_height = 32; }", "line 2 and on line 3")]
    [InlineData("void f() { HUB75_I2S_CFG c(64, 32); c.mx_width *= 2; }", "mx_width")]
    [InlineData("HUB75_I2S_CFG c(64, 32, 1, kPinsFromElsewhere);", "kPinsFromElsewhere")]
    [InlineData("HUB75_I2S_CFG c(64, 64); void f() { c.gpio.e = -1; }", "pins.e")]
    [InlineData("HUB75_I2S_CFG c(64, 32, 2); VirtualMatrixPanel v(d, 2, 2, 64, 32, CHAIN_TOP_LEFT_DOWN);", "256x32", "128x32")]
    [InlineData("HUB75_I2S_CFG c(128, 16); VirtualMatrixPanel_T<CHAIN_NONE, MyOwnScan> v(1, 1, 64, 32);", "MyOwnScan", "hub75 identify")]
    [InlineData("HUB75_I2S_CFG c(128, 16);\nVirtualCoords Odd::getCoords(int16_t x, int16_t y) { return coords; }", "line 2", "hub75 identify")]
    [InlineData("#ifdef USE_PANEL\nHUB75_I2S_CFG c(64, 32);\n#endif", "USE_PANEL")]
    [InlineData("void f() { Hub75Config c = fromMenuconfig(); c.brightness = 9; }", "sdkconfig")]
    public void A_setting_that_cannot_be_followed_is_an_error(string text, params string[] words) => AssertRefused(text, words);

    [Fact]
    public void Names_that_multiply_or_nest_without_end_are_harmless()
    {
        string macros = string.Concat(Enumerable.Range(1, 60).Select(i => $"#define M{i} M{i - 1} + M{i - 1} + M{i - 1}\n"));
        string constants = string.Concat(Enumerable.Range(1, 60).Select(i => $"int v{i} = v{i - 1} + v{i - 1};\n"));
        AssertRefused($"{macros}HUB75_I2S_CFG c(M60, 32);", "mx_width");
        AssertRefused($"int v0 = 1;\n{constants}HUB75_I2S_CFG c(v60, 32);", "too involved");
        AssertRefused($"HUB75_I2S_CFG c({new string('(', 20_000)}", "mx_width");
    }

    [Fact]
    public void A_damaged_sketch_gives_a_valid_config_or_an_error() => Fuzz(
        [Plain, EveryArgument, Grid, Mapped, EspHub75],
        ["\n", "(", ")", "{", "}", "[", "]", "<", ">", ",", ";", "=", ".", "::", "\"", "'", "/*", "//", "\\\n", "\n#", "\n#if ", "\n#else\n", "\n#endif\n", "\n#define ", "defined", " if (", " else ", "?", ":", "/0", "-", "R\"(", "😀"],
        1500);
}
