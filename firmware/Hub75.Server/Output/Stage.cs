using System;
using Hub75.Config;
using Hub75.Drawing;
using Hub75.Interop;
using Hub75.Timing;

namespace Hub75.Server.Output;

internal delegate void FrameWatcher(Frame frame);

/// <summary>The running display, and the two things that it can show: the senders' frame, and a picture of the device's own.</summary>
internal sealed class Stage
{
    // The senders' frame, for each FrameView.
    private readonly Frame[] _views = new Frame[(int)FrameView.UpperRgb12 + 1];
    private LedDisplay? _display;
    private Frame? _picture;
    private Frame? _shownView;
    private FrameWatcher? _watcher;

    public Stage(IPlatform platform)
    {
        Unit = platform.DisplayUnit;
        Memory = new WallMemory(platform);
    }

    public readonly int Unit;

    public WallMemory Memory { get; }

    /// <summary>Sees each of the senders' frames that is shown.</summary>
    public FrameWatcher? Watcher { set => _watcher = value; }

    public bool IsRunning;

    /// <summary>The display last started, to read from. It may have stopped since.</summary>
    public LedDisplay Latest => _display ?? throw new InvalidOperationException("The device has not been started.");

    public LedDisplay Display => IsRunning ? _display! : throw new DisplayException("The display has stopped.");

    /// <summary>Showing anything would first wait for what was shown before to reach the panel.</summary>
    public bool IsBusy => IsRunning && _display!.IsBusy;

    public int Width { get; private set; }

    public int Height { get; private set; }

    /// <summary>The frame that was last shown, unless that was a probe. A sender may be writing over it.</summary>
    public Frame? Shown => _shownView ?? _picture;

    /// <summary>What a config would get. Nothing is touched.</summary>
    /// <exception cref="DisplayException">It cannot run here.</exception>
    public DisplayPlan Plan(DeviceConfig config) => DisplayPlan.Create(config, Memory.BudgetFor(config.Wall.FrameWidth * config.Wall.FrameHeight));

    /// <summary>Starts the stopped display. The senders' frame is kept if its size stays.</summary>
    public void Start(DeviceConfig config)
    {
        if (_picture == null || config.Wall.FrameWidth != Width || config.Wall.FrameHeight != Height)
        {
            Resize(config.Wall.FrameWidth, config.Wall.FrameHeight);
        }

        _display = LedDisplay.StartPlan(Plan(config), Unit, true);
        IsRunning = true;
    }

    /// <summary>Datagrams are dropped from now on, and take no memory, until the inputs are configured again.</summary>
    public void Stop()
    {
        IsRunning = false;
        _shownView = null;
        Step(FrameStep.CloseInputs);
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

    /// <summary>Takes a step with the senders' frame. False if it cannot be done now.</summary>
    public bool Step(FrameStep step) => Native.StepFrame(Unit, (int)step) >= 0;

    /// <summary>Clears the device's own picture, to draw on. It holds 16 colours.</summary>
    public Frame BeginPicture()
    {
        _picture!.Clear();
        return _picture;
    }

    public void ShowPicture()
    {
        _shownView = null;
        Display.ShowHeld(_picture!, true);
    }

    /// <summary>Shows what the senders' frame holds, if that is whole. Datagrams wait meanwhile.</summary>
    /// <param name="isNews">It is a sender's, and has not been shown since it came or was hidden.</param>
    public bool ShowFrame(bool isNews)
    {
        int view = Native.StepFrame(Unit, (int)FrameStep.BeginPacking);
        if (view < 0)
        {
            return false;
        }

        Display.ShowHeld(_shownView = _views[view], false);
        if (isNews && _watcher != null)
        {
            _watcher(_shownView);
        }

        Native.StepFrame(Unit, (int)FrameStep.EndPacking);
        return true;
    }

    /// <summary>Shows a scan buffer, whose memory may be freed at once.</summary>
    public void ShowProbe(Frame scanBuffer)
    {
        _shownView = null;
        Display.ShowHeld(scanBuffer, false);
    }

    /// <summary>After a change of brightness or gains. A frame that is being written over is only retimed. S-PWM has its own copy.</summary>
    public void ShowAgain()
    {
        if (_shownView == null || Display.Plan.Spwm != null || !ShowFrame(false))
        {
            Display.ShowAgain();
        }
    }

    private void Resize(int width, int height)
    {
        int pixels = width * height;
        int half = Pixels.ByteCount(PixelFormat.Rgb12, pixels);
        _picture = null;
        Memory.Resize(pixels);
        Width = width;
        Height = height;
        _views[(int)FrameView.Rgb24] = Memory.Frame.FrameAt(0, 2 * half, width, height, NativeFormat.Rgb24);
        _views[(int)FrameView.Rgb565] = Memory.Frame.FrameAt(0, 2 * half, width, height, NativeFormat.Rgb565);
        _views[(int)FrameView.LowerRgb12] = Memory.Frame.FrameAt(0, half, width, height, NativeFormat.Rgb12);
        _views[(int)FrameView.UpperRgb12] = Memory.Frame.FrameAt(half, half, width, height, NativeFormat.Rgb12);
        _picture = Memory.Picture.FrameAt(0, Memory.Picture.Length, width, height, NativeFormat.Palette);
    }
}
