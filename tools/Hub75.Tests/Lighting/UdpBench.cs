using Hub75.Config;
using Hub75.Desktop;
using Hub75.Drawing;
using Hub75.Interop;
using Hub75.NfTests;
using Hub75.Protocols.Inputs;
using Hub75.Server.Services;
using Hub75.Tests.Server;

namespace Hub75.Tests.Lighting;

/// <summary>
/// One native reader with the services around it, and no display, so that a frame may have any size. Unless a test says
/// otherwise it is 32x16: 1,536 bytes, which is two DDP packets or four universes.
/// </summary>
internal sealed class UdpBench : IDisposable
{
    public const int FrameBytes = 1536;

    private readonly HostPort _host = HostPort.Acquire();
    private readonly TestPlatform _platform;
    private readonly ServiceContext _context;
    private readonly ServiceList _services;

    private UdpBench(int pixels, int port, Action<NetworkConfig> change)
    {
        _platform = new TestPlatform(_host.Unit, null);
        Sink = new Recorder(_host.Unit, pixels);
        Arbiter = new Arbiter(Sink);
        var network = new FakeNetwork(_host.Unit);
        _context = new ServiceContext(_platform, network, Arbiter);
        _services = new ServiceList(_context, new EchoHandler());
        DeviceConfig config = TestConfigs.Read("""{ "name": "Stage-left" }""");
        change(config.Network);
        _services.Configure(config);
        _services.Maintain("10.0.0.200", 0);
        _services.Identity.MacAddress = [2, 3, 4, 5, 6, 7];
        Port = (FakeDatagramPort)network[port];
        Wait(0);
    }

    public Recorder Sink { get; }

    public Arbiter Arbiter { get; }

    public FakeDatagramPort Port { get; }

    public static UdpBench Ddp(int startChannel = 1, int pixels = 512) => new(pixels, 4048, config => config.Ddp.StartChannel = startChannel);

    public static UdpBench ArtNet(int first = 0, int channels = 510, int pixels = 512) =>
        new(pixels, 6454, config => (config.ArtNet.Enabled, config.ArtNet.FirstUniverse, config.ArtNet.Channels) = (true, first, channels));

    /// <summary>170 pixels are one universe.</summary>
    public static UdpBench Sacn(int pixels = 170, int channels = 510) => new(pixels, 5568, config => (config.Sacn.Enabled, config.Sacn.Channels) = (true, channels));

    public static UdpBench Of(string protocol, int pixels) => protocol switch { "ddp" => Ddp(pixels: pixels), "artnet" => ArtNet(pixels: pixels), _ => Sacn(pixels) };

    public void Send(byte[] packet, int from = Hosts.A, int port = 50000)
    {
        Port.Deliver(packet, from, port);
        Wait(0);
    }

    /// <summary>Moves the clock on, and takes the steps of the device's loop until there is no more news.</summary>
    public void Wait(int milliseconds)
    {
        _platform.Advance(milliseconds);
        do
        {
            _context.Network.Wait(0, _context.News);
            _services.Inlets.Follow(_platform.Milliseconds);
            _services.Step(ServiceList.All, _platform.Milliseconds);
            if (Arbiter.IsFree(_platform.Milliseconds))
            {
                Arbiter.Offer();
            }
        }
        while (_context.News[NewsRecord.Events] != 0);
    }

    public void AssertShown(int frames, byte[] last)
    {
        Assert.Equal(frames, Sink.Count);
        Assert.Equal(last, Sink[^1]);
    }

    public void AssertDropped(Drop cause, long count) => Assert.Equal(count, Arbiter.Drops[cause]);

    public void Dispose()
    {
        _services.Close();
        _host.Dispose();
    }

    /// <summary>A copy of each frame shown.</summary>
    internal sealed class Recorder : List<byte[]>, IFrameSink
    {
        private readonly int _unit;
        private readonly HeldBuffer _memory;

        public Recorder(int unit, int pixels)
        {
            (_unit, PixelCount) = (unit, pixels);
            _memory = new HeldBuffer(unit, HeldUse.Frame);
            Assert.True(_memory.TryResize(2 * Pixels.ByteCount(PixelFormat.Rgb12, pixels)));
        }

        public int PixelCount { get; }

        public bool IsBusy => false;

        /// <summary>A 1 for each frame shown as its sender's first, and a 0 for each other.</summary>
        public string Firsts { get; private set; } = "";

        public bool Step(FrameStep step) => Native.StepFrame(_unit, (int)step) >= 0;

        public int Write(PixelFormat format, int to, byte[] bytes, int from, int count) => throw new NotSupportedException();

        public bool Show(Arrival arrival)
        {
            var view = (FrameView)Native.StepFrame(_unit, (int)FrameStep.BeginPacking);
            Assert.True(view is FrameView.Rgb24 or FrameView.Rgb565);
            Add(_memory.FrameAt(0, _memory.Length, PixelCount, 1, view == FrameView.Rgb24 ? NativeFormat.Rgb24 : NativeFormat.Rgb565).Read());
            Firsts += arrival == Arrival.Next ? "0" : "1";
            return Step(FrameStep.EndPacking);
        }
    }
}
