using Hub75.Electronics;
using Hub75.Identify.Questions;
using Hub75.Spwm;

namespace Hub75.Identify.Solving;

/// <summary>Asks what is printed on the chips of a panel that no start-up has lit. S-PWM chips are too many to try in turn.</summary>
internal static class ChipName
{
    /// <summary>The S-PWM chip that the user has named.</summary>
    /// <exception cref="ObstacleException">The name is another kind's, or the user cannot say.</exception>
    public static async Task<DriverChip> AskAsync(SolverContext context)
    {
        while (true)
        {
            string printed = TextQuestion.Read(await context.AskAsync(
                new TextQuestion(Topic.ChipName, "What is printed on the panel's chips?", "The chips' name", SpwmChip.Names.Split(' '), "I cannot read it")
                {
                    Hint = "Nothing has lit the panel, and some chips need signals of their own. On its back, find the most numerous kind of chip, "
                        + "which has 24 legs. Its name is the first line on it, such as FM6373C. A photo with a phone's torch helps.",
                }));
            string? name = ChipTable.Column(printed);
            if (printed == "" || name is not null)
            {
                return SpwmChip.Driver(name) ?? throw new ObstacleException(name switch
                {
                    null => Faults.Dark,
                    ChipTable.OtherSpwm or ChipTable.OtherProtocol => Faults.UnsupportedChip(printed),
                    _ => Faults.DarkDespiteStartUp(printed),
                });
            }

            string? other = ChipTable.Row(printed) is null ? ChipTable.Bystander(printed) : "a row chip";
            context.ExplainRetry(other is null
                ? $"No chip called “{printed}” is known here. Check each letter; if they are right, try the nearest name in the list."
                : $"The {printed} is {other}. Look for the kind that the panel has most of.");
        }
    }
}
