using System.Drawing;
using Hub75.Cli.Identify.Questions;

namespace Hub75.Cli.Identify.Solving;

/// <summary>Shows test pictures through the config itself. Nothing that was answered before is trusted here.</summary>
internal static class ConfirmStage
{
    /// <summary>Gives the stage to go back to, or null if both pictures are right.</summary>
    public static async Task<Stage?> RunAsync(Inquiry inquiry, Shape shape)
    {
        Size size = inquiry.Facts.Chain.SizeOf(inquiry.Facts.Upright);
        Chevrons stripes = inquiry.Stripes.Other;
        Stage? back = await AskAsync(inquiry, shape, new Sketch(size, (x, y) => stripes.At(size, x, y)), "Follow the stripes over every panel and every seam.")
            ?? await AskAsync(inquiry, shape, TestPictures.Card(size), "The letters should be upright, and red, green and blue in that order.");
        if (back is not null)
        {
            inquiry.Stripes = stripes;
            inquiry.Doubt("The test picture was wrong, so something was missed earlier. Here are those questions again.");
        }

        return back;
    }

    private static Task<Stage?> AskAsync(Inquiry inquiry, Shape shape, Sketch picture, string hint)
    {
        Facts facts = inquiry.Facts;
        (Choice, Stage?)[] misplaced = facts.Panels > 1 ? [(new Choice("No: whole panels are out of place"), Stage.Wall)] : [];
        return inquiry.ChooseAsync(
            Topic.WallPicture,
            "Does the whole wall look like this?",
            hint,
            Probes.Of(inquiry.File, facts, shape, picture),
            [
                (new Choice("Yes, exactly", facts.Chain.Showing(facts.Upright, picture)), null),
                .. misplaced,
                (new Choice("No: it is scrambled within a panel"), Stage.Rows),
                (new Choice("No: it is something else, so start over"), Stage.Size),
            ]);
    }
}
