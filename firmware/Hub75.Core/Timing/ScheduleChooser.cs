namespace Hub75.Timing;

/// <summary>Picks the brightest schedule that is fast enough and fits, giving up the lowest planes one by one if none is.</summary>
internal sealed class ScheduleChooser
{
    /// <summary>Below this a wall flickers to the eye.</summary>
    public const int SteadyHz = 100;

    private const int AimHz = 240;
    private const double GoodDuty = 0.8;

    // Unasked, the chooser takes flicker over fewer planes than the 12bpp stream has.
    private const int LeastDepthForSpeed = 4;

    private readonly ScanLimits _limits;
    private readonly Tints? _tints;
    private readonly long _dmaBytes;

    public ScheduleChooser(ScanLimits limits, Tints? tints, long dmaBytes)
    {
        _limits = limits;
        _tints = tints;
        _dmaBytes = dmaBytes;
    }

    /// <summary>Null if even one plane is too slow or too large. A refresh of 0 leaves the choice here.</summary>
    public Schedule? Choose(int mostDepth, int minRefreshHz)
    {
        for (int depth = mostDepth; depth >= 1; depth--)
        {
            int leastShort = _limits.Dither && depth > 1 ? 1 : 0;
            var family = new Schedule[depth - leastShort];
            for (int i = 0; i < family.Length; i++)
            {
                family[i] = new Schedule(_limits, depth, leastShort + i);
            }

            Schedule? chosen = _limits.CycleClocks > 0 ? ExactRefresh.Choose(family, RingBytes(depth))
                : minRefreshHz > 0 ? Brightest(family, minRefreshHz)
                : Balanced(family);
            if (chosen != null)
            {
                return chosen;
            }
        }

        return null;
    }

    private Schedule? Balanced(Schedule[] family)
    {
        Schedule? aimed = Brightest(family, AimHz);
        if (aimed != null && aimed.FullDuty >= GoodDuty)
        {
            return aimed;
        }

        return Fastest(family, GoodDuty, SteadyHz)
            ?? aimed
            ?? Brightest(family, SteadyHz)
            ?? (family[0].Depth <= LeastDepthForSpeed ? Fastest(family, 0, 0) : null);
    }

    private Schedule? Brightest(Schedule[] family, int leastHz)
    {
        Schedule? best = null;
        foreach (Schedule schedule in family)
        {
            if (schedule.RefreshHz >= leastHz && (best == null || schedule.FullDuty > best.FullDuty) && Fits(schedule))
            {
                best = schedule;
            }
        }

        return best;
    }

    private Schedule? Fastest(Schedule[] family, double leastDuty, int leastHz)
    {
        Schedule? best = null;
        foreach (Schedule schedule in family)
        {
            double toBeat = best == null ? leastHz : best.RefreshHz;
            if (schedule.FullDuty >= leastDuty && schedule.RefreshHz > toBeat && Fits(schedule))
            {
                best = schedule;
            }
        }

        return best;
    }

    private bool Fits(Schedule schedule) => new RingLayout(schedule).Bytes <= RingBytes(schedule.Depth);

    // The tables of tints come out of the same memory.
    private long RingBytes(int depth) => _tints == null ? _dmaBytes : _dmaBytes - _tints.Bytes(depth);
}
