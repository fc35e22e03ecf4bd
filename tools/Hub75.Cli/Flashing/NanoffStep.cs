using System.Text;
using System.Text.Json.Nodes;

namespace Hub75.Cli.Flashing;

/// <summary>One run of nanoff.</summary>
/// <param name="Subject">Completes "Flashing ...".</param>
/// <param name="UsesBootloader">The step talks to the chip's bootloader and ends with a reset. Others talk to nanoCLR.</param>
/// <param name="File">Its path goes after the last argument.</param>
internal sealed record NanoffStep(string Subject, bool UsesBootloader, string[] Arguments, StepFile? File = null)
{
    private const string NoVersionCheck = "--suppressnanoffversioncheck";

    public static NanoffStep Clr(SerialLine line, FileInfo image, string target) =>
        new("the nanoCLR image", UsesBootloader: true, [.. ThroughBootloader(line), "--update", "--target", target, "--clrfile", image.FullName]);

    // A run of its own: beside --update nanoff ignores --address, and its default lies inside a classic ESP32's nanoCLR.
    public static NanoffStep Program(SerialLine line, FileInfo image, ChipFlash chip) =>
        new("the program", UsesBootloader: true, [.. ThroughBootloader(line), "--deploy", "--address", $"0x{chip.ProgramAddress:X}", "--image"], StepFile.Program(image, chip));

    public static NanoffStep Config(SerialLine line, FileInfo config) => ThroughClr("the config", "--filedeployment", new()
    {
        ["SerialPort"] = line.Port,
        ["Files"] = new JsonArray(new JsonObject { ["DestinationFilePath"] = @"I:\hub75.json", ["SourceFilePath"] = config.FullName }),
    });

    public static NanoffStep Wifi(SerialLine line, WifiNetwork network) => ThroughClr("the Wi-Fi settings", "--networkdeployment", new()
    {
        ["SerialPort"] = line.Port,
        ["WirelessClient"] = new JsonObject
        {
            ["Ssid"] = OneCharPerByte(network.Name),
            ["Password"] = OneCharPerByte(network.Password),
            ["Authentication"] = network.Password.Length == 0 ? "Open" : "WPA2",
            ["Encryption"] = network.Password.Length == 0 ? "None" : "WPA2_PSK2",
            ["ConfigurationOption"] = "AutoConnect",
            ["DhcpEnabled"] = true,
        },
    });

    // nanoff sends the board only as many UTF-8 bytes as the text has characters, which would cut "Café" short.
    private static string OneCharPerByte(string text) => text.PadRight(Encoding.UTF8.GetByteCount(text), '\0');

    // These name the port only in their JSON: any of the bootloader's options may send the chip there.
    private static NanoffStep ThroughClr(string subject, string option, JsonObject settings) =>
        new(subject, UsesBootloader: false, [NoVersionCheck, option], StepFile.Settings(settings));

    private static string[] ThroughBootloader(SerialLine line) =>
        [NoVersionCheck, "--serialport", line.Port, "--platform", "esp32", .. line.Baud is { } baud ? ["--baud", $"{baud}"] : Array.Empty<string>()];
}

internal sealed record SerialLine(string Port, int? Baud);
