using System.Collections;
using Hub75.Config;
using Hub75.Interop;
using Hub75.Protocols.Transport;

namespace Hub75.Server.Services;

/// <summary>sACN, and the multicast groups of its universes and its syncs.</summary>
internal sealed class SacnService : UniverseService
{
    private int _joined;
    private int _syncUniverse;
    private int _namedSyncUniverse;

    public SacnService(ServiceContext context)
        : base(context, "sacn", Source.Sacn)
    {
    }

    /// <summary>The multicast group of a universe: 239.255.high.low.</summary>
    public static int GroupOf(int universe) => (239 << 24) | (255 << 16) | universe;

    public override void WantPort(NetworkConfig config) => Slot.Want(config.Sacn.Enabled, config.Sacn.Port);

    public override void Configure(DeviceConfig config)
    {
        UniverseConfig sacn = config.Network.Sacn;
        if (UniversesFor(sacn) != Universes || sacn.FirstUniverse != Settings.FirstUniverse || sacn.SyncUniverse != Settings.SyncUniverse || !sacn.Enabled)
        {
            _joined = Universes = UniversesFor(sacn);
            _namedSyncUniverse = 0;

            // Closing is how a socket leaves the groups of the old universes.
            if (!Context.Platform.LoopbackOnly)
            {
                Slot.Close();
            }
        }

        Settings = sacn;
    }

    public override void OnOpened()
    {
        IDatagramPort port = Slot.Datagrams!;
        if (Context.Platform.LoopbackOnly)
        {
            return;
        }

        // First, as the universes take every group that is left.
        _joined = Universes;
        _syncUniverse = _namedSyncUniverse != 0 ? _namedSyncUniverse : Settings.SyncUniverse;
        if (_syncUniverse != 0 && !IsDataUniverse(_syncUniverse))
        {
            port.Join(GroupOf(_syncUniverse));
        }

        _joined = 0;
        while (_joined < Universes && port.Join(GroupOf(Settings.FirstUniverse + _joined)))
        {
            _joined++;
        }
    }

    public override void ListProblems(ArrayList problems)
    {
        if (_joined < Universes)
        {
            problems.Add("sacn: only " + _joined.ToString() + " of " + Universes.ToString() + " universes can be received by multicast. Set the sender to unicast.");
        }

        base.ListProblems(problems);
    }

    /// <summary>Joins the group that the data names for its syncs, which even senders of unicast data use. If no group is left, the last universe gives up its own.</summary>
    public void FollowSyncUniverse(int universe)
    {
        _namedSyncUniverse = universe != 0 ? universe : _namedSyncUniverse;
        if (Slot.Datagrams is not IDatagramPort port || Context.Platform.LoopbackOnly || universe == 0 || universe == _syncUniverse || IsDataUniverse(universe))
        {
            return;
        }

        if (_syncUniverse != 0 && !IsDataUniverse(_syncUniverse))
        {
            port.Leave(GroupOf(_syncUniverse));
        }

        _syncUniverse = universe;
        if (!port.Join(GroupOf(universe)) && _joined > 0)
        {
            port.Leave(GroupOf(Settings.FirstUniverse + --_joined));
            port.Join(GroupOf(universe));
        }
    }

    private bool IsDataUniverse(int universe) => universe >= Settings.FirstUniverse && universe < Settings.FirstUniverse + _joined;
}
