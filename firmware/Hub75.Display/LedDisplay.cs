using System;
using Hub75.Config;
using Hub75.Interop;
using Hub75.Timing;

namespace Hub75.Drawing;

/// <summary>
/// A running wall. Draw, then <see cref="Show()"/>; or show a <see cref="Frame"/> of your own. The wall keeps the last
/// picture shown, with no work from the CPU. Colours are 0xRRGGBB. Use it from one thread at a time.
/// </summary>
public sealed partial class LedDisplay : IDisposable
{
    private const int NothingShown = -1;
    private const int Unchanged = (int)NativeFormat.Unchanged;

    private readonly int _unit;
    private readonly bool _packsWhileDark;
    private readonly Levels _levels;
    private readonly SpwmOutput? _spwm;
    private int[] _nativeLevels = new int[0];
    private SupplyLimit? _supplyLimit;
    private WhiteBalance? _whiteBalance;
    private Frame? _canvas;
    private int _brightness;
    private int _doubt;
    private bool _disposed;

    // A change of brightness packs the picture again, by which time the caller's own bytes may have changed.
    private byte[] _copy = new byte[0];
    private byte[] _shown = new byte[0];
    private int _shownFormat = NothingShown;

    private LedDisplay(DisplayPlan plan, int unit, bool packsWhileDark)
    {
        _packsWhileDark = packsWhileDark;
        Plan = plan;
        _unit = unit;
        _brightness = plan.Config.Display.Brightness;
        _levels = new Levels(plan.Schedule, _brightness);
        _spwm = plan.Spwm == null ? null : new SpwmOutput(plan, unit);
    }

    /// <summary>The real clock, refresh, depth and memory.</summary>
    public DisplayPlan Plan { get; }

    public int Width => Plan.Map.FrameWidth;

    public int Height => Plan.Map.FrameHeight;

    /// <summary>0 to 255, in proportion to light. A change shows at once.</summary>
    public int Brightness
    {
        get => _brightness;
        set
        {
            if (value < 0 || value > Levels.FullBrightness)
            {
                throw new ArgumentOutOfRangeException(nameof(value), "Brightness is from 0 to 255.");
            }

            _brightness = value;
            ShowAgain();
        }
    }

    /// <summary>The gains of the whole wall, at first the config's. A change shows at once.</summary>
    /// <exception cref="DisplayException">There is no memory for the tables that gains need. The display goes on as it was.</exception>
    public WhiteBalance WhiteBalance
    {
        get => _whiteBalance ?? new WhiteBalance(1, 1, 1);
        set
        {
            if (_disposed)
            {
                throw new ObjectDisposedException(nameof(LedDisplay));
            }

            if (!TryBalance(value))
            {
                throw new DisplayException("There is too little free memory to change the white balance while this wall runs. Set it in the config.");
            }

            ShowAgain();
        }
    }

    /// <summary>The brightness of the picture on show: less than <see cref="Brightness"/> where maxAmps dimmed it.</summary>
    public int ShownBrightness => _spwm == null ? _levels.Brightness : _spwm.Brightness;

    /// <summary>Showing a frame now would first wait for the one before to reach S-PWM chips.</summary>
    internal bool IsBusy => _spwm != null && Native.IsBusy(_unit) > 0;

    /// <summary>The plan's notes, and one more if DMA's position has proved unreliable on this chip.</summary>
    public string[] Notes => DoubtsPosition ? NativeStatus.WithDoubt(Plan.Notes, _doubt) : Plan.Notes;

    internal bool DoubtsPosition => _doubt != 0;

    /// <summary>As <see cref="WhiteBalance"/>, but null where none has been set.</summary>
    internal WhiteBalance? Gains => _whiteBalance;

    // Made on first use: a program that only shows its own frames does not pay for it.
    private Frame Canvas => _canvas ??= new Frame(Width, Height, PixelFormat.Rgb24);

    /// <summary>Plans the wall in the DMA memory there is, and starts it dark.</summary>
    /// <param name="config">A valid configuration.</param>
    /// <param name="unit">0 on a board. On the desktop, which simulated port.</param>
    /// <param name="spareDmaBytes">DMA memory to leave free, for Wi-Fi for example.</param>
    /// <exception cref="DisplayException">The wall cannot be started; nothing is left running.</exception>
    public static LedDisplay Start(DeviceConfig config, int unit = 0, int spareDmaBytes = 0)
    {
        int free = NativeStatus.Check(Native.FreeDmaBytes(unit));
        return StartPlan(DisplayPlan.Create(config, free > spareDmaBytes ? free - spareDmaBytes : 0), unit, false);
    }

    /// <summary>Starts a plan, or a shallower one if its memory cannot be had.</summary>
    /// <param name="packsWhileDark">A dark wall keeps its picture in the ring, for a frame that may be half written over when the light returns.</param>
    internal static LedDisplay StartPlan(DisplayPlan plan, int unit, bool packsWhileDark)
    {
        while (true)
        {
            var display = new LedDisplay(plan, unit, packsWhileDark);
            int status = plan.Spwm == null ? Native.Start(unit, NativePlan.Of(plan)) : Native.StartSpwm(unit, SpwmOutput.Numbers(plan));
            if (status != (int)Status.OutOfMemory)
            {
                display._doubt = NativeStatus.Check(status);
                if (display.TryBalance(plan.Config.Display.WhiteBalance))
                {
                    return display;
                }

                display.Dispose();
            }

            if (plan.Spwm == null ? plan.Depth == 1 : plan.Spwm.IsSmallest)
            {
                throw new DisplayException("This wall needs " + plan.Bytes + " bytes of DMA memory at the least. "
                    + Native.FreeDmaBytes(unit) + " are free, but not in pieces large enough. Use fewer panels, or a board with more memory.");
            }

            // Free memory in small pieces does not all hold rows.
            plan = DisplayPlan.Create(plan.Config, plan.Bytes - 1);
        }
    }

