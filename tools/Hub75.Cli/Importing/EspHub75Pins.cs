using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Config;

namespace Hub75.Cli.Importing;

/// <summary>Turns esp-hub75's chip, board preset and pins into "board" and "pins".</summary>
internal static class EspHub75Pins
{
    private const string Custom = "CUSTOM";
    private const string GenericS3 = "GENERIC_S3";
    private const string MatrixPortal = "adafruit-matrixportal-s3";
    private const string NoPsram = "esp32-no-psram";
    private const int LastEsp32Output = 33;
    private const int LastPin = 54;

    /// <param name="pinsHaveDefaults">Kconfig has a default for every pin; ESPHome has none.</param>
    public static JsonObject Translate(Settings settings, bool pinsHaveDefaults)
    {
        string[] signals = Board.Signals();
        int?[] pins = [.. signals.Select(signal => Pin(settings, signal))];
        Setting? variant = settings.Take("variant");
        Setting? preset = settings.Take("preset");
        Setting? named = settings.Take("board");
        string? chipName = variant?.Value.ToUpperInvariant();
        if (chipName is not (null or "ESP32" or "ESP32S3"))
        {
            settings.Drop(variant, $"there is no port for the {Settings.Show(chipName)}, so the pins are left out too; set \"board\" to an ESP32 or ESP32-S3 one");
            return [];
        }

        // A whole sdkconfig lists the custom pins even where a preset overrides them. In ESPHome, pins override the board.
        if (preset is not null && !Is(preset, Custom))
        {
            return Is(preset, GenericS3) ? Sequential() : Named(settings, preset, []);
        }

        if (named is not null)
        {
            return Named(settings, named, pins);
        }

        if ((preset is null || chipName is null) && pins.All(pin => pin is null))
        {
            settings.Note(0, chipName is null
                ? $"no board or pins are given, so the config has those of {Board.DefaultName}; set \"board\" or \"pins\" to match your wiring"
                : "no board or pins are given, so the config has esp-hub75's defaults for the chip");
            return chipName switch { null => [], "ESP32S3" => Sequential(), _ => new() { ["board"] = NoPsram } };
        }

        // These pins are missing, input-only or taken by flash on the ESP32.
        bool isS3 = chipName is null ? pins.Any(pin => pin is > LastEsp32Output or (>= 6 and <= 11)) : chipName == "ESP32S3";
        if (chipName is null)
        {
            settings.Note(0, $"the chip is not named; by its pins it is taken to be an {(isS3 ? "ESP32-S3" : "ESP32")}");
        }

        int[] defaults = pinsHaveDefaults ? Board.Find(isS3 ? MatrixPortal : NoPsram)!.Pins : [.. pins.Select(_ => Board.NoPin)];
        return Spelled(isS3 ? Chip.Esp32S3 : Chip.Esp32, [.. pins.Zip(defaults, (pin, fallback) => pin ?? fallback)]);
    }

    private static bool Is(Setting setting, string value) => setting.Value.Equals(value, StringComparison.OrdinalIgnoreCase);

    private static int? Pin(Settings settings, string signal) => settings.Take($"{signal}_pin") is { } setting
        ? settings.Integer(setting with { Value = setting.Value.Replace("GPIO", "", StringComparison.OrdinalIgnoreCase) }, Board.NoPin, LastPin)
        : null;

    private static JsonObject Sequential() => Spelled(Chip.Esp32S3, [.. Enumerable.Range(1, Board.Signals().Length).Select(pin => (int?)pin)]);

    private static JsonObject Named(Settings settings, Setting name, int?[] pins)
    {
        Board? board = Board.Find(name.Value);
        if (board is null)
        {
            settings.Refuse(name, $"pins, or one of {string.Join(", ", Board.AllNames())}");
        }

        return Section(board?.Name, pins);
    }

    /// <summary>On the plain board of the chip that allows these pins.</summary>
    private static JsonObject Spelled(Chip chip, int?[] pins) => Section(
        chip == Chip.Esp32
            ? (pins.Any(pin => pin is 16 or 17) ? NoPsram : Board.DefaultName)
            : (pins.Any(pin => pin is >= 33 and <= 37) ? "esp32s3-no-octal-psram" : "esp32s3-devkit"),
        pins);

    private static JsonObject Section(string? board, int?[] pins) => new()
    {
        ["board"] = board,
        ["pins"] = new JsonObject(Board.Signals().Zip(pins, (signal, pin) => KeyValuePair.Create(signal, (JsonNode?)pin))),
    };
}
