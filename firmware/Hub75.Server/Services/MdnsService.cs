using Hub75.Config;
using Hub75.Protocols.Discovery;

namespace Hub75.Server.Services;

internal sealed class MdnsService : DatagramService
{
    public MdnsService(ServiceContext context)
        : base(context, "mdns")
    {
    }

    public override void WantPort(NetworkConfig config) => Slot.Want(config.Mdns.Enabled, config.Mdns.Port);

    public override void OnOpened()
    {
        if (!Context.Platform.LoopbackOnly)
        {
            Slot.Datagrams!.Join(MdnsResponder.Group);
        }
    }

    public override void OnIdentityChanged() => Receiver = Slot.Number != 0 ? new MdnsResponder(Context.Identity, !Context.Platform.LoopbackOnly) : null;
}
