using Hub75.Config;
using Hub75.Drawing;
using Hub75.Simulator.Panels;
using Hub75.Timing;

namespace Hub75.Tests.Simulator;

/// <summary>Panels that no plain tile describes, soldered by formula.</summary>
public sealed class OddMapTests
{
    private static readonly Dictionary<string, (PhysicalWall Wall, string Right, string Wrong)> Panels = new()
    {
        ["rows reversed in each band"] = (
            Solder(32, 16, 4, 64, (x, y) => new(y / 8, 3 - (y % 4), (x / 8 * 16) + (x % 8) + (y % 8 < 4 ? 8 : 0))),
            """ "wiring": "L-P-S", "rowOrder": [3, 2, 1, 0] """,
            """ "wiring": "L-P-S" """),
        ["neighbouring rows on one address"] = (
            Solder(32, 16, 4, 64, (x, y) => new(y / 8, y % 8 / 2, x + (y % 2 * 32))),
            """ "wiring": "flipped-stripe", "rowOrder": [0, 2, 4, 6, 1, 3, 5, 7] """,
            """ "wiring": "flipped-stripe", "rowOrder": [0, 4, 1, 5, 2, 6, 3, 7] """),
        ["lanes side by side"] = (
            Solder(64, 8, 4, 64, (x, y) => new(1 - (x / 32), y % 4, (x % 32) + (y < 4 ? 32 : 0))),
            """ "width": 64, "height": 8, "wiring": "stripe", "laneSplit": "right-left" """,
            """ "width": 64, "height": 8, "wiring": "stripe", "laneSplit": "left-right" """),
        ["a lower half that is turned round"] = (
            Solder(32, 16, 8, 32, (x, y) => y < 8 ? new(0, y, x) : new(1, 15 - y, 31 - x)),
            """ "lane2Wiring": "standard-upside-down" """,
            """ "lane2Wiring": "standard" """),
        ["columns scanned in place of rows"] = (
            Solder(2, 8, 2, 9, (x, y) => new(0, x, x == 0 ? y + 1 : 7 - y)),
            """ "width": 2, "height": 8, "lanes": 1, "wiring": { "paths": ["+1 0,0-0,7", "1,7-1,1 1,0 +1"] } """,
            """ "width": 2, "height": 8, "lanes": 1, "wiring": { "paths": ["0,0-0,7", "1,7-1,0"] } """),
        ["64 addresses"] = (
            Walls.Plain(16, 128) with { RowDecoder = "shift-step" },
            """ "width": 16, "height": 128, "rowDecoder": "shift-step" """,
            """ "width": 16, "height": 128, "rowDecoder": "shift-step", "wiring": "stripe" """),
    };

    public static TheoryData<string> Names => [.. Panels.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Each_is_exact_with_its_setting_and_scrambled_without(string name)
    {
        (PhysicalWall wall, string right, string wrong) = Panels[name];
        Assert.Equal(0, Pins.WrongLeds($$"""{ "panel": { {{right}} } }""", wall));
        Assert.InRange(Pins.WrongLeds($$"""{ "panel": { {{wrong}} } }""", wall), wall.Width * wall.Height / 4, int.MaxValue);
    }

    [Fact]
    public void An_odd_map_grows_by_four_numbers_a_panel_and_not_with_the_width()
    {
        static int Numbers(int width, int cols) => NativePlan.Of(DisplayPlan.Create(TestConfigs.Read(
            $$"""{ "panel": { "width": {{width}}, "rowOrder": [1, 0] }, "layout": { "cols": {{cols}} }, "display": { "depth": 1 } }"""))).Length;

        Assert.Equal(Numbers(32, 1), Numbers(512, 1));
        Assert.Equal(Numbers(32, 1) + (4 * 7), Numbers(32, 8));
    }

    [Theory]
    [InlineData(""" "rowOrder": [0, 0] """, "rowOrder[1]", "0 is listed twice")]
    [InlineData(""" "rowOrder": [1, 2] """, "rowOrder[1]", "each number from 0 to 1 once")]
    [InlineData(""" "rowOrder": [2, 1, 0] """, "rowOrder", "divides 16")]
    [InlineData(""" "lanes": 1, "laneSplit": "left-right" """, "laneSplit", "only one lane")]
    [InlineData(""" "width": 33, "laneSplit": "left-right" """, "width", "half of the columns")]
    [InlineData(""" "width": 24, "laneSplit": "left-right", "wiring": "U-P-S" """, "wiring", "a lane's width of 12")]
    [InlineData(""" "lane2Wiring": "z-mirror" """, "lane2Wiring", "too many bands")]
    [InlineData(""" "lane2Wiring": { "tileWidth": 32, "runs": [{ "from": 0, "to": 31 }, { "skip": 1 }] } """, "lane2Wiring", "33 clocks")]
    [InlineData(""" "height": 128 """, "height", "64 with a \"rowDecoder\"")]
    [InlineData(""" "height": 128, "addresses": 64 """, "addresses", "at most 32")]
    [InlineData(""" "height": 128, "addresses": 64, "rowDecoder": "shift-bank" """, "rowDecoder", "at most 32")]
    [InlineData(""" "height": 130, "rowDecoder": "shift-step" """, "height", "65 addresses")]
    public void A_wrong_key_is_named_with_its_cause(string keys, string key, string words) => AssertRefused(keys, key, words);

    [Theory]
    [InlineData(""" "0,0-39,0", "0,1-38,1 +1" """, "", "no path has the LED at 39,1")]
    [InlineData(""" "0,0-39,0", "0,1-38,1 35,0" """, "[1]", "the LED at 35,0 a second time")]
    [InlineData(""" "33,0-33,1 +38", "0,1-39,1" """, "[1]", "the LED at 33,1 a second time")]
    [InlineData(""" "0,0-39,0", "0,1-39,1 +2" """, "[1]", "42 clocks and the first takes 40")]
    [InlineData(""" "0,0-39,1", "" """, "[0]", "neither a row nor a column")]
    [InlineData(""" "0,0-40,0", "" """, "[0]", "last LED is 39,1")]
    [InlineData(""" "0-39", "" """, "[0]", "\"0-39\" is not allowed")]
    [InlineData(""" "+x", "" """, "[0]", "\"+x\" is not allowed")]
    [InlineData(""" "+99999", "" """, "[0]", "too long")]
    [InlineData(""" [0, 1], "" """, "[0]", "use a text")]
    [InlineData(""" "0,0-39,0" """, "", "2 texts")]
    public void So_is_a_wrong_path(string paths, string item, string words) =>
        AssertRefused($$""" "width": 40, "height": 2, "wiring": { "paths": [{{paths}}] } """, "wiring.paths" + item, words);

    private static void AssertRefused(string keys, string key, string words)
    {
        ConfigProblem error = TestConfigs.Error($$"""{ "panel": { {{keys}} } }""");
        Assert.Equal("panel." + key, error.Key);
        Assert.Contains(words, error.Message);
    }

    private static PhysicalWall Solder(int width, int height, int addresses, int clocks, Func<int, int, LedSlot> slot) =>
        new(new PhysicalPanel(width, height, addresses, clocks, from y in Enumerable.Range(0, height) from x in Enumerable.Range(0, width) select slot(x, y)));
}
