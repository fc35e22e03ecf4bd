using Hub75.Config;
using Hub75.Protocols.Lighting;
using Hub75.Protocols.Transport;
using Hub75.Server.Control;

namespace Hub75.Server.Services;

/// <summary>A protocol on a UDP port.</summary>
internal abstract class DatagramService : Service
{
    private readonly string _section;
    private readonly byte[] _buffer;

    protected DatagramService(ServiceContext context, string section)
        : base(new PortSlot(section, false))
    {
        Context = context;
        _section = section;
        _buffer = context.Buffer;
    }

    public override bool HasTimer => Receiver != null && Receiver.HasTimer;

    protected ServiceContext Context { get; }

    /// <summary>Null while the protocol is off.</summary>
    protected DatagramReceiver? Receiver;

    public override void OnIdentityChanged() => Receiver?.ListenOn(Slot.Datagrams);

    public override bool Step(long now)
    {
        IDatagramPort? port = Slot.Datagrams;
        return port != null && Receiver != null && Receiver.Step(port, _buffer, now);
    }

    public override void Report(JsonReply status)
    {
        ReportSettings(status.Open(_section).Flag("enabled", Slot.Number != 0).Number("port", Slot.Number));
        status.Close();
    }

    /// <summary>Adds the settings that a sender must match.</summary>
    protected virtual void ReportSettings(JsonReply status)
    {
    }

    protected void ReportUniverses(JsonReply status, UniverseConfig config) => status
        .Number("firstUniverse", config.FirstUniverse)
        .Number("universes", UniverseAssembler.CountFor(Context.Arbiter.Sink.PixelCount, config.Channels))
        .Number("channels", config.Channels);
}
