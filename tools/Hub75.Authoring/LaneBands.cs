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
        int clock = 0;
        for (int left = 0; left < Width; left += wiring.TileWidth)
        {
            foreach (WiringRun run in wiring.Runs)
            {
                for (int step = 0; run.Skip == 0 && step < run.Clocks; step++)
                {
                    clocks[run.Band][left + run.From + (step * Math.Sign(run.To - run.From))] = clock + step;
                }

                clock += run.Clocks;
            }
        }

        Band?[] found = [.. clocks.Select(wanted => Array.Find(_bands, band => band.ClockOfX.SequenceEqual(wanted)))];
        return found.Contains(null) ? null : [.. found.SelectMany(band => band!.YOfAddress)];
    }

    /// <summary>The tile with the fewest runs, and the widest of those.</summary>
    public Wiring Tile()
    {
        var shifted = new (int Band, int X)?[_clocks];
        foreach ((int number, Band band) in _bands.Index())
        {
            foreach ((int x, int clock) in band.ClockOfX.Index())
            {
                shifted[clock] = (number, x);
            }
        }

        return Enumerable.Range(1, Width)
            .Where(tiles => Width % tiles == 0 && _clocks % tiles == 0)
            .Select(tiles => new Wiring(Width / tiles, Runs(shifted[..(_clocks / tiles)]), upsideDown: false))
            .Where(tile => tile.Runs.All(run => Math.Max(run.From, run.To) < tile.TileWidth) && RowsOf(tile) is not null)
            .MinBy(tile => tile.Runs.Length)!;
    }

    private static WiringRun[] Runs((int Band, int X)?[] shifted)
    {
        var runs = new List<WiringRun>();
        foreach ((int Band, int X)? column in shifted)
        {
            WiringRun? longer = (runs.LastOrDefault(), column) switch
            {
                ({ Skip: > 0 } run, null) => WiringRun.Skipped(run.Skip + 1),
                ({ Skip: 0 } run, { } led) when led.Band == run.Band && Math.Abs(led.X - run.To) == 1 => WiringRun.Leds(run.Band, run.From, led.X),
                _ => null,
            };
            if (longer is not null)
            {
                runs[^1] = longer;
            }
            else
            {
                runs.Add(column is { } first ? WiringRun.Leds(first.Band, first.X, first.X) : WiringRun.Skipped(1));
            }
        }

        return [.. runs];
    }

    private sealed record Band(int[] ClockOfX, int[] YOfAddress);
}
