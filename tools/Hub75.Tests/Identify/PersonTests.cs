using Hub75.Geometry;
using Hub75.Identify.Questions;
using Hub75.Simulator.Panels;
using Xunit.Abstractions;

namespace Hub75.Tests.Identify;

/// <summary>What a script would put up with, and a person would not. The bench itself allows no more than six pictures at once.</summary>
public sealed class PersonTests(ITestOutputHelper output)
{
    private static readonly int[] Spiral = [0, 1, 2, 3, 7, 11, 15, 14, 13, 12, 8, 4, 5, 6, 10, 9];

    // Each gives, for a clock of a lane, the block (4 across, 2 down) and the LED within it (4 by 4), both in reading order.
    private static readonly Dictionary<string, Func<int, int, (int Block, int Led)>> StaticPanels = new()
    {
        ["rows of blocks"] = (chip, led) => (chip, led),
        ["columns in a block"] = (chip, led) => (chip, (led % 4 * 4) + (led / 4)),
        ["a snake in a block"] = (chip, led) => (chip, led / 4 % 2 == 0 ? led : led ^ 3),
        ["a snake of blocks"] = (chip, led) => (chip < 4 ? chip : 11 - chip, led),
        ["a snake of blocks that are upside down on the way back"] = (chip, led) => chip < 4 ? (chip, led) : (11 - chip, 15 - led),
        ["a spiral in a block"] = (chip, led) => (chip, Spiral[led]),
    };

    public static TheoryData<string> StaticPanelNames => [.. StaticPanels.Keys];

    [Theory]
    [InlineData(80, 40, 10)]
    [InlineData(64, 32, 8)]
    [InlineData(32, 16, 2)]
    public async Task Pictures_of_wirings_differ_by_more_than_a_column_or_two(int width, int height, int addresses)
    {
        int bands = height / 2 / addresses;
        int pairs = 0;
        foreach (string name in WiringCatalogue.NamesFor(width, bands).Where(name => name.StartsWith("U-", StringComparison.Ordinal) || name == "stripe"))
        {
            Run run = await new Bench(Bench.WallOf($$"""{ "panel": { "width": {{width}}, "height": {{height}}, "addresses": {{addresses}}, "wiring": "{{name}}" } }""")).SolveAsync(name);
            foreach (ChoiceQuestion question in run.Asked.Select(step => step.Question).OfType<ChoiceQuestion>().Where(question => question.Stage == Stage.Wiring))
            {
                LedImage[] pictures = [.. question.Choices.Select(choice => choice.Picture).OfType<LedImage>()];
                foreach ((LedImage one, LedImage other) in pictures.SelectMany((one, index) => pictures.Take(index), (one, other) => (one, other)))
                {
                    Assert.InRange(WidestDifference(one, other), Math.Max(4, width / 10), width);
                    pairs++;
                }
            }
        }

        Assert.NotEqual(0, pairs);
    }

    [Theory]
    [MemberData(nameof(StaticPanelNames))]
    public async Task A_static_panel_of_blocks_takes_25_questions_at_most_and_the_progress_bar_moves_with_each(string name)
    {
        var slots = new LedSlot[16 * 16];
        foreach (int clock in Enumerable.Range(0, 128))
        {
            (int block, int led) = StaticPanels[name](clock / 16, clock % 16);
            (int x, int y) = ((block % 4 * 4) + (led % 4), (block / 4 * 4) + (led / 4));
            (slots[(y * 16) + x], slots[((y + 8) * 16) + x]) = (new(0, 0, clock), new(1, 0, clock));
        }

        Run run = await new Bench(new PhysicalWall(new PhysicalPanel(16, 16, addresses: 1, clocks: 128, slots))).SolveAsync();
        output.WriteLine($"{run.Asked.Count} questions");

        Assert.True(run.Asked.Count <= 25, run.ToString());
        (Question edge, int[] answer) = Assert.Single(run.Asked, step => step.Question.Topic == Topic.Edge);
        Assert.Equal("All of it is lit", ((ChoiceQuestion)edge).Choices[answer[0]].Label);
        double[] progress = [.. run.Asked.Select(step => (int)step.Question.Stage + step.Question.Progress)];
        Assert.All(progress.Zip(progress.Skip(1)), pair => Assert.True(pair.Second > pair.First));
    }

    [Theory]
    [InlineData("""{ "width": 16, "height": 8, "addresses": 1, "lanes": 1, "wiring": "U-N-D-4" }""", 1)]
    [InlineData("""{ "width": 24, "height": 24, "addresses": 1, "wiring": "L-P-D-4" }""", 2)]
    public async Task Static_panels_of_one_lane_and_of_other_sizes_are_traced_as_quickly(string panel, int lanes)
    {
        Run run = await new Bench(Bench.WallOf($$"""{ "panel": {{panel}} }""")) { UseCatalogue = false }.SolveAsync();
        Assert.Equal((1, lanes), (run.Config.Panel.Addresses, run.Config.Panel.Lanes));
        Assert.True(run.Asked.Count <= 25, run.ToString());
    }

    private static int WidestDifference(LedImage one, LedImage other) => Enumerable.Range(0, one.Height).Max(y =>
        string.Concat(Enumerable.Range(0, one.Width).Select(x => one[x, y] == other[x, y] ? ' ' : '#')).Split(' ').Max(stretch => stretch.Length));
}
