using System.Text.Json;
using CsCheck;
using Hub75.Cli;
using Hub75.Config;
using Hub75.Geometry;
using static Hub75.Tests.Support.TestConfigs;

namespace Hub75.Tests.Config;

/// <summary>Walls against the figures and formulas of esp-hub75's multi-panel guide.</summary>
public class WallFormulaTests
{
    private const int Side = 64;

    [Fact]
    public void Three_panels_in_a_row_need_no_remapping() =>
        AssertSlots(Grid(1, 3, "HORIZONTAL"), 192, 64, InBuffer);

    [Theory]
    [InlineData(2, 1)]
    [InlineData(2, 2)]
    [InlineData(2, 3)]
    [InlineData(3, 2)]
    [InlineData(8, 8)]
    public void The_guides_serpentine_formula_is_TOP_RIGHT_DOWN(int rows, int cols) =>
        AssertSlots(Grid(rows, cols, "TOP_RIGHT_DOWN"), cols * Side, rows * Side, (x, y) =>
            InBuffer(GuideX(x, y, rows, cols), y / Side % 2 == 1 ? Side - 1 - (y % Side) : y % Side));

    [Theory]
    [InlineData(2, 2)]
    [InlineData(3, 3)]
    public void The_guides_zigzag_formula_is_a_list_with_every_other_row_mirrored(int rows, int cols)
    {
        var panels =
            from row in Enumerable.Range(0, rows)
            from step in Enumerable.Range(0, cols)
            select new { x = (row % 2 == 1 ? step : cols - 1 - step) * Side, y = row * Side, mirror = row % 2 == 1 };
        AssertSlots(Read(Json(new { panels })), cols * Side, rows * Side, (x, y) => InBuffer(GuideX(x, y, rows, cols), y % Side));
    }

    [Theory]
    [InlineData(1, 2, "TOP_LEFT_DOWN", "\"HORIZONTAL\"", "0,0,180 64,0,180")]
    [InlineData(1, 1, "BOTTOM_RIGHT_UP", "\"rows\" above 1", "0,0,0")]
    [InlineData(1, 2, "TOP_RIGHT_DOWN_ZIGZAG", "\"HORIZONTAL\"", "64,0,0 0,0,0")]
    [InlineData(2, 1, "BOTTOM_RIGHT_UP_ZIGZAG", "\"cols\" above 1", "0,64,0 0,0,0")]
    [InlineData(2, 2, "HORIZONTAL", "\"rows\": 1", "64,0,0 0,0,0 64,64,0 0,64,0")]
    public void A_grid_that_breaks_one_of_the_guides_rules_is_refused_with_a_list_that_works(int rows, int cols, string type, string rule, string panels)
    {
        ConfigProblem refusal = Error(Json(new { rows, cols, type }));
        Assert.Equal("layout.type", refusal.Key);
        Assert.Contains(rule, refusal.Message);
        Wall wall = Read(Json(JsonSerializer.Deserialize<JsonElement>(OfferedLayout(refusal)))).Wall;
        Assert.Equal(panels, string.Join(' ', wall.Panels.Select(panel => $"{panel.X},{panel.Y},{panel.Rotation}")));
    }

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(90, 127, 0)]
    [InlineData(180, 127, 63)]
    [InlineData(270, 0, 63)]
    public void Rotation_carries_the_pictures_first_pixel_clockwise_round_the_wall(int rotation, int x, int y) =>
        Assert.Equal(InBuffer(x, y), Slots(Read(Json(new { cols = 2, rotation })))[0]);

    [Fact]
    public void A_list_is_refused_exactly_when_two_panels_share_a_pixel_and_survives_being_written()
    {
        Gen.Select(Gen.Int[0, 24], Gen.Int[0, 24], Gen.Int[0, 3], Gen.Bool, (x, y, turns, mirror) => new { x, y, rotation = turns * 90, mirror })
            .Array[1, 5].Sample(
            panels =>
            {
                var pixels = (
                    from panel in panels
                    from dx in Enumerable.Range(0, panel.rotation % 180 == 0 ? 8 : 4)
                    from dy in Enumerable.Range(0, panel.rotation % 180 == 0 ? 4 : 8)
                    select (X: panel.x + dx, Y: panel.y + dy)).ToList();
                var panelSize = new { width = 8, height = 4 };
                DeviceConfig config = ConfigReader.Read(JsonSerializer.Serialize(new { panel = panelSize, layout = new { panels } })).Config;
                Assert.Equal(pixels.Distinct().Count() < pixels.Count, config is null);
                if (config is not null)
                {
                    IEnumerable<int> lit = Slots(config).Index().Where(pixel => pixel.Item.HasValue).Select(pixel => pixel.Index);
                    Assert.Equal(pixels.Select(pixel => (pixel.Y * config.Wall.Width) + pixel.X).Order(), lit);
                    string written = ConfigJson.Write(new() { ["panel"] = JsonSerializer.SerializeToNode(panelSize), ["layout"] = ConfigJson.Layout(config.Wall, 8, 4) });
                    Assert.Equal(Meaning(config), Meaning(Read(written)));
                }
            },
            iter: 400,
            threads: 1);
    }

    [Fact]
    public void A_wall_that_has_a_name_is_written_by_its_name() =>
        Assert.Equal(
            """{"rows":3,"cols":2,"type":"BOTTOM_RIGHT_UP_ZIGZAG"}""",
            ConfigJson.Layout(Grid(3, 2, "CHAIN_BOTTOM_LEFT_UP_ZZ").Wall, Side, Side).ToJsonString());

    private static int GuideX(int x, int y, int rows, int cols)
    {
        int row = y / Side;
        int wallWidth = cols * Side;
        return row % 2 == 1 ? (rows * wallWidth) - x - 1 - (row * wallWidth) : ((rows - (row + 1)) * wallWidth) + x;
    }

    private static Slot InBuffer(int x, int y) => new(y / (Side / 2), y % (Side / 2), x);

    private static DeviceConfig Grid(int rows, int cols, string type) => Read(Json(new { rows, cols, type }));

    private static string Json(object layout) => JsonSerializer.Serialize(new { panel = new { width = Side, height = Side }, layout });
}
