using System;
using Hub75.Config;
using Hub75.Drawing;
using Hub75.Protocols.Inputs;
using Hub75.Runtime.Patterns;

namespace Hub75.Server;

internal enum Showing
{
    Blank,
    Frames,
    Pattern,
    Probe,
    Address,
}

internal delegate void FrameWatcher(Frame frame);

/// <summary>
/// What is on the wall: a sender's frames, or a picture of the device's own. The device's pictures give way to any frame,
/// except that a pattern or probe that was asked for hides the stream that was running at the time.
/// </summary>
internal sealed class Screen : IFrameSink
{
    public const string TestRoutineName = "test";
    public const string NoPattern = "none";

    private readonly IPlatform _platform;
    private LedDisplay? _display;
    private InputsConfig _inputs = new();

    // Senders take turns, so one frame serves them all; it is made anew when the format changes.
    private Frame? _frame;
    private bool _frameIsWhole;
    private bool _frameIsUnused;
    private bool _hasHadFrames;
    private bool _askedFor;
    private bool _idle;
    private TestRoutine? _routine;
    private FrameCanvas? _routineCanvas;
    private string? _address;

    public Screen(IPlatform platform)
    {
        _platform = platform;
    }

    /// <summary>Sees each frame that is shown for a sender.</summary>
    public FrameWatcher? Watcher { get; set; }

    public bool IsRunning { get; private set; }

    /// <summary>The display last started, to read from. It may have stopped since.</summary>
    public LedDisplay Latest => _display ?? throw new InvalidOperationException("The device has not been started.");

    public LedDisplay Display => IsRunning ? Latest : throw new DisplayException("The display has stopped.");

    public Showing Showing { get; private set; }

    public string Pattern { get; private set; } = NoPattern;

    public int PixelCount { get; private set; }

    public static string[] PatternNames() => (NoPattern + " " + TestRoutineName + " " + StillPatterns.Names).Split(' ');

    /// <summary>Starts the stopped display. The last frame returns if it still fits.</summary>
    public void Start(DeviceConfig config)
    {
        _display = LedDisplay.Start(config, _platform.DisplayUnit, _platform.SpareDmaBytes);
        IsRunning = true;
        _inputs = config.Network.Inputs;
        PixelCount = _display.Width * _display.Height;
        if (_frame == null || _frame.Width != _display.Width || _frame.Height != _display.Height)
        {
            // Now, so that a wall whose frames do not fit in memory fails to start.
            Replace(config.Network.Stream.Format);
        }

        EndPattern();
        if (config.Display.TestRoutine)
        {
            StartRoutine(false);
        }
    }

    public void Stop()
    {
        IsRunning = false;
        _display?.Dispose();
        Become(Showing.Blank, NoPattern, false);
    }

    /// <summary>Forgets every frame, as a reboot does.</summary>
    public void Reset()
    {
        _frame = null;
        _frameIsWhole = false;
        _hasHadFrames = false;
    }

    public byte[]? Edit(PixelFormat format)
    {
        try
        {
            return (_frame != null && _frame.Format == format ? _frame : Replace(format)).Bytes;
        }
        catch (OutOfMemoryException)
        {
            return null;
        }
    }

    public void Touch() => _frameIsWhole = _frameIsUnused = false;

    public void Erase()
    {
        _frame?.Clear();
        _frameIsWhole = false;
    }

    public bool Show(bool first)
    {
        _frameIsWhole = _frame != null;
        _hasHadFrames = true;
        if (_frame == null || (_askedFor && !first))
        {
            return false;
        }

        if (Showing != Showing.Frames)
        {
            Become(Showing.Frames, NoPattern, false);
        }

        _idle = false;
        Display.Show(_frame);
        Watcher?.Invoke(_frame);
        return true;
    }

    /// <summary>Moves the test routine on, and does what the config says once frames have stopped.</summary>
    public void Step(long now, long lastFrameAt)
    {
        if (_hasHadFrames && !_idle && !_askedFor && now - lastFrameAt >= _inputs.IdleSeconds * 1000L)
        {
            _idle = true;
            if (_inputs.WhenIdle == IdleAction.Blank)
            {
                ShowOwn(NewCanvas(PixelFormat.Rgb12), Showing.Blank, NoPattern, false);
            }
            else if (_inputs.WhenIdle == IdleAction.Test)
            {
                StartRoutine(false);
            }
        }

        if (_routine != null && _routine.Advance(now))
        {
            _routineCanvas!.Frame.Clear();
            string progress = _routine.Draw(_routineCanvas);
            Display.Show(_routineCanvas.Frame);
            _platform.Log(progress);
        }
    }

    public void FollowAddress(string? address)
    {
        bool changed = address != _address;
        _address = address;
        if (changed && Showing == Showing.Address)
        {
            EndPattern();
        }
    }

    /// <param name="name">One of <see cref="PatternNames"/>.</param>
    public void ShowPattern(string name)
    {
        if (name == TestRoutineName)
        {
            StartRoutine(true);
        }
        else if (name != NoPattern)
        {
            FrameCanvas canvas = NewCanvas(StillPatterns.FormatOf(name));
            StillPatterns.Draw(name, canvas);
            ShowOwn(canvas, Showing.Pattern, name, true);
        }
        else if (Showing is Showing.Pattern or Showing.Probe)
        {
            // The routine that began for want of frames would otherwise begin again at once.
            bool endsIdleAction = _idle && !_askedFor;
            EndPattern();
            _idle = endsIdleAction;
        }
    }

    public void ShowProbe(byte[] scanBuffer)
    {
        Display.ShowScanBuffer(scanBuffer);
        Become(Showing.Probe, NoPattern, true);
    }

    private void EndPattern()
    {
        _idle = false;
        if (_frameIsWhole)
        {
            Become(Showing.Frames, NoPattern, false);
            Display.Show(_frame!);
            return;
        }

        // Borrowing the senders' frame lets a larger wall boot in a board's heap.
        FrameCanvas canvas = _frameIsUnused && _frame != null ? new FrameCanvas(_frame) : NewCanvas(PixelFormat.Rgb12);
        bool address = _platform.ShowsAddress && !_hasHadFrames;
        if (address)
        {
            AddressPicture.Draw(_address, canvas);
        }

        ShowOwn(canvas, address ? Showing.Address : Showing.Blank, NoPattern, false);
        canvas.Frame.Clear();
    }

    private void StartRoutine(bool askedFor)
    {
        FrameCanvas canvas = _routineCanvas ?? NewCanvas(PixelFormat.Rgb12);
        Become(Showing.Pattern, TestRoutineName, askedFor);
        _idle = true;
        _routineCanvas = canvas;
        _routine = new TestRoutine(Display.Height);
    }

    private void ShowOwn(FrameCanvas canvas, Showing showing, string pattern, bool askedFor)
    {
        Display.Show(canvas.Frame);
        Become(showing, pattern, askedFor);
    }

    private void Become(Showing showing, string pattern, bool askedFor)
    {
        Showing = showing;
        Pattern = pattern;
        _askedFor = askedFor;
        _routine = null;
        _routineCanvas = null;
    }

    private FrameCanvas NewCanvas(PixelFormat format) => new(new Frame(Display.Width, Display.Height, format));

    private Frame Replace(PixelFormat format)
    {
        // The old frame's memory may be needed for the new one.
        _frame = null;
        _frameIsWhole = false;
        _frameIsUnused = true;
        return _frame = new Frame(Display.Width, Display.Height, format);
    }
}
