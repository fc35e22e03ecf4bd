using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>
/// Narrows the catalogue down to one wiring. It offers pictures while there are a few that differ at a glance. Wirings that
/// differ only by a column here and there are told apart by bars, which the page helps to count.
/// </summary>
internal static class CatalogueSearch
{
    // A choice that may leave more of the candidates than this is not worth a question.
    private const double MostLeft = 0.9;

    // Two pictures differ at a glance in a patch of this share of the width, or of that many columns if that is more.
    private const int PatchesInWidth = 10;
    private const int NarrowestPatch = 4;

    /// <summary>Null if what was seen fits none.</summary>
    public static async Task<Column?[]?> RunAsync(SolverContext context, Tracer tracer, NamedWiring[] catalogue)
    {
        Facts facts = context.Facts;
        Column?[][] candidates = [.. catalogue.Select(entry => entry.Columns).DistinctBy(wiring => Look(facts, wiring, position => position))];
        while (candidates.Length > 1)
        {
            candidates = BestSplit(facts, candidates) is { } split ? await AskPictureAsync(context, split) : await AskBarsAsync(tracer, candidates);
        }

        return candidates.FirstOrDefault();
    }

    private static async Task<Column?[][]> AskPictureAsync(SolverContext context, Split split) => await context.MatchAsync(
        Topic.PanelPicture,
        "Which picture matches the first panel?",
        "Go by where each block lies and how long it is; the thin lines in a picture are 8 LEDs apart. If none matches, say so: the wiring is then traced.",
        context.Probe((_, _, position) => split.Paint(position)),
        split.Groups.Select((group, index) => (new Choice($"Picture {index + 1}", Draw(context.Facts, group.Key)), index))) is { } chosen
        ? [.. split.Groups[chosen]]
        : [];

    private static async Task<Column?[][]> AskBarsAsync(Tracer tracer, Column?[][] candidates)
    {
        // Each position is the first of those that tell apart the most wirings that the ones before it leave alike.
        var positions = new SortedSet<int>();
        for (Column?[][][] alike = [candidates]; positions.Count < DarkClocks.Colors.Count && alike.Length < candidates.Length;)
        {
            int best = Enumerable.Range(0, candidates.Max(wiring => wiring.Length))
                .MaxBy(position => alike.Sum(group => group.Select(wiring => wiring.ElementAtOrDefault(position)).Distinct().Count()));
            alike = [.. alike.SelectMany(group => group.GroupBy(wiring => wiring.ElementAtOrDefault(best))).Select(group => group.ToArray())];
            positions.Add(best);
        }

        IReadOnlyDictionary<int, Column?> seen = await tracer.LookAsync([.. positions]);
        return [.. candidates.Where(wiring => seen.All(bar => wiring.ElementAtOrDefault(bar.Key) == bar.Value))];
    }

    private static Split? BestSplit(Facts facts, Column?[][] candidates) => Paints(facts.LedClocks)
        .Select(paint => new Split(paint, [.. candidates.GroupBy(wiring => Look(facts, wiring, position => (int)paint(position)))]))
        .Where(split => split.Groups.Length <= SolverContext.MostPictures && split.MostLeft <= MostLeft * candidates.Length)
        .Where(split => split.Groups.Index().All(one => split.Groups.Take(one.Index).All(other => DifferAtAGlance(facts, one.Item.Key, other.Key))))
        .MinBy(split => split.MostLeft);

    /// <summary>Probes that light the clocks next to the controller in one block or in two, the boldest first.</summary>
    private static IEnumerable<Func<int, Light>> Paints(int clocks) =>
        from length in Enumerable.Range(NarrowestPatch, clocks / 2).Reverse()
        where clocks % length == 0
        from second in new[] { Light.Blue, Light.Off }
        select (Func<int, Light>)(position => position < length ? Light.Red : position < 2 * length ? second : Light.Off);

    /// <summary>Whether some wide patch is all of one light in the one picture, and all of another in the other.</summary>
    private static bool DifferAtAGlance(Facts facts, string one, string other)
    {
        int width = facts.LaneWidth;
        int patch = Math.Max(NarrowestPatch, width / PatchesInWidth);
        return Enumerable.Range(0, one.Length).Any(at => (at % width) + patch <= width && one[at] != other[at]
            && !one.AsSpan(at, patch).ContainsAnyExcept(one[at]) && !other.AsSpan(at, patch).ContainsAnyExcept(other[at]));
    }

    /// <summary>A character for the light of each column, band by band: equal for wirings that a probe does not tell apart.</summary>
    private static string Look(Facts facts, Column?[] wiring, Func<int, int> paint)
    {
        int width = facts.LaneWidth;
        var lights = new char[facts.LedClocks];
        for (int position = 0; position < wiring.Length; position++)
        {
            if (wiring[position] is { } column)
            {
                lights[(column.Band * width) + column.X] = (char)paint(position);
            }
        }

        return new string(lights);
    }

    private static LedImage Draw(Facts facts, string look) => facts.DrawSlots(slot => (Light)look[(slot.Column.Band * facts.LaneWidth) + slot.Column.X]);

    /// <summary>A probe, and the candidates by what each would make of it.</summary>
    private sealed record Split(Func<int, Light> Paint, IGrouping<string, Column?[]>[] Groups)
    {
        public int MostLeft => Groups.Max(group => group.Count());
    }
}
