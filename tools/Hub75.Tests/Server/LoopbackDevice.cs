using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Hub75.Config;
using Hub75.Desktop;
using Hub75.Server;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Server;

/// <summary>The firmware on its own thread and real loopback sockets, with a clock that moves only when a test moves it.</summary>
internal sealed class LoopbackDevice : IDisposable
{
    public const int PatienceMs = 60_000;

    private readonly HostPort _port = HostPort.Acquire();
    private readonly BlockingCollection<byte[]> _shown = [];
    private readonly Task _running;

    public LoopbackDevice(string config = "{}", Action<DeviceConfig>? ports = null)
    {
        Platform = new TestPlatform(_port.Unit, Encoding.UTF8.GetBytes(config)) { Override = ports ?? UseFreePorts };
        Device = new Device(Platform);
        Device.Stage.Watcher = frame => _shown.Add(frame.Read());
        Device.Start();
        _running = Task.Factory.StartNew(Device.Run, TaskCreationOptions.LongRunning);
    }

    public TestPlatform Platform { get; }

    public Device Device { get; }

    public static void UseFreePorts(DeviceConfig config)
    {
        NetworkConfig network = config.Network;
        network.Stream.Port = network.Control.Port = network.Ddp.Port = network.ArtNet.Port = network.Sacn.Port = network.Mdns.Port = 0;
    }

    public static Socket Connect(int port)
    {
        var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp) { NoDelay = true, ReceiveTimeout = PatienceMs, SendTimeout = PatienceMs };
        socket.Connect(IPAddress.Loopback, port);
        return socket;
    }

    public static void WaitUntil(Func<bool> condition) => Assert.True(SpinWait.SpinUntil(condition, PatienceMs), "It never happened.");

    public byte[] NextFrame()
    {
        Assert.True(_shown.TryTake(out byte[] frame, PatienceMs), $"No frame was shown. {_running.Exception}");
        return frame;
    }

    public WallLight Light() => PhysicalWall.From(Device.Config).Light(_port.Capture());

    public void Dispose()
    {
        Device.Stop();
        _running.Wait();
        Device.Dispose();
        _port.Dispose();
        _shown.Dispose();
    }
}
