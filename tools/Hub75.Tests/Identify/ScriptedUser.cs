using System.Drawing;
using Hub75.Identify.Questions;
using Hub75.Identify.Solving;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Identify;

/// <summary>
/// Answers questions from a wall's light. All else that it knows is what a person in front of the wall would: where the
/// first panel's edges are, how many panels there are, which GPIO a wire is on, and what is printed on the chips.
/// </summary>
internal sealed class ScriptedUser(Rectangle firstPanel, int panels, int gpioOfE = 0, string chips = "")
{
    public static ScriptedUser Facing(PhysicalWall wall)
    {
        (int width, int height) = wall.SizeOf(wall.Chain[0]);
        return new ScriptedUser(new Rectangle(wall.Chain[0].X, wall.Chain[0].Y, width, height), wall.Chain.Count, wall.Pins?[(int)Signal.E] ?? 0, wall.Driver == ColumnChip.SPwm ? "" : wall.Driver);
    }

    /// <summary>An eye that tells lit from dark, and takes a quarter of the brightest light for lit.</summary>
    public static LedImage See(WallLight light)
    {
        int brightest = 0;
        foreach (int clocks in light.LitClocks)
        {
            brightest = Math.Max(brightest, clocks);
        }

        int least = Math.Max(1, brightest / 4);
        return new LedImage(new Size(light.Width, light.Height), (x, y) =>
        {
            (int red, int green, int blue) = light[x, y];
            return (red >= least ? Light.Red : 0) | (green >= least ? Light.Green : 0) | (blue >= least ? Light.Blue : 0);
        });
    }

    public int[] Answer(Question question, LedImage wall)
    {
        var first = new LedImage(firstPanel.Size, (x, y) => wall[firstPanel.X + x, firstPanel.Y + y]);
        return question switch
        {
            { Topic: Topic.Size } => [firstPanel.Width, firstPanel.Height, panels],
            { Topic: Topic.Pin } => [gpioOfE],
            { Topic: Topic.ChipName } => [.. chips],
            ChoiceQuestion choice => [Choose(choice, first, wall)],
            BarsQuestion { Topic: Topic.Flaw } flaw => FindFlaw(first, flaw),
            BarsQuestion bars when HasTwins(first, bars) => [],
            BarsQuestion bars => [.. bars.Colors.SelectMany(color => FindBar(first, color, bars.Grid))],
            RowsQuestion rows => [.. Lit(first).Select(led => rows.AreColumns ? led.X : led.Y).Distinct().Order()],
            PlaceQuestion place => FindPanel(place, wall),
            _ => throw new NotSupportedException(question.Text),
        };
    }

    private static IEnumerable<(int X, int Y, Light Light)> Lit(LedImage image)
    {
        for (int y = 0; y < image.Height; y++)
        {
            for (int x = 0; x < image.Width; x++)
            {
                if (image[x, y] is not (Light.Off or Light.NoLed))
                {
                    yield return (x, y, image[x, y]);
                }
            }
        }
    }

    private static HashSet<Light> Colors(LedImage image) => [.. Lit(image).Select(led => led.Light)];

    private static int Labelled(ChoiceQuestion question, string start) =>
        question.Choices.Index().First(choice => choice.Item.Label.StartsWith(start, StringComparison.Ordinal)).Index;

    private static int FirstOrLast(ChoiceQuestion question, Func<Choice, bool> fits) =>
        question.Choices.TakeWhile(choice => !fits(choice)).Take(question.Choices.Count - 1).Count();

    private static int Matching(ChoiceQuestion question, LedImage seen) =>
        FirstOrLast(question, choice => choice.Picture?.Size == seen.Size && Lit(choice.Picture).SequenceEqual(Lit(seen)));

    private static int FirstColor(ChoiceQuestion question, HashSet<Light> colors) => FirstOrLast(question, choice => colors.Contains(choice.Color.Value));

    private static string Edge(LedImage panel) =>
        Lit(panel).Count() == panel.Width * panel.Height ? "All of it"
        : HasLinesFromTop(panel) ? "The top"
        : HasLinesFromTop(panel.Rotated(180)) ? "The bottom"
        : HasLinesFromTop(panel.Rotated(90)) ? "The left"
        : HasLinesFromTop(panel.Rotated(270)) ? "The right"
        : HasWholeRows(panel) || HasWholeRows(panel.Rotated(90)) ? "There are lines" : "None";

    private static bool HasWholeRows(LedImage panel) => Lit(panel).Any() && Lit(panel).CountBy(led => led.Y).All(row => row.Value == panel.Width);

