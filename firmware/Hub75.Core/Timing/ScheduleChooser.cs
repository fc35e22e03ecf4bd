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
    private readonly long _dmaBytes;

    public ScheduleChooser(ScanLimits limits, long dmaBytes)
    {
        _limits = limits;
        _dmaBytes = dmaBytes;
    }

    /// <summary>Null if even one plane is too slow or too large. A refresh of 0 leaves the choice here.</summary>
    public Schedule? Choose(int mostDepth, int minRefreshHz)
    {
        for (int depth = mostDepth; depth >= 1; depth--)
        {
            var family = new Schedule[depth];
            for (int shortPlanes = 0; shortPlanes < depth; shortPlanes++)
            {
                family[shortPlanes] = new Schedule(_limits, depth, shortPlanes);
            }

            Schedule? chosen = minRefreshHz > 0 ? Brightest(family, minRefreshHz) : Balanced(family);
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
            ?? (family.Length <= LeastDepthForSpeed ? Fastest(family, 0, 0) : null);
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

    private bool Fits(Schedule schedule) => new RingLayout(schedule).Bytes <= _dmaBytes;
}
