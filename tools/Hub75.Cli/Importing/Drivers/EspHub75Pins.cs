using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Config;

namespace Hub75.Cli.Importing.Drivers;

/// <summary>Turns esp-hub75's chip, board preset and pins into "board" and "pins".</summary>
internal static class EspHub75Pins
{
    private const string Custom = "CUSTOM";
    private const string GenericS3 = "GENERIC_S3";

    /// <param name="pinsHaveDefaults">Kconfig has a default for every pin; ESPHome has none.</param>
    public static JsonObject Translate(Settings settings, bool pinsHaveDefaults)
    {
        int?[] pins = PinMaps.Take(settings);
        int?[] none = new int?[pins.Length];
        int[] sequential = [.. Enumerable.Range(1, pins.Length)];
        Setting? preset = settings.Take("preset");
        Setting? named = settings.Take("board");
        if (!PinMaps.TakeChip(settings, out Chip? chip))
        {
            return [];
        }

        // A whole sdkconfig lists the custom pins even where a preset overrides them. In ESPHome, pins override the board.
        if (preset is not null && !Is(preset, Custom))
        {
            return Is(preset, GenericS3) ? PinMaps.Spelled(settings, Chip.Esp32S3, none, sequential) : PinMaps.Named(preset.Value, none);
        }

        if (named is not null)
        {
            return PinMaps.Named(named.Value, pins);
        }

        if ((preset is null || chip is null) && pins.All(pin => pin is null))
        {
            settings.Note(0, chip is null
                ? $"no board or pins are given, so the config has those of {Board.DefaultName}; set \"board\" or \"pins\" to match your wiring"
                : "no board or pins are given, so the config has esp-hub75's defaults for the chip");
            return chip switch { null => [], Chip.Esp32S3 => PinMaps.Spelled(settings, Chip.Esp32S3, none, sequential), _ => PinMaps.Named(PinMaps.NoPsram, none) };
        }

        chip ??= PinMaps.Guess(settings, pins);
        int[] defaults = pinsHaveDefaults ? Board.Find(chip == Chip.Esp32S3 ? PinMaps.MatrixPortal : PinMaps.NoPsram)!.Pins : [.. pins.Select(_ => Board.NoPin)];
        return PinMaps.Spelled(settings, chip.Value, pins, defaults);
    }

    private static bool Is(Setting setting, string value) => setting.Value.Equals(value, StringComparison.OrdinalIgnoreCase);
}
