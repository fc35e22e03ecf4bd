using Hub75.Interop;
using Hub75.Server.Control;

namespace Hub75.Server.Services;

/// <summary>A protocol on a UDP port.</summary>
internal abstract class DatagramService : Service
{
    /// <param name="inlet">The native reader that takes all that comes to the port, if one does.</param>
    protected DatagramService(ServiceContext context, string section, Source inlet)
        : base(new PortSlot(section, false, inlet))
    {
        Context = context;
    }

    public override bool HasTimer => false;

    protected readonly ServiceContext Context;

    public override bool Step(long now) => false;

    public override void Report(JsonReply status)
    {
        ReportSettings(status.Open(Slot.Section).Flag("enabled", Slot.Number != 0).Number("port", Slot.Number));
        status.Close();
    }

    /// <summary>Adds the settings that a sender must match.</summary>
    protected virtual void ReportSettings(JsonReply status)
    {
    }
}
