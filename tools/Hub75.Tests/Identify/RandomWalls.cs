using Hub75.Config;
using Hub75.Geometry;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Identify;

/// <summary>Makes up panels and walls from a seed.</summary>
internal sealed class RandomWalls(int seed)
{
    private static readonly (int Width, int Height)[] Sizes = [(16, 16), (32, 16), (32, 32), (40, 20), (64, 32), (64, 64), (80, 40), (96, 48), (104, 52), (128, 64)];
    private static readonly int[] Turns = [0, 90, 180, 270];

    private readonly Random _random = new(seed);

    /// <summary>A panel whose tile has so many runs, or fewer where it is too small. Runs are cut anywhere and come in any order.</summary>
    public PanelConfig Panel(int runs)
    {
        (int width, int height) = Pick(Sizes);
        int lanes = height <= 32 && _random.Next(6) == 0 ? 1 : 2;
        int laneHeight = height / lanes;
        int bands = Pick([.. Divisors(laneHeight).Where(count => count == 1 || (count <= Math.Min(runs, 4) && count * width <= 256 && count < laneHeight))]);
        int tileWidth = Pick([.. Divisors(width).Where(divisor => divisor >= 4 || bands > 1)]);
        int skips = runs > bands && tileWidth >= 8 && _random.Next(4) == 0 ? _random.Next(1, Math.Min(2, runs - bands) + 1) : 0;
        var pieces = Enumerable.Range(0, bands).Select(band => (Band: band, Left: 0, Right: tileWidth - 1)).ToList();
        while (pieces.Count < runs - skips && pieces.Any(piece => piece.Right > piece.Left))
        {
            var whole = Pick([.. pieces.Where(piece => piece.Right > piece.Left)]);
            int cut = _random.Next(whole.Left, whole.Right);
            pieces.Remove(whole);
            pieces.AddRange([whole with { Right = cut }, whole with { Left = cut + 1 }]);
        }

        WiringRun[] tile =
        [
            .. pieces.Select(piece => _random.Next(2) == 0 ? WiringRun.Leds(piece.Band, piece.Left, piece.Right) : WiringRun.Leds(piece.Band, piece.Right, piece.Left)),
            .. Enumerable.Range(0, skips).Select(_ => WiringRun.Skipped(_random.Next(1, Math.Min(tileWidth / 4, 16) + 1))),
        ];
        _random.Shuffle(tile);
        return new PanelConfig { Width = width, Height = height, Lanes = lanes, Addresses = laneHeight / bands, Wiring = new Wiring(tileWidth, tile, _random.Next(8) == 0) };
    }

    /// <summary>One panel, a named grid, a grid cabled and turned at random, or panels at any offset with gaps.</summary>
    public PhysicalWall Wall(PanelConfig panel)
    {
        int most = panel.Width * panel.Height > 64 * 32 ? 2 : 3;
        (int rows, int cols) = (_random.Next(1, 3), _random.Next(1, most + 1));
        PanelPlacement[] chain = _random.Next(4) switch
        {
            0 => [new(0, 0, Pick(Turns), false)],
            1 => Pick([.. GridLayout.AllNames().Select(GridLayout.Find).Where(grid => grid.Allows(rows, cols))]).Place(rows, cols, panel.Width, panel.Height),
            2 => [.. Enumerable.Range(0, rows * cols).Select(cell => new PanelPlacement(cell % cols * panel.Width, cell / cols * panel.Height, _random.Next(2) * 180, false))
                .OrderBy(_ => _random.Next())],
            _ => Scattered(panel, _random.Next(2, most + 1)),
        };
        return new PhysicalWall(PhysicalPanel.From(panel), chain);
    }

    /// <summary>The wall with any mix of the faults that a config cures.</summary>
    public PhysicalWall WithFaults(PhysicalWall wall)
    {
        string decoder = _random.Next(2) == 0 ? "binary" : Pick(["shift-step", "shift-reload", "shift-two-wire", "shift-bank"]);
        int line = _random.Next(4);
        return wall with
        {
            Driver = Pick(["generic", "generic", "FM6126A", "FM6127", "DP3246", "MBI5124"]),
            ColorOrder = Pick(["rgb", "rbg", "grb", "gbr", "brg", "bgr"]),
            WantsFallingClock = _random.Next(3) == 0,
            Smears = _random.Next(3) == 0,
            RowDecoder = decoder,
            Crossed = decoder == "binary" && _random.Next(2) == 0 ? [(Signal.A + line, Signal.A + _random.Next(line + 1, 5))] : [],
        };
    }

    public T Pick<T>(T[] choices) => choices[_random.Next(choices.Length)];

    private static IEnumerable<int> Divisors(int number) => Enumerable.Range(1, number).Where(divisor => number % divisor == 0);

    private PanelPlacement[] Scattered(PanelConfig panel, int count)
    {
        var chain = new List<PanelPlacement>();
        for (int left = 0; chain.Count < count; left += (chain[^1].Rotation % 180 == 0 ? panel.Width : panel.Height) + _random.Next(6))
        {
            chain.Add(new PanelPlacement(left, chain.Count == 0 ? 0 : _random.Next(panel.Height), Pick(Turns), false));
        }

        return [.. chain.OrderBy(_ => _random.Next())];
    }
}
