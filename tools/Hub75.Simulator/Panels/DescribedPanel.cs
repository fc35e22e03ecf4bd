using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Simulator.Panels;

/// <summary>Solders the panel that a "panel" section describes, LED by LED. This shares no code with the firmware's scan map.</summary>
internal static class DescribedPanel
{
    public static PhysicalPanel Of(PanelConfig panel) => panel.Irregular?.Paths is { } paths ? OfPaths(panel, paths) : OfTiles(panel, panel.Irregular ?? new());

    private static PhysicalPanel OfPaths(PanelConfig panel, WiringPaths paths)
    {
        var slots = new LedSlot[panel.Width * panel.Height];
        IEnumerable<int> owners = paths.StripCounts.SelectMany((strips, path) => Enumerable.Repeat(path, strips));
        foreach ((int path, int[] strip) in owners.Zip(paths.Strips.Chunk(WiringPaths.StripFields)))
        {
            (int clock, int x, int y) = (strip[0], strip[3], strip[5]);
            for (int left = strip[2]; left > 0; left--, clock += strip[1], x += strip[4], y += strip[6])
            {
                slots[(y * panel.Width) + x] = new LedSlot(path / panel.Addresses, path % panel.Addresses, clock);
            }
        }

        return new PhysicalPanel(panel.Width, panel.Height, panel.Addresses, paths.Clocks, slots);
    }

    private static PhysicalPanel OfTiles(PanelConfig panel, IrregularWiring irregular)
    {
        bool stacked = irregular.LaneSplit == LaneSplit.TopBottom;
        (int width, int height) = stacked ? (panel.Width, panel.Height / panel.Lanes) : (panel.Width / 2, panel.Height);
        Wiring second = irregular.SecondLane ?? panel.Wiring;
        LedSlot[][] lanes = [Lane(0, panel.Wiring, width, height, panel.Addresses), Lane(1, second, width, height, panel.Addresses)];
        bool secondComesFirst = panel.Lanes == 2 && (irregular.LaneSplit == LaneSplit.RightLeft) != panel.Wiring.UpsideDown;
        int[] order = irregular.RowOrder ?? [0];
        var slots = new LedSlot[panel.Width * panel.Height];
        for (int led = 0; led < slots.Length; led++)
        {
            (int y, int x) = Math.DivRem(led, panel.Width);
            int half = stacked ? y / height : x / width;
            int litY = (y / order.Length * order.Length) + order[y % order.Length];
            slots[(litY * panel.Width) + x] = lanes[secondComesFirst ? 1 - half : half][(y % height * width) + (x % width)];
        }

        return new PhysicalPanel(panel.Width, panel.Height, panel.Addresses, panel.Wiring.TileClocks * (width / panel.Wiring.TileWidth), slots);
    }

    private static LedSlot[] Lane(int lane, Wiring wiring, int width, int height, int addresses)
    {
        var clockInTile = new Dictionary<(int Band, int X), int>();
        int tileClocks = 0;
        foreach (WiringRun run in wiring.Runs)
        {
            tileClocks += run.Skip;
            for (int step = 0; run.Skip == 0 && step <= Math.Abs(run.To - run.From); step++)
            {
                clockInTile.Add((run.Band, run.From + (step * Math.Sign(run.To - run.From))), tileClocks++);
            }
        }

        var slots = new LedSlot[width * height];
        for (int led = 0; led < slots.Length; led++)
        {
            (int y, int x) = Math.DivRem(led, width);
            (int band, int address) = Math.DivRem(y, addresses);
            (int tile, int xInTile) = Math.DivRem(x, wiring.TileWidth);
            slots[wiring.UpsideDown ? slots.Length - 1 - led : led] = new LedSlot(lane, address, (tile * tileClocks) + clockInTile[(band, xInTile)]);
        }

        return slots;
    }
}
