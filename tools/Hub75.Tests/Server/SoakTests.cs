using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using Hub75.Desktop;
using Hub75.NfTests;
using Hub75.Server;
using Hub75.Server.Services;
using Xunit.Abstractions;

namespace Hub75.Tests.Server;

/// <summary>
/// Well and badly behaved clients on real loopback sockets. The test steps the device and moves its clock, so stalls take
/// no time. HUB75_SOAK=full runs a million frames and 10,000 connections.
/// </summary>
public sealed class SoakTests : IDisposable
{
    private const int LwipSockets = 16;
    private const int FramesPerClient = 100;

    private static readonly int Clients = Environment.GetEnvironmentVariable("HUB75_SOAK") == "full" ? 10_000 : 200;

    private readonly HostPort _port = HostPort.Acquire();
    private readonly CountingNetwork _network;
    private readonly Queue<Socket> _abandoned = [];
    private readonly Random _random = new(75);
    private readonly ITestOutputHelper _output;
    private readonly TestPlatform _platform;
    private readonly Device _device;
    private long _sent;
    private long _shown;
    private int _connections;

    public SoakTests(ITestOutputHelper output)
    {
        _output = output;
        _network = new CountingNetwork(_port.Unit);
        _platform = new TestPlatform(_port.Unit, Encoding.UTF8.GetBytes(Config(0))) { Override = LoopbackDevice.UseFreePorts };
        _device = new Device(_platform, _network);
        _device.Start();

        // Each frame is one byte repeated, and that byte counts up: a torn, lost or repeated frame all fail here.
        _device.Stage.Watcher = frame => Assert.False(frame.Read().AsSpan().ContainsAnyExcept((byte)_shown++), "A frame is torn or out of turn.");
    }

    private int FrameBytes => Pixels.ByteCount(_device.Config.Network.Stream.Format, _device.Screen.Stream.PixelCount);

    [Fact]
    public void No_frame_is_torn_or_lost_memory_stays_flat_and_sockets_stay_within_lwIPs()
    {
        var clock = Stopwatch.StartNew();
        List<long> sizes = [];
        for (int client = 1; client <= Clients; client++)
        {
            Stream();
            Pester();
            if (client % 10 == 0)
            {
                Reconfigure(client / 10);
            }

            // Each time with the same config, and with nobody connected.
            if (client % 40 == 0)
            {
                Abandon(null, 0);
                StepUntil(() => _network.Open == 6);
                sizes.Add(ObjectGraph.Size(_device));
            }
        }

        _output.WriteLine($"{_shown} frames, {_connections} connections, at most {_network.MostOpen} sockets, {sizes[0]} to {sizes[^1]} bytes held, {clock.Elapsed}");
        Assert.Equal(Clients * FramesPerClient, _shown);
        Assert.Equal(sizes[0], sizes.Max());
        Assert.InRange(_network.MostOpen, 13, Math.Min(ServiceList.MaxSockets, LwipSockets));
    }

