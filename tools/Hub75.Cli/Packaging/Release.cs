using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Hub75.Cli.Packaging;

/// <summary>The files that are handed to people who build nothing.</summary>
internal static class Release
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true, NewLine = "\n" };

    public static (string Name, byte[] Bytes)[] Files(Firmware firmware, PartitionTable table)
    {
        string stem = $"hub75-{firmware.Stamp.Version}-{firmware.Chip.Chip.ToString().ToLowerInvariant()}-{firmware.Stamp.Preset}";
        string full = $"{stem}-full-{table.Megabytes}mb";
        return
        [
            ($"{full}.bin", firmware.ForNewBoard(table)),
            ($"{full}.json", Encoding.UTF8.GetBytes(WebManifest(firmware, table, $"{full}.bin").ToJsonString(Indented) + "\n")),
            ($"{stem}-update.bin", firmware.Image.Bytes),
        ];
    }

    /// <summary>What ESP Web Tools reads, to flash a board from a browser.</summary>
    private static JsonObject WebManifest(Firmware firmware, PartitionTable table, string file) => new()
    {
        ["name"] = $"Hub75Firmware for {firmware.Stamp.Preset} with {table.Megabytes} MB",
        ["version"] = firmware.Stamp.Version,

        // Unless it is told to ask, it erases the whole flash, the board's files included.
        ["new_install_prompt_erase"] = true,

        // The firmware does not speak Improv, for which it would otherwise wait.
        ["new_install_improv_wait_time"] = 0,
        ["builds"] = new JsonArray(new JsonObject
        {
            ["chipFamily"] = firmware.Chip.Name,
            ["parts"] = new JsonArray(new JsonObject { ["path"] = Uri.EscapeDataString(file), ["offset"] = 0 }),
        }),
    };
}
