namespace Hub75.Geometry;

/// <summary>Neighbouring LEDs of one band on consecutive clocks, or clocks that reach no LED.</summary>
public sealed class WiringRun
{
    private WiringRun(int band, int from, int to, int skip)
    {
        Band = band;
        From = from;
        To = to;
        Skip = skip;
    }

    public int Band { get; }

    /// <summary>The first LED's x within the tile.</summary>
    public int From { get; }

    /// <summary>The last LED's x within the tile; less than <see cref="From"/> where the run goes leftwards.</summary>
    public int To { get; }

    /// <summary>The clocks skipped; 0 for a run of LEDs.</summary>
    public int Skip { get; }

    public int Clocks => Skip > 0 ? Skip : (To > From ? To - From : From - To) + 1;

    public static WiringRun Leds(int band, int from, int to) => new(band, from, to, 0);

    public static WiringRun Skipped(int clocks) => new(0, 0, 0, clocks);
}
