namespace Hub75.Geometry;

/// <summary>
/// Which pixel of a frame goes out on each clock, row address and lane. Its size grows with the chain's runs, not
/// its pixels. The LED of run r, step i, address a and lane l shows pixel
/// <c>r.Pixel + i * r.PixelStep + a * r.AddressStep + l * r.LaneStep</c>, on clock <c>r.Clock + i * r.ClockStep</c>.
/// </summary>
public sealed class ScanMap
{
    /// <summary>The numbers of one run in <see cref="Runs"/>: Clock, ClockStep, Count, Pixel, PixelStep, AddressStep, LaneStep.</summary>
    public const int RunFields = 7;

    public ScanMap(Config.PanelConfig panel, Wall wall)
    {
        Wiring wiring = panel.Wiring;
        int tiles = panel.Width / wiring.TileWidth;
        int tileClocks = 0;
        int runsPerPanel = 0;
        foreach (WiringRun run in wiring.Runs)
        {
            tileClocks += run.Clocks;
            runsPerPanel += run.Skip > 0 ? 0 : (run.Clocks < tiles ? run.Clocks : tiles);
        }

        Addresses = panel.Addresses;
        Lanes = panel.Lanes;
        FrameWidth = wall.FrameWidth;
        FrameHeight = wall.FrameHeight;
        Clocks = tileClocks * tiles * wall.Panels.Length;
        Leds = panel.Width * panel.Height * wall.Panels.Length;
        Runs = new int[runsPerPanel * wall.Panels.Length * RunFields];

        int next = 0;
        for (int position = 0; position < wall.Panels.Length; position++)
        {
            PanelPlacement placement = wall.Panels[position];
            int origin = PixelOf(panel, wall, placement, 0, 0);
            int right = PixelOf(panel, wall, placement, 1, 0) - origin;
            int down = PixelOf(panel, wall, placement, 0, 1) - origin;

            // The first bits shifted travel furthest.
            int clock = (wall.Panels.Length - 1 - position) * tileClocks * tiles;
            foreach (WiringRun run in wiring.Runs)
            {
                int first = origin + (run.Band * Addresses * down) + (run.From * right);
                int along = run.To < run.From ? -right : right;
                int across = wiring.TileWidth * right;

                // A run repeated in every tile is a grid; walking its longer side makes fewer, longer runs.
                bool byTile = run.Clocks >= tiles;
                int pieces = run.Skip > 0 ? 0 : (byTile ? tiles : run.Clocks);
                for (int piece = 0; piece < pieces; piece++)
                {
                    Runs[next++] = clock + (piece * (byTile ? tileClocks : 1));
                    Runs[next++] = byTile ? 1 : tileClocks;
                    Runs[next++] = byTile ? run.Clocks : tiles;
                    Runs[next++] = first + (piece * (byTile ? across : along));
                    Runs[next++] = byTile ? along : across;
                    Runs[next++] = down;
                    Runs[next++] = Lanes == 2 ? panel.Height / 2 * down : 0;
                }

                clock += run.Clocks;
            }
        }
    }

    /// <summary>The length of the whole chain's shift register. Clock 0 is shifted out first.</summary>
    public int Clocks { get; }

    public int Addresses { get; }

    public int Lanes { get; }

    public int FrameWidth { get; }

    public int FrameHeight { get; }

    /// <summary>The RGB LEDs on the wall: the frame's pixels less the gaps.</summary>
    public int Leds { get; }

    /// <summary>The runs, <see cref="RunFields"/> numbers each.</summary>
    public int[] Runs { get; }

    private static int PixelOf(Config.PanelConfig panel, Wall wall, PanelPlacement placement, int x, int y)
    {
        Placing.Rotate(panel.Wiring.UpsideDown ? 180 : 0, panel.Width, panel.Height, ref x, ref y);
        Placing.Locate(placement, panel.Width, panel.Height, ref x, ref y);
        Placing.Rotate((360 - wall.Rotation) % 360, wall.Width, wall.Height, ref x, ref y);
        return (y * wall.FrameWidth) + x;
    }
}
