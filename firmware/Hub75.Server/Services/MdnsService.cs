using Hub75.Config;
using Hub75.Interop;
using Hub75.Protocols.Discovery;

namespace Hub75.Server.Services;

internal sealed class MdnsService : DatagramService
{
    private MdnsResponder? _responder;

    public MdnsService(ServiceContext context)
        : base(context, "mdns", Source.None)
    {
    }

    public override bool HasTimer => _responder != null && _responder.HasTimer;

    public override void WantPort(NetworkConfig config) => Slot.Want(config.Mdns.Enabled, config.Mdns.Port);

    public override void OnOpened()
    {
        if (!Context.Platform.LoopbackOnly)
        {
            Slot.Datagrams!.Join(MdnsResponder.Group);
        }
    }

    public override void OnIdentityChanged() => _responder = Slot.Number != 0 ? new MdnsResponder(Context.Identity, !Context.Platform.LoopbackOnly) : null;

    public override bool Step(long now) => Slot.Datagrams != null && _responder != null && _responder.Step(Slot.Datagrams, Context.Buffer, now);
}
