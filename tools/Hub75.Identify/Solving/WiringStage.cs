using System.Numerics;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>Finds which LEDs each clock of the first panel feeds: by pictures among the catalogue's wirings, else by tracing.</summary>
internal static class WiringStage
{
    private const int MostPictures = 6;
    private const int MostProbesWeighed = 12;

    public static async Task RunAsync(SolverContext context, NamedWiring[] catalogue)
    {
        Column?[]? wiring = await ChooseAsync(context, [.. catalogue.Select(entry => entry.Columns).DistinctBy(columns => Look(context.Facts, columns, position => position))]);
        context.Facts = context.Facts with { Columns = wiring is not null && await ConfirmAsync(context, wiring) ? wiring : await new Tracer(context).RunAsync(wiring) };
    }

    public static Task<bool> ConfirmAsync(SolverContext context, Column?[] wiring)
    {
        (LedImage picture, Probe probe) = Stripes(context, wiring);
        return context.LooksLikeAsync(picture, "Every stripe should be unbroken, with no step or stray LED anywhere.", probe);
    }

    /// <summary>A picture, and the probe that makes it if the wiring is right.</summary>
    public static (LedImage Picture, Probe Probe) Stripes(SolverContext context, Column?[] wiring)
    {
        Facts facts = context.Facts;
        return (
            facts.DrawAsMounted((x, y) => context.Stripes.At(facts.UprightSize, x, y)),
            context.Probe((lane, address, position) => lane < facts.Lanes && wiring.ElementAtOrDefault(position) is { } column
                ? context.Stripes.At(facts.UprightSize, column.X, RowOf(facts, lane, column.Band, address))
                : Light.Off));
    }

    /// <summary>The row of the upright panel.</summary>
    public static int RowOf(Facts facts, int lane, int band, int address) => (lane * facts.LaneHeight) + (band * facts.Addresses) + address;

    private static async Task<Column?[]?> ChooseAsync(SolverContext context, Column?[][] candidates)
    {
        while (candidates.Length > 1)
        {
            int clocks = candidates.Max(wiring => wiring.Length);
            (Func<int, Light> paint, Column?[][][] groups) = Paints(clocks)
                .Select(paint => (Paint: paint, Groups: candidates.GroupBy(wiring => Look(context.Facts, wiring, position => (int)paint(position))).Select(group => group.ToArray()).ToArray()))
                .Where(split => split.Groups.Length > 1)
                .Take(MostProbesWeighed)
                .MinBy(split => (Math.Max(split.Groups.Length, MostPictures), split.Groups.Max(group => group.Length)));
            int? chosen = await context.MatchAsync(
                Topic.PanelPicture,
                "Which picture matches the first panel?",
                "Mind the length of each block, and which colour is where. If none matches exactly, say so: the wiring is then traced.",
                context.Probe((_, _, position) => paint(position)),
                groups.Select((group, index) => (new Choice($"Picture {index + 1}", Draw(context.Facts, group[0], paint)), index)));
            candidates = chosen is { } index ? groups[index] : [];
        }

        return candidates.FirstOrDefault();
    }

    /// <summary>Probes that may tell wirings apart, the boldest first.</summary>
    private static IEnumerable<Func<int, Light>> Paints(int clocks)
    {
        for (int lit = (int)BitOperations.RoundUpToPowerOf2((uint)clocks); lit >= 2; lit /= 2)
        {
            int end = lit;
            yield return position => position < end / 2 ? Light.Red : position < end ? Light.Blue : Light.Off;
        }

        for (int only = 0; only < clocks; only++)
        {
            int one = only;
            yield return position => position == one ? Light.White : Light.Off;
        }
    }

    /// <summary>A character for the light of each column: equal for wirings that a probe does not tell apart.</summary>
    private static string Look(Facts facts, Column?[] wiring, Func<int, int> paint)
    {
        int bands = facts.Bands;
        var lights = new char[facts.LedClocks];
        for (int position = 0; position < wiring.Length; position++)
        {
            if (wiring[position] is { } column)
            {
                lights[(column.X * bands) + column.Band] = (char)paint(position);
            }
        }

        return new string(lights);
    }

    /// <summary>The first panel as it hangs, given the light for each position.</summary>
    private static LedImage Draw(Facts facts, Column?[] wiring, Func<int, Light> paint)
    {
        var upright = new LedImage(facts.UprightSize);
        for (int position = 0; position < wiring.Length; position++)
        {
            for (int row = 0; wiring[position] is { } column && row < facts.Lanes * facts.Addresses; row++)
            {
                upright[column.X, RowOf(facts, row / facts.Addresses, column.Band, row % facts.Addresses)] = paint(position);
            }
        }

        return upright.Rotated(facts.Rotation);
    }
}
