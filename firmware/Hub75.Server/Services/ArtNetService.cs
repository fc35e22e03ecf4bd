using Hub75.Config;
using Hub75.Interop;
using Hub75.Protocols.Discovery;

namespace Hub75.Server.Services;

/// <summary>Art-Net, and the replies to its polls.</summary>
internal sealed class ArtNetService : UniverseService
{
    // Null while none is owed.
    private ArtPollReplies? _replies;

    public ArtNetService(ServiceContext context)
        : base(context, "artnet", Source.ArtNet)
    {
    }

    public override bool HasTimer => _replies != null;

    public override void WantPort(NetworkConfig config) => Slot.Want(config.ArtNet.Enabled, config.ArtNet.Port);

    public override void Configure(DeviceConfig config)
    {
        Settings = config.Network.ArtNet;
        Universes = UniversesFor(Settings);
        _replies = null;
    }

    public void Answer(int address, int port) => (_replies ??= new ArtPollReplies(Context.Identity, Settings.FirstUniverse, Universes)).Begin(address, port);

    public override bool Step(long now)
    {
        _replies = Slot.Datagrams != null && _replies != null && _replies.Continue(Slot.Datagrams) ? _replies : null;
        return false;
    }
}
