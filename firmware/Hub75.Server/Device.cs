using System;
using System.Collections;
using Hub75.Config;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;
using Hub75.Runtime.Storage;
using Hub75.Server.Control;
using Hub75.Server.Sockets;
using Hub75.Timing;

namespace Hub75.Server;

/// <summary>
/// The firmware between the network and the wall: <see cref="Start"/> it, bring the network up, then <see cref="Run"/> it.
/// One thread does everything and never blocks on a peer. Once it has started, any thread may read its properties.
/// </summary>
public sealed class Device : IDisposable, IConfigTarget
{
    /// <summary>A trial config or a probe ends by itself when no control request has come for this long.</summary>
    internal const int TrialMs = 5 * 60_000;

    // One tick of nanoCLR's clock: it cannot wake sooner.
    private const int RestMs = 10;
    private const int MaintenanceMs = 500;
    private const int FpsWindowMs = 1000;

    // Time for the reply to leave.
    private const int RestartDelayMs = 300;
    private const long Never = long.MaxValue;

    private readonly INetwork _network;
    private long _now;
    private long _maintainAt;
    private long _restartAt = Never;
    private long _fpsSince;
    private long _fpsFrames;
    private bool _stopping;

    public Device(IPlatform platform)
        : this(platform, new SocketNetwork(platform.LoopbackOnly))
    {
    }

    internal Device(IPlatform platform, INetwork network)
    {
        Platform = platform;
        _network = network;
        Screen = new Screen(platform);
        Arbiter = new Arbiter(Screen);
        Keeper = new ConfigKeeper(platform.Files, this);
        Services = new Services(platform, network, Arbiter, new ControlApi(this));
    }

    /// <summary>The running config: a new object whenever it has been replaced.</summary>
    public DeviceConfig Config => Plan.Config;

    /// <summary>Where the running config is from: "stored", "lastGood", "default" or "trial".</summary>
    public string ConfigOrigin => "stored lastGood default trial".Split(' ')[(int)Keeper.Origin];

    public DisplayPlan Plan => Screen.Latest.Plan;

    public int Brightness => Screen.Latest.Brightness;

    /// <summary>Why the stored config was passed over, and which ports cannot be opened, in words for the user.</summary>
    public string[] Problems
    {
        get
        {
            var problems = (ArrayList)Keeper.Problems.Clone();
            Services.ListProblems(problems);
            return (string[])problems.ToArray(typeof(string));
        }
    }

    /// <summary>The port that frames are streamed to. This and the other ports are 0 while they are not open.</summary>
    public int StreamPort => Services.Stream.Number;

    public int ControlPort => Services.Control.Number;

    public int DdpPort => Services.Ddp.Number;

    public int ArtNetPort => Services.ArtNet.Number;

    public int SacnPort => Services.Sacn.Number;

    public int MdnsPort => Services.Mdns.Number;

    /// <summary>How many of the senders' frames have been shown.</summary>
    public long Frames => Arbiter.Frames;

    /// <summary>Frames shown in the last second.</summary>
    public double Fps { get; private set; }

    /// <summary>What is sending: "none", "tcp", "ddp", "artnet" or "sacn".</summary>
    public string Source => "none tcp ddp artnet sacn".Split(' ')[(int)Arbiter.Sending(_now)];

    internal IPlatform Platform { get; }

    internal Screen Screen { get; }

    internal Arbiter Arbiter { get; }

    internal ConfigKeeper Keeper { get; }

    internal Services Services { get; }

    internal long BootedAt { get; private set; }

    /// <summary>When the last request came to the control port.</summary>
    internal long ControlledAt { get; set; }

    /// <summary>Call it before <see cref="Start"/> if power-on or the reset button began this boot: the last was then no crash.</summary>
    public void ForgetFailedBoots() => Keeper.NoteCleanShutdown();

    /// <summary>Chooses a config and starts the display, then opens the ports if the network is already up.</summary>
    /// <exception cref="DisplayException">Not even the default config will start.</exception>
    public void Start()
    {
        BootedAt = Platform.Milliseconds;
        Keeper.Boot(Platform.DefaultConfig, BootedAt);
        Maintain(Platform.Milliseconds);
    }

