using System.Text.Json;
using System.Text.Json.Nodes;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Simulator;

/// <summary>A random panel, twice over: soldered LED by LED, and as the keys of a "panel" section that say where its LEDs are.</summary>
internal sealed class RandomPanel
{
    private const int Unused = -1;

    private readonly Random _random;
    private readonly int _addresses;
    private readonly int _lanes;

    public RandomPanel(Random random, int addresses, int lanes)
    {
        (_random, _addresses, _lanes) = (random, addresses, lanes);
        int bands = addresses > 32 ? 1 : (addresses > 8 ? Pick(1, 2) : Pick(1, 2, 3, 4));
        Hardware = random.Next(6) == 0 ? SolderAnyhow(bands) : SolderTiles(bands, isRegular: Pick(false, true));
        (Keys["width"], Keys["height"], Keys["addresses"], Keys["lanes"]) = (Hardware.Width, Hardware.Height, addresses, lanes);
    }

    public PhysicalPanel Hardware { get; }

    public JsonObject Keys { get; } = [];

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private T[] Shuffled<T>(IEnumerable<T> items)
    {
        T[] all = [.. items];
        _random.Shuffle(all);
        return all;
    }

    private IEnumerable<T[]> Pieces<T>(IEnumerable<T> line, int length) =>
        line.Chunk(_random.Next(1, length + 1)).Select(piece => Pick(piece, [.. Enumerable.Reverse(piece)]));

    private PhysicalPanel SolderTiles(int bands, bool isRegular)
    {
        (int tileWidth, int tiles, int skipped) = (Pick(1, 3, 4, 8, 16), _random.Next(1, 5), Pick(0, 0, 1, 7));
        (int laneWidth, int laneHeight) = (tileWidth * tiles, _addresses * bands);
        string split = isRegular || _lanes == 1 ? "top-bottom" : Pick("top-bottom", "left-right", "right-left");
        (int width, int height) = split == "top-bottom" ? (laneWidth, laneHeight * _lanes) : (laneWidth * 2, laneHeight);
        int period = isRegular ? 1 : Pick(1, _addresses, laneHeight, height);
        int[] order = Shuffled(Enumerable.Range(0, period));
        bool lanesDiffer = !isRegular && _lanes == 2 && Pick(false, true);

        Tile first = NewTile("wiring", tileWidth, bands, skipped);
        Tile second = lanesDiffer ? NewTile("lane2Wiring", tileWidth, bands, skipped) : first;
        if (split != "top-bottom")
        {
            Keys["laneSplit"] = split;
        }

        if (period > 1)
        {
            Keys["rowOrder"] = JsonSerializer.SerializeToNode(order);
        }

        var slots = new LedSlot[width * height];
        for (int lane = 0; lane < _lanes; lane++)
        {
            Tile tile = lane == 0 ? first : second;
            int half = _lanes == 2 && (split == "right-left") != first.UpsideDown ? 1 - lane : lane;
            (int left, int top) = split == "top-bottom" ? (0, half * laneHeight) : (half * laneWidth, 0);
            var clocks = from repeat in Enumerable.Range(0, tiles) from run in tile.Runs from x in run.Xs select (run.Band, X: (repeat * tileWidth) + x);
            foreach ((int clock, (int band, int x)) in clocks.Index().Where(clock => clock.Item.Band != Unused))
            {
                for (int address = 0; address < _addresses; address++)
                {
                    int row = (band * _addresses) + address;
                    (int across, int down) = tile.UpsideDown ? (left + laneWidth - 1 - x, top + laneHeight - 1 - row) : (left + x, top + row);
                    slots[((down - (down % period) + order[down % period]) * width) + across] = new LedSlot(lane, address, clock);
                }
            }
        }

        return new PhysicalPanel(width, height, _addresses, ((tileWidth * bands) + skipped) * tiles, slots);
    }

    private Tile NewTile(string key, int tileWidth, int bands, int skipped)
    {
        var leds = from band in Enumerable.Range(0, bands) from xs in Pieces(Enumerable.Range(0, tileWidth), tileWidth) select (Band: band, Xs: xs);
        var tile = new Tile(Shuffled(leds.Concat(new int[skipped].Chunk(5).Select(xs => (Unused, xs)))), UpsideDown: _random.Next(4) == 0);
        object Written((int Band, int[] Xs) run) => run.Band == Unused ? new { skip = run.Xs.Length } : new { band = run.Band, from = run.Xs[0], to = run.Xs[^1] };
        Keys[key] = JsonSerializer.SerializeToNode(new { tileWidth, upsideDown = tile.UpsideDown, runs = tile.Runs.Select(Written) });
        return tile;
    }

    /// <summary>Pieces of rows, or of columns, dealt out among the lanes and addresses.</summary>
    private PhysicalPanel SolderAnyhow(int bands)
    {
        (int width, int height) = (Pick(1, 5, 16, 40), (_addresses * bands) + _random.Next(2));
        IEnumerable<(int X, int Y)[]> pieces = Pick(false, true)
            ? Enumerable.Range(0, height).SelectMany(y => Pieces(Enumerable.Range(0, width).Select(x => (x, y)), width))
            : Enumerable.Range(0, width).SelectMany(x => Pieces(Enumerable.Range(0, height).Select(y => (x, y)), Math.Min(height, 8)));
        var slots = new LedSlot[width * height];
        var texts = new string[_lanes * _addresses];
        var clocks = new int[texts.Length];
        foreach ((int number, (int X, int Y)[] piece) in Shuffled(pieces).Index())
        {
            (int path, int skip) = (number % texts.Length, Pick(0, 0, 0, 2));
            texts[path] += $"{(skip > 0 ? $"+{skip} " : "")}{piece[0].X},{piece[0].Y}{(piece.Length > 1 ? $"-{piece[^1].X},{piece[^1].Y}" : "")} ";
            clocks[path] += skip;
            Array.ForEach(piece, led => slots[(led.Y * width) + led.X] = new LedSlot(path / _addresses, path % _addresses, clocks[path]++));
        }

        Keys["wiring"] = JsonSerializer.SerializeToNode(new { paths = texts.Select((text, path) => $"{text}+{clocks.Max() - clocks[path]}") });
        return new PhysicalPanel(width, height, _addresses, clocks.Max(), slots);
    }

    private sealed record Tile((int Band, int[] Xs)[] Runs, bool UpsideDown);
}
