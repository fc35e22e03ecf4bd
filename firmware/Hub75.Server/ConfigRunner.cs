using Hub75.Config;
using Hub75.Runtime.Showing;
using Hub75.Runtime.Storage;
using Hub75.Server.Content;
using Hub75.Server.Output;
using Hub75.Server.Services;
using Hub75.Timing;

namespace Hub75.Server;

/// <summary>Starts configs. Whatever can refuse one is asked before the display is touched.</summary>
internal sealed class ConfigRunner : IConfigTarget
{
    private const string BalanceKey = "display.whiteBalance";

    private readonly IPlatform _platform;
    private readonly Wall _wall;
    private readonly Screen _screen;
    private readonly ServiceList _services;
    private readonly OwnContent _content;
    private WhiteBalance? _liveBalance;

    public ConfigRunner(IPlatform platform, Wall wall, Screen screen, ServiceList services, OwnContent content)
    {
        _platform = platform;
        _wall = wall;
        _screen = screen;
        _services = services;
        _content = content;
        Dimmer = new Dimmer(wall);
    }

    public long FreeMemory => _platform.FreeMemory;

    public long Milliseconds => _platform.Milliseconds;

    /// <summary>What is set here lasts until the next whole config.</summary>
    public Dimmer Dimmer { get; }

    /// <summary>Sets the gains until the next config. False if there is no memory for them.</summary>
    public bool TrySetWhiteBalance(WhiteBalance balance)
    {
        if (!_wall.Display.TryBalance(balance))
        {
            return false;
        }

        _liveBalance = balance;
        _wall.Display.ShowAgain();
        return true;
    }

    public void Log(string message) => _platform.Log(message);

    public void Run(DeviceConfig config, ConfigScope scope, bool mustStayReachable)
    {
        if (scope.ReachesDisplay || !_wall.IsRunning)
        {
            Restart(config, mustStayReachable);
            RestoreBalance(scope.Touches(BalanceKey) ? null : _liveBalance);
            return;
        }

        // The plan is the same, and goes on with what it was made from.
        DisplayPlan plan = _wall.Display.Plan;
        config.Panel = plan.Config.Panel;
        config.Wall = plan.Config.Wall;
        plan.Config = config;
        _platform.Adapt(config);
        if (scope.ReachesServices)
        {
            MovePorts(config, mustStayReachable);
            _services.Configure(config, _wall.Memory.QueueBytes);
        }
    }

    public void Commit(ConfigScope scope)
    {
        DeviceConfig config = _wall.Display.Plan.Config;
        _liveBalance = scope.Touches(BalanceKey) ? null : _liveBalance;
        if (scope.IsWhole)
        {
            Dimmer.Reset(config.Display.Brightness);
            _screen.Pattern.Choose(PatternSource.None);
        }
        else if (scope.Touches("display.brightness"))
        {
            Dimmer.KeepLevel(config.Display.Brightness);
        }

        if (scope.ReachesSources)
        {
            _screen.Configure(config);
        }

        _content.Configure(config, scope);
        _screen.Update(_platform.Milliseconds);
    }

    public void Restore(DeviceConfig config)
    {
        if (!_wall.IsRunning || _wall.Display.Plan.Config != config)
        {
            Restart(config, false);
            RestoreBalance(_liveBalance);
            _screen.Update(_platform.Milliseconds);
        }
    }

    private void Restart(DeviceConfig config, bool mustStayReachable)
    {
        _platform.FeedWatchdog();
        if (FreeMemory < HeapNeeds.ToPlan(config))
        {
            throw new DisplayException("This wall has too many panels and runs for this board's memory. Use fewer, or a board with PSRAM.");
        }

        if (_wall.IsRunning)
        {
            _wall.Plan(config);
        }

        _wall.Stop();
        _screen.Invalidate();
        _platform.Adapt(config);
        MovePorts(config, mustStayReachable);
        try
        {
            _wall.Start(config);
            Dimmer.Apply();
            _platform.FeedWatchdog();
            _services.Configure(config, _wall.Memory.QueueBytes);
        }
        catch
        {
            // Half a config must not go on running. If no other starts, the next step restarts the device.
            _wall.Stop();
            throw;
        }
    }

    private void MovePorts(DeviceConfig config, bool mustStayReachable)
    {
        if (_services.MovePorts(config.Network) is string lost && mustStayReachable)
        {
            throw new DisplayException(lost);
        }
    }

    private void RestoreBalance(WhiteBalance? balance)
    {
        if (balance != null)
        {
            TrySetWhiteBalance(balance);
        }
    }
}
