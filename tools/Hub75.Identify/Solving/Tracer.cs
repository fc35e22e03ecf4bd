using System.Drawing;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>
/// Follows a wiring from the controller's end, run by run, until it repeats or covers the panel. One clock lit at every
/// address is a bar, which is easier to find than one LED and needs only its column counted. Where rows are out of
/// order a bar would be scattered, so only its LED of address 0 is lit.
/// </summary>
internal sealed class Tracer(SolverContext context, int lane)
{
    private const int MostRetries = 3;
    private const int CommonestSkip = 4;
    private const int OutputsOfChip = 16;

    // Up to here a tile is a few long runs. With more bands it is blocks.
    private const int MostBandsInRuns = 4;

    private readonly Trace _trace = new(context.Facts.LaneWidth, context.Facts.Bands);
    private int _retries;
    private int _lastSkip = CommonestSkip;
    private bool _hasSortedBands;

    private Facts Facts => context.Facts;

    private int LedsInBar => Facts.RowOrder is null ? Facts.Addresses : 1;

    /// <summary>Gives the lane's wiring. It is not confirmed if the user has found no fault in this lane, but one in the picture as a whole.</summary>
    /// <param name="refused">A wiring that the user has already said no to.</param>
    public async Task<(Column?[] Wiring, bool IsConfirmed)> RunAsync(Column?[]? refused)
    {
        if (Facts.Bands > MostBandsInRuns && await FindBlocksAsync(refused) is { } blocks)
        {
            return (blocks, true);
        }

        while (true)
        {
            if (_trace.Guess() is { } guess)
            {
                bool isConfirmed = refused?.SequenceEqual(guess) != true && await ConfirmAsync(guess);
                if (isConfirmed || !await FindFlawAsync(guess))
                {
                    return (guess, isConfirmed);
                }
            }
            else if (!await StepAsync())
            {
                TryAgain("The chain has ended before the panel has, so a bar that was lit must have been missed.");
                _trace.ForgetSkips();
            }
        }
    }

    public async Task<bool> ConfirmAsync(Column?[] guess)
    {
        if (!_hasSortedBands)
        {
            _hasSortedBands = true;
            await OddRows.SortBandsAsync(context, With(guess));
        }

        (LedImage picture, Probe probe) = WiringStage.Stripes(context, With(guess));
        return await context.LooksLikeAsync(picture, "Every stripe should be unbroken, with no step or stray LED anywhere.", probe);
    }

    /// <summary>Has the user mark where up to three positions show. Gives all that has been seen so far.</summary>
    public async Task<IReadOnlyDictionary<int, Column?>> LookAsync(int[] positions)
    {
        for (int asked = 1; positions.Length > 0; asked++)
        {
            Column?[] columns = await AskBarsAsync(positions);
            var disputed = new SortedSet<int>();
            foreach ((int position, Column? column) in positions.Zip(columns))
            {
                if (_trace.See(position, column) is { } rival)
                {
                    disputed.UnionWith([position, rival]);
                }
            }

            positions = [.. disputed.Take(DarkClocks.Colors.Count)];
            if (positions.Length > 0)
            {
                context.ExplainRetry(asked > MostRetries
                    ? throw GiveUp()
                    : "Two different bars were said to be in the same place, which cannot be. Please count again.");
            }
        }

        return _trace.Seen;
    }

    /// <summary>Tries copies of copies; failing that, of the first chip as it really is; failing that, with each chip's own place.</summary>
    private async Task<Column?[]?> FindBlocksAsync(Column?[]? refused)
    {
        int[] clocks = [.. Enumerable.Range(0, Facts.LedClocks)];
        foreach (IEnumerable<int> more in new[] { [], clocks.Take(OutputsOfChip), clocks.Where(position => position % OutputsOfChip == 0) })
        {
            foreach (int[] positions in more.Except(_trace.Seen.Keys).Chunk(DarkClocks.Colors.Count).ToArray())
            {
                await LookAsync(positions);
            }

            Column?[]? guess = await ExtendCopiesAsync();
            if (guess is null || (refused?.SequenceEqual(guess) != true && await ConfirmAsync(guess)))
            {
                return guess;
            }

            refused = guess;
        }

        return null;
    }

    /// <summary>Null where some clocks feed no LED, or the copies are too short to be worth following.</summary>
    private async Task<Column?[]?> ExtendCopiesAsync()
    {
        const int MostQuestions = 6;
        for (int asked = 0; !_trace.Seen.Values.Contains(null); asked++)
        {
            Column?[] guess = BlockCopies.Extend(_trace.Seen, Facts.LaneWidth, Facts.Bands);
            if (guess.Length == Facts.LedClocks || asked == MostQuestions)
            {
                return guess.Length == Facts.LedClocks ? guess : null;
            }

            // Each copy should double what is known.
            IEnumerable<int> starts = Enumerable.InfiniteSequence(0, 1).Select(copies => guess.Length == 0 ? (1 << copies) / 2 : guess.Length << copies);
            await LookAsync([.. starts.TakeWhile(position => position < Facts.LedClocks).Except(_trace.Seen.Keys).Take(DarkClocks.Colors.Count)]);
        }

        return null;
    }

    /// <summary>The facts if a guess is right. The second lane is taken to be like the first until it is traced.</summary>
    private Facts With(Column?[] guess) => lane == 0 ? Facts with { Columns = guess } : Facts with { SecondColumns = guess };

    private ObstacleException GiveUp() => new(Faults.UnknownWiring(_trace.Known.Count(column => column is not null), Facts.LedClocks, lane));

