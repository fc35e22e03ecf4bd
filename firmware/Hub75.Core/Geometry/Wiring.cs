namespace Hub75.Geometry;

/// <summary>
/// A tile: the runs of LEDs that one row address drives on one lane, in the order shifted out. It repeats rightwards
/// and restarts at each panel. A row's band is (y within its lane) div addresses.
/// </summary>
public sealed class Wiring
{
    public Wiring(int tileWidth, WiringRun[] runs, bool upsideDown)
    {
        TileWidth = tileWidth;
        Runs = runs;
        UpsideDown = upsideDown;
        foreach (WiringRun run in runs)
        {
            Bands = run.Band < Bands ? Bands : run.Band + 1;
            TileClocks += run.Clocks;
        }
    }

    public int TileWidth { get; }

    public WiringRun[] Runs { get; }

    /// <summary>The tile, lanes and addresses describe the panel turned by 180 degrees.</summary>
    public bool UpsideDown { get; }

    /// <summary>The rows that one address lights on one lane.</summary>
    public int Bands { get; }

    /// <summary>The clocks that one tile takes, skipped ones included.</summary>
    public int TileClocks { get; }

    internal long ClocksAcross(int width) => (long)TileClocks * (width / TileWidth);
}
