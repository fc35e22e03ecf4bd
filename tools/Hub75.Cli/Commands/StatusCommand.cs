using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Commands;

internal static class StatusCommand
{
    private static readonly JsonSerializerOptions Indented = new() { WriteIndented = true };

    public static Command Create()
    {
        var options = new DeviceOptions();
        var json = new Option<bool>("--json") { Description = "Print the device's own JSON." };
        var command = new Command("status", "Show what a device is doing, and why its wall may be black.") { json };
        options.AddTo(command);
        command.SetAction(async (parsed, cancel) =>
        {
            using ControlClient device = options.Connect(parsed);
            JsonObject status = await device.GetStatusAsync(cancel);
            Console.WriteLine(parsed.GetValue(json) ? status.ToJsonString(Indented) : string.Join(Environment.NewLine, StatusReport.Lines(status, device.Address)));
        });
        return command;
    }
}
