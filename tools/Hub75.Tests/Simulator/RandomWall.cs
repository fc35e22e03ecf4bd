using System.Text.Json;
using Hub75.Geometry;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Simulator;

/// <summary>A random wall, twice over: as hardware, soldered LED by LED, and as the config that a user would write for it.</summary>
internal sealed class RandomWall
{
    private readonly Random _random;

    public RandomWall(int seed)
    {
        _random = new Random(seed);
        string driver = Pick([.. ColumnChip.Names.Except([ColumnChip.SPwm])]);
        string decoder = Pick([.. RowSelector.Names]);
        int addresses = decoder == "direct" ? Pick(1, 2, 3, 4) : Pick(1, 2, 4, 5, 8, 10, 13, 16, 20, 32);
        int lanes = Pick(1, 2, 2);
        (PhysicalPanel panel, object wiring) = Solder(addresses, lanes, bands: addresses > 8 ? Pick(1, 2) : Pick(1, 2, 3, 4));

        Hardware = new PhysicalWall(panel, Hang(panel))
        {
            Driver = driver,
            RowDecoder = decoder,
            ColorOrder = Pick("rgb", "rbg", "grb", "gbr", "brg", "bgr"),
            WantsFallingClock = driver is "MBI5124" or "DP3246" || Pick(false, true),
        };
        (Rotation, Gamma) = (Pick(0, 90, 180, 270), Pick<object>("cie1931", "linear", 2.2));
        ConfigText = JsonSerializer.Serialize(
            new
            {
                board = Pick("esp32-devkit", "esp32s3-devkit"),
                panel = new { panel.Width, panel.Height, addresses, lanes, wiring, Hardware.Driver, Hardware.RowDecoder, Hardware.ColorOrder },
                layout = new { panels = Hardware.Chain, Rotation },
                display = new
                {
                    depth = _random.Next(1, 13),
                    Gamma,
                    clockMHz = Pick(8, 13.3, 20),
                    clockPhase = Hardware.WantsFallingClock ? "falling" : "rising",
                    blanking = Pick(1, 1, 2, 5),
                    minPulseNs = Pick(0, 0, 120),
                    interleave = Pick(false, true),
                },
            },
            JsonSerializerOptions.Web);
    }

    public PhysicalWall Hardware { get; }

    public string ConfigText { get; }

    public int Rotation { get; }

    public object Gamma { get; }

    public bool HasLedAt(int x, int y) => Hardware.Chain.Any(place =>
        x >= place.X && y >= place.Y && x < place.X + Hardware.SizeOf(place).Width && y < place.Y + Hardware.SizeOf(place).Height);

    private T Pick<T>(params T[] choices) => choices[_random.Next(choices.Length)];

    private (PhysicalPanel Panel, object Wiring) Solder(int addresses, int lanes, int bands)
    {
        (int tileWidth, int tiles, bool upsideDown) = (Pick(1, 3, 4, 8, 16), _random.Next(1, 5), _random.Next(4) == 0);
        (int width, int height) = (tileWidth * tiles, addresses * bands * lanes);
        var pieces = new List<(int Band, int[] Xs)>();
        for (int band = 0; band < bands; band++)
        {
            pieces.AddRange(Enumerable.Range(0, tileWidth).Chunk(_random.Next(1, tileWidth + 1)).Select(xs => (band, Pick(xs, [.. Enumerable.Reverse(xs)]))));
        }

        const int Unused = -1;
        pieces.AddRange(Enumerable.Range(0, Pick(0, 0, 1, 2)).Select(_ => (Unused, new int[_random.Next(1, 6)])));
        (int Band, int[] Xs)[] runs = [.. pieces];
        _random.Shuffle(runs);

        var slots = new LedSlot[width * height];
        (int Band, int X)[] clocks = [.. from tile in Enumerable.Range(0, tiles) from run in runs from x in run.Xs select (run.Band, (tile * tileWidth) + x)];
        foreach ((int clock, (int band, int x)) in clocks.Index().Where(clock => clock.Item.Band != Unused))
        {
            for (int row = 0; row < lanes * addresses; row++)
            {
                (int lane, int address) = Math.DivRem(row, addresses);
                int led = (((((lane * bands) + band) * addresses) + address) * width) + x;
                slots[upsideDown ? slots.Length - 1 - led : led] = new LedSlot(lane, address, clock);
            }
        }

        object Written((int Band, int[] Xs) run) => run.Band == Unused ? new { skip = run.Xs.Length } : new { run.Band, from = run.Xs[0], to = run.Xs[^1] };
        return (new PhysicalPanel(width, height, addresses, clocks.Length, slots), new { tileWidth, upsideDown, runs = runs.Select(Written) });
    }

    /// <summary>Some cells of a grid in any order, each panel turned its own way.</summary>
    private PanelPlacement[] Hang(PhysicalPanel panel)
    {
        int pitch = Math.Max(panel.Width, panel.Height) + _random.Next(3);
        int[] cells = [.. Enumerable.Range(0, 6)];
        _random.Shuffle(cells);
        return [.. cells.Take(_random.Next(1, 5)).Select(cell => new PanelPlacement(cell % 3 * pitch, cell / 3 * pitch, Pick(0, 90, 180, 270), _random.Next(4) == 0))];
    }
}
