using System.Text.Json.Nodes;

namespace Hub75.Cli.Flashing;

/// <summary>One run of nanoff.</summary>
/// <param name="Subject">Completes "Flashing ...".</param>
/// <param name="Settings">The contents of a JSON file, whose path goes after the last argument.</param>
internal sealed record NanoffStep(string Subject, string[] Arguments, JsonObject? Settings = null)
{
    private const string NoVersionCheck = "--suppressnanoffversioncheck";

    public static NanoffStep Clr(SerialLine line, FileInfo image, string target) =>
        new("the nanoCLR image", [.. ThroughBootloader(line), "--update", "--target", target, "--clrfile", image.FullName]);

    // A run of its own: beside --update nanoff ignores --address, and its default lies inside a classic ESP32's nanoCLR.
    public static NanoffStep Program(SerialLine line, FileInfo image, ChipFlash chip) =>
        new("the program", [.. ThroughBootloader(line), "--deploy", "--image", image.FullName, "--address", $"0x{chip.ProgramAddress:X}"]);

    public static NanoffStep Config(SerialLine line, FileInfo config) => new("the config", [NoVersionCheck, "--filedeployment"], new()
    {
        ["SerialPort"] = line.Port,
        ["Files"] = new JsonArray(new JsonObject { ["DestinationFilePath"] = @"I:\hub75.json", ["SourceFilePath"] = config.FullName }),
    });

    public static NanoffStep Wifi(SerialLine line, WifiNetwork network) => new("the Wi-Fi settings", [NoVersionCheck, "--networkdeployment"], new()
    {
        ["SerialPort"] = line.Port,
        ["WirelessClient"] = new JsonObject
        {
            ["Ssid"] = network.Name,
            ["Password"] = network.Password,
            ["Authentication"] = network.Password.Length == 0 ? "Open" : "WPA2",
            ["Encryption"] = network.Password.Length == 0 ? "None" : "WPA2_PSK2",
            ["ConfigurationOption"] = "AutoConnect",
            ["DhcpEnabled"] = true,
        },
    });

    // The other steps talk to nanoCLR, and name the port only in their JSON: any of these options may send the chip
    // into its bootloader.
    private static string[] ThroughBootloader(SerialLine line) =>
        [NoVersionCheck, "--serialport", line.Port, "--platform", "esp32", .. line.Baud is { } baud ? ["--baud", $"{baud}"] : Array.Empty<string>()];
}

internal sealed record SerialLine(string Port, int? Baud);
