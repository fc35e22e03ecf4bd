using Hub75.Config;
using Hub75.Identify.Questions;
using Hub75.Simulator.Panels;
using Xunit.Abstractions;

namespace Hub75.Tests.Identify;

/// <summary>Panels that a wiring alone does not describe. Each is given LED by LED, so that no config's keys are taken on trust.</summary>
public sealed class OddPanelTests(ITestOutputHelper output)
{
    private static readonly Dictionary<string, PhysicalWall> Walls = new()
    {
        ["rows counted from the bottom of each band"] = Panel(32, 16, 4, 64, (x, y) => (y / 8, 3 - (y % 4), (x / 8 * 16) + (x % 8) + (y / 4 % 2 == 0 ? 8 : 0))),
        ["neighbouring rows on one address"] = Panel(32, 16, 4, 64, (x, y) => (y / 8, y / 2 % 4, x + (y % 2 * 32))),
        ["lanes that take the rows in turn"] = Panel(32, 16, 8, 32, (x, y) => (y % 2, y / 2, x)),
        ["a lower half that is upside down"] = Panel(32, 16, 8, 32, (x, y) => y < 8 ? (0, y, x) : (1, 15 - y, 31 - x)),
        ["lanes with their bands the other way round"] = Panel(32, 16, 4, 64, (x, y) => (y / 8, y % 4, x + (((y / 4) + (y / 8)) % 2 * 32))),
        ["lanes side by side"] = Panel(64, 16, 8, 64, (x, y) => (x / 32, y % 8, (x % 32) + (y / 8 * 32))),
        ["lanes side by side and mirrored"] = Panel(32, 16, 16, 16, (x, y) => x < 16 ? (1, y, 15 - x) : (0, y, x - 16)),
        ["64 addresses"] = Panel(80, 128, 64, 80, (x, y) => (y / 64, y % 64, x)) with { RowDecoder = "shift-step" },
        ["64 addresses on one lane"] = Panel(16, 64, 64, 16, (x, y) => (0, y, x)) with { RowDecoder = "shift-reload" },
        ["40 addresses"] = Panel(160, 80, 40, 160, (x, y) => (y / 40, y % 40, x)) with { RowDecoder = "shift-step" },
    };

    public static TheoryData<string> WallNames => [.. Walls.Keys];

    [Theory]
    [MemberData(nameof(WallNames))]
    public async Task Is_solved_with_no_pin_changed_and_no_paths(string name)
    {
        Run run = await new Bench(Walls[name]).SolveAsync(name);
        output.WriteLine($"{name}: {run.Asked.Count} questions");

        Assert.Equal(new DeviceConfig().Pins, run.Config.Pins);
        Assert.DoesNotContain("paths", run.Solution.Config, StringComparison.Ordinal);
        Assert.InRange(run.Asked.Count, 1, 35);
    }

    [Fact]
    public async Task Rows_in_a_random_order_are_solved_on_random_walls()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            (var random, var walls) = (new Random(seed), new RandomWalls(seed));
            int[] rows = [.. Enumerable.Range(0, 16)];
            random.Shuffle(rows);
            int addresses = walls.Pick([2, 4, 8]);
            PhysicalWall shuffled = Panel(32, 16, addresses, 32 * 8 / addresses, (x, y) => (rows[y] / 8, rows[y] % addresses, x + (rows[y] % 8 / addresses * 32)));
            await new Bench(walls.Wall(new PanelConfig()) with { Panel = shuffled.Panel }).SolveAsync($"Seed {seed}");
        }
    }

    [Fact]
    public async Task A_wrong_count_of_rows_is_asked_again_at_once()
    {
        int marked = 0;
        Run run = await new Bench(Walls["neighbouring rows on one address"])
        {
            Slips = (_, question, right) => question is RowsQuestion && ++marked == 2 ? right[1..] : right,
        }.SolveAsync();
        Assert.Contains(run.Asked, step => step.Question.Notice == "You marked 7, and there should be 8. Please count again.");
    }

    [Fact]
    public async Task The_keys_of_an_earlier_odd_panel_do_not_stay()
    {
        const string Earlier = """{ "panel": { "laneSplit": "left-right", "rowOrder": [1, 0], "lane2Wiring": "stripe", "addresses": 8, "wiring": "flipped-stripe" } }""";
        Run run = await new Bench(Bench.WallOf("{}")) { DeviceConfig = Earlier }.SolveAsync();
        Assert.DoesNotMatch("lane|rowOrder", run.Solution.Config);
    }

    [Fact]
    public async Task A_panel_that_shares_a_row_among_addresses_is_told_what_was_seen()
    {
        Run run = await new Bench(Panel(32, 16, 8, 32, (x, y) => (y / 8, (y + (x / 16)) % 8, x))).RunAsync();
        Assert.Contains("No try lit whole lines", run.Obstacle.Cause, StringComparison.Ordinal);
        Assert.Contains("hub75 import", run.Obstacle.Cure, StringComparison.Ordinal);
    }

    private static PhysicalWall Panel(int width, int height, int addresses, int clocks, Func<int, int, (int Lane, int Address, int Clock)> slotOf) => new(new PhysicalPanel(
        width, height, addresses, clocks, Enumerable.Range(0, width * height).Select(led => slotOf(led % width, led / width)).Select(slot => new LedSlot(slot.Lane, slot.Address, slot.Clock))));
}