    [Fact]
    public void Streaming_and_resting_allocate_nothing()
    {
        using Socket client = Connect(_device.StreamPort);
        SendFrames(client, FramesPerClient);
        _device.Stage.Watcher = null;
        byte[] frame = new byte[FrameBytes];
        long target = _device.Frames + FramesPerClient;
        long before = GC.GetAllocatedBytesForCurrentThread();
        while (_device.Frames < target)
        {
            long frames = _device.Frames;
            client.Send(frame);
            _platform.Advance(100);
            while (_device.Step() || _device.Frames == frames)
            {
            }
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    public void Dispose()
    {
        Abandon(null, 0);
        _device.Dispose();
        _port.Dispose();
    }

    private static string Config(int round) => FakeDevice.Config($$"""
        "panel": { "width": {{(round % 2 == 0 ? 32 : 64)}} }, "stream": { "format": "{{(round % 4 < 2 ? "rgb12" : "rgb24")}}" },
        "artnet": { "enabled": true }, "sacn": { "enabled": true }
        """);

    private void Stream()
    {
        Socket client = Connect(_device.StreamPort);
        SendFrames(client, FramesPerClient);
        bool readsAcks = _random.Next(3) > 0;
        if (readsAcks)
        {
            StepUntil(() => client.Available == FramesPerClient);
            byte[] acks = new byte[FramesPerClient];
            client.Receive(acks);
            Assert.False(acks.AsSpan().ContainsAnyExcept((byte)1));
        }

        client.Send(new byte[_random.Next(2) * _random.Next(FrameBytes)]);
        switch (_random.Next(3))
        {
            case 0:
                client.Dispose();
                break;
            case 1:
                client.LingerState = new LingerOption(true, 0);
                client.Dispose();
                break;
            default:
                Abandon(client);
                break;
        }

        _platform.Advance(2000);
    }

    private void SendFrames(Socket client, int count)
    {
        // In writes of any size, but never so far ahead that this one thread would block.
        const int Batch = 5;
        for (int batch = 0; batch < count / Batch; batch++)
        {
            byte[] bytes = new byte[Batch * FrameBytes];
            for (int frame = 0; frame < Batch; frame++)
            {
                bytes.AsSpan(frame * FrameBytes, FrameBytes).Fill((byte)_sent++);
            }

            int cut = _random.Next(bytes.Length);
            client.Send(bytes.AsSpan(0, cut));
            _device.Step();
            client.Send(bytes.AsSpan(cut));
            StepUntil(() => _shown == _sent);
        }
    }

    // Connections that say nothing or half a request, a browser, and a discovery query.
    private void Pester()
    {
        for (int i = _random.Next(5); i > 0; i--)
        {
            Socket pest = Connect(_random.Next(2) == 0 ? _device.StreamPort : _device.ControlPort);
            pest.Send("GET /api/st"u8[..(_random.Next(2) * 11)]);
            Abandon(pest);
            _device.Step();
        }

        using var asker = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        asker.Send(Packets.Ddp(0x42, 0, [], id: 251), new IPEndPoint(IPAddress.Loopback, _device.DdpPort));
        StepUntil(() => asker.Available > 0);
        if (_random.Next(4) == 0)
        {
            Assert.StartsWith("HTTP/1.1 302", Ask(_device.StreamPort, "GET / HTTP/1.1\r\n\r\n"));
        }
    }

    private void Reconfigure(int round) => Assert.StartsWith("HTTP/1.1 200", Ask(
        _device.ControlPort, $"PUT /api/config HTTP/1.1\r\nAuthorization: Bearer {FakeDevice.Token}\r\nContent-Length: {Config(round).Length}\r\n\r\n{Config(round)}"));

    private string Ask(int port, string request)
    {
        using Socket client = Connect(port);
        client.Send(Encoding.ASCII.GetBytes(request));
        StepUntil(() => client.Available > 0);
        byte[] reply = new byte[64];
        return Encoding.ASCII.GetString(reply, 0, client.Receive(reply));
    }

    private Socket Connect(int port)
    {
        _connections++;
        return LoopbackDevice.Connect(port);
    }

    private void Abandon(Socket? socket, int keep = 12)
    {
        if (socket is not null)
        {
            _abandoned.Enqueue(socket);
        }

        while (_abandoned.Count > keep)
        {
            _abandoned.Dequeue().Dispose();
        }
    }

    private void StepUntil(Func<bool> condition)
    {
        long start = Stopwatch.GetTimestamp();
        while (!condition())
        {
            Assert.True(Stopwatch.GetElapsedTime(start).TotalMilliseconds < LoopbackDevice.PatienceMs, "The device hangs.");
            if (!_device.Step() && !condition())
            {
                Thread.Sleep(1);
                _platform.Advance(100);
            }
        }
    }
}
