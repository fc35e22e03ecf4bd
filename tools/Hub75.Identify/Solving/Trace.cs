namespace Hub75.Identify.Solving;

/// <summary>
/// What has been seen of a panel's wiring, a few positions at a time, and what follows from it. Two positions that are as
/// far apart in the chain as their LEDs are in one band are taken to be in one run, until another claims an LED between.
/// </summary>
internal sealed class Trace(int width, int bands)
{
    // A few long runs fit almost any narrow tile.
    private const int RunsThatShowATile = 6;

    private readonly SortedDictionary<int, Column?> _seen = [];
    private List<Column?> _known = [];

    /// <summary>What each position feeds, from the first up to where more must be seen.</summary>
    public IReadOnlyList<Column?> Known => _known;

    /// <summary>What each position that has been looked at feeds.</summary>
    public IReadOnlyDictionary<int, Column?> Seen => _seen;

    /// <summary>Notes a sighting. If another position has that column, forgets both and returns the other.</summary>
    public int? See(int position, Column? column)
    {
        _seen.Remove(position);
        int? rival = column is null ? null : _seen.Where(seen => seen.Value == column).Select(seen => (int?)seen.Key).FirstOrDefault();
        if (rival is null)
        {
            _seen[position] = column;
        }
        else
        {
            _seen.Remove(rival.Value);
        }

        _known = Join();
        return rival;
    }

    public void ForgetSkips()
    {
        foreach (int position in _seen.Keys.Where(position => _seen[position] is null).ToArray())
        {
            _seen.Remove(position);
        }

        _known = Join();
    }

    /// <summary>The whole wiring, if it is known or the shortest known tile repeats into one that agrees with every sighting.</summary>
    public Column?[]? Guess()
    {
        int[] leds = [.. Enumerable.Range(0, _known.Count).Where(position => _known[position] is not null)];
        return TileWidths().Where(tileWidth => tileWidth * bands <= leds.Length).Select(tileWidth => Repeat(leds, tileWidth))
            .Concat(Folds().Select(fold => fold.Wiring))
            .FirstOrDefault(guess => guess is not null) ?? (leds.Length == width * bands ? [.. _known] : null);
    }

    /// <summary>The positions to look at next: those that a tile still lacks, if one is plain to see, or else the present run's.</summary>
    public int[] NextPositions(int most) =>
        RunEnds.Count(_known) >= RunsThatShowATile && Folds().FirstOrDefault()?.Tile.SplitRun(most).Except(_seen.Keys).ToArray() is [_, ..] lacking ? lacking : SplitRun(most);

    private static Column? Moved(Column? column, int rightwards) => column is { } led ? led with { X = led.X + rightwards } : null;

    /// <summary>The positions that split the likely ends of the present run most evenly.</summary>
    private int[] SplitRun(int most)
    {
        int next = _known.Count;
        bool isNewRun = next == 0 || _known[^1] is null;
        (int End, double Odds)[] ends = RunEnds.Weigh(_known, _seen, width, bands);
        double total = ends.Sum(end => end.Odds);

        // Seeing a position tells whether the run ends by then.
        double below = 0;
        (int Position, double Share)[] cuts = [.. ends.SkipLast(1).Select(end => (end.End, (below += end.Odds) / total))];
        int parts = isNewRun ? most : most + 1;
        IEnumerable<int> chosen = cuts.Length == 0 ? [] : Enumerable.Range(1, parts - 1).Select(part => cuts.MinBy(cut => Math.Abs(cut.Share - ((double)part / parts))).Position);
        SortedSet<int> positions = isNewRun ? [next, .. chosen] : [.. chosen];

        // The likeliest end is where the next run starts, which must be seen anyway.
        int likeliest = ends.MaxBy(end => end.Odds).End;
        if (positions.Count < most && (positions.Count == 0 || positions.Contains(likeliest - 1)) && !IsLast(likeliest))
        {
            positions.Add(likeliest);
        }

        positions.RemoveWhere(_seen.ContainsKey);
        return positions.Count == 0 ? [next] : [.. positions];
    }

