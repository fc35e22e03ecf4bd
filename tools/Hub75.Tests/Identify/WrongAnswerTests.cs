using Hub75.Identify.Questions;
using Hub75.Identify.Solving;
using Hub75.Simulator.Panels;
using Xunit.Abstractions;
using static Hub75.Tests.Identify.Bench;

namespace Hub75.Tests.Identify;

public sealed class WrongAnswerTests(ITestOutputHelper output)
{
    private const string Skips = """
        { "panel": { "width": 16, "height": 8, "addresses": 2, "wiring": { "tileWidth": 8, "runs": [
            { "skip": 2 }, { "band": 1, "from": 7, "to": 3 }, { "band": 0, "from": 0, "to": 7 }, { "skip": 1 }, { "band": 1, "from": 0, "to": 2 } ] } },
          "layout": { "panels": [ { "x": 0, "y": 3 }, { "x": 18, "y": 0, "rotation": 90 } ] } }
        """;

    private static readonly Dictionary<string, PhysicalWall> Walls = new()
    {
        ["plain"] = WallOf("{}"),
        ["serpentine"] = WallOf("""{ "panel": { "addresses": 4, "wiring": "U-N-D" }, "layout": { "rows": 2, "cols": 2, "type": "TOP_LEFT_DOWN" } }"""),
        ["skips"] = WallOf(Skips),
        ["two columns swapped"] = WallOf("""
            { "panel": { "lanes": 1, "wiring": { "tileWidth": 32, "runs": [ { "from": 0, "to": 9 }, { "from": 11, "to": 10 }, { "from": 12, "to": 31 } ] } } }
            """),
        ["one lane of two bands"] = WallOf("""{ "panel": { "width": 16, "height": 8, "lanes": 1, "addresses": 4, "wiring": "stripe" } }"""),
        ["faults"] = WallOf("{}") with { Driver = "FM6126A", ColorOrder = "bgr", Crossed = [(Signal.A, Signal.C)], WantsFallingClock = true },
        ["shift register"] = WallOf("""{ "panel": { "rowDecoder": "shift-step" }, "layout": { "panels": [ { "x": 0, "y": 0, "rotation": 270 } ] } }"""),
    };

    public static TheoryData<string> WallNames => [.. Walls.Keys];

    /// <summary>Every other choice of every question, and for numbers, bars and places every slip of <see cref="Slips"/>.</summary>
    [Theory]
    [MemberData(nameof(WallNames))]
    public async Task After_any_one_wrong_answer_the_run_still_ends_in_the_right_config(string name)
    {
        var bench = new Bench(Walls[name]) { Patience = 1 };
        Run faultless = await bench.SolveAsync();
        var extra = new List<int>();
        foreach ((int step, (Question question, int[] right)) in faultless.Asked.Index())
        {
            foreach (int[] wrong in WrongAnswers(question, right))
            {
                Run run = await (bench with { Slips = (at, _, answer) => at == step ? wrong : answer }).SolveAsync($"{string.Join(' ', wrong)} at step {step}");
                extra.Add(run.Asked.Count - faultless.Asked.Count);
            }
        }

        Assert.True(extra.Count > faultless.Asked.Count);
        output.WriteLine($"{extra.Count} wrong answers; extra questions, as median and most: {extra.Order().ElementAt(extra.Count / 2)} / {extra.Max()}");
    }

    [Fact]
    public async Task Random_walls_with_random_faults_are_solved_also_after_a_random_wrong_answer()
    {
        foreach (int seed in Enumerable.Range(2000, 150))
        {
            var random = new RandomWalls(seed);
            var bench = new Bench(random.WithFaults(random.Wall(random.Panel(runs: 4))));
            (int step, (Question question, int[] right)) = random.Pick([.. (await bench.SolveAsync($"Seed {seed}")).Asked.Index()]);
            int[] wrong = random.Pick([.. WrongAnswers(question, right)]);
            await (bench with { Patience = 1, Slips = (at, _, answer) => at == step ? wrong : answer }).SolveAsync($"Seed {seed}, with {string.Join(' ', wrong)} at step {step},");
        }
    }

