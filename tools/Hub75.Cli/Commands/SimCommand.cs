using System.CommandLine;
using Hub75.Cli.Simulating;
using Hub75.Config;
using Hub75.Desktop;
using Hub75.Server;
using Hub75.Simulator;

namespace Hub75.Cli.Commands;

internal static class SimCommand
{
    public static Command Create()
    {
        var hardware = new HardwareOptions();
        var viewer = new ViewerOptions();
        Option<int?> streamPort = ViewerOptions.PortOption("--port", "The TCP stream's port, in place of the config's. 0 takes any free one.");
        Option<int?> controlPort = ViewerOptions.PortOption("--control-port", "The control API's port, in place of the config's. 0 takes any free one.");
        var folder = new Option<DirectoryInfo>("--flash")
        {
            Description = "Keeps the device's files in this folder between runs. --config is stored only if it has no config yet.",
            HelpName = "folder",
            CustomParser = Parsers.One(text => string.IsNullOrWhiteSpace(text) ? null : new DirectoryInfo(text), "a folder"),
        };
        var isNew = new Option<bool>("--new") { Description = "A board fresh from the flasher, to set up in a browser. Its ports stand for its hotspot." };
        var command = new Command("sim", "Run the firmware on this computer, and show its wall in a browser.") { streamPort, controlPort, folder, isNew };
        command.Validators.Add(result =>
        {
            if (result.GetResult(isNew) is { Implicit: false } && result.GetResult(hardware.Config) is not null)
            {
                result.AddError("A new board has no config, so --new takes no --config.");
            }
        });
        hardware.AddTo(command);
        viewer.AddTo(command);
        command.SetAction(async (parsed, cancel) =>
        {
            (_, SimulatorSettings settings) = hardware.Read(parsed);
            using var flash = new FolderFlash(parsed.GetValue(folder), settings.Config);
            if (flash.HasConfig && (settings.Config is not null || parsed.GetValue(isNew)))
            {
                Console.Error.WriteLine($"{parsed.GetValue(folder)} has a config from an earlier run, and the device keeps that one.");
                settings = settings with { Config = null };
            }

            using var simulated = new SimulatedDevice(settings with
            {
                Flash = flash,
                HasRadio = parsed.GetValue(isNew),
                Log = Console.Error.WriteLine,
                ChoosePorts = network =>
                {
                    network.Stream.Port = parsed.GetValue(streamPort) ?? network.Stream.Port;
                    network.Control.Port = parsed.GetValue(controlPort) ?? network.Control.Port;
                },
            });
            if (settings.Config is not null && simulated.Device.ConfigOrigin != "stored")
            {
                throw new CommandException(string.Join(' ', simulated.Device.Problems));
            }

            ReportPorts(simulated.Device);
            ReportRadio(simulated.Device);
            await viewer.ServeAsync(parsed, simulated, (_, stop) => Task.Delay(Timeout.Infinite, stop), cancel);
        });
        return command;
    }

    private static void ReportRadio(Device device)
    {
        if (device.Setup is { Hotspot.IsOpen: true } && device.ControlPort != 0)
        {
            Console.Error.WriteLine($"The board's hotspot is open. Set it up at http://127.0.0.1:{device.ControlPort}/, with one of these pretend networks:");
            foreach (PretendRouter router in PretendRadio.Lasting.Where(router => router.Name.All(char.IsLetter)).Append(PretendRadio.Fleeting))
            {
                string life = router == PretendRadio.Fleeting ? "; it is gone at the next start" : "";
                Console.Error.WriteLine($"  {router.Name,-13} {(router.Password.Length == 0 ? "no password" : $"password \"{router.Password}\"")}{life}");
            }
        }
    }

    /// <summary>The default control and UDP ports are often taken on a PC, and a wall is of use without them.</summary>
    private static void ReportPorts(Device device)
    {
        string problems = string.Join(' ', device.Problems);
        if (device is { Setup.Hotspot.IsOpen: false, Services.Address: null })
        {
            throw new CommandException($"The board has no network, and with that config it opens no hotspot. {problems}".Trim());
        }

        if (device.StreamPort == 0)
        {
            throw new CommandException($"{problems} Choose another with --port; 0 takes any free one.");
        }

        if (device.ControlPort == 0 && device.Config.Network.Control.Port != new ControlConfig().Port)
        {
            throw new CommandException($"{problems} Choose another with --control-port; 0 takes any free one.");
        }

        foreach (string problem in device.Problems)
        {
            Console.Error.WriteLine($"warning: {problem} The simulator runs without it.");
        }

        (string Name, string Kind, int Port)[] ports =
        [
            ("Stream", "TCP", device.StreamPort), ("Control", "TCP", device.ControlPort), ("DDP", "UDP", device.DdpPort),
            ("Art-Net", "UDP", device.ArtNetPort), ("sACN", "UDP", device.SacnPort), ("mDNS", "UDP", device.MdnsPort),
        ];
        Console.Error.WriteLine($"Simulating a display of {device.Plan.Map.FrameWidth}x{device.Plan.Map.FrameHeight} at {device.Plan.RefreshHz:0} Hz.");
        foreach ((string name, string kind, int port) in ports.Where(port => port.Port != 0))
        {
            Console.Error.WriteLine($"  {name,-8} {kind} 127.0.0.1:{port}");
        }
    }
}
