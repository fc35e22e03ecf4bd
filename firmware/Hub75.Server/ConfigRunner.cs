using Hub75.Config;
using Hub75.Runtime.Showing;
using Hub75.Runtime.Storage;
using Hub75.Server.Content;
using Hub75.Server.Output;
using Hub75.Server.Services;

namespace Hub75.Server;

/// <summary>Starts configs. Whatever can refuse one is asked before the display is touched.</summary>
internal sealed class ConfigRunner : IConfigTarget
{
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

    /// <summary>What is set here lasts until the next config.</summary>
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

    public void Run(DeviceConfig config, bool mustStayReachable)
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
        string? lost = _services.MovePorts(config.Network);
        if (mustStayReachable && lost != null)
        {
            throw new DisplayException(lost);
        }

        try
        {
            _wall.Start(config);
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

    public void Commit()
    {
        _liveBalance = null;
        Dimmer.Reset(_wall.Display.Brightness);
        _screen.Configure(_wall.Display.Plan.Config);
        _content.Configure(_wall.Display.Plan.Config);
        _screen.Update(_platform.Milliseconds);
    }

    public void Restore(DeviceConfig config)
    {
        if (!_wall.IsRunning || _wall.Display.Plan.Config != config)
        {
            Run(config, false);
            Dimmer.Apply();
            if (_liveBalance != null)
            {
                TrySetWhiteBalance(_liveBalance);
            }

            _screen.Update(_platform.Milliseconds);
        }
    }
}