    [Fact]
    public async Task A_wrong_answer_never_gets_a_config_for_a_wall_that_none_can_cure()
    {
        var bench = new Bench(WallOf("""{ "panel": { "width": 32, "height": 32 } }""") with { Disconnected = [Signal.D] });
        foreach ((int step, (Question question, int[] right)) in (await bench.RunAsync()).Asked.Index())
        {
            foreach (int[] wrong in WrongAnswers(question, right))
            {
                Assert.Null((await (bench with { Slips = (at, _, answer) => at == step ? wrong : answer }).RunAsync()).Solution);
            }
        }
    }

    [Fact]
    public async Task Two_wires_said_to_be_one_colour_are_asked_again_at_once()
    {
        const int GreenWire = 3;
        Run run = await new Bench(Walls["plain"]) { Slips = (at, _, right) => at == GreenWire ? [0] : right }.SolveAsync();
        Assert.Equal(Topic.Color, run.Asked[GreenWire + 1].Question.Topic);
        Assert.Contains("cannot both light red", run.Asked[GreenWire + 1].Question.Notice, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Two_bars_said_to_be_in_one_place_are_asked_again_at_once()
    {
        int? slipped = null;
        Run run = await new Bench(Walls["serpentine"])
        {
            UseCatalogue = false,
            Slips = (at, question, right) => question.Topic == Topic.Bars && (slipped ??= at) == at ? [.. right[..2], .. right[..2], .. right[4..]] : right,
        }.SolveAsync();
        var again = (BarsQuestion)run.Asked[slipped.Value + 1].Question;
        Assert.Equal(2, again.Colors.Count);
        Assert.Contains("same place", again.Notice, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Undo_goes_back_a_question_at_a_time_and_the_run_goes_on_as_if_nothing_had_happened()
    {
        Run faultless = await new Bench(Walls["skips"]).SolveAsync();
        var interview = new Interview<Solution>(new Solver(new ConfigEditor("{}"u8.ToArray())).SolveAsync);
        await interview.StartAsync();
        await interview.UndoAsync();
        foreach ((Question question, int[] right) in faultless.Asked)
        {
            Assert.False(await interview.AnswerAsync([.. right, 0]));
            Assert.True(await interview.AnswerAsync(WrongAnswers(question, right).First()));
            await interview.UndoAsync();
            Assert.Equal((question.Text, question.Probe?.Config), (interview.Question.Text, interview.Question.Probe?.Config));
            Assert.Equal(question.Probe?.ScanBuffer, interview.Question.Probe?.ScanBuffer);
            Assert.True(await interview.AnswerAsync(right));
        }

        Assert.Equal(faultless.Solution.Config, interview.Result.Config);
    }

    private static IEnumerable<int[]> WrongAnswers(Question question, int[] right) =>
        Slips(question, right).Where(answer => question.Accepts(answer) && !answer.SequenceEqual(right));

    private static IEnumerable<int[]> Slips(Question question, int[] right) => question switch
    {
        ChoiceQuestion choice => Enumerable.Range(0, choice.Choices.Count).Select(index => new[] { index }),
        NumbersQuestion => [.. Changed(right, value => [value - 1, value + 1, value / 2, value * 2]), [right[1], right[0], right[2]]],
        TextQuestion => [[], [.. "MBI5153"]],
        RowsQuestion => [[], [0], [.. right.Skip(1)], .. Changed(right, value => [value + 1]).Take(3)],
        BarsQuestion bars when right is [] => [[.. Enumerable.Repeat(BarsQuestion.Nowhere, 2 * bars.Colors.Count)]],
        BarsQuestion bars =>
        [
            [],
            .. Changed(right, value => [value - 1, value + 1, value - bars.Grid.BarHeight, value + bars.Grid.BarHeight]),
            .. Enumerable.Range(0, bars.Colors.Count).Select(int[] (bar) => [.. right[..(2 * bar)], BarsQuestion.Nowhere, BarsQuestion.Nowhere, .. right[(2 * (bar + 1))..]]),
            [.. right[2..], .. right[..2]],
            [bars.Grid.Left, bars.Grid.Top, .. right[2..]],
        ],
        _ => Changed(right, value => [value - 1, value + 1, (value + 90) % 360, (value + 180) % 360]),
    };

    private static IEnumerable<int[]> Changed(int[] right, Func<int, int[]> change) =>
        right.Index().SelectMany(value => change(value.Item).Distinct(), int[] (value, other) => [.. right[..value.Index], other, .. right[(value.Index + 1)..]]);
}
