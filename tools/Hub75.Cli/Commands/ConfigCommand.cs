using System.CommandLine;
using Hub75.Cli.Devices;

namespace Hub75.Cli.Commands;

internal static class ConfigCommand
{
    public static Command Create() => new("config", "Read or replace a running device's config.") { Get(), Set() };

    private static Command Get()
    {
        var options = new DeviceOptions();
        var command = new Command("get", "Print a device's config, without its secrets. Comments are masked unless the token is given.");
        options.AddTo(command);
        command.SetAction(async (parsed, cancel) =>
        {
            using ControlClient device = options.Connect(parsed);
            byte[] config = await device.GetConfigAsync(cancel);

            // As bytes, so that no console code page changes a file that will be sent back.
            using Stream output = Console.OpenStandardOutput();
            await output.WriteAsync(config, cancel);
        });
        return command;
    }

    private static Command Set()
    {
        var options = new DeviceOptions();
        var file = new Argument<string>("file") { Description = "The whole config, or - for standard input. If it has no token, the device keeps its own." };
        var trial = new Option<bool>("--trial") { Description = "Apply it without storing it. It ends at a restart, or when the device has had no request for some minutes." };
        var command = new Command("set", "Replace a device's config. The device checks it, and keeps the old one if it fails.") { trial };
        options.AddTo(command);
        command.Add(file);
        command.SetAction(async (parsed, cancel) =>
        {
            string path = parsed.GetRequiredValue(file);
            string name = path == InputFile.StandardInput ? "Standard input" : path;
            using Stream input = InputFile.OpenOrStandardInput(path);
            byte[] config = ConfigFile.ReadConfig(input, name);
            if (config.Length == 0)
            {
                throw new CommandException($"{name} is empty.");
            }

            using ControlClient device = options.Connect(parsed);
            foreach (string warning in await device.PutConfigAsync(config, store: !parsed.GetValue(trial), cancel))
            {
                Console.Error.WriteLine($"{name}: {warning}");
            }

            Console.Error.WriteLine(parsed.GetValue(trial) ? "The config is running, and not stored." : "The config is stored and running.");
        });
        return command;
    }
}
