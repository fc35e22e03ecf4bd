using Hub75.Geometry;

namespace Hub75.Authoring;

/// <summary>A lane that a tile can describe: its rows fall into bands, whose rows take the same clocks and have one address each.</summary>
internal sealed class LaneBands
{
    private readonly int _clocks;
    private readonly Band[] _bands;

    private LaneBands(int clocks, Band[] bands) => (_clocks, _bands) = (clocks, bands);

    public int Width => _bands[0].ClockOfX.Length;

    public int Count => _bands.Length;

    /// <summary>Null unless the lane has whole rows of its half, or of the panel, and they form bands.</summary>
    public static LaneBands? Of(PixelMap map, int lanes, LaneSplit split, int lane)
    {
        bool stacked = split == LaneSplit.TopBottom;
        int width = stacked ? map.Width : map.Width / 2;
        int left = stacked || (lane == 0) == (split == LaneSplit.LeftRight) ? 0 : width;
        var rows = map.Leds.Chunk(map.Width).Select((leds, y) => (Y: y, Leds: leds[left..(left + width)]))
            .Where(row => row.Leds.All(led => led.Lane == lane && led.Address == row.Leds[0].Address))
            .ToArray();
        if (width == 0 || rows.Length * width * lanes != map.Leds.Count)
        {
            return null;
        }

        Band[] bands =
        [
            .. from row in rows
               group row by string.Join(' ', row.Leds.Select(led => led.Clock)) into band
               select new Band([.. band.First().Leds.Select(led => led.Clock)], [.. band.OrderBy(row => row.Leds[0].Address).Select(row => row.Y)]),
        ];
        return bands.All(band => band.YOfAddress.Length == map.Addresses) ? new LaneBands(map.Clocks, bands) : null;
    }

    /// <summary>The same lane with x counted from the right, and its bands listed from the bottom.</summary>
    public LaneBands Turned() => new(_clocks, [.. Enumerable.Reverse(_bands).Select(band => band with { ClockOfX = [.. Enumerable.Reverse(band.ClockOfX)] })]);

    /// <summary>For each row as the wiring counts them, its y on the panel. Null if the wiring is not this lane's.</summary>
    public int[]? RowsOf(Wiring wiring)
    {
        if (wiring.Bands != Count || wiring.TileClocks * (Width / wiring.TileWidth) != _clocks)
        {
            return null;
        }

        int[][] clocks = [.. _bands.Select(_ => new int[Width])];
        foreach ((int position, Column? column) in Tiles.Expand(wiring, Width).Index())
        {
            if (column is { } led)
            {
                clocks[led.Band][led.X] = _clocks - 1 - position;
            }
        }

        Band?[] found = [.. clocks.Select(wanted => Array.Find(_bands, band => band.ClockOfX.SequenceEqual(wanted)))];
        return found.Contains(null) ? null : [.. found.SelectMany(band => band!.YOfAddress)];
    }

    /// <summary>The tile with the fewest runs, and the widest of those.</summary>
    public Wiring Tile()
    {
        var columns = new Column?[_clocks];
        foreach ((int number, Band band) in _bands.Index())
        {
            foreach ((int x, int clock) in band.ClockOfX.Index())
            {
                columns[_clocks - 1 - clock] = new Column(number, x);
            }
        }

        return Tiles.Compress(columns, Width, upsideDown: false);
    }

    private sealed record Band(int[] ClockOfX, int[] YOfAddress);
}
