using System.Collections;
using Hub75.Config;
using Hub75.Protocols.Lighting;
using Hub75.Server.Control;

namespace Hub75.Server.Services;

internal sealed class ArtNetService : DatagramService
{
    private UniverseConfig _config = new();

    public ArtNetService(ServiceContext context)
        : base(context, "artnet")
    {
    }

    public override void WantPort(NetworkConfig config) => Slot.Want(config.ArtNet.Enabled, config.ArtNet.Port);

    public override void Configure(DeviceConfig config)
    {
        _config = config.Network.ArtNet;
        Receiver = _config.Enabled ? new ArtNetReceiver(Context.Arbiter, Context.Identity, _config) : null;
    }

    public override void ListProblems(ArrayList problems)
    {
        if (Receiver is ArtNetReceiver { Misfit: string misfit })
        {
            problems.Add(misfit);
        }
    }

    protected override void ReportSettings(JsonReply status) => ReportUniverses(status, _config);
}
