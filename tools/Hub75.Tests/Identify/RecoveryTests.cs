using System.Text.Json;
using Hub75.Config;
using Hub75.Geometry;
using Hub75.Identify.Questions;
using Hub75.Simulator.Panels;
using Xunit.Abstractions;

namespace Hub75.Tests.Identify;

/// <summary>Whole runs on panels and walls without faults. Each test prints its question counts.</summary>
public sealed class RecoveryTests(ITestOutputHelper output)
{
    private const int MostForCatalogue = 10;
    private const int MostForFourRuns = 25;

    private static IEnumerable<(string Name, PhysicalWall Wall)> OraclePanels => OracleConfigs.PanelCases().Select(Named);

    [OracleFact]
    public async Task Every_oracle_panel_is_found_in_the_catalogue()
    {
        var runs = new List<Run>();
        foreach ((string name, PhysicalWall wall) in OraclePanels)
        {
            runs.Add(await new Bench(wall) { DmaBytes = Bench.BoardDmaBytes }.SolveAsync(name));
            Assert.True(runs[^1].WiringQuestions <= MostForCatalogue, $"{name}\n{runs[^1]}");
            Assert.DoesNotContain("tileWidth", runs[^1].Solution.Config, StringComparison.Ordinal);
            Assert.Equal((wall.Panel.Addresses, wall.Panel.Clocks), Scan(runs[^1].Config));
        }

        Report("oracle panels", runs);
    }

    [OracleFact]
    public async Task Every_oracle_panel_is_traced_with_the_catalogue_off()
    {
        var runs = new List<Run>();
        foreach ((string name, PhysicalWall wall) in OraclePanels)
        {
            runs.Add(await new Bench(wall) { UseCatalogue = false, DmaBytes = Bench.BoardDmaBytes }.SolveAsync(name));
            Assert.True(runs[^1].WiringQuestions <= MostForFourRuns || runs[^1].Config.Panel.Wiring.Runs.Length > 4, $"{name}\n{runs[^1]}");
            Assert.Contains("tileWidth", runs[^1].Solution.Config, StringComparison.Ordinal);
            Assert.Equal((wall.Panel.Addresses, wall.Panel.Clocks), Scan(runs[^1].Config));
        }

        Report("oracle panels, catalogue off", runs);
    }

