using Hub75.Drawing;
using Hub75.Interop;

namespace Hub75.Server.Output;

/// <summary>
/// Shares out the native heap. What is free is measured once, before the first display and any socket, so a config gets
/// the same depth in the middle of a stream as at boot.
/// </summary>
internal sealed class WallMemory
{
    // What a probe must leave to Wi-Fi, lwIP and files.
    private const int LeastFreeBytes = 13 * 1024;

    private readonly IPlatform _platform;
    private int _freeAtBoot = -1;
    private int _pixels;
    private bool _framesTakeDmaMemory;

    public WallMemory(IPlatform platform)
    {
        _platform = platform;
        Frame = new HeldBuffer(platform.DisplayUnit, HeldUse.Frame);
        Picture = new HeldBuffer(platform.DisplayUnit, HeldUse.Picture);
        Probe = new HeldBuffer(platform.DisplayUnit, HeldUse.Probe);
    }

    public HeldBuffer Frame { get; }

    public HeldBuffer Picture { get; }

    public HeldBuffer Probe { get; }

    public static int PictureBytes(int pixels) => Shared.PaletteBytes + ((pixels + 1) / 2);

    /// <summary>The DMA memory that a wall of this many pixels may plan for; until its frames are taken, the most that it may.</summary>
    /// <exception cref="DisplayException">Not even its frame fits.</exception>
    public int BudgetFor(int pixels)
    {
        if (_freeAtBoot < 0)
        {
            _framesTakeDmaMemory = !Probe.TryResize(1) || Probe.DmaBytes > 0;
            Probe.Free();
            _freeAtBoot = NativeStatus.Check(Native.FreeDmaBytes(_platform.DisplayUnit));
        }

        int free = _freeAtBoot > _platform.SpareDmaBytes ? _freeAtBoot - _platform.SpareDmaBytes : 0;
        int frames = pixels == _pixels ? Frame.DmaBytes + Picture.DmaBytes : _framesTakeDmaMemory ? FrameBytes(pixels) : 0;
        return frames <= free ? free - frames : throw NoRoom(pixels);
    }

    /// <summary>Takes the frame and the picture for a wall of another size. The display must be stopped.</summary>
    /// <exception cref="DisplayException">There is no memory for them.</exception>
    public void Resize(int pixels)
    {
        BudgetFor(pixels);
        _pixels = 0;
        Picture.Free();
        if (!Frame.TryResize(FrameBytes(pixels)))
        {
            Frame.Free();
        }

        if ((Frame.Length == 0 && !Frame.TryResize(FrameBytes(pixels))) || !Picture.TryResize(PictureBytes(pixels)))
        {
            throw NoRoom(pixels);
        }

        _pixels = pixels;
    }

    /// <summary>Takes memory for a scan buffer, if that leaves enough.</summary>
    public bool TryTakeProbe(int bytes) =>
        (!_framesTakeDmaMemory || Native.FreeDmaBytes(_platform.DisplayUnit) - bytes >= LeastFreeBytes) && Probe.TryResize(bytes);

    public void Free()
    {
        _pixels = 0;
        Frame.Free();
        Picture.Free();
        Probe.Free();
    }

    // Room for one picture of rgb24, or two of rgb12.
    private static int FrameBytes(int pixels) => 2 * Pixels.ByteCount(PixelFormat.Rgb12, pixels);

    private static DisplayException NoRoom(int pixels) => new(
        "This wall's frame needs " + (FrameBytes(pixels) + PictureBytes(pixels)).ToString() + " bytes of memory, which the board has not got. Use fewer panels, or a board with PSRAM.");
}
