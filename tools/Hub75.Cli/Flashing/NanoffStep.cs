using System.Text;
using System.Text.Json.Nodes;

namespace Hub75.Cli.Flashing;

internal sealed record SerialLine(string Port, int? Baud);

/// <summary>nanoff's arguments, and the files that are made for them.</summary>
internal sealed record NanoffCommand(string[] Arguments, params StepFile[] Files);

/// <summary>One thing to put on the board.</summary>
/// <param name="Subject">Completes "Flashing ...".</param>
/// <param name="UsesBootloader">The step talks to the chip's bootloader and ends with a reset. Others talk to nanoCLR.</param>
/// <param name="Command">Is given the port, whose name may change at a reset, and the folder that the step's files will be in.</param>
internal sealed record NanoffStep(string Subject, bool UsesBootloader, Func<SerialLine, string, NanoffCommand> Command)
{
    /// <summary>The stock release whose bootloader and partition table go with <see cref="ChipFlash"/>'s addresses.</summary>
    public const string PinnedRelease = "1.17.0.339";

    public const string NewestRelease = "latest";

    private const string NoVersionCheck = "--suppressnanoffversioncheck";

    public static NanoffStep Clr(FileInfo image, string target, string release) => new("the nanoCLR image", UsesBootloader: true, (line, _) => new(
        [.. ThroughBootloader(line), "--update", "--target", target, .. release == NewestRelease ? Array.Empty<string>() : ["--fwversion", release], "--clrfile", image.FullName]));

    // A run of its own: beside --update nanoff ignores --address, and its default lies inside a classic ESP32's nanoCLR.
    public static NanoffStep Program(FileInfo image, ChipFlash chip)
    {
        var file = StepFile.Program(image, chip);
        return new("the program", UsesBootloader: true, (line, folder) => new(
            [.. ThroughBootloader(line), "--deploy", "--address", $"0x{chip.ProgramAddress:X}", "--image", file.PathIn(folder)], file));
    }

    /// <param name="token">To go into the board's copy of the config; null to send the file as it is.</param>
    public static NanoffStep Config(FileInfo config, string? token)
    {
        StepFile[] copy = token is null ? [] : [StepFile.Config(config, token)];
        return ThroughClr("the config", "--filedeployment", copy, folder => ("Files", new JsonArray(new JsonObject
        {
            ["DestinationFilePath"] = @"I:\hub75.json",
            ["SourceFilePath"] = copy.SingleOrDefault()?.PathIn(folder) ?? config.FullName,
        })));
    }

    public static NanoffStep Wifi(WifiNetwork network) => ThroughClr("the Wi-Fi settings", "--networkdeployment", [], _ => ("WirelessClient", new JsonObject
    {
        ["Ssid"] = OneCharPerByte(network.Name),
        ["Password"] = OneCharPerByte(network.Password),
        ["Authentication"] = network.Password.Length == 0 ? "Open" : "WPA2",
        ["Encryption"] = network.Password.Length == 0 ? "None" : "WPA2_PSK2",
        ["ConfigurationOption"] = "AutoConnect",
        ["DhcpEnabled"] = true,
    }));

    // nanoff sends the board only as many UTF-8 bytes as the text has characters, which would cut "Café" short.
    private static string OneCharPerByte(string text) => text.PadRight(Encoding.UTF8.GetByteCount(text), '\0');

    // These name the port only in their JSON: any of the bootloader's options may send the chip there.
    private static NanoffStep ThroughClr(string subject, string option, StepFile[] files, Func<string, (string Key, JsonNode Value)> setting) =>
        new(subject, UsesBootloader: false, (line, folder) =>
        {
            (string key, JsonNode value) = setting(folder);
            var settings = StepFile.Settings(new JsonObject { ["SerialPort"] = line.Port, [key] = value });
            return new([NoVersionCheck, option, settings.PathIn(folder)], [.. files, settings]);
        });

    private static string[] ThroughBootloader(SerialLine line) =>
        [NoVersionCheck, "--serialport", line.Port, "--platform", "esp32", .. line.Baud is { } baud ? ["--baud", $"{baud}"] : Array.Empty<string>()];
}
