using System;
using System.Collections;
using Hub75.Config;
using Hub75.Interop;
using Hub75.Protocols.Inputs;
using Hub75.Protocols.Transport;
using Hub75.Runtime.Content;
using Hub75.Runtime.Storage;
using Hub75.Server.Content;
using Hub75.Server.Control;
using Hub75.Server.Output;
using Hub75.Server.Services;
using Hub75.Server.Setup;
using Hub75.Server.Sockets;
using Hub75.Server.Updating;
using Hub75.Storage;
using Hub75.Timing;

namespace Hub75.Server;

/// <summary>
/// The firmware between the network and the wall: <see cref="Start"/> it, bring the network up, then <see cref="Run"/> it.
/// One thread does everything and never blocks on a peer. Once it has started, any thread may read its properties.
/// </summary>
public sealed class Device : IDisposable
{
    /// <summary>A trial config or a probe ends by itself when no control request has come for this long.</summary>
    internal const int TrialMs = 5 * 60_000;

    // No other managed thread runs during the native wait, so it lasts two of nanoCLR's time slices at most.
    // One would wake C# between the frames of a sender at 30 a second.
    private const int RestMs = 40;

    // Nothing tells the wait that S-PWM chips are ready for the next frame.
    private const int BusyRestMs = 1;

    // Every service is stepped this often, whether or not it has news.
    private const int MaintenanceMs = 500;
    private const int FpsWindowMs = 1000;

    // Time for the reply to leave.
    private const int RestartDelayMs = 300;
    private const long Never = long.MaxValue;

    private readonly INetwork _network;
    private readonly int[] _news;
    private int _woken;
    private long _now;
    private long _maintainAt;
    private long _restartAt = Never;
    private long _fpsSince;
    private long _fpsFrames;
    private bool _hasLoggedDoubt;
    private bool _stopping;

    public Device(IPlatform platform)
        : this(platform, new SocketNetwork(platform.DisplayUnit, platform.LoopbackOnly))
    {
    }

    internal Device(IPlatform platform, INetwork network)
    {
        Platform = platform;
        _network = network;
        Stage = new Stage(platform);
        Clips = platform.Files is ILargeFiles files ? new ClipStore(files) : null;
        Clock = new LocalClock(platform);
        Screen = new Screen(Stage, Clips, Clock, platform.Log);
        Arbiter = Screen.Stream.Arbiter;
        var context = new ServiceContext(platform, network, Arbiter);
        _news = context.News;
        Services = new ServiceList(context, new ControlApi(this));
        Runner = new ConfigRunner(this);
        Keeper = new ConfigKeeper(platform.Files, Runner);
    }

    /// <summary>The running config: a new object whenever it has been replaced.</summary>
    public DeviceConfig Config => Plan.Config;

    /// <summary>Where the running config is from: "stored", "lastGood", "default" or "trial".</summary>
    public string ConfigOrigin => "stored lastGood default trial".Split(' ')[(int)Keeper.Origin];

    public DisplayPlan Plan => Stage.Latest.Plan;

    public int Brightness => Stage.Latest.Brightness;

    /// <summary>Why the stored config was passed over, and which ports cannot be opened, in words for the user.</summary>
    public string[] Problems
    {
        get
        {
            var problems = (ArrayList)Keeper.Problems.Clone();
            Services.ListProblems(problems);
            if (Screen.Playlist.Problem is string problem)
            {
                problems.Add(problem);
            }

            return (string[])problems.ToArray(typeof(string));
        }
    }

    /// <summary>The port that frames are streamed to. This and the other ports are 0 while they are not open.</summary>
    public int StreamPort => Services.Stream.Slot.Number;

    public int ControlPort => Services.Control.Slot.Number;

    public int DdpPort => Services.Inlets.Ddp.Slot.Number;

    public int ArtNetPort => Services.Inlets.ArtNet.Slot.Number;

    public int SacnPort => Services.Inlets.Sacn.Slot.Number;

    public int MdnsPort => Services.Mdns.Slot.Number;

    /// <summary>How many of the senders' frames have been shown.</summary>
    public long Frames => Arbiter.Frames;

    /// <summary>Frames shown in the last second.</summary>
    public double Fps { get; private set; }

    /// <summary>What is sending: "none", "tcp", "ddp", "artnet" or "sacn".</summary>
    public string Source => "none tcp ddp artnet sacn".Split(' ')[(int)Arbiter.Sending(_now)];

    internal readonly IPlatform Platform;

    internal readonly Stage Stage;

    /// <summary>Null where the platform's files cannot hold clips.</summary>
    internal readonly ClipStore? Clips;

    internal readonly LocalClock Clock;

    internal INetwork Network => _network;

    internal ConfigRunner Runner { get; }

    internal readonly Screen Screen;

    internal readonly Arbiter Arbiter;

    internal ConfigKeeper Keeper { get; }

    internal readonly ServiceList Services;

    /// <summary>Given before <see cref="Start"/>, to a device that has a radio.</summary>
    internal WallSetup? Setup;

    internal long BootedAt { get; private set; }

    /// <summary>When the last request came to the control port.</summary>
    internal long ControlledAt { get; set; }

    /// <summary>The firmware that is arriving, or waiting for the restart; otherwise null.</summary>
    internal UpdateUpload? Update { get; set; }

    /// <summary>Call it before <see cref="Start"/> if power-on or the reset button began this boot: the last was then no crash.</summary>
    public void ForgetFailedBoots() => Keeper.NoteCleanShutdown();

