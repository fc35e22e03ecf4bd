using System;
using Hub75.Config;
using Hub75.Interop;

namespace Hub75.Geometry;

/// <summary>
/// One panel's LEDs in its own coordinates, as native-interop/frame/scan_map.h has them. Step i of a path's strip is the LED at
/// <c>path.Left + strip.X + i * strip.XStep</c>, <c>Rows[path.FirstRow + strip.Row] + i * strip.YStep</c>.
/// </summary>
internal sealed class PanelMap
{
    public PanelMap(PanelConfig panel, IrregularWiring irregular, int[] places)
    {
        Places = places;
        Paths = new int[panel.Lanes * panel.Addresses * PathRecord.Numbers];
        if (irregular.Paths is WiringPaths paths)
        {
            Strips = paths.Strips;
            Rows = new int[panel.Height];
            FollowPaths(paths.StripCounts);
        }
        else
        {
            Strips = StripsOf(panel.Wiring, panel.LaneWidth, false);
            Rows = new int[panel.Lanes * panel.LaneHeight];
            AddLane(panel, irregular, 0, 0, false);
            if (panel.Lanes == 2)
            {
                AddSecondLane(panel, irregular);
            }
        }
    }

    /// <summary>Where the panels of the chain hang.</summary>
    public int[] Places { get; }

    /// <summary>For each lane, for each address.</summary>
    public int[] Paths { get; }

    public int[] Strips { get; private set; }

    public int[] Rows { get; }

    /// <summary>A tile repeated across a lane. Each strip's Row is its band.</summary>
    public static int[] StripsOf(Wiring wiring, int width, bool mirrored)
    {
        int tiles = width / wiring.TileWidth;
        int count = 0;
        foreach (WiringRun run in wiring.Runs)
        {
            count += run.Skip > 0 ? 0 : (run.Clocks < tiles ? run.Clocks : tiles);
        }

        var strips = new int[count * StripRecord.Numbers];
        int right = mirrored ? -1 : 1;
        int across = wiring.TileWidth * right;
        int next = 0;
        int clock = 0;
        foreach (WiringRun run in wiring.Runs)
        {
            int first = mirrored ? width - 1 - run.From : run.From;
            int along = run.To < run.From ? -right : right;

            // A run repeated in every tile is a grid; walking its longer side makes fewer, longer strips.
            bool byTile = run.Clocks >= tiles;
            int pieces = run.Skip > 0 ? 0 : (byTile ? tiles : run.Clocks);
            for (int piece = 0; piece < pieces; piece++, next += StripRecord.Numbers)
            {
                strips[next + StripRecord.Clock] = clock + (piece * (byTile ? wiring.TileClocks : 1));
                strips[next + StripRecord.ClockStep] = byTile ? 1 : wiring.TileClocks;
                strips[next + StripRecord.Count] = byTile ? run.Clocks : tiles;
                strips[next + StripRecord.X] = first + (piece * (byTile ? across : along));
                strips[next + StripRecord.XStep] = byTile ? along : across;
                strips[next + StripRecord.Row] = run.Band;
            }

            clock += run.Clocks;
        }

        return strips;
    }

    /// <summary>Writes the pixel of each clock at which a path reaches an LED.</summary>
    public void PixelsOf(int path, int[] pixels)
    {
        int at = path * PathRecord.Numbers;
        int end = (Paths[at + PathRecord.FirstStrip] + Paths[at + PathRecord.Strips]) * StripRecord.Numbers;
        for (int place = 0; place < Places.Length; place += PlaceRecord.Numbers)
        {
            for (int strip = Paths[at + PathRecord.FirstStrip] * StripRecord.Numbers; strip < end; strip += StripRecord.Numbers)
            {
                for (int step = 0; step < Strips[strip + StripRecord.Count]; step++)
                {
                    int x = Paths[at + PathRecord.Left] + Strips[strip + StripRecord.X] + (step * Strips[strip + StripRecord.XStep]);
                    int y = Rows[Paths[at + PathRecord.FirstRow] + Strips[strip + StripRecord.Row]] + (step * Strips[strip + StripRecord.YStep]);
                    pixels[Places[place + PlaceRecord.Clock] + Strips[strip + StripRecord.Clock] + (step * Strips[strip + StripRecord.ClockStep])] = Places[place + PlaceRecord.Pixel] + (x * Places[place + PlaceRecord.Right]) + (y * Places[place + PlaceRecord.Down]);
                }
            }
        }
    }

    // The order is given as the panel is seen, and the rows of an upside-down wiring are counted from the bottom.
    private static int Reordered(PanelConfig panel, int[]? order, int row)
    {
        if (order == null)
        {
            return row;
        }

        int seen = panel.Wiring.UpsideDown ? panel.Height - 1 - row : row;
        int lit = seen - (seen % order.Length) + order[seen % order.Length];
        return panel.Wiring.UpsideDown ? panel.Height - 1 - lit : lit;
    }

    private void FollowPaths(int[] stripCounts)
    {
        for (int path = 0, first = 0; path < stripCounts.Length; first += stripCounts[path++])
        {
            Paths[(path * PathRecord.Numbers) + PathRecord.FirstStrip] = first;
            Paths[(path * PathRecord.Numbers) + PathRecord.Strips] = stripCounts[path];
        }

        for (int y = 0; y < Rows.Length; y++)
        {
            Rows[y] = y;
        }
    }

    private void AddSecondLane(PanelConfig panel, IrregularWiring irregular)
    {
        if (irregular.SecondLane is not Wiring wiring)
        {
            AddLane(panel, irregular, 1, 0, false);
            return;
        }

        // The first lane's wiring has already turned the whole panel, or not.
        bool turned = wiring.UpsideDown != panel.Wiring.UpsideDown;
        int[] first = Strips;
        int[] second = StripsOf(wiring, panel.LaneWidth, turned);
        Strips = new int[first.Length + second.Length];
        Array.Copy(first, Strips, first.Length);
        Array.Copy(second, 0, Strips, first.Length, second.Length);
        AddLane(panel, irregular, 1, first.Length / StripRecord.Numbers, turned);
    }

    /// <summary>The lane has the strips from <paramref name="firstStrip"/> to the last so far.</summary>
    private void AddLane(PanelConfig panel, IrregularWiring irregular, int lane, int firstStrip, bool turned)
    {
        int height = panel.LaneHeight;
        int addresses = panel.Addresses;
        int bands = height / addresses;
        int top = irregular.LaneSplit == LaneSplit.TopBottom ? lane * height : 0;
        int left = irregular.LaneSplit == (lane == 0 ? LaneSplit.RightLeft : LaneSplit.LeftRight) ? panel.LaneWidth : 0;
        for (int address = 0; address < addresses; address++)
        {
            int path = (lane * addresses) + address;
            int at = path * PathRecord.Numbers;
            Paths[at + PathRecord.FirstStrip] = firstStrip;
            Paths[at + PathRecord.Strips] = (Strips.Length / StripRecord.Numbers) - firstStrip;
            Paths[at + PathRecord.Left] = left;
            Paths[at + PathRecord.FirstRow] = path * bands;
            for (int band = 0; band < bands; band++)
            {
                int row = (band * addresses) + address;
                Rows[(path * bands) + band] = Reordered(panel, irregular.RowOrder, top + (turned ? height - 1 - row : row));
            }
        }
    }
}
