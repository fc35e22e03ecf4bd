using System.Text.Json;
using static Hub75.Tests.Importing.Imports;
using static Hub75.Tests.Support.TestConfigs;

namespace Hub75.Tests.Importing;

public class PixelMapTests
{
    [Fact]
    public void A_map_that_has_a_name_in_the_catalogue_gets_it()
    {
        string text = Map(32, 16, 4, 64, (x, y) => new Slot(y / 8, y % 4, (x / 8 * 16) + (y % 8 / 4 * 8) + (x % 8)));
        Assert.Contains("\"wiring\": \"U-P-S\"", Import(text).Config);
        AssertRemarks(text, "assumed", "binary");
    }

    [Fact]
    public void A_standard_panel_needs_no_tile() =>
        AssertImportsAs("""{ "panel": { "width": 64, "height": 32 } }""", $"[ {Map(64, 32, 16, 64, (x, y) => new Slot(y / 16, y % 16, x))} ]");

    [Fact]
    public void Any_map_gives_a_config_that_equals_it()
    {
        Slot[] shuffled = [.. from lane in Enumerable.Range(0, 2) from address in Enumerable.Range(0, 2) from clock in Enumerable.Range(0, 18) select new Slot(lane, address, clock)];
        new Random(1).Shuffle(shuffled);
        (int Width, int Height, int Addresses, int Clocks, Func<int, int, Slot> Locate)[] maps =
        [
            (32, 16, 4, 64, (x, y) => new Slot(y / 8, 3 - (y % 4), (x / 8 * 16) + (y % 8 < 4 ? 8 : 0) + (x % 8))),
            (32, 8, 8, 16, (x, y) => new Slot(x / 16, y, x % 16)),
            (16, 128, 64, 16, (x, y) => new Slot(y / 64, y % 64, x)),
            (8, 8, 2, 18, (x, y) => shuffled[(y * 8) + x]),
        ];
        Assert.All(maps, map => AssertSlots(ConfigOf(Map(map.Width, map.Height, map.Addresses, map.Clocks, map.Locate)), map.Width, map.Height, map.Locate));
    }

    [Theory]
    [InlineData("""{ "width": 2, "height": 1, "addresses": 1, "clocks": 2, "map": [[0, 0, 0]] }""", "1 LEDs", "2x1")]
    [InlineData("""{ "width": 2, "height": 1, "addresses": 1, "clocks": 2, "map": [[0, 0, 0], [0, 1]] }""", "x 1, y 0")]
    [InlineData("""{ "width": 2, "height": 1, "addresses": 1, "clocks": 2, "map": [[0, 0, 1], [0, 0, 1]] }""", "line 1")]
    [InlineData("""{ "width": 2, "height": 1, "addresses": 1, "clocks": 2, "map": [[0, 0, 0], [0, 0, 2]] }""", "line 1")]
    [InlineData("""{ "width": 2, "height": 1, "map": [[0, 0, 0], [0, 0, 1]] }""", "addresses is missing", "clocks is missing")]
    [InlineData("""[ { "map": [[0, 0, 0]] }, { "map": [[0, 0, 0]] } ]""", "2 pixel maps")]
    public void A_map_that_is_no_panel_is_refused(string text, params string[] words) => AssertRefused(text, words);

    [Fact]
    public void A_damaged_map_gives_a_valid_config_or_an_error() =>
        Fuzz([Map(4, 4, 1, 10, (x, y) => new Slot(y / 2, 0, (y % 2 * 5) + x)), Map(4, 4, 2, 4, (x, y) => new Slot(y / 2, y % 2, x))], ["[", "]", ",", "-", "null", "[0,0,0],"], 1000);

    [OracleFact]
    public void Every_oracle_map_gives_a_config_that_equals_it() => Assert.All(
        Oracles.Cases("scans.json").Concat(Oracles.Cases("sparse.json")), panel => Assert.Equal(OracleConfigs.Slots(panel), Slots(ConfigOf(panel.GetRawText()))));

    private static string Map(int width, int height, int addresses, int clocks, Func<int, int, Slot> locate) => JsonSerializer.Serialize(new
    {
        width,
        height,
        addresses,
        clocks,
        map = Enumerable.Range(0, width * height).Select(led => locate(led % width, led / width)).Select(slot => new[] { slot.Lane, slot.Address, slot.Clock }),
    });
}
