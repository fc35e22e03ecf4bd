using System.Collections;

namespace Hub75.Timing;

/// <summary>
/// Fits a schedule to display.refreshHz. Longer slots take up the spare clocks and keep the light, but cost memory.
/// What is left is a dark rest at the cycle's end, which costs almost none.
/// </summary>
internal static class ExactRefresh
{
    /// <summary>The error, as a share of the cycle, that is accepted where the spare clocks are too few for a rest.</summary>
    private const double Tolerance = 0.0005;

    // A schedule with more short planes has longer slots, so it has to be this much brighter to be worth its memory.
    private const double WorthMemory = 1.05;

    // One short plane fewer doubles a cycle, so only a wall that has none needs slots of more than twice their length.
    private const int MostSlotClocksOfShortChain = 1024;

    // The packer's line grows with a slot (LineEntry in packer.h), out of the same memory.
    private const int LineBytesPerClock = 12;

    private const double PromisedError = 0.001;
    private const double NotableRest = 0.15;

    /// <summary>Null if every schedule of the family is too slow or too large.</summary>
    public static Schedule? Choose(Schedule[] family, long dmaBytes)
    {
        Schedule? best = null;
        foreach (Schedule plain in family)
        {
            Schedule? fitted = Reaches(plain) ? Stretch(plain, dmaBytes) : null;
            if (fitted != null && (best == null || fitted.FullDuty > best.FullDuty * WorthMemory))
            {
                best = fitted;
            }
        }

        return best;
    }

    public static bool Reaches(Schedule schedule)
    {
        double error = schedule.SpareClocks / schedule.Limits.CycleClocks;
        return schedule.RestClocks > 0 || (error <= Tolerance && error >= -Tolerance);
    }

    public static void AddNotes(Schedule schedule, double wantedHz, ArrayList notes)
    {
        double error = (schedule.RefreshHz / wantedHz) - 1;
        if (error > PromisedError || error < -PromisedError)
        {
            notes.Add("The refresh is " + schedule.RefreshHz.ToString("F1") + " Hz, the nearest to display.refreshHz that so slow a clock can make. Raise clockMHz.");
        }

        double rest = (double)schedule.RestClocks / schedule.Limits.CycleClocks;
        if (rest > NotableRest)
        {
            notes.Add("To keep display.refreshHz, the wall is dark for " + (int)(rest * 100) + " % of each cycle. A higher refreshHz or a lower clockMHz may give more light.");
        }
    }

    // Slots grow by pairs of clocks, since DMA reads two samples at a time.
    private static Schedule? Stretch(Schedule plain, long dmaBytes)
    {
        int clocksPerPair = 2 * plain.Slots * plain.Limits.Addresses;
        int rest = plain.RestClocks;
        int pairs = (rest % clocksPerPair == 0 ? rest : rest - Schedule.LeastSlotClocks) / clocksPerPair;
        int mostPairs = (2 * plain.SlotClocks > MostSlotClocksOfShortChain ? plain.SlotClocks : MostSlotClocksOfShortChain - plain.SlotClocks) / 2;
        int tooMany = (pairs < mostPairs ? pairs : mostPairs) + 1;
        int fitting = -1;
        Schedule? longest = null;
        for (pairs = tooMany - 1; pairs > fitting; pairs = (fitting + tooMany) >> 1)
        {
            var stretched = new Schedule(plain.Limits, plain.Depth, plain.ShortPlanes, 2 * pairs);
            if (new RingLayout(stretched).Bytes + (2 * pairs * LineBytesPerClock) <= dmaBytes)
            {
                longest = stretched;
                fitting = pairs;
            }
            else
            {
                tooMany = pairs;
            }
        }

        return longest;
    }
}
