using Hub75.Config;
using Hub75.Protocols.Http;
using Hub75.Server.Control;

namespace Hub75.Server.Services;

/// <summary>The control API and its page.</summary>
internal sealed class ControlService : Service
{
    private readonly HttpServer _http;
    private readonly byte[] _buffer;
    private ControlConfig _config = new();

    public ControlService(ServiceContext context, HttpServer http)
        : base(new PortSlot("control", true))
    {
        _http = http;
        _buffer = context.Buffer;
    }

    public override bool HasTimer => _http.HasTimer;

    public override void WantPort(NetworkConfig config) => Slot.Want(true, config.Control.Port);

    public override void Configure(DeviceConfig config) => _config = config.Network.Control;

    public override bool Step(long now) => _http.Step(Slot.Listener, _buffer, now);

    public override void CloseConnections() => _http.CloseAll();

    public override void Report(JsonReply status) => status.Open("control").Number("port", Slot.Number).Flag("tokenSet", _config.Token.Length > 0).Close();
}
