using System.Text;
using System.Text.Json.Nodes;
using Hub75.Desktop;
using Hub75.Interop;
using Hub75.NfTests;
using Hub75.Protocols.Transport;
using Hub75.Server;
using Hub75.Server.Services;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Server;

internal sealed record Reply(int Status, string Head, string Body)
{
    public JsonNode Json => JsonNode.Parse(Body);

    public static Reply Parse(string text)
    {
        string[] parts = text.Split("\r\n\r\n", 2);
        return new Reply(int.Parse(parts[0].Split(' ')[1], null), parts[0], parts[1]);
    }

    public Reply Is(int status)
    {
        Assert.True(Status == status, $"{Status}: {Body}");
        return this;
    }
}

/// <summary>The whole firmware with a real display on a fake network, stepped by the test, which also moves its clock.</summary>
internal sealed class FakeDevice : IDisposable
{
    public const string Token = "open-sesame";

    private readonly HostPort _port;

    /// <param name="settings">Members of the config besides its token.</param>
    public FakeDevice(string settings = "", int dmaBytes = int.MaxValue)
        : this(Config(settings), new FakeFlash(), dmaBytes: dmaBytes)
    {
    }

    public FakeDevice(string? config, FakeFlash flash, bool board = false, int dmaBytes = int.MaxValue, int[]? busyPorts = null, bool afterPowerOn = false, Action<Device>? beforeStart = null)
    {
        if (config != null)
        {
            flash.Write("hub75.json", Encoding.UTF8.GetBytes(config));
        }

        _port = HostPort.Acquire(dmaBytes);
        Network = new FakeNetwork(_port.Unit);
        Network.Busy.UnionWith(busyPorts ?? []);
        Platform = new TestPlatform(_port.Unit, null)
        {
            Files = flash,
            LikeABoard = board,
            ShowsAddress = board,
            CurrentAddress = board ? null : "127.0.0.1",
            Override = _ => BeforeEachStart?.Invoke(),
        };
        Device = new Device(Platform, Network);
        Device.Stage.Watcher = frame => LastFrame = frame.Read();
        if (afterPowerOn)
        {
            Device.ForgetFailedBoots();
        }

        beforeStart?.Invoke(Device);
        Device.Start();
    }

    public FakeNetwork Network { get; }

    public TestPlatform Platform { get; }

    public Device Device { get; }

    public Action? BeforeEachStart { get; set; }

    public byte[] LastFrame { get; private set; }

    public JsonNode Status => Ask("GET /api/status").Is(200).Json;

    public bool IsScanning => _port.Capture() is not null;

    public PinTrace Pins => _port.Capture();

    public static string Config(string settings) => $$"""{ "control": { "token": "{{Token}}" }, {{settings}} }""";

    /// <summary>A 32x16 frame of one 12-bit grey.</summary>
    public static byte[] Grey(int level) => [.. Enumerable.Repeat((byte)(level * 0x11), 768)];

    public WallLight Light() => PhysicalWall.From(Device.Config).Light(_port.Capture());

    /// <summary>The wall's rows, with r, g, b or w for each LED that has that colour lit, and . for a dark one.</summary>
    public string[] Wall()
    {
        WallLight light = Light();
        char Letter((int Red, int Green, int Blue) led) => ".rgybmcw"[Math.Sign(led.Red) + (2 * Math.Sign(led.Green)) + (4 * Math.Sign(led.Blue))];
        return [.. Enumerable.Range(0, light.Height).Select(y => string.Concat(Enumerable.Range(0, light.Width).Select(x => Letter(light[x, y]))))];
    }

    public void HidePosition() => _port.HidePosition();

    /// <inheritdoc cref="HostPort.FinishUpload"/>
    public int FinishUpload() => _port.FinishUpload();

    public void AssertWallIs(char colour) => Assert.Equal([colour], string.Concat(Wall()).Distinct());

    public void Wait(long milliseconds = 0)
    {
        Platform.Advance(milliseconds);
        for (int steps = 0; Device.Step(); steps++)
        {
            Assert.True(steps < 100_000, "The device never comes to rest.");
        }
    }

    public FakeConnection Call(int port, byte[] bytes, int from = Hosts.A)
    {
        FakeConnection client = ((FakeListener)Network[port]).Call(from).Write(bytes);
        Wait();
        return client;
    }

    public FakeConnection Stream(byte[] bytes, int from = Hosts.A) => Call(Device.StreamPort, bytes, from);

    public FakeDatagramPort Send(int port, byte[] packet, int from = Hosts.A, int fromPort = 50000)
    {
        var socket = (FakeDatagramPort)Network[port];
        socket.Deliver(packet, from, fromPort);
        Wait();
        return socket;
    }

    public Reply Ask(string route, string body = "", string? token = Token) => Ask(route, Encoding.UTF8.GetBytes(body), token);

    public Reply Ask(string route, byte[] body, string? token = Token)
    {
        string authorization = token is null ? "" : $"Authorization: Bearer {token}\r\n";
        FakeConnection client = Call(Device.ControlPort, [.. Encoding.UTF8.GetBytes($"{route} HTTP/1.1\r\n{authorization}Content-Length: {body.Length}\r\n\r\n"), .. body]);
        client.HungUp = true;
        Wait();
        Assert.DoesNotContain(Token, client.Reply);
        return Reply.Parse(client.Reply);
    }

    public void Dispose()
    {
        Device.Dispose();
        _port.Dispose();
    }
}

internal sealed class FakeNetwork(int unit) : INetwork
{
    private readonly int[] _noWatches = new int[WatchListRecord.Numbers];
    private readonly Dictionary<int, FakePort> _ports = [];

    /// <summary>Ports that another program has.</summary>
    public HashSet<int> Busy { get; } = [];

    public int[] Open => [.. _ports.Values.Where(port => !port.Closed).Select(port => port.Number).Order()];

    public FakePort this[int port] => _ports[port];

    /// <summary>What the wait returns for each TCP port.</summary>
    public Dictionary<int, int> WakesOf { get; } = [];

    public int Woken { get; set; } = ServiceList.All;

    public IListener Listen(int port, int wakes)
    {
        WakesOf[port] = wakes;
        return Add(new FakeListener { Number = port });
    }

    public IDatagramPort OpenDatagrams(int port, int wakes, Source inlet) => Add(inlet == Source.None ? new FakeDatagramPort { Number = port } : new Inlet(unit, inlet) { Number = port });

    public List<FakeConnection> Dialled { get; } = [];

    public IConnection Dial(string host, int port, int wakes)
    {
        Dialled.Add(new FakeConnection());
        return Dialled[^1];
    }

    public int Wait(int milliseconds, int[] news) => Native.Wait(unit, _noWatches, news, 0) | Woken;

    private T Add<T>(T port)
        where T : FakePort
    {
        _ports[port.Number] = Busy.Contains(port.Number) || Open.Contains(port.Number) ? throw new IOException("it is already in use") : port;
        return port;
    }

    /// <summary>Hands each datagram to the native reader at once, as a board's network task does.</summary>
    private sealed class Inlet(int unit, Source source) : FakeDatagramPort
    {
        public override void Deliver(byte[] packet, int address = Hosts.A, int port = 50000) =>
            Assert.Equal(0, Closed ? 0 : NativeLibraryCalls.Deliver(unit, (int)source, packet, packet.Length, address, port));
    }
}
