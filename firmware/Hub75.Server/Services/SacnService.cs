using System.Collections;
using Hub75.Config;
using Hub75.Protocols.Lighting;
using Hub75.Protocols.Transport;
using Hub75.Server.Control;

namespace Hub75.Server.Services;

/// <summary>sACN, and the multicast groups of its universes and its syncs.</summary>
internal sealed class SacnService : DatagramService
{
    private UniverseConfig _config = new();
    private SacnReceiver? _receiver;
    private int _universes;
    private int _joined;
    private int _syncUniverse;
    private int _namedSyncUniverse;

    public SacnService(ServiceContext context)
        : base(context, "sacn")
    {
    }

    public override void WantPort(NetworkConfig config) => Slot.Want(config.Sacn.Enabled, config.Sacn.Port);

    public override void Configure(DeviceConfig config)
    {
        UniverseConfig sacn = config.Network.Sacn;
        int universes = UniverseAssembler.CountFor(Context.Arbiter.Sink.PixelCount, sacn.Channels);

        // Closing is how a socket leaves the groups of the old universes.
        if (!Context.Platform.LoopbackOnly)
        {
            Slot.Close();
        }

        _config = sacn;
        _joined = _universes = universes;
        _namedSyncUniverse = 0;
        Receiver = _receiver = sacn.Enabled ? new SacnReceiver(Context.Arbiter, sacn) : null;
    }

    public override void OnOpened()
    {
        IDatagramPort port = Slot.Datagrams!;
        if (Context.Platform.LoopbackOnly)
        {
            return;
        }

        // First, as the universes take every group that is left.
        _joined = _universes;
        _syncUniverse = _namedSyncUniverse != 0 ? _namedSyncUniverse : _config.SyncUniverse;
        if (_syncUniverse != 0 && !IsDataUniverse(_syncUniverse))
        {
            port.Join(SacnReceiver.GroupOf(_syncUniverse));
        }

        _joined = 0;
        while (_joined < _universes && port.Join(SacnReceiver.GroupOf(_config.FirstUniverse + _joined)))
        {
            _joined++;
        }
    }

    public override bool Step(long now)
    {
        bool busy = base.Step(now);
        if (busy && _receiver!.SyncUniverse != _namedSyncUniverse && _receiver.SyncUniverse != 0)
        {
            FollowSyncUniverse(_receiver.SyncUniverse);
        }

        return busy;
    }

    public override void ListProblems(ArrayList problems)
    {
        if (_joined < _universes)
        {
            problems.Add("sacn: only " + _joined.ToString() + " of " + _universes.ToString() + " universes can be received by multicast. Set the sender to unicast.");
        }

        if (_receiver is { Misfit: string misfit })
        {
            problems.Add(misfit);
        }
    }

    protected override void ReportSettings(JsonReply status) => ReportUniverses(status, _config);

    private bool IsDataUniverse(int universe) => universe >= _config.FirstUniverse && universe < _config.FirstUniverse + _joined;

    // Syncs are multicast even by senders whose data is not. If no group is left, the last universe gives up its own.
    private void FollowSyncUniverse(int universe)
    {
        _namedSyncUniverse = universe;
        IDatagramPort port = Slot.Datagrams!;
        if (Context.Platform.LoopbackOnly || universe == _syncUniverse || IsDataUniverse(universe))
        {
            return;
        }

        if (_syncUniverse != 0 && !IsDataUniverse(_syncUniverse))
        {
            port.Leave(SacnReceiver.GroupOf(_syncUniverse));
        }

        _syncUniverse = universe;
        if (!port.Join(SacnReceiver.GroupOf(universe)) && _joined > 0)
        {
            port.Leave(SacnReceiver.GroupOf(_config.FirstUniverse + --_joined));
            port.Join(SacnReceiver.GroupOf(universe));
        }
    }
}
