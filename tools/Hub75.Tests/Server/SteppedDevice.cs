using System.Net;
using System.Net.Sockets;
using System.Text;
using Hub75.Desktop;
using Hub75.Interop;
using Hub75.Protocols.Transport;
using Hub75.Server;
using Hub75.Server.Sockets;

namespace Hub75.Tests.Server;

/// <summary>The firmware on real loopback sockets and the native wait, but stepped by the test, which can so count what C# does.</summary>
internal sealed class SteppedDevice : IDisposable, INetwork
{
    private readonly HostPort _port = HostPort.Acquire();
    private readonly SocketNetwork _network;
    private readonly Socket _sender = new(AddressFamily.InterNetwork, SocketType.Dgram, ProtocolType.Udp);
    private readonly byte[] _reply = new byte[1500];
    private bool _woke;

    public SteppedDevice(string config)
    {
        _network = new SocketNetwork(_port.Unit, loopbackOnly: true);
        Platform = new TestPlatform(_port.Unit, Encoding.UTF8.GetBytes(config)) { Override = LoopbackDevice.UseFreePorts };
        Device = new Device(Platform, this);
        Device.Start();
        _sender.Bind(new IPEndPoint(IPAddress.Loopback, 0));
    }

    public TestPlatform Platform { get; }

    public Device Device { get; }

    /// <summary>The waits that ended with something for C# to do.</summary>
    public int Wakes { get; private set; }

    /// <summary>Managed bytes allocated within the device's steps.</summary>
    public long Allocated { get; private set; }

    /// <summary>A busy system may deliver a datagram later. This one has come once the next, sent to the sender itself, has.</summary>
    public void Send(int port, byte[] datagram)
    {
        _sender.SendTo(datagram, new IPEndPoint(IPAddress.Loopback, port));
        _sender.SendTo([], _sender.LocalEndPoint);
        while (_sender.Receive(_reply) > 0)
        {
        }
    }

    public void Wait(long milliseconds = 0)
    {
        Platform.Advance(milliseconds);
        long before = GC.GetAllocatedBytesForCurrentThread();
        while (Device.Step() || _woke)
        {
        }

        Allocated += GC.GetAllocatedBytesForCurrentThread() - before;
    }

    public void Dispose()
    {
        Device.Dispose();
        _sender.Dispose();
        _port.Dispose();
    }

    IListener INetwork.Listen(int port, int wakes) => _network.Listen(port, wakes);

    IDatagramPort INetwork.OpenDatagrams(int port, int wakes, Source inlet) => _network.OpenDatagrams(port, wakes, inlet);

    IConnection? INetwork.Dial(string host, int port, int wakes) => _network.Dial(host, port, wakes);

    // Linux delivers on loopback before the send returns. Other systems may take a moment.
    int INetwork.Wait(int milliseconds, int[] news)
    {
        int woken = _network.Wait(OperatingSystem.IsLinux() ? 0 : 2, news);
        _woke = (woken | news[NewsRecord.Events]) != 0;
        Wakes += _woke ? 1 : 0;
        return woken;
    }
}
