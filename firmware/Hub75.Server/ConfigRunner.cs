using Hub75.Config;
using Hub75.Runtime.Storage;
using Hub75.Server.Content;
using Hub75.Server.HomeAssistant;
using Hub75.Server.Output;
using Hub75.Server.Services;
using Hub75.Timing;

namespace Hub75.Server;

/// <summary>Starts configs. Whatever can refuse one is asked before the display is touched.</summary>
internal sealed class ConfigRunner : IConfigTarget
{
    private const string BalanceKey = "display.whiteBalance";

    private readonly IPlatform _platform;
    private readonly Stage _stage;
    private readonly Screen _screen;
    private readonly ServiceList _services;
    private readonly Device _device;
    private WhiteBalance? _liveBalance;
    private MqttService? _mqtt;

    public ConfigRunner(Device device)
    {
        _device = device;
        _platform = device.Platform;
        _stage = device.Stage;
        _screen = device.Screen;
        _services = device.Services;
        Dimmer = new Dimmer(_stage, device.Clock);
    }

    public long FreeMemory => _platform.FreeMemory;

    public long Milliseconds => _platform.Milliseconds;

    /// <summary>What is set here lasts until the next whole config.</summary>
    public Dimmer Dimmer { get; }

    /// <summary>Sets the gains until the next config. False if there is no memory for them.</summary>
    public bool TrySetWhiteBalance(WhiteBalance balance)
    {
        if (!_stage.Display.TryBalance(balance))
        {
            return false;
        }

        _liveBalance = balance;
        _stage.ShowAgain();
        return true;
    }

    public void Log(string message) => _platform.Log(message);

    public void Run(DeviceConfig config, ConfigScope scope, bool mustStayReachable)
    {
        if (scope.ReachesDisplay || !_stage.IsRunning)
        {
            Restart(config, mustStayReachable);
            RestoreBalance(scope.Touches(BalanceKey) ? null : _liveBalance);
            return;
        }

        // The plan is the same, and goes on with what it was made from.
        DisplayPlan plan = _stage.Display.Plan;
        config.Panel = plan.Config.Panel;
        config.Wall = plan.Config.Wall;
        plan.Config = config;
        _platform.Adapt(config);
        if (scope.ReachesServices)
        {
            MovePorts(config, mustStayReachable);
            _services.Configure(config);
        }
    }

    public void Commit(ConfigScope scope)
    {
        DeviceConfig config = _stage.Display.Plan.Config;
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

        _device.Clock.Zone = config.Standalone?.TimeZone;
        if (scope.Touches("night"))
        {
            Dimmer.ChangeNight(config.Standalone?.Night);
        }

        Dimmer.FollowNight();
        _screen.Programme.Follow(config, !scope.IsWhole);
        if (scope.ReachesSources)
        {
            _screen.Configure(config);
        }

        FollowBroker(config.Standalone?.Mqtt);
        _screen.Update(_platform.Milliseconds);
    }

    public void Restore(DeviceConfig config)
    {
        if (!_stage.IsRunning || _stage.Display.Plan.Config != config)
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

        if (_stage.IsRunning)
        {
            _stage.Plan(config);
        }

        _stage.Stop();
        _screen.Invalidate();
        _platform.Adapt(config);
        MovePorts(config, mustStayReachable);
        try
        {
            _stage.Start(config);
            Dimmer.Apply();
            _platform.FeedWatchdog();
            _services.Configure(config);
        }
        catch
        {
            // Half a config must not go on running. If no other starts, the next step restarts the device.
            _stage.Stop();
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

    // Its service is made when it is first needed.
    private void FollowBroker(MqttConfig? broker)
    {
        if (_mqtt == null && broker != null)
        {
            _mqtt = new MqttService(_device);
            _mqtt.Wakes = _services.Add(_mqtt);
        }

        _mqtt?.Follow(broker);
    }

    private void RestoreBalance(WhiteBalance? balance)
    {
        if (balance != null)
        {
            TrySetWhiteBalance(balance);
        }
    }
}
