using Hub75.Config;
using Hub75.Protocols.Discovery;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Lighting;
using Hub75.Protocols.Transport;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

/// <summary>One UDP receiver on a 32x16 display: 1,536 bytes, which is two DDP packets or four universes.</summary>
internal sealed class UdpBench
{
    public const int FrameBytes = 1536;

    private readonly byte[] _buffer = new byte[DatagramReceiver.BufferBytes];
    private DatagramReceiver? _receiver;
    private long _now;

    private UdpBench(int pixels)
    {
        Sink = new FakeSink(pixels);
        Arbiter = new Arbiter(Sink);
    }

    public FakeSink Sink { get; }

    public Arbiter Arbiter { get; }

    public FakeDatagramPort Port { get; } = new();

    public static UdpBench Ddp(int startChannel = 1)
    {
        var bench = new UdpBench(512);
        bench._receiver = new DdpReceiver(bench.Arbiter, Identity(), startChannel);
        return bench;
    }

    public static UdpBench ArtNet(int first = 0, int channels = 510, int pixels = 512)
    {
        var bench = new UdpBench(pixels);
        bench.Port.Number = 6454;
        bench._receiver = new ArtNetReceiver(bench.Arbiter, Identity(), new UniverseConfig { FirstUniverse = first, Channels = channels });
        return bench;
    }

    /// <summary>170 pixels are one universe.</summary>
    public static UdpBench Sacn(int pixels = 170, int channels = 510)
    {
        var bench = new UdpBench(pixels);
        bench._receiver = new SacnReceiver(bench.Arbiter, new UniverseConfig { FirstUniverse = 1, Channels = channels });
        return bench;
    }

    public static UdpBench Mdns(bool multicast)
    {
        var bench = new UdpBench(512);
        bench.Port.Number = 5353;
        bench._receiver = new MdnsResponder(Identity(), multicast);
        return bench;
    }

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
            busy = _receiver!.Step(Port, _buffer, _now);
        }
    }

    public void AssertShown(int frames, byte[] last)
    {
        Assert.AreEqual(frames, Sink.Count, "frames shown");
        Bytes.AssertEqual(last, Sink.Last);
    }

    public void AssertDropped(Drop cause, long count) => Assert.AreEqual(count, Arbiter.Drops[cause], "drops");

    private static Identity Identity() => new()
    {
        Name = "Stage-left",
        Address = (10 << 24) | 200,
        MacAddress = new byte[] { 2, 3, 4, 5, 6, 7 },
        Width = 32,
        Height = 16,
        StreamPort = 80,
        ControlPort = 8080,
        DdpPort = 4048,
        ServesLedFx = true,
    };
}
