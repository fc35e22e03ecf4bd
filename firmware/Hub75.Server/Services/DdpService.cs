using Hub75.Config;
using Hub75.Interop;
using Hub75.Protocols.Discovery;
using Hub75.Server.Control;

namespace Hub75.Server.Services;

/// <summary>DDP, and the replies to its queries.</summary>
internal sealed class DdpService : DatagramService
{
    private int _startChannel;

    public DdpService(ServiceContext context)
        : base(context, "ddp", Source.Ddp)
    {
    }

    public override void WantPort(NetworkConfig config) => Slot.Want(config.Ddp.Enabled, config.Ddp.Port);

    public override void Configure(DeviceConfig config) => _startChannel = config.Network.Ddp.StartChannel;

    public void Answer(int id, int address, int port)
    {
        byte[] reply = DdpReplies.To(id, Context.Identity);
        Slot.Datagrams?.Send(reply, reply.Length, address, port);
    }

    protected override void ReportSettings(JsonReply status) => status.Number("startChannel", _startChannel);
}
