using System.CommandLine;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Commands;

internal static class PatternCommand
{
    public static Command Create()
    {
        var options = new DeviceOptions();
        var name = new Argument<string>("name")
        {
            Description = "A pattern such as white or grid; none ends it. Without a name, the device's patterns are listed.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        var command = new Command("pattern", "Show a test pattern on a device.");
        options.AddTo(command);
        command.Add(name);
        command.SetAction(async (parsed, cancel) =>
        {
            using ControlClient device = options.Connect(parsed);
            if (parsed.GetValue(name) is string pattern)
            {
                await device.ShowPatternAsync(pattern, cancel);
            }
            else
            {
                Array.ForEach((await device.GetStatusAsync(cancel)).Texts("patterns"), Console.WriteLine);
            }
        });
        return command;
    }
}
