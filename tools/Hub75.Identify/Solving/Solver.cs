using System.Drawing;
using Hub75.Config;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>A config whose test pictures the user has confirmed, and the faults that it cures.</summary>
public sealed record Solution(string Config, IReadOnlyList<Finding> Findings);

/// <summary>
/// Works out a wall's config from what a person sees of probes. It knows nothing of pages, devices or the simulator:
/// each question carries its probe, and its answers are all that comes back.
/// </summary>
/// <param name="editor">The device's present config, whose other settings are kept.</param>
/// <param name="useCatalogue">False traces every wiring, and writes it as a tile.</param>
public sealed class Solver(ConfigEditor editor, bool useCatalogue = true)
{
    private const int LeastSide = 8;
    private const int MostPanels = 64;

    public async Task<Solution> SolveAsync(Ask ask)
    {
        var context = new SolverContext(editor, ask);
        for (Stage? next = Stage.Size; next is { } stage;)
        {
            context.Begin(stage);
            try
            {
                next = await RunAsync(stage, context);
            }
            catch (BacktrackException backtrack)
            {
                next = backtrack.Stage;
            }
            catch (ObstacleException obstacle)
            {
                Choice[] choices = [new("I have checked: look again"), new("Start over")];
                var question = new ChoiceQuestion(Topic.Obstacle, obstacle.Finding.Title, choices) { Obstacle = obstacle.Finding };
                next = await context.AskAsync(question) is [0] ? stage : Stage.Size;
            }
        }

        return new Solution(editor.Final(context.Facts, GeometryOf(context.Facts)), context.Findings);
    }

    private static async Task AskSizeAsync(SolverContext context)
    {
        Facts facts = context.Facts;
        Field[] fields =
        [
            new("LEDs across one panel", LeastSide, ConfigLimits.PanelHeight, facts.MountedSize.Width),
            new("LEDs down one panel", LeastSide, ConfigLimits.PanelHeight, facts.MountedSize.Height),
            new("Panels in the chain", 1, MostPanels, facts.Panels),
        ];
        int[] size = await context.AskAsync(new NumbersQuestion(Topic.Size, "How large is a panel, and how many are there?", fields)
        {
            Hint = "Count on the first panel, the one that the controller plugs into, as it hangs now. Its label often says, as in 64x32.",
        });
        context.Facts = facts with { MountedSize = new Size(size[0], size[1]), Panels = size[2] };
    }

    /// <summary>Gives the stage to go on with, or null at the end.</summary>
    private async Task<Stage?> RunAsync(Stage stage, SolverContext context)
    {
        switch (stage)
        {
            case Stage.Wall:
                return await WallStage.RunAsync(context);
            case Stage.Confirm:
                return await ConfirmStage.RunAsync(context, GeometryOf(context.Facts));
            default:
                await (stage switch
                {
                    Stage.Size => AskSizeAsync(context),
                    Stage.Signals => SignalStage.RunAsync(context),
                    Stage.Rows => RowStage.RunAsync(context),
                    Stage.Clock => ClockStage.RunAsync(context),
                    _ => WiringStage.RunAsync(context, Catalogue(context.Facts)),
                });
                return stage + 1;
        }
    }

    private NamedWiring[] Catalogue(Facts facts) => useCatalogue ? NamedWiring.For(facts) : [];

    private ConfigGeometry GeometryOf(Facts facts) => ConfigGeometry.Of(facts, Catalogue(facts));
}
