using System.Drawing;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>Shows test pictures through the config itself. Nothing that was answered before is trusted here.</summary>
internal static class ConfirmStage
{
    /// <summary>Gives the stage to go back to, or null if both pictures are right.</summary>
    public static async Task<Stage?> RunAsync(SolverContext context, ConfigGeometry geometry)
    {
        Size size = context.Facts.Chain.SizeOf(context.Facts.UprightSize);
        Chevrons stripes = context.Stripes.Other;
        Stage? back = await AskAsync(context, geometry, new LedImage(size, (x, y) => stripes.At(size, x, y)), "Follow the stripes over every panel and every seam.")
            ?? await AskAsync(context, geometry, TestPictures.Card(size), "The letters should be upright, and red, green and blue in that order.");
        if (back is not null)
        {
            context.Stripes = stripes;
            context.ExplainRetry("The test picture was wrong, so something was missed earlier. Here are those questions again.");
        }

        return back;
    }

    private static Task<Stage?> AskAsync(SolverContext context, ConfigGeometry geometry, LedImage picture, string hint)
    {
        Facts facts = context.Facts;
        (Choice, Stage?)[] misplaced = facts.Panels > 1 ? [(new Choice("No: whole panels are out of place"), Stage.Wall)] : [];
        return context.ChooseAsync(
            Topic.WallPicture,
            "Does the whole wall look like this?",
            hint,
            Probes.Of(context.Editor, facts, geometry, picture),
            [
                (new Choice("Yes, exactly", facts.Chain.Showing(facts.UprightSize, picture)), null),
                .. misplaced,
                (new Choice("No: it is scrambled within a panel"), Stage.Rows),
                (new Choice("No: it is something else, so start over"), Stage.Size),
            ]);
    }
}
