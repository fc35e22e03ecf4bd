using Hub75.Geometry;

namespace Hub75.Authoring;

/// <summary>The LEDs that one clock feeds in a lane: one for each row address.</summary>
/// <param name="Band">Which of the rows that one address lights in the lane.</param>
/// <param name="X">From the lane's left edge.</param>
public readonly record struct Column(int Band, int X);

/// <summary>
/// Converts between a tile of runs, in the order shifted out, and the column that each clock feeds, or null. Columns are
/// listed from the controller's end, so the last one shifted out comes first.
/// </summary>
public static class Tiles
{
    public static Column?[] Expand(Wiring wiring, int width)
    {
        IEnumerable<Column?> shiftedOut =
            from tile in Enumerable.Range(0, width / wiring.TileWidth)
            from run in wiring.Runs
            from step in Enumerable.Range(0, run.Clocks)
            select run.Skip > 0 ? (Column?)null : new Column(run.Band, (tile * wiring.TileWidth) + run.From + (step * Math.Sign(run.To - run.From)));
        return [.. shiftedOut.Reverse()];
    }

    /// <summary>The tile with the fewest runs, and the widest of those.</summary>
    public static Wiring Compress(IReadOnlyList<Column?> columns, int width, bool upsideDown)
    {
        Column?[] shiftedOut = [.. columns.Reverse()];
        return Enumerable.Range(1, width)
            .Where(tiles => width % tiles == 0 && columns.Count % tiles == 0)
            .Select(tiles => new Wiring(width / tiles, Runs(shiftedOut[..(columns.Count / tiles)]), upsideDown))
            .Where(wiring => wiring.Runs.All(run => Math.Max(run.From, run.To) < wiring.TileWidth) && Expand(wiring, width).SequenceEqual(columns))
            .MinBy(wiring => wiring.Runs.Length)!;
    }

    private static WiringRun[] Runs(Column?[] shiftedOut)
    {
        var runs = new List<WiringRun>();
        foreach (Column? column in shiftedOut)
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
}
