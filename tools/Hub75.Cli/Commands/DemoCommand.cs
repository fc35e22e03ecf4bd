using System.CommandLine;
using System.Diagnostics;
using System.Net;
using Hub75.Cli.Devices;
using Hub75.Cli.Sending;
using Hub75.Cli.Simulating;
using Hub75.Simulator;
using Hub75.Simulator.Web;

namespace Hub75.Cli.Commands;

internal static class DemoCommand
{
    private const int FramesPerSecond = 30;

    private static ReadOnlySpan<byte> Config => """
        {
          "name": "demo",
          "panel": { "width": 64, "height": 32 },
          "layout": { "rows": 2, "cols": 2, "type": "TOP_LEFT_DOWN" }
        }
        """u8;

    public static Command Create()
    {
        var viewer = new ViewerOptions();
        var noBrowser = new Option<bool>("--no-browser") { Description = "Only print the page's address." };
        var command = new Command("demo", "Stream an animation to a simulated 2x2 wall, and show it in a browser.") { noBrowser };
        viewer.AddTo(command);
        command.SetAction(async (parsed, cancel) =>
        {
            using var simulated = new SimulatedDevice(new SimulatorSettings { Config = Config.ToArray() });
            Console.Error.WriteLine($"Streaming to four simulated 64x32 panels on TCP port {simulated.Device.StreamPort}.");
            await viewer.ServeAsync(parsed, simulated, Play, cancel);
            Console.Error.WriteLine($"The wall showed {simulated.Device.Frames} frames.");

            Task Play(Uri page, CancellationToken stop)
            {
                if (!parsed.GetValue(noBrowser))
                {
                    Browser.Open(page);
                }

                return StreamAsync(simulated.Device.StreamPort, stop);
            }
        });
        return command;
    }

    private static async Task StreamAsync(int port, CancellationToken stop)
    {
        using var sender = new TcpFrameSender(new DeviceAddress(IPAddress.Loopback.ToString(), port));
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1.0 / FramesPerSecond));
        var clock = Stopwatch.StartNew();
        do
        {
            try
            {
                await sender.SendAsync(DemoScene.At(clock.Elapsed).Encode(PixelFormat.Rgb12), stop);
            }
            catch (NoAnswerException)
            {
                // The computer slept, or the process was paused. The next frame connects again.
            }
        }
        while (await timer.WaitForNextTickAsync(stop));
    }
}