    private static bool HasLinesFromTop(LedImage panel)
    {
        int spacing = Enumerable.Range(1, panel.Height).First(y => y == panel.Height || panel[0, y] != Light.Off);
        return spacing > 1 && Enumerable.Range(0, panel.Width * panel.Height).All(led => (panel[led % panel.Width, led / panel.Width] != Light.Off) == (led / panel.Width % spacing == 0));
    }

    private static bool HasTwins(LedImage panel, BarsQuestion question) =>
        Lit(panel).CountBy(led => led.Light).Any(bar => question.Colors.Contains(bar.Key) && bar.Value > question.Grid.BarWidth * question.Grid.BarHeight);

    private static int[] FindBar(LedImage panel, Light color, BarGrid grid) =>
        Lit(panel).Where(led => led.Light == color && grid.Holds(led.X, led.Y)).Select(led => new[] { led.X, led.Y }).FirstOrDefault([BarsQuestion.Nowhere, BarsQuestion.Nowhere]);

    private static int[] FindFlaw(LedImage panel, BarsQuestion question) =>
        Lit(new LedImage(panel.Size, (x, y) => question.Grid.Holds(x, y) && panel[x, y] != question.Known[x, y] ? Light.White : Light.Off))
            .OrderBy(led => question.Hint.Split(" edge")[0].Split(' ')[^1] switch { "left" => led.X, "right" => -led.X, "top" => led.Y, _ => -led.Y })
            .Select(led => new[] { led.X, led.Y })
            .FirstOrDefault([BarsQuestion.Nowhere, BarsQuestion.Nowhere]);

    private static Point Corner(LedImage image, Light color)
    {
        var leds = Lit(image).Where(led => led.Light == color).ToList();
        return leds.Count == 0 ? Point.Empty : new Point(leds.Min(led => led.X), leds.Min(led => led.Y));
    }

    private static int[] FindPanel(PlaceQuestion question, LedImage wall)
    {
        Point placed = Corner(wall, Light.Blue) - (Size)Corner(question.Placed, Light.Blue);
        return (from rotation in Rotations.All
                let marker = question.Panel.Rotated(rotation)
                let at = Corner(wall, Light.Green) - (Size)Corner(marker, Light.Green)
                let seen = new LedImage(marker.Size).Paste(wall, -at.X, -at.Y)
                orderby Lit(marker).Count(led => seen[led.X, led.Y] != led.Light)
                select new[] { at.X - placed.X, at.Y - placed.Y, rotation }).First();
    }

    private int Choose(ChoiceQuestion question, LedImage first, LedImage wall) => question.Topic switch
    {
        Topic.StartUp => Labelled(question, Colors(first).Count == 0 ? "Nothing" : Colors(first).SetEquals([Light.White]) ? "White" : "Colours"),
        Topic.Color => Labelled(question, Colors(first).ToArray() switch
        {
            [] => "Nothing",
            [Light.Red or Light.Green or Light.Blue] only => only[0].ToString(),
            _ => "Another",
        }),
        Topic.Edge => Labelled(question, Edge(first)),
        Topic.OneLed => Labelled(question, Lit(first).Count() == 1 ? "Exactly one" : "Several"),
        Topic.Direction => Labelled(question, !question.Choices.Any(choice => choice.Label.Contains($" {first.Width}x{first.Height} ", StringComparison.Ordinal)) ? "The panel is not"
            : HasWholeRows(first) ? "From left" : HasWholeRows(first.Rotated(90)) ? "From top" : "They are not"),
        Topic.Sharpness => Labelled(question,
            Lit(first).CountBy(led => led.Light).Any(bar => !question.Hint.Contains($" {bar.Value} LED", StringComparison.Ordinal)) ? "One has"
            : Colors(first).Contains(Light.White) ? "Sharp:" : "Sharp, but"),
        Topic.PanelPicture or Topic.OtherLane => Matching(question, first),
        Topic.FirstColor => FirstColor(question, Colors(first)),
        Topic.OthersFirstColor => FirstColor(question, [.. Lit(wall).Where(led => !firstPanel.Contains(led.X, led.Y)).Select(led => led.Light)]),
        Topic.Chain => Labelled(question, !question.Text.Contains($" {panels} ", StringComparison.Ordinal) ? "There are not"
            : !Colors(wall).IsSubsetOf([question.Choices[0].Color.Value]) ? "Some have"
            : Lit(wall).Count() < panels * firstPanel.Width * firstPanel.Height ? "Some are dark" : "Yes"),
        Topic.Outline => FirstOrLast(question, choice => choice.Picture?.Size == wall.Size && Lit(choice.Picture).All(led => wall[led.X, led.Y] != Light.Off)),
        Topic.WallPicture => Matching(question, wall),
        _ => Labelled(question, "Start over"),
    };
}
