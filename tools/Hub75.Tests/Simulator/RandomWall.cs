using System.Text.Json;
using System.Text.Json.Nodes;
using Hub75.Geometry;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Simulator;

/// <summary>A random wall, twice over: as hardware, soldered LED by LED, and as the config that a user would write for it.</summary>
internal sealed class RandomWall
{
    private readonly Random _random;

    /// <param name="seed">Chooses the wall.</param>
    /// <param name="anyConnector">It may also lack colours, or have signals of the other polarity.</param>
    public RandomWall(int seed, bool anyConnector = false)
    {
        _random = new Random(seed);
        string driver = Pick([.. ColumnChip.Names.Except([ColumnChip.SPwm])]);
        string decoder = Pick([.. RowSelector.Names]);
        int addresses = decoder switch
        {
            "direct" => Pick(1, 2, 3, 4),
            "binary" or "shift-bank" => Pick(1, 2, 4, 5, 8, 10, 13, 16, 20, 32),
            _ => Pick(1, 2, 4, 5, 8, 10, 13, 16, 20, 32, Pick(43, 64)),
        };
        var soldered = new RandomPanel(_random, addresses, lanes: Pick(1, 2, 2));
        PhysicalPanel panel = soldered.Hardware;

        Hardware = new PhysicalWall(panel, Hang(panel))
        {
            Driver = driver,
            RowDecoder = decoder,
            ColorOrder = Pick("rgb", "rbg", "grb", "gbr", "brg", "bgr"),
            WantsFallingClock = driver is "MBI5124" or "DP3246" || Pick(false, true),
        };
        JsonObject keys = soldered.Keys;
        (keys["driver"], keys["rowDecoder"], keys["colorOrder"]) = (driver, decoder, Hardware.ColorOrder);
        PhysicalWall odd = Hardware with
        {
            Colors = Pick(1, 2, 3),
            OeActiveHigh = Pick(false, true),
            LightsOnLow = Pick(false, true),
            LatchesOnRise = driver == "generic" && Pick(false, true),
        };
        if (Pick(false, true) && anyConnector)
        {
            Hardware = odd;
            (keys["colors"], keys["oeActive"]) = (Hardware.Colors, Hardware.OeActiveHigh ? "high" : "low");
            (keys["invertData"], keys["latchOnRise"]) = (Hardware.LightsOnLow, Hardware.LatchesOnRise);
        }

        (Rotation, Gamma) = (Pick(0, 90, 180, 270), Pick<object>("cie1931", "linear", 2.2));
        ConfigText = JsonSerializer.Serialize(
            new
            {
                board = Pick("esp32-devkit", "esp32s3-devkit"),
                panel = keys,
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

    /// <summary>Some cells of a grid in any order, each panel turned its own way.</summary>
    private PanelPlacement[] Hang(PhysicalPanel panel)
    {
        int pitch = Math.Max(panel.Width, panel.Height) + _random.Next(3);
        int[] cells = [.. Enumerable.Range(0, 6)];
        _random.Shuffle(cells);
        return [.. cells.Take(_random.Next(1, 5)).Select(cell => new PanelPlacement(cell % 3 * pitch, cell / 3 * pitch, Pick(0, 90, 180, 270), _random.Next(4) == 0))];
    }
}