    /// <summary>Chooses a config and starts the display, then opens the ports if the network is already up.</summary>
    /// <exception cref="DisplayException">Not even the default config will start.</exception>
    public void Start()
    {
        BootedAt = _now = Platform.Milliseconds;
        Update = null;
        Screen.Idle.ShowsAddress = Platform.ShowsAddress;
        Screen.Stream.HasHadFrames = false;
        Screen.Close();
        ListClips();
        Keeper.Boot(Platform.DefaultConfig);
        Maintain(Platform.Milliseconds);
    }

    /// <summary>Serves until <see cref="Stop"/>.</summary>
    public void Run()
    {
        Pause.Use(ServeFrames);
        try
        {
            while (!_stopping)
            {
                Step();
            }
        }
        finally
        {
            Pause.Use(null);
        }
    }

    /// <summary>Makes <see cref="Run"/> return. Any thread may call it.</summary>
    public void Stop() => _stopping = true;

    /// <summary>Turns the wall dark and closes every socket. Call it once <see cref="Run"/> has returned.</summary>
    public void Dispose()
    {
        Screen.Close();
        Stage.Release();
        Services.Close();
    }

    internal void RestartSoon(long now) => _restartAt = now + RestartDelayMs;

    /// <summary>Has the next pass do the upkeep, with no wait before it.</summary>
    internal void MaintainSoon()
    {
        _maintainAt = 0;
        _woken = ServiceList.All;
    }

    /// <summary>One pass of the loop: a wait, and then what it brought. True if that was anything.</summary>
    internal bool Step()
    {
        try
        {
            long now = _now;
            long rest = Services.MayHaveMore || _woken != 0 ? 0 : Screen.DueAt - now;
            if (Arbiter.SinkMayBeBusy && rest > BusyRestMs && (Arbiter.IsBehind || Services.Stream.HasTimer))
            {
                rest = BusyRestMs;
            }

            Wait(rest > RestMs ? RestMs : rest > 0 ? (int)rest : 0);
            if (_now < now || _now >= _restartAt || !Stage.IsRunning)
            {
                // A board's clock starts over after 497 days, which would put every deadline out of reach.
                Restart();
                return true;
            }

            now = _now;
            bool ticks = now >= _maintainAt;
            int woken = ticks ? ServiceList.All : _woken;
            _woken = 0;
            bool busy = ((woken | Services.WithTimers) != 0 && Services.Step(woken, now)) || _news[NewsRecord.Events] != 0;
            if (Arbiter.IsBehind && Stage.IsRunning)
            {
                Arbiter.CatchUp();
            }

            if ((ticks || now >= Screen.DueAt) && Stage.IsRunning)
            {
                Tick(now);
            }

            if (now >= Arbiter.FreeAt)
            {
                Arbiter.Offer();
            }

            // Only a whole pass counts: a loop that runs out of memory every time serves nobody.
            Platform.FeedWatchdog();
            return busy || ticks;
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

    /// <summary>Lets frames through in the middle of other work. It never waits, and steps no service but the streaming client.</summary>
    internal void ServeFrames()
    {
        if (!Stage.IsRunning)
        {
            return;
        }

        long before = _now;
        Wait(0);
        Services.Stream.StepClient(_now);
        Arbiter.CatchUp();
        _restartAt = _now < before ? 0 : _restartAt;
    }

    /// <summary>Starts a display that has failed again, and failing that the whole device.</summary>
    internal void Recover(Exception fault)
    {
        Platform.Log("The display failed: " + fault.Message);
        try
        {
            Stage.Stop();
            Keeper.RunAgain();
        }
        catch (Exception e)
        {
            Platform.Log("It cannot be started again: " + e.Message);
        }
    }

    // Waits, and shows any frame that datagrams have made. The sockets that need C# are added to _woken.
    private void Wait(int milliseconds)
    {
        _woken |= _network.Wait(milliseconds, _news);
        _now = Platform.Milliseconds;
        if (_news[NewsRecord.Events] != 0 && Services.Inlets.Follow(_now))
        {
            _woken = ServiceList.All;
        }
    }

    private void ListClips()
    {
        try
        {
            Clips?.List();
        }
        catch (Exception e)
        {
            Platform.Log("The stored pictures cannot be listed: " + e.Message);
        }
    }

    private void Tick(long now)
    {
        if (now >= _maintainAt)
        {
            Maintain(now);
            if (now - Arbiter.LastFrameAt >= MaintenanceMs)
            {
                // No frame is coming that would find a stalled scan.
                Stage.Display.ShowAgain();
            }
        }
        else
        {
            Screen.Update(now);
        }
    }

    private void Maintain(long now)
    {
        _maintainAt = now + MaintenanceMs;
        string? address = Platform.Address;
        Setup?.Maintain(address != null, now);
        Services.Maintain(address, now);
        Screen.Idle.FollowAddress(address);
        Runner.Dimmer.FollowNight();
        Screen.Update(now);
        UpdateTrial.ConfirmIfProved(this, now);
        Keeper.ConfirmIfStable(now);
        if (!_hasLoggedDoubt && Stage.Latest.DoubtsPosition)
        {
            _hasLoggedDoubt = true;
            string[] notes = Stage.Latest.Notes;
            Platform.Log(notes[notes.Length - 1]);
        }

        if (now - _fpsSince >= FpsWindowMs)
        {
            Fps = (Frames - _fpsFrames) * 1000.0 / (now - _fpsSince);
            _fpsFrames = Frames;
            _fpsSince = now;
        }

        if (now - ControlledAt >= TrialMs && (Keeper.Origin == Runtime.Storage.ConfigOrigin.Trial || Screen.Probe.IsOn))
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
        Stage.Release();
        Services.CloseConnections();
        Setup?.Owner.BeforeRestart();
        Platform.Restart();
        Start();
    }
}
