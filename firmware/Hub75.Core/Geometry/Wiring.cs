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
    }

    public int TileWidth { get; }

    public WiringRun[] Runs { get; }

    /// <summary>The tile, lanes and addresses describe the panel turned by 180 degrees.</summary>
    public bool UpsideDown { get; }
}
