using Hub75.Config;
using Hub75.Protocols.Http;
using Hub75.Protocols.Streaming;
using Hub75.Server.Control;

namespace Hub75.Server.Services;

/// <summary>Frames over TCP.</summary>
internal sealed class StreamService : Service
{
    private readonly StreamReceiver _receiver;
    private readonly HttpServer _browsers;
    private PixelFormat _format;
    private int _width;
    private int _height;

    public StreamService(ServiceContext context, HttpServer browsers)
        : base(new PortSlot("stream", true))
    {
        _receiver = new StreamReceiver(context.Arbiter);
        _browsers = browsers;
    }

    public override bool HasTimer => _receiver.HasTimer;

    /// <inheritdoc cref="StreamReceiver.GuestNetwork"/>
    public int GuestNetwork
    {
        get => _receiver.GuestNetwork;
        set => _receiver.GuestNetwork = value;
    }

    public override void WantPort(NetworkConfig config) => Slot.Want(true, config.Stream.Port);

    public override void Configure(DeviceConfig config)
    {
        StreamConfig stream = config.Network.Stream;
        bool sameFrames = config.Wall.FrameWidth == _width && config.Wall.FrameHeight == _height && stream.Format == _format;
        _width = config.Wall.FrameWidth;
        _height = config.Wall.FrameHeight;
        _format = stream.Format;
        _receiver.Configure(_format, sameFrames, stream.RedirectBrowsers ? _browsers : null);
    }

    public override bool Step(long now) => _receiver.Step(Slot.Listener, now);

    /// <inheritdoc cref="StreamReceiver.StepClient"/>
    public void StepClient(long now) => _receiver.StepClient(now);

    public override void CloseConnections() => _receiver.CloseAll();

    public override void Report(JsonReply status) =>
        status.Open("stream").Number("port", Slot.Number).Word("format", _format == PixelFormat.Rgb12 ? "rgb12" : "rgb24").Close();
}