    private bool IsLast(int end) => _known.Count(column => column is not null) + end - _known.Count == width * bands;

    private List<Column?> Join()
    {
        HashSet<Column> taken = [.. _seen.Values.OfType<Column>()];
        var known = new List<Column?>();
        foreach ((int position, Column? column) in _seen)
        {
            int missing = position - known.Count;
            if (missing > 0)
            {
                if (known is not [.., { } last] || column is not { } to || to.Band != last.Band || Math.Abs(to.X - last.X) != missing + 1)
                {
                    break;
                }

                Column[] between = [.. Enumerable.Range(1, missing).Select(step => last with { X = last.X + (step * Math.Sign(to.X - last.X)) })];
                if (between.Any(taken.Contains))
                {
                    break;
                }

                taken.UnionWith(between);
                known.AddRange(between.Cast<Column?>());
            }

            known.Add(column);
        }

        return known;
    }

    private IEnumerable<int> TileWidths() => Enumerable.Range(1, width - 1).Where(tileWidth => width % tileWidth == 0);

    /// <summary>
    /// The ways in which the sightings of two or more tiles can be laid over each other. In a narrow tile, two sightings can look
    /// like the ends of one run by chance, and then the first tile as it is known never repeats.
    /// </summary>
    private IEnumerable<Folded> Folds() => (
        from tileWidth in TileWidths()
        from period in Enumerable.Range(1, _known.Count / 2).Where(period => period >= tileWidth * bands)
        from step in new[] { -tileWidth, tileWidth }
        select Fold(period, step)).OfType<Folded>();

    private Folded? Fold(int period, int step)
    {
        int tileWidth = Math.Abs(step);
        int first = step > 0 ? 0 : width - tileWidth;
        var tile = new Trace(tileWidth, bands);
        foreach ((int position, Column? column) in _seen)
        {
            (int number, int within) = Math.DivRem(position, period);
            Column? moved = Moved(column, -first - (number * step));
            if (moved?.X < 0 || moved?.X >= tileWidth || (tile._seen.TryGetValue(within, out Column? before) ? before != moved : tile.See(within, moved) is not null))
            {
                return null;
            }
        }

        bool isWhole = tile._known.Count == period && tile._known.Count(column => column is not null) == tileWidth * bands;
        IEnumerable<Column?> tiles = Enumerable.Range(0, width / tileWidth).SelectMany(number => tile._known.Select(column => Moved(column, first + (number * step))));
        return new Folded(tile, isWhole ? [.. tiles] : null);
    }

    private Column?[]? Repeat(int[] leds, int tileWidth)
    {
        int count = tileWidth * bands;
        int first = leds[0];
        int[] xs = [.. leds[..count].Select(position => _known[position]!.Value.X)];
        int step = xs.Min() == width - tileWidth ? -tileWidth : tileWidth;
        if ((step > 0 && xs.Max() != tileWidth - 1) || _seen.Keys.Last() <= leds[count - 1] || (count == leds.Length && _known[^1] is null))
        {
            return null;
        }

        // Clocks without an LED before the first tile's LEDs are taken to come before every tile's.
        int period = count < leds.Length ? leds[count] - first : _known.Count;
        int tiles = width / tileWidth;
        var wiring = new List<Column?>(_known.Take(first));
        for (int tile = 0; tile < tiles; tile++)
        {
            wiring.AddRange(Enumerable.Range(first, period).Select(position => Moved(_known.ElementAtOrDefault(position), tile * step)));
        }

        while (wiring.Count > tiles * period && wiring[^1] is null)
        {
            wiring.RemoveAt(wiring.Count - 1);
        }

        return _seen.All(seen => wiring.ElementAtOrDefault(seen.Key) == seen.Value) ? [.. wiring] : null;
    }

    /// <param name="Wiring">Null while some of the tile is unseen.</param>
    private sealed record Folded(Trace Tile, Column?[]? Wiring);
}