    private void TryAgain(string why) => context.ExplainRetry(++_retries > MostRetries ? throw GiveUp() : why);

    /// <summary>Learns more of the wiring. False if the chain gives out before the panel's LEDs do.</summary>
    private async Task<bool> StepAsync()
    {
        int? afterSkip = null;
        if (_trace.Known is [.., null])
        {
            afterSkip = await CountSkipAsync();
            if (afterSkip is null || _trace.Known.Count > afterSkip)
            {
                return afterSkip is not null;
            }
        }

        int[] positions = [.. _trace.NextPositions(DarkClocks.Colors.Count).Where(position => position < Probes.ClocksFor(Facts))];
        await LookAsync(positions);
        if (_trace.Known.Count > afterSkip && _trace.Known[afterSkip.Value] is null)
        {
            TryAgain("The white bar was said to be lit a moment ago, and now not. Please look over the whole panel again.");
        }

        return positions.Length > 0;
    }

    /// <summary>Gives the next position that feeds an LED, or null if there is none.</summary>
    private async Task<int?> CountSkipAsync()
    {
        int next = _trace.Known.Count;
        int skipped = _trace.Known.Reverse().TakeWhile(column => column is null).Count();
        Probe ProbeOf(Func<int, Light> paint) => context.Probe((wires, _, position) => wires == lane ? paint(position - next) : Light.Off);
        int? more = await DarkClocks.CountAsync(context, Topic.FirstColor, Math.Max(0, _lastSkip - skipped), Probes.ClocksFor(Facts) - next, ProbeOf);
        _lastSkip = skipped + more ?? _lastSkip;
        for (int position = next; position < next + more; position++)
        {
            _trace.See(position, null);
        }

        return next + more;
    }

    /// <summary>Has the user point at a wrong column, and looks where its clock really goes. False if none is wrong after all.</summary>
    private async Task<bool> FindFlawAsync(Column?[] guess)
    {
        (LedImage picture, Probe probe) = WiringStage.Stripes(context, With(guess), lane);

        // Any wrong column would do, but one in the first tile puts all tiles right.
        bool startsOnRight = 2 * guess.OfType<Column>().First().X >= Facts.LaneWidth;
        string edge = Rotations.SideOfTop(Facts.Rotation + (startsOnRight ? 90 : 270));
        var question = new BarsQuestion(Topic.Flaw, "Where does the first panel differ from this picture?", picture, Grid(), [Light.Magenta])
        {
            Hint = $"Mark the wrong place that is nearest to the {edge} edge.{(Facts.Lanes == 2 ? " Only one half is lit now." : "")}",
            Probe = probe,
        };
        if (Columns(await context.AskAsync(question)) is not [{ } flaw])
        {
            return false;
        }

        await LookAsync([Array.IndexOf(guess, flaw)]);
        if (_trace.Guess()?.SequenceEqual(guess) == true)
        {
            TryAgain("That column is just where it was thought to be. Please compare again.");
        }

        return true;
    }

    private async Task<Column?[]> AskBarsAsync(int[] positions)
    {
        // Only what comes before the first bar is shown: the rest is in doubt, if a bar is being asked for again.
        HashSet<Column> landmark = [.. _trace.Known.Take(positions[0]).OfType<Column>()];
        int landmarkEnd = Math.Min(positions[0], _trace.Known.Count);
        Light[] colors = [.. DarkClocks.Colors.Take(positions.Length)];
        int[] answer = await context.AskAsync(new BarsQuestion(
            Topic.Bars,
            positions.Length == 1 ? "Where is the white bar on the first panel?" : "Where are the bars on the first panel?",
            Facts.DrawSlots(slot => slot.Lane == lane && slot.Address < LedsInBar && landmark.Contains(slot.Column) ? Light.Blue : Light.Off),
            Grid(),
            colors)
        {
            Hint = $"{(LedsInBar == 1 ? "Here a bar is a single LED. " : "")}Mark each on this drawing of the panel. "
                + (landmark.Count == 0 ? "Count LEDs from the nearer edge." : "Count from the blue part, or from the nearer edge."),
            Probe = context.Probe((wires, address, position) =>
                wires != lane || address >= LedsInBar ? Light.Off : position < landmarkEnd ? Light.Blue : colors.ElementAtOrDefault(Array.IndexOf(positions, position))),
        });
        if (answer.Length == 0)
        {
            // The clock stage misses a smear whose shadows fall on clocks that feed no LED.
            context.Facts = Facts with { ClockFalling = !Facts.ClockFalling };
            context.ExplainRetry("Doubled bars come from the wrong clock phase, so this try has the other one.");
            throw new BacktrackException(Stage.Clock);
        }

        return Columns(answer);
    }

    /// <summary>The places where the lane's bars can be.</summary>
    private BarGrid Grid()
    {
        Rectangle upright = Facts.RowOrder is null ? Facts.AreaOfLane(lane) : Facts.AreaOfLane(lane) with { Y = 0, Height = Facts.UprightSize.Height };
        Rectangle area = upright.Rotated(Facts.UprightSize, Facts.Rotation);
        Size bar = new Size(1, LedsInBar).Rotated(Facts.Rotation);
        return new BarGrid(area.X, area.Y, area.Width / bar.Width, area.Height / bar.Height, bar.Width, bar.Height);
    }

    private Column?[] Columns(int[] answer) =>
    [
        .. from led in answer.Chunk(2)
           let upright = new Point(led[0], led[1]).Rotated(Facts.MountedSize, -Facts.Rotation)
           select led[0] == BarsQuestion.Nowhere ? (Column?)null : Facts.SlotOf(upright.X, upright.Y).Column,
    ];
}