    public void Clear() => Canvas.Clear();

    public void SetPixel(int x, int y, int rgb) => Canvas.SetPixel(x, y, rgb);

    public void Fill(int rgb) => Canvas.Fill(rgb);

    public void Fill(int x, int y, int width, int height, int rgb) => Canvas.Fill(x, y, width, height, rgb);

    /// <inheritdoc cref="Frame.DrawPixels"/>
    public void DrawPixels(int x, int y, int width, int height, byte[] pixels, PixelFormat format) =>
        Canvas.DrawPixels(x, y, width, height, pixels, format);

    /// <summary>Shows what has been drawn. The drawing stays, to be drawn over.</summary>
    public void Show() => Show(Canvas);

    /// <summary>Shows a frame of the display's size, whole, from the next refresh cycle. It may be changed at once.</summary>
    public void Show(Frame frame)
    {
        if (frame.Width != Width || frame.Height != Height)
        {
            throw new ArgumentException("The frame is " + frame.Width + "x" + frame.Height + " and the display " + Width + "x" + Height + ".", nameof(frame));
        }

        Show(frame.Bytes, (int)frame.Format);
    }

    /// <summary>Shows bit planes in shift order, as <see cref="Packing.ScanPacker"/> makes them.</summary>
    public void ShowScanBuffer(byte[] scanBuffer)
    {
        if (scanBuffer.Length != Plan.ScanBufferBytes)
        {
            throw new ArgumentException("A scan buffer of this display has " + Plan.ScanBufferBytes + " bytes, not " + scanBuffer.Length + ".", nameof(scanBuffer));
        }

        Show(scanBuffer, (int)NativeFormat.ScanBuffer);
    }

    /// <summary>
    /// Shows the last picture again. Only showing finds that DMA has stalled, with one row left lit, so call this now
    /// and then while a picture stands still.
    /// </summary>
    /// <exception cref="DisplayException">DMA has stalled. The wall is dark, and the display has stopped.</exception>
    public void ShowAgain()
    {
        if (_shownFormat != NothingShown)
        {
            PackShown();
        }
    }

    /// <summary>Turns the wall dark, stops DMA and frees its memory.</summary>
    public void Dispose()
    {
        if (!_disposed)
        {
            _disposed = true;
            Native.Stop(_unit);
        }
    }

    /// <summary>Shows a held frame, and makes no copy.</summary>
    /// <param name="stays">Otherwise it is not read again, and until the next picture a new brightness only retimes its planes.</param>
    internal void ShowHeld(Frame frame, bool stays)
    {
        _shown = frame.Bytes;
        _shownFormat = frame.NativeFormatCode;
        PackShown();
        _shownFormat = stays ? _shownFormat : Unchanged;
    }

    /// <summary>For the next picture that is shown, or shown again.</summary>
    internal void Dim(int brightness) => _brightness = brightness;

    /// <summary>For the next picture that is packed. False, with nothing changed, if there is no native memory for it.</summary>
    internal bool TryBalance(WhiteBalance? balance)
    {
        if (_spwm != null)
        {
            _spwm.Balance(_whiteBalance = balance);
            return true;
        }

        var tints = Tints.Of(Plan.Config, balance);
        SupplyLimit? supplyLimit = Plan.Config.Display.MaxAmps > 0 ? new SupplyLimit(Plan, _unit, tints != null, _supplyLimit) : null;
        int[] numbers = NativePlan.NewLevels(Plan, tints);
        int status = SendLevels(numbers);
        if (status == (int)Status.OutOfMemory)
        {
            return false;
        }

        NativeStatus.Check(status);
        _whiteBalance = balance;
        _nativeLevels = numbers;
        _supplyLimit = supplyLimit;
        return true;
    }

    private void Show(byte[] bytes, int format)
    {
        if (_spwm == null)
        {
            _copy = _copy.Length < bytes.Length ? new byte[bytes.Length] : _copy;
            Array.Copy(bytes, _copy, bytes.Length);
        }

        _shown = _spwm == null ? _copy : bytes;
        _shownFormat = format;
        PackShown();
    }

    private void PackShown()
    {
        if (_disposed)
        {
            throw new ObjectDisposedException(nameof(LedDisplay));
        }

        if (_spwm != null)
        {
            // The engine keeps its own copy.
            _spwm.Show(_shown, _shownFormat, _brightness);
            _shown = _copy;
            _shownFormat = Unchanged;
            return;
        }

        int brightness = _supplyLimit == null ? _brightness : _supplyLimit.BrightnessFor(_shown, _shownFormat, _brightness);
        if (brightness != _levels.Brightness)
        {
            _levels.Dim(brightness);
            NativeStatus.Check(SendLevels(_nativeLevels));
        }

        int status = Native.Show(_unit, _shown, _shownFormat);
        _doubt = status >= 0 ? status : NativeStatus.Check(status);
    }

    private int SendLevels(int[] numbers)
    {
        NativePlan.Write(_levels, numbers);
        if (_levels.Brightness == 0 && _packsWhileDark)
        {
            numbers[LevelsRecord.TopCode] = (1 << Plan.Depth) - 1;
            numbers[LevelsRecord.CodeShift] = 0;
        }

        return Native.SetLevels(_unit, Plan.Curve, numbers);
    }
}
