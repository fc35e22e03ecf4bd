using Hub75.Config;
using Hub75.Protocols.Lighting;
using Hub75.Server.Control;

namespace Hub75.Server.Services;

internal sealed class DdpService : DatagramService
{
    private int _startChannel;

    public DdpService(ServiceContext context)
        : base(context, "ddp")
    {
    }

    public override void WantPort(NetworkConfig config) => Slot.Want(config.Ddp.Enabled, config.Ddp.Port);

    public override void Configure(DeviceConfig config)
    {
        _startChannel = config.Network.Ddp.StartChannel;
        Receiver = config.Network.Ddp.Enabled ? new DdpReceiver(Context.Arbiter, Context.Identity, _startChannel) : null;
    }

    protected override void ReportSettings(JsonReply status) => status.Number("startChannel", _startChannel);
}
