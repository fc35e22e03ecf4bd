using System.Collections.Concurrent;
using System.Text;
using Hub75.Simulator;
using Hub75.Simulator.Panels;
using Hub75.Tests.Server;

namespace Hub75.Tests.Sending;

/// <summary>A simulator on which a value of 17 n gives n/15 of full light, so that a test can read a frame back from the LEDs.</summary>
internal sealed class LitWall : IDisposable
{
    public const string Token = "@let me in";
    public const string Serpentine = """ "panel": { "width": 64, "height": 32 }, "layout": { "rows": 2, "cols": 2, "type": "TOP_LEFT_DOWN" }, """;

    public LitWall(string members = "")
    {
        Simulator = new SimulatedDevice(new SimulatorSettings { Config = Encoding.UTF8.GetBytes(Config(members)) });
        Simulator.Device.Stage.Watcher = frame => Shown.Enqueue(frame.Read());
    }

    public SimulatedDevice Simulator { get; }

    public ConcurrentQueue<byte[]> Shown { get; } = [];

    public string Address => $"127.0.0.1:{Simulator.Device.ControlPort}";

    public static string Config(string members) => $$"""
        { {{members}}
          "display": { "depth": 4, "gamma": "linear", "brightness": 255 }, "mdns": { "enabled": false }, "control": { "token": "{{Token}}" } }
        """;

    /// <summary>The light of every LED as rgb24, once the wall has shown exactly so many frames.</summary>
    public byte[] LightAfter(int frames)
    {
        LoopbackDevice.WaitUntil(() => Shown.Count >= frames);
        WallLight light = Simulator.Look().Light;
        Assert.Equal(frames, Shown.Count);
        return [.. light.LitClocks.ToArray().Select(clocks => (byte)(Math.Round(15.0 * clocks / light.FullClocks) * 17))];
    }

    public void Dispose() => Simulator.Dispose();
}
