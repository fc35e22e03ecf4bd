using Hub75.Config;
using static Hub75.Tests.Importing.Imports;
using static Hub75.Tests.Support.TestConfigs;

namespace Hub75.Tests.Importing;

public class EspHomeTests
{
    private const string Wrapper = """
        esp32:
          board: esp32dev
        switch:
          - platform: hub75_matrix_display
            matrix_id: wall
        display:
          - platform: hub75_matrix_display
            id: wall
            width: 32
            height: 16
            chain_length: 3
            brightness: 40
            rotation: 90°
            R1_pin: GPIO32
            D_pin: 21
            CLK_pin: { number: 22 }
        """;

    private const string Folded = """
        defaults:
          side: 8
        substitutions:
          side: 16
        display:
          - platform: hub75
            id: wall
            board: esp32-trinity
            panel_width: ${side * 2}
            panel_height: $side
            scan_rate: 2
            scan_segment_width: 8
            scan_flags:
              - reverse odd slots
              - ALTERNATE_SEGMENTS
          - id: !extend wall
            row_decoder: DIRECT
        """;

    [Fact]
    public void The_wrapper_has_its_librarys_defaults() => AssertImportsAs(
        """
        {
          "pins": { "r1": 32, "e": -1 },
          "panel": { "width": 32, "height": 16 },
          "layout": { "cols": 3, "rotation": 90 },
          "display": { "brightness": 40, "clockMHz": 10, "clockPhase": "falling", "blanking": 2 }
        }
        """,
        Wrapper);

    [Theory]
    [InlineData(64, 32, "SCAN_1_8_32PX_INTERLEAVED", "L-P-S-16")]
    [InlineData(32, 16, "SCAN_1_4_16PX_FULL", "stripe")]
    [InlineData(80, 40, "SCAN_1_10_40PX_FULL", "stripe")]
    [InlineData(64, 64, "SCAN_1_16_64PX_BITSWAP", "stripe")]
    public void A_scan_wiring_gets_its_name_here(int width, int height, string name, string wiring) =>
        Assert.Contains($"\"wiring\": \"{wiring}\"", Import(Display(width, height, $"scan_wiring: {name}")).Config);

    [Theory]
    [InlineData(4, "", "L-P-S")]
    [InlineData(4, "REVERSE_SLOTS", "U-P-S")]
    [InlineData(4, "REVERSE_SLOTS, REVERSE_EVEN_SLOTS", "U-N-D")]
    [InlineData(4, "REVERSE_EVEN_SLOTS, REVERSE_ODD_SLOTS", "L-N-S")]
    [InlineData(2, "", "U-P-S")]
    [InlineData(2, "REVERSE_SLOTS, REVERSE_ODD_SLOTS", "L-N-D")]
    public void A_scan_rate_is_the_addresses_and_a_segment_is_the_block(int rate, string flags, string wiring) => Assert.Equal(
        Slots(Read($$"""{ "panel": { "addresses": {{rate}}, "wiring": "{{wiring}}" } }""")),
        Slots(ConfigOf(Display(32, 16, $"scan_rate: {rate}, scan_segment_width: 8, scan_flags: [{flags}]"))));

    [Fact]
    public void Alternate_segments_turn_the_order_of_the_bands_round()
    {
        DeviceConfig config = ConfigOf(Folded);
        Assert.Equal("direct", config.Panel.RowDecoder.Name);
        AssertSlots(config, 32, 16, (x, y) =>
        {
            int slot = x / 8 % 2 == 0 ? y % 8 / 2 : 3 - (y % 8 / 2);
            return new Slot(y / 8, y % 2, (x / 8 * 32) + (slot * 8) + (slot % 2 == 1 ? 7 - (x % 8) : x % 8));
        });
    }

    [Fact]
    public void The_rows_of_a_band_may_count_upwards() => AssertSlots(
        ConfigOf(Display(32, 16, "scan_rate: 4, scan_flags: REVERSE_BLOCK_ROWS")), 32, 16, (x, y) => new Slot(y / 8, 3 - (y % 4), (y % 8 < 4 ? 32 : 0) + x));

    [Theory]
    [InlineData("{ platform: hub75, panel_width: 96, panel_height: 48, row_decoder: SM5368 }")]
    [InlineData("CONFIG_HUB75_ROW_DECODER_SM5368=y")]
    public void The_row_decoder_is_carried_over(string text) => Assert.Equal("shift-step", ConfigOf(text).Panel.RowDecoder.Name);

    [Theory]
    [InlineData("packages:\n  wall: github://example/wall/wall.yaml\ndisplay:\n  - id: !extend wall", "esphome config")]
    [InlineData("display:\n  - platform: hub75\n    panel_width: ${wide}\n    panel_height: 32", "line 3", "${wide}", "esphome config")]
    [InlineData("{ platform: hub75, panel_width: 32, panel_height: 16, scan_rate: 3 }", "scan_rate", "divided by 2 or 4 or 8")]
    [InlineData("{ platform: hub75, panel_width: 32, panel_height: 16, scan_rate: 4, scan_segment_width: 5 }", "segments of 5")]
    [InlineData("{ platform: hub75, panel_width: 32, panel_height: 16, scan_flags: [REVERSE_SLOTS] }", "need a scan_rate")]
    [InlineData("{ platform: hub75, panel_width: 32, panel_height: 16, scan_rate: 4, scan_flags: [SHUFFLE] }", "SHUFFLE")]
    [InlineData("{ platform: hub75, panel_width: 32, panel_height: 32, scan_wiring: SCAN_1_10_40PX_FULL }", "does not fit")]
    [InlineData("{ platform: hub75, panel_width: 32, panel_height: 16, mirror_x: true }", "mirror_x")]
    public void What_would_spoil_the_picture_is_an_error(string text, params string[] words) => AssertRefused(text, words);

    [Fact]
    public void A_damaged_file_gives_a_valid_config_or_an_error() =>
        Fuzz([Wrapper, Folded], ["\n", ": ", "- ", "[", "{", "\"", "${", "}", "*", "/0", "!extend ", "REVERSE_BLOCK_ROWS, ", "\n    scan_wiring: SCAN_1_16_64PX_BITSWAP\n"], 600);

    private static string Display(int width, int height, string keys) => $"{{ platform: hub75, panel_width: {width}, panel_height: {height}, {keys} }}";
}