    [OracleFact]
    public async Task Oracle_maps_whose_rows_are_in_an_odd_order_are_solved()
    {
        foreach ((string name, PhysicalWall wall) in Oracles.Cases("scans.json").Select(Named).ExceptBy(OraclePanels.Select(panel => panel.Name), panel => panel.Name))
        {
            Assert.Contains("rowOrder", (await new Bench(wall).SolveAsync(name)).Solution.Config, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task Every_catalogue_wiring_is_named_within_ten_questions()
    {
        var runs = new List<Run>();
        foreach ((int width, int height, int addresses) in new[] { (32, 16, 4), (32, 16, 2), (80, 40, 10), (104, 52, 13) })
        {
            int bands = height / 2 / addresses;
            foreach (string name in WiringCatalogue.NamesFor(width, bands))
            {
                var panel = new PanelConfig { Width = width, Height = height, Addresses = addresses, Wiring = WiringCatalogue.Find(name, width, bands) };
                runs.Add(await new Bench(new PhysicalWall(PhysicalPanel.From(panel))).SolveAsync(name));
                Assert.True(runs[^1].WiringQuestions <= MostForCatalogue, $"{name}\n{runs[^1]}");
                Assert.DoesNotContain("tileWidth", runs[^1].Solution.Config, StringComparison.Ordinal);
            }
        }

        Report("catalogue wirings", runs);
    }

    [Fact]
    public async Task Random_tiles_of_up_to_four_runs_on_random_walls()
    {
        var runs = new List<Run>();
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new RandomWalls(seed);
            runs.Add(await new Bench(random.Wall(random.Panel(runs: 4 - (seed % 8 / 3)))).SolveAsync($"Seed {seed}"));
            Assert.True(runs[^1].WiringQuestions <= MostForFourRuns, $"Seed {seed}\n{runs[^1]}");
        }

        Report("random tiles of up to 4 runs", runs);
    }

    /// <summary>In each of these, the first bars that are asked for look like the ends of one run, and are not.</summary>
    [Theory]
    [InlineData(104, 52, 26, """[ { "from": 7, "to": 7 }, { "from": 1, "to": 1 }, { "from": 6, "to": 2 }, { "from": 0, "to": 0 } ]""")]
    [InlineData(128, 64, 16, """[ { "from": 4, "to": 7 }, { "from": 0, "to": 1 }, { "band": 1, "from": 7, "to": 0 }, { "from": 2, "to": 3 } ]""")]
    public async Task A_narrow_tile_is_not_traced_across_the_whole_panel(int width, int height, int addresses, string runs)
    {
        string panel = $$"""{ "width": {{width}}, "height": {{height}}, "addresses": {{addresses}}, "wiring": { "tileWidth": 8, "runs": {{runs}} } }""";
        Assert.InRange((await new Bench(Bench.WallOf($$"""{ "panel": {{panel}} }""")).SolveAsync()).WiringQuestions, 1, MostForFourRuns);
    }

    [Fact]
    public async Task Random_tiles_of_many_runs_on_random_walls()
    {
        var runs = new List<Run>();
        for (int seed = 1000; seed < 1060; seed++)
        {
            var random = new RandomWalls(seed);
            runs.Add(await new Bench(random.Wall(random.Panel(runs: 5 + (seed % 12)))).SolveAsync($"Seed {seed}"));
        }

        Report("random tiles of 5 to 16 runs", runs);
    }

    [Theory]
    [InlineData("""{ "rows": 1, "cols": 3, "type": "HORIZONTAL" }""")]
    [InlineData("""{ "rows": 2, "cols": 2, "type": "TOP_LEFT_DOWN" }""")]
    [InlineData("""{ "rows": 3, "cols": 2, "type": "TOP_RIGHT_DOWN" }""")]
    [InlineData("""{ "rows": 2, "cols": 1, "type": "BOTTOM_LEFT_UP" }""")]
    [InlineData("""{ "rows": 2, "cols": 3, "type": "BOTTOM_RIGHT_UP" }""")]
    [InlineData("""{ "rows": 2, "cols": 2, "type": "TOP_RIGHT_DOWN_ZIGZAG" }""")]
    [InlineData("""{ "rows": 8, "cols": 8, "type": "BOTTOM_RIGHT_UP_ZIGZAG" }""")]
    public async Task A_wall_that_has_a_name_is_given_it_in_four_questions(string layout)
    {
        DeviceConfig truth = ConfigReader.Read($$"""{ "layout": {{layout}} }""").Config;
        Run run = await new Bench(PhysicalWall.From(truth)).SolveAsync();
        Assert.Contains(layout, run.Solution.Config, StringComparison.Ordinal);
        Assert.Contains("\"wiring\": \"standard\"", run.Solution.Config, StringComparison.Ordinal);
        Assert.Equal(4, run.Asked.Count(step => step.Question.Stage == Stage.Wall));
    }

    [Fact]
    public async Task A_row_of_panels_hung_on_end_keeps_its_name_and_gets_a_rotation()
    {
        PhysicalWall wall = PhysicalWall.From(new DeviceConfig()) with { Chain = [new(0, 32, 90, false), new(0, 0, 90, false)] };
        Run run = await new Bench(wall).SolveAsync();
        JsonElement layout = JsonDocument.Parse(run.Solution.Config).RootElement.GetProperty("layout");
        Assert.Equal(("HORIZONTAL", 270), (layout.GetProperty("type").GetString(), layout.GetProperty("rotation").GetInt32()));
    }

    [Theory]
    [InlineData(21)]
    [InlineData(22)]
    public async Task Columns_exchanged_by_one_whole_repeat_of_the_test_stripes_are_found(int apart)
    {
        WiringRun[] runs = [Run(0, 1), Run(2 + apart, 4 + apart), Run(5, 1 + apart), Run(2, 4), Run(5 + apart, 127)];
        var panel = new PanelConfig { Width = 128, Height = 16, Addresses = 8, Wiring = new Wiring(128, runs, upsideDown: false) };
        await new Bench(new PhysicalWall(PhysicalPanel.From(panel))).SolveAsync();

        static WiringRun Run(int from, int to) => WiringRun.Leds(0, from, to);
    }

    [Fact]
    public async Task A_static_panel_is_solved()
    {
        DeviceConfig truth = ConfigReader.Read("""{ "panel": { "width": 16, "height": 16, "addresses": 1, "wiring": "U-N-D-4" } }""").Config;
        Assert.Equal(1, (await new Bench(PhysicalWall.From(truth)).SolveAsync()).Config.Panel.Addresses);
    }

    [Theory]
    [InlineData("""{ "panel": { "width": 128, "height": 64 } }""")]
    [InlineData("""{ "panel": { "width": 64, "height": 32, "addresses": 4, "wiring": "stripe" }, "layout": { "cols": 4 } }""")]
    [InlineData("""{ "panel": { "width": 64, "height": 64 }, "layout": { "rows": 2, "cols": 2, "type": "TOP_LEFT_DOWN" } }""")]
    public async Task Probes_fit_a_small_board_and_a_small_supply(string truth)
    {
        PhysicalWall wall = Bench.WallOf(truth);
        var amps = new List<double>();
        await new Bench(wall) { DmaBytes = Bench.BoardDmaBytes, OnCurrent = amps.Add }.SolveAsync();
        Assert.InRange(amps.Max() / wall.Chain.Count, 0.05, 0.55);
    }

    private static (string Name, PhysicalWall Wall) Named(JsonElement panel) => (panel.GetProperty("name").GetString(), new PhysicalWall(PanelCase.Read(panel)));

    private static (int Addresses, int Clocks) Scan(DeviceConfig config) => (config.Panel.Addresses, new ScanMap(config.Panel, config.Wall).Clocks);

    private void Report(string what, List<Run> runs)
    {
        output.WriteLine($"{runs.Count} {what}, as median and most: wiring questions {Spread(run => run.WiringQuestions)}, wiring clicks {Spread(run => run.Clicks(Stage.Wiring))}, "
            + $"all questions {Spread(run => run.Asked.Count)}, all clicks {Spread(run => run.Clicks())}");

        string Spread(Func<Run, int> count) => $"{runs.Select(count).Order().ElementAt(runs.Count / 2)} / {runs.Max(count)}";
    }
}
