using System.CommandLine;
using Hub75.Cli.Simulating;
using Hub75.Config;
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
        var command = new Command("sim", "Run the firmware on this computer, and show its wall in a browser.") { streamPort, controlPort };
        hardware.AddTo(command);
        viewer.AddTo(command);
        command.SetAction(async (parsed, cancel) =>
        {
            (_, SimulatorSettings settings) = hardware.Read(parsed);
            using var flash = new TempFlash(settings.Config);
            using var simulated = new SimulatedDevice(settings with
            {
                Flash = flash,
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
            await viewer.ServeAsync(parsed, simulated, (_, stop) => Task.Delay(Timeout.Infinite, stop), cancel);
        });
        return command;
    }

    /// <summary>The default control and UDP ports are often taken on a PC, and a wall is of use without them.</summary>
    private static void ReportPorts(Device device)
    {
        string problems = string.Join(' ', device.Problems);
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
