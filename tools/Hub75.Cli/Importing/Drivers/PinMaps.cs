using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Config;

namespace Hub75.Cli.Importing.Drivers;

/// <summary>Turns the settings "variant", "board" and "r1_pin" to "clk_pin" into a config's "board" and "pins".</summary>
internal static class PinMaps
{
    public const string NoPsram = "esp32-no-psram";
    public const string S3Devkit = "esp32s3-devkit";
    public const string MatrixPortal = "adafruit-matrixportal-s3";

    private const int LastEsp32Output = 33;
    private const int LastPin = 54;

    public static string NameOf(string signal) => $"{signal}_pin";

    /// <summary>In the order of a pin map, with null for each that is not given.</summary>
    public static int?[] Take(Settings settings) =>
    [
        .. Board.Signals().Select(signal => settings.Take(NameOf(signal)) is { } setting
            ? settings.Integer(setting with { Value = setting.Value.Replace("GPIO", "", StringComparison.OrdinalIgnoreCase) }, Board.NoPin, LastPin)
            : null),
    ];

    /// <summary>False where the file names a chip that has no port. The chip is null where it names none.</summary>
    public static bool TakeChip(Settings settings, out Chip? chip)
    {
        Setting? variant = settings.Take("variant");
        chip = variant?.Value.ToUpperInvariant() switch { "ESP32" => Chip.Esp32, "ESP32S3" => Chip.Esp32S3, _ => null };
        if (chip is null && variant is not null)
        {
            settings.Drop(variant, $"there is no port for the {Settings.Show(variant.Value.ToUpperInvariant())}, so the pins are left out too; set \"board\" to an ESP32 or ESP32-S3 one");
        }

        return chip is not null || variant is null;
    }

    public static Chip Guess(Settings settings, int?[] pins)
    {
        // On the ESP32 the first are missing, input-only or taken by flash. The S3 lacks the second, or has its flash there.
        bool isS3 = pins.Any(pin => pin is > LastEsp32Output or (>= 6 and <= 11));
        bool isEsp32 = pins.Any(pin => pin is >= 22 and <= 32);
        isS3 |= !isEsp32 && pins.Any(pin => pin is 1 or 3 or 20);
        settings.Note(0, isS3 || isEsp32
            ? $"the chip is not named; by its pins it is taken to be an {(isS3 ? "ESP32-S3" : "ESP32")}"
            : $"the chip is not named, and is assumed to be an ESP32; for an ESP32-S3, set \"board\": \"{S3Devkit}\" and check \"pins\"");
        return isS3 ? Chip.Esp32S3 : Chip.Esp32;
    }

    /// <summary>A name that is not known here is left to the config's own check, which says why.</summary>
    public static JsonObject Named(string board, int?[] pins) => new()
    {
        ["board"] = Board.Find(board)?.Name ?? Settings.Show(board),
        ["pins"] = new JsonObject(Board.Signals().Zip(pins, (signal, pin) => KeyValuePair.Create(signal, (JsonNode?)pin))),
    };

    /// <summary>On the plain board of the chip that allows these pins. Of the defaults, it spells out those that are not that board's.</summary>
    public static JsonObject Spelled(Settings settings, Chip chip, int?[] pins, int[] defaults)
    {
        int[] all = [.. pins.Zip(defaults, (pin, fallback) => pin ?? fallback)];
        string[] assumed = [.. Board.Signals().Index().Where(signal => pins[signal.Index] is null && all[signal.Index] != Board.NoPin)
            .Select(signal => $"{signal.Item.ToUpperInvariant()}={all[signal.Index]}")];
        if (assumed.Length > 0)
        {
            settings.Assume($"pins {string.Join(' ', assumed)}");
        }

        string board = chip == Chip.Esp32
            ? (all.Any(pin => pin is 16 or 17) ? NoPsram : Board.DefaultName)
            : (all.Any(pin => pin is >= 33 and <= 37) ? "esp32s3-no-octal-psram" : S3Devkit);
        return Named(board, [.. Board.Find(board)!.Pins.Select((own, signal) => pins[signal] ?? (own == all[signal] ? null : all[signal]))]);
    }
}
