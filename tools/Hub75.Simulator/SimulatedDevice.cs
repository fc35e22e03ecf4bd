using Hub75.Desktop;
using Hub75.Server;
using Hub75.Server.Setup;
using Hub75.Simulator.Panels;
using Hub75.Timing;

namespace Hub75.Simulator;

/// <summary>The firmware on a thread of its own and on loopback, with a host port for its DMA and a modelled wall on its pins.</summary>
public sealed class SimulatedDevice : IDisposable
{
    public const string ConfigFileName = "hub75.json";

    private static readonly TimeSpan LongestPass = TimeSpan.FromSeconds(30);

    private readonly Lock _looking = new();
    private readonly HostPort _port;
    private readonly PassCountingPlatform _platform;
    private readonly PhysicalWall? _physical;
    private (long Changes, DisplayPlan Plan, int Brightness, WallSnapshot Snapshot)? _last;

    /// <summary>Boots the device. On return its display is running, and its ports are open if they can be.</summary>
    public SimulatedDevice(SimulatorSettings settings)
    {
        _port = HostPort.Acquire(settings.DmaBytes);
        try
        {
            _platform = new PassCountingPlatform(_port.Unit, settings);
            Device = new Device(_platform);
            Device.Setup = _platform.Radio is null ? null : new WallSetup(Device, _platform.Radio, null);
            Device.ForgetFailedBoots();
            Device.Start();
            _platform.HasBooted = true;
        }
        catch
        {
            Device?.Dispose();
            _port.Dispose();
            throw;
        }

        // A real cable stays on its pins when the config changes.
        _physical = settings.Physical is { Pins: null } wall ? wall with { Pins = Device.Config.Pins } : settings.Physical;
        Running = Task.Factory.StartNew(Device.Run, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    /// <summary>The firmware, for its ports, config and counters.</summary>
    public Device Device { get; }

    /// <summary>Ends only on disposal, or with the exception that stopped the firmware.</summary>
    public Task Running { get; }

    /// <summary>Grows whenever the light may have changed.</summary>
    public long Changes => _port.Changes;

    /// <summary>The wall, with every frame that has been acknowledged on it. A frame's ack leaves before the frame is packed.</summary>
    public WallSnapshot Look()
    {
        long passes = _platform.Passes;
        SpinWait.SpinUntil(() => _platform.Passes != passes || Running.IsCompleted, LongestPass);
        return Glance();
    }

    public void Dispose()
    {
        Device.Stop();
        Task.WaitAny(Running);
        Device.Dispose();
        _port.Dispose();
    }

    /// <summary>The wall as it is now. However many ask, each change is modelled once.</summary>
    internal WallSnapshot Glance()
    {
        lock (_looking)
        {
            (long changes, DisplayPlan plan, int brightness) = (_port.Changes, Device.Plan, Device.Brightness);
            if (_last is not { } last || (last.Changes, last.Plan, last.Brightness) != (changes, plan, brightness))
            {
                PhysicalWall wall = _physical ?? (_last?.Plan == plan ? _last.Value.Snapshot.Wall : PhysicalWall.From(plan.Config));
                _last = (changes, plan, brightness, WallSnapshot.Take(_port, wall, plan, brightness));
            }

            return _last.Value.Snapshot;
        }
    }

    private sealed class PassCountingPlatform : DesktopPlatform
    {
        private long _passes;

        public PassCountingPlatform(int unit, SimulatorSettings settings)
            : base(unit)
        {
            Files = settings.Flash ?? Files;
            Override = config => settings.ChoosePorts(config.Network);
            Logger = message => (HasBooted ? settings.Log : null)?.Invoke(message);
            if (settings.Config is not null)
            {
                Files.Write(ConfigFileName, settings.Config);
            }

            Radio = settings.HasRadio ? new PretendRadio(Files) : null;
            ShowsAddress = settings.HasRadio;
        }

        public PretendRadio? Radio { get; }

        public override string? Address => Radio is null ? base.Address : Radio.Address;

        public bool HasBooted { get; set; }

        public long Passes => Interlocked.Read(ref _passes);

        public override void FeedWatchdog() => Interlocked.Increment(ref _passes);
    }
}
