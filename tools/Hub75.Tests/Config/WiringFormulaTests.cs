using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using CsCheck;
using Hub75.Cli;
using Hub75.Config;
using Hub75.Geometry;
using static Hub75.Tests.Support.TestConfigs;

namespace Hub75.Tests.Config;

/// <summary>Wirings against the formulas that their panels' own descriptions give.</summary>
public class WiringFormulaTests
{
    public static TheoryData<string> Variants { get; } = ["U-P-S", "U-P-D", "U-N-S", "U-N-D", "L-P-S", "L-P-D", "L-N-S", "L-N-D"];

    [Theory]
    [MemberData(nameof(Variants))]
    public void Each_quarter_scan_variant_follows_the_published_transformation_at_any_block_width(string variant)
    {
        (bool upper, bool positive, bool same) = (variant[0] == 'U', variant[2] == 'P', variant[4] == 'S');
        foreach (int block in new[] { 1, 4, 8, 16, 32 })
        {
            AssertSlots(Panel(new { wiring = block == 8 ? variant : $"{variant}-{block}" }), 32, 16, (x, y) =>
            {
                bool secondRow = y % 8 / 4 == 1;
                int clock = (x / block * 2 * block) + (secondRow == upper ? block : 0);
                bool rightwards = secondRow ? positive == same : positive;
                return new Slot(y / 8, y % 4, clock + (rightwards ? x % block : block - 1 - (x % block)));
            });
        }
    }

    [Theory]
    [InlineData("U-P-S", 0, 8, 16, 24)]
    [InlineData("U-N-D", 7, 8, 23, 24)]
    [InlineData("L-N-D", 31, 16, 15, 0)]
    [InlineData("L-P-D-4", 12, 11, 4, 3)]
    public void On_a_half_scan_panel_the_blocks_run_through_four_bands(string wiring, params int[] firstClocks)
    {
        Slot?[] slots = Slots(Panel(new { addresses = 2, wiring }));
        Assert.Equal(firstClocks, Enumerable.Range(0, 4).Select(band => slots[band * 2 * 32].Value.Clock));
    }

    [Fact]
    public void The_one_lane_panel_takes_E_as_its_fifth_address_bit() =>
        AssertSlots(Panel(new { width = 64, height = 32, lanes = 1 }), 64, 32, (x, y) => new Slot(0, y, x));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void The_stripe_panel_takes_64_clocks_with_the_lower_band_first_alone_and_chained(int cols)
    {
        string json = JsonSerializer.Serialize(new { panel = new { width = 32, height = 32, wiring = "stripe" }, layout = new { cols } });
        AssertSlots(Read(json), 32 * cols, 32, (x, y) => new Slot(y / 16, y % 8, (x / 32 * 64) + (y % 16 < 8 ? 32 : 0) + (x % 32)));
    }

    [Fact]
    public void With_no_config_the_panel_is_the_12bpp_receivers_with_row_pairs_0_and_8() =>
        AssertSlots(Read("{}"), 32, 16, (x, y) => new Slot(y / 8, y % 8, x));

    [Theory]
    [InlineData(32, 2)]
    [InlineData(32, 4)]
    [InlineData(80, 2)]
    [InlineData(104, 2)]
    [InlineData(15, 3)]
    public void Every_name_offered_for_a_panel_drives_each_led_once_and_passes_as_a_tile(int width, int bands) =>
        Assert.All(WiringCatalogue.NamesFor(width, bands), name =>
        {
            Slot?[] named = Slots(Panel(new { width, height = bands * 4, addresses = 2, wiring = name }));
            Assert.DoesNotContain(null, named);
            JsonObject tile = ConfigJson.Tile(WiringCatalogue.Find(name, width, bands));
            Assert.Equal(named, Slots(Panel(new { width, height = bands * 4, wiring = tile })));
        });

    [Fact]
    public void A_tile_passes_exactly_when_it_has_each_led_once_and_errors_name_leds_at_fault()
    {
        int passed = 0;
        Gen.Select(Gen.Int[0, 1], Gen.Int[0, 2], Gen.Int[0, 2], (band, from, to) => new { band, from, to }).Array[1, 4].Sample(
            runs =>
            {
                int Drives(int x, int band) => runs.Count(run => run.band == band && x >= Math.Min(run.from, run.to) && x <= Math.Max(run.from, run.to));
                ConfigResult result = ConfigReader.Read(
                    JsonSerializer.Serialize(new { panel = new { width = 6, addresses = 4, wiring = new { tileWidth = 3, runs } } }));
                Assert.Equal(Enumerable.Range(0, 6).Any(led => Drives(led % 3, led / 3) != 1), result.HasErrors);
                passed += result.HasErrors ? 0 : 1;
                foreach (ConfigProblem problem in result.Problems)
                {
                    GroupCollection led = Regex.Match(problem.Message, @"LED at \((\d), (\d)\)").Groups;
                    int drives = Drives(led[1].Value[0] - '0', (led[2].Value[0] - '0') / 4);
                    Assert.True(problem.Message.Contains("twice") ? drives > 1 : drives == 0, problem.Message);
                }
            },
            iter: 4000,
            threads: 1);
        Assert.NotEqual(0, passed);
    }

    private static DeviceConfig Panel(object panel) => Read(JsonSerializer.Serialize(new { panel }));
}
