using System;
using Hub75.Config;
using Hub75.Drawing;
using Hub75.Runtime.Patterns;
using Hub75.Runtime.Showing;
using Hub75.Timing;

namespace Hub75.Server.Output;

internal delegate void FrameWatcher(Frame frame);

/// <summary>The display and the frames that it shows. It owns them all, and takes their memory when it starts.</summary>
internal sealed class Wall : IWall
{
    private readonly int _unit;
    private LedDisplay? _display;
    private FrameCanvas? _picture;
    private FrameWatcher? _watcher;
    private bool _showsFrame;

    public Wall(IPlatform platform)
    {
        _unit = platform.DisplayUnit;
        Memory = new WallMemory(platform);
        SenderFrame = new SenderFrame(this);
    }

    public WallMemory Memory { get; }

    public readonly SenderFrame SenderFrame;

    public ISenderFrame Frame => SenderFrame;

    /// <summary>Sees each of the senders' frames that is shown.</summary>
    public FrameWatcher? Watcher { set => _watcher = value; }

    public bool IsRunning;

    /// <summary>The display last started, to read from. It may have stopped since.</summary>
    public LedDisplay Latest => _display ?? throw new InvalidOperationException("The device has not been started.");

    public LedDisplay Display => IsRunning ? _display! : throw new DisplayException("The display has stopped.");

    public bool IsBusy => IsRunning && _display!.IsBusy;

    public int Width { get; private set; }

    public int Height { get; private set; }

    /// <summary>The frame that was last shown, unless that was a probe.</summary>
    public Frame? Shown => _showsFrame ? SenderFrame.Latest : _picture?.Frame;

    /// <summary>What a config would get. Nothing is touched.</summary>
    /// <exception cref="DisplayException">It cannot run here.</exception>
    public DisplayPlan Plan(DeviceConfig config) => DisplayPlan.Create(config, Memory.BudgetFor(config.Wall.FrameWidth * config.Wall.FrameHeight));

    /// <summary>Starts the stopped display. The senders' frame is kept if its size stays.</summary>
    public void Start(DeviceConfig config)
    {
        int width = config.Wall.FrameWidth;
        int height = config.Wall.FrameHeight;
        if (_picture == null || width != Width || height != Height)
        {
            _picture = null;
            Memory.Resize(width * height);
            Width = width;
            Height = height;
            SenderFrame.LayOut(Memory.Frame, width, height);
            _picture = new FrameCanvas(Memory.Picture.FrameAt(0, Memory.Picture.Length, width, height, NativeFormat.Palette));
        }

        _display = LedDisplay.StartPlan(Plan(config), _unit);
        Memory.NoteRing(_display.Plan.Bytes);
        IsRunning = true;
    }

    public void Stop()
    {
        IsRunning = _showsFrame = false;
        _display?.Dispose();
        Memory.Probe.Free();
    }

    /// <summary>Stops, and forgets every frame, as a reboot does.</summary>
    public void Release()
    {
        Stop();
        _picture = null;
        Memory.Free();
    }

    public ICanvas BeginPicture()
    {
        _picture!.Frame.Clear();
        return _picture;
    }

    /// <summary>As <see cref="BeginPicture"/>, for all of a frame's drawing calls.</summary>
    public Frame ClearPicture() => ((FrameCanvas)BeginPicture()).Frame;

    public void ShowPicture()
    {
        _showsFrame = false;
        Display.ShowHeld(_picture!.Frame);
    }

    public void ShowFrame()
    {
        Frame frame = SenderFrame.Whole!;
        _showsFrame = true;
        Display.ShowHeld(frame);
        _watcher?.Invoke(frame);
    }

    /// <summary>Shows what stored content has drawn in the senders' frame.</summary>
    public void ShowLent(Frame frame)
    {
        _showsFrame = true;
        Display.ShowHeld(frame);
    }

    /// <summary>Shows a scan buffer, whose memory may be freed at once.</summary>
    public void ShowProbe(Frame scanBuffer)
    {
        _showsFrame = false;
        Display.ShowHeld(scanBuffer);
        Display.ForgetFrame();
    }

    /// <summary>The senders' last whole frame is being written over.</summary>
    public void OnFrameChanged()
    {
        if (_showsFrame)
        {
            _display!.ForgetFrame();
        }
    }
}
