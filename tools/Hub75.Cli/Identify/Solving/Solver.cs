using System.Drawing;
using Hub75.Cli.Identify.Questions;
using Hub75.Config;

namespace Hub75.Cli.Identify.Solving;

/// <summary>A config whose test pictures the user has confirmed, and the faults that it cures.</summary>
internal sealed record Solution(string Config, IReadOnlyList<Finding> Findings);

/// <summary>
/// Works out a wall's config from what a person sees of probes. It knows nothing of pages, devices or the simulator:
/// each question carries its probe, and its answers are all that comes back.
/// </summary>
/// <param name="file">The device's present config, whose other settings are kept.</param>
/// <param name="useCatalogue">False traces every wiring, and writes it as a tile.</param>
internal sealed class Solver(DeviceFile file, bool useCatalogue = true)
{
    private const int LeastSide = 8;
    private const int MostPanels = 64;

    public async Task<Solution> SolveAsync(Ask ask)
    {
        var inquiry = new Inquiry(file, ask);
        for (Stage? next = Stage.Size; next is { } stage;)
        {
            inquiry.Begin(stage);
            try
            {
                next = await RunAsync(stage, inquiry);
            }
            catch (SetbackException setback)
            {
                next = setback.Stage;
            }
            catch (ObstacleException obstacle)
            {
                Choice[] choices = [new("I have checked: look again"), new("Start over")];
                var question = new ChoiceQuestion(Topic.Obstacle, obstacle.Finding.Title, choices) { Obstacle = obstacle.Finding };
                next = await inquiry.AskAsync(question) is [0] ? stage : Stage.Size;
            }
        }

        return new Solution(file.Final(inquiry.Facts, ShapeOf(inquiry.Facts)), inquiry.Findings);
    }

    private static async Task AskSizeAsync(Inquiry inquiry)
    {
        Facts facts = inquiry.Facts;
        Field[] fields =
        [
            new("LEDs across one panel", LeastSide, ConfigLimits.PanelHeight, facts.Hung.Width),
            new("LEDs down one panel", LeastSide, ConfigLimits.PanelHeight, facts.Hung.Height),
            new("Panels in the chain", 1, MostPanels, facts.Panels),
        ];
        int[] size = await inquiry.AskAsync(new NumbersQuestion(Topic.Size, "How large is a panel, and how many are there?", fields)
        {
            Hint = "Count on the first panel, the one that the controller plugs into, as it hangs now. Its label often says, as in 64x32.",
        });
        inquiry.Facts = facts with { Hung = new Size(size[0], size[1]), Panels = size[2] };
    }

    /// <summary>Gives the stage to go on with, or null at the end.</summary>
    private async Task<Stage?> RunAsync(Stage stage, Inquiry inquiry)
    {
        switch (stage)
        {
            case Stage.Wall:
                return await WallStage.RunAsync(inquiry);
            case Stage.Confirm:
                return await ConfirmStage.RunAsync(inquiry, ShapeOf(inquiry.Facts));
            default:
                await (stage switch
                {
                    Stage.Size => AskSizeAsync(inquiry),
                    Stage.Signals => SignalStage.RunAsync(inquiry),
                    Stage.Rows => RowStage.RunAsync(inquiry),
                    Stage.Clock => ClockStage.RunAsync(inquiry),
                    _ => WiringStage.RunAsync(inquiry, Catalogue(inquiry.Facts)),
                });
                return stage + 1;
        }
    }

    private NamedWiring[] Catalogue(Facts facts) => useCatalogue ? NamedWiring.For(facts) : [];

    private Shape ShapeOf(Facts facts) => Shape.Of(facts, Catalogue(facts));
}
