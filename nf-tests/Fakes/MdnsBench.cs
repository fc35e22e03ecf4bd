using Hub75.Interop;
using Hub75.Protocols.Discovery;

namespace Hub75.NfTests;

/// <summary>The mDNS responder of a 32x16 display, on a port of its own.</summary>
internal sealed class MdnsBench
{
    private readonly byte[] _buffer = new byte[Shared.LongestDatagram + 1];
    private readonly MdnsResponder _responder;
    private long _now;

    public MdnsBench(bool multicast)
    {
        var identity = new Identity
        {
            Name = "Stage-left",
            Address = (10 << 24) | 200,
            Width = 32,
            Height = 16,
            StreamPort = 80,
            ControlPort = 8080,
            DdpPort = 4048,
            ServesLedFx = true,
        };
        _responder = new MdnsResponder(identity, multicast);
    }

    public FakeDatagramPort Port { get; } = new() { Number = 5353 };

    public void Send(byte[] packet, int from = Hosts.A, int port = 50000)
    {
        Port.Deliver(packet, from, port);
        Wait(0);
    }

    public void Wait(int milliseconds)
    {
        _now += milliseconds;
        bool busy = true;
        while (busy)
        {
            busy = _responder.Step(Port, _buffer, _now);
        }
    }
}
