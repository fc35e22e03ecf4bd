using System.CommandLine;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Commands;

internal static class RestartCommand
{
    public static Command Create()
    {
        var options = new DeviceOptions();
        var command = new Command("restart", "Restart a device, on its stored config.");
        options.AddTo(command);
        command.SetAction(async (parsed, cancel) =>
        {
            using ControlClient device = options.Connect(parsed);
            await device.RestartAsync(cancel);
        });
        return command;
    }
}
