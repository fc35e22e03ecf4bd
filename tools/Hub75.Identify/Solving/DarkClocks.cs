using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>Counts clocks that feed no LED. Three stretches are lit in three colours, and the first that shows holds the next LED.</summary>
internal static class DarkClocks
{
    private const int Growth = 4;

    private static readonly Choice Nothing = new("Nothing is lit", Color: Light.Off);

    private static readonly Choice[] Observations =
        [new("White, alone or with others", Color: Light.White), new("Red, but no white", Color: Light.Red), new("Only green", Color: Light.Green)];

    /// <summary>The colours of things to be told apart, in order. Blue is kept for landmarks.</summary>
    public static IReadOnlyList<Light> Colors { get; } = [Light.White, Light.Red, Light.Green];

    /// <param name="context">Whom to ask.</param>
    /// <param name="topic">Whether to look at the first panel or at the others.</param>
    /// <param name="guess">The likeliest count, which takes one question.</param>
    /// <param name="limit">The count at which to give up, and return null.</param>
    /// <param name="probeOf">Makes a probe from the light for each clock, counted from the first in question.</param>
    public static async Task<int?> CountAsync(SolverContext context, Topic topic, int guess, int limit, Func<Func<int, Light>, Probe> probeOf)
    {
        string where = topic == Topic.FirstColor ? "the first panel" : "the panels after the first";
        (int least, int most) = (0, limit);
        int[] ends = guess == 0 ? [1, 1 + Growth, 1 + (Growth * Growth)] : [guess, guess + 1, (guess + 1) * Growth];
        while (least < most)
        {
            int start = least;
            int[] stretchEnds = [.. ends.Select(end => Math.Min(end, most)).Where(end => end > start).Distinct()];
            int first = await context.ChooseAsync(
                topic,
                $"Which colours are lit on {where}?",
                "Look closely: a colour may be just one thin bar, even on an edge. This counts the clocks that reach no LED.",
                probeOf(clock => clock < start ? Light.Off : Colors.ElementAtOrDefault(Array.FindIndex(stretchEnds, end => clock < end))),
                Observations.Take(stretchEnds.Length).Append(Nothing).Select((seen, index) => (seen, index)));
            least = first == 0 ? least : stretchEnds[first - 1];
            most = first == stretchEnds.Length ? most : stretchEnds[first] - 1;
            int[] parts = [1, 2, 3];
            ends = most == limit ? [.. parts.Select(part => least << part)] : [.. parts.Select(part => least + ((((most - least + 1) * part) + 3) / 4))];
        }

        return least < limit ? least : null;
    }
}