    /// <summary>Serves until <see cref="Stop"/>.</summary>
    public void Run()
    {
        while (!_stopping)
        {
            if (!Step())
            {
                _network.Wait(RestMs);
            }
        }
    }

    /// <summary>Makes <see cref="Run"/> return. Any thread may call it.</summary>
    public void Stop() => _stopping = true;

    /// <summary>Turns the wall dark and closes every socket. Call it once <see cref="Run"/> has returned.</summary>
    public void Dispose()
    {
        Screen.Stop();
        Services.Close();
    }

    void IConfigTarget.Log(string message) => Platform.Log(message);

    void IConfigTarget.Run(DeviceConfig config, bool mustStayReachable)
    {
        bool hadStream = StreamPort != 0;
        bool hadControl = ControlPort != 0;
        Platform.FeedWatchdog();
        Screen.Stop();
        try
        {
            Platform.Adapt(config);
            Screen.Start(config);
            Platform.FeedWatchdog();
            Services.Configure(config.Network, Screen.Display.Width, Screen.Display.Height);
            string? lost = (hadStream ? Services.Stream.Problem : null) ?? (hadControl ? Services.Control.Problem : null);
            if (mustStayReachable && lost != null)
            {
                throw new DisplayException(lost);
            }
        }
        catch
        {
            // Half a config must not go on running. If no other starts, the next step restarts the device.
            Screen.Stop();
            throw;
        }
    }

    internal void RestartSoon(long now) => _restartAt = now + RestartDelayMs;

    /// <summary>One pass of the loop. True if there was work, and so may be more.</summary>
    internal bool Step()
    {
        // A board's clock starts over after 497 days, which would put every deadline out of reach.
        long before = _now;
        long now = _now = Platform.Milliseconds;
        if (now >= _restartAt || now < before || !Screen.IsRunning)
        {
            Restart();
            return true;
        }

        try
        {
            if (now >= _maintainAt)
            {
                Maintain(now);
                if (now - Arbiter.LastFrameAt >= MaintenanceMs)
                {
                    // No frame is coming that would find a stalled scan.
                    Screen.Display.ShowAgain();
                }
            }

            bool busy = Services.Step(now);
            Screen.Step(now, Arbiter.LastFrameAt);

            // Only a whole pass counts: a loop that runs out of memory every time serves nobody.
            Platform.FeedWatchdog();
            return busy;
        }
        catch (OutOfMemoryException)
        {
            Arbiter.Drops.Count(Drop.NoMemory);
        }
        catch (DisplayException e)
        {
            Recover(e);
        }

        return false;
    }

    /// <summary>Starts a display that has failed again, and failing that the whole device.</summary>
    internal void Recover(Exception fault)
    {
        Platform.Log("The display failed: " + fault.Message);
        try
        {
            Keeper.RunAgain();
        }
        catch (Exception e)
        {
            Platform.Log("It cannot be started again: " + e.Message);
        }
    }

    private void Maintain(long now)
    {
        _maintainAt = now + MaintenanceMs;
        string? address = Platform.Address;
        Services.Maintain(address, now);
        Screen.FollowAddress(address);
        Keeper.ConfirmIfStable(now);
        if (now - _fpsSince >= FpsWindowMs)
        {
            Fps = (Frames - _fpsFrames) * 1000.0 / (now - _fpsSince);
            _fpsFrames = Frames;
            _fpsSince = now;
        }

        if (now - ControlledAt >= TrialMs && (Keeper.Origin == Runtime.Storage.ConfigOrigin.Trial || Screen.Showing == Showing.Probe))
        {
            Platform.Log("No control request has come for 5 minutes: ending the trial.");
            Keeper.Reload();
        }
    }

    private void Restart()
    {
        _restartAt = Never;
        Platform.Log("Restarting.");
        Keeper.NoteCleanShutdown();
        Screen.Stop();
        Services.CloseConnections();
        Platform.Restart();
        Screen.Reset();
        Start();
    }
}
