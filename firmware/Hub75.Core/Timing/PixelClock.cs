using Hub75.Config;

namespace Hub75.Timing;

/// <summary>The clock that a chip can really make: a whole fraction of its source, since other dividers jitter.</summary>
public sealed class PixelClock
{
    private const int LeastDivider = 2;
    private const int GreatestDivider = 255;

    // So that 13.3 MHz gives 13.33 and not 10.
    private const double Tolerance = 1.01;

    internal PixelClock(Chip chip, double wantedMHz)
    {
        double sourceMHz = chip == Chip.Esp32 ? 40 : 160;
        Divider = LeastDivider;
        while (Divider < GreatestDivider && sourceMHz / Divider > wantedMHz * Tolerance)
        {
            Divider++;
        }

        Hz = sourceMHz * 1e6 / Divider;
    }

    public int Divider { get; }

    public double Hz { get; }

    /// <summary>The fewest clocks, at least one, that last as long as this.</summary>
    internal int ClocksIn(int nanoseconds)
    {
        int clocks = (int)((nanoseconds * Hz / 1e9) + 0.999999);
        return clocks < 1 ? 1 : clocks;
    }
}
