using System.CommandLine;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Commands;

internal static class BrightnessCommand
{
    public static Command Create()
    {
        var options = new DeviceOptions();
        var level = new Argument<int?>("level")
        {
            Description = "0 to 255. Without it, the present level is printed.",
            Arity = ArgumentArity.ZeroOrOne,
            CustomParser = Parsers.Number(0, 255),
        };
        var command = new Command("brightness", "Show a device's brightness, or set it until the next restart.");
        options.AddTo(command);
        command.Add(level);
        command.SetAction(async (parsed, cancel) =>
        {
            using ControlClient device = options.Connect(parsed);
            if (parsed.GetValue(level) is int brightness)
            {
                await device.SetBrightnessAsync(brightness, cancel);
            }
            else
            {
                Console.WriteLine((await device.GetStatusAsync(cancel)).Text("brightness"));
            }
        });
        return command;
    }
}
