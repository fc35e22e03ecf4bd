using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Config;
using Hub75.Electronics;

namespace Hub75.Cli.Importing.Drivers;

/// <summary>
/// What the settings of ESP32-HUB75-MatrixPanel-DMA mean, whether they come from a sketch or from a program that is built on it.
/// The names are those of its wrapper for ESPHome, or else of its HUB75_I2S_CFG.
/// </summary>
internal static class DmaSettings
{
    public const string Name = "ESP32-HUB75-MatrixPanel-DMA";

    private static readonly (string Name, string Decoder)[] Decoders =
        [("TYPE138", "binary"), ("TYPE595", "shift-step"), ("SM5368", "shift-step"), ("TYPE_DIRECT", "direct"), ("SM5266P", "shift-bank")];

    /// <param name="defaultPinsOf">The chip whose default pins apply, where that is not the chip itself.</param>
    public static JsonObject Translate(Settings settings, Chip? defaultPinsOf = null)
    {
        settings.Defaults = Name;
        (JsonObject panel, JsonObject layout) = DmaWall.Translate(settings);

        // Before it had a line decoder, the library named row chips among its drivers. An unknown chip is left to the config's own check.
        string given = settings.Take("driver")?.Value.ToUpperInvariant() ?? settings.Assume("SHIFTREG", "plain shift registers");
        (string? driver, string? decoder) = given switch
        {
            "SHIFTREG" => (null, null),
            "SM5266" or "SM5266P" => (null, "shift-bank"),
            "DP3246_SM5368" => ("DP3246", "shift-step"),
            _ => (Settings.Show(given), (string?)null),
        };
        string? line = settings.Choice("line_decoder", [.. Decoders.Select(known => known.Name)]);
        panel["driver"] = driver;
        panel["rowDecoder"] = decoder ?? Array.Find(Decoders, known => known.Name == line).Decoder;
        panel["colorOrder"] = settings.Take("color_order")?.Value;

        JsonObject config = Pins(settings, defaultPinsOf, needsE: ((int?)panel["addresses"] ?? ((int?)panel["height"] / 2)) > 16);
        config["panel"] = panel;
        config["layout"] = layout;
        config["display"] = Display(settings, driver);
        return config;
    }

    private static JsonObject Pins(Settings settings, Chip? defaultPinsOf, bool needsE)
    {
        int?[] pins = PinMaps.Take(settings);
        if (settings.Take("board") is { } board)
        {
            return PinMaps.Named(board.Value, pins);
        }

        if (!PinMaps.TakeChip(settings, out Chip? named))
        {
            return [];
        }

        // The library's defaults are these boards' pins, without E.
        Chip chip = named ?? PinMaps.Guess(settings, pins);
        int[] defaults = Board.Find((defaultPinsOf ?? chip) == Chip.Esp32 ? PinMaps.NoPsram : PinMaps.S3Devkit)!.Pins;
        int e = Array.IndexOf(Board.Signals(), "e");
        if (needsE && pins[e] is null)
        {
            settings.Note(0, $"this panel needs an E pin, and neither the file nor the library gives one, so GPIO {defaults[e]} is assumed; set pins.e if it is on another");
        }
        else
        {
            defaults[e] = Board.NoPin;
        }

        return PinMaps.Spelled(settings, chip, pins, defaults);
    }

    private static JsonObject Display(Settings settings, string? driver)
    {
        string? speed = settings.Choice("i2sspeed", "HZ_8M", "HZ_10M", "HZ_15M", "HZ_16M", "HZ_20M");
        bool isInverted = settings.Boolean("clock_phase") ?? settings.Assume(true, "the inverted clock");
        if (!isInverted && DriverChip.All().Any(chip => chip.Name == driver && chip.ClockFalling))
        {
            isInverted = true;
            settings.Note(0, $"the library inverts the clock for the {driver} whatever its settings say, and so does the config");
        }

        return new JsonObject
        {
            ["depth"] = settings.Integer("depth", 1, 12),
            ["brightness"] = settings.Integer("brightness", 0, 255) ?? settings.Assume(128, "brightness 128"),
            ["clockMHz"] = speed is null ? settings.Assume(10, "a clock of 10 MHz") : Settings.ToInteger(speed["HZ_".Length..^1].Replace("15", "16")),
            ["minRefreshHz"] = Refresh.Least(settings),
            ["clockPhase"] = isInverted ? "falling" : "rising",
            ["blanking"] = settings.Integer("latch_blanking", 0, 32) is int blanking ? Math.Max(blanking, 1) : settings.Assume(2, "blanking 2"),
        };
    }
}
