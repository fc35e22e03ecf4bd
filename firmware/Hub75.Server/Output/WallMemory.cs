using Hub75.Drawing;
using Hub75.Interop;

namespace Hub75.Server.Output;

/// <summary>
/// Shares out the native heap. What is free is measured once, before the first display and any socket, so a config gets
/// the same depth in the middle of a stream as at boot.
/// </summary>
internal sealed class WallMemory
{
    // What the network's queues must leave to Wi-Fi, lwIP and files.
    private const int LeastFreeBytes = 13 * 1024;

    // The packer's tables and the open sockets.
    private const int FixedBytes = 10 * 1024;

    // A datagram in a queue takes up to half as much again as its own bytes.
    private const int LeastQueueBytes = 5 * 1024;
    private const int MostQueueBytes = 32 * 1024;

    private readonly IPlatform _platform;
    private int _freeAtBoot = -1;
    private int _pixels;
    private bool _framesTakeDmaMemory;

    public WallMemory(IPlatform platform)
    {
        _platform = platform;
        Frame = new HeldBuffer(platform.DisplayUnit, 0);
        Picture = new HeldBuffer(platform.DisplayUnit, 1);
        Probe = new HeldBuffer(platform.DisplayUnit, 2);
    }

    public HeldBuffer Frame { get; }

    public HeldBuffer Picture { get; }

    public HeldBuffer Probe { get; }

    /// <summary>What a UDP socket's queue may hold beside the running display.</summary>
    public int QueueBytes { get; private set; } = LeastQueueBytes;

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
        int frames = pixels == _pixels ? Frame.DmaBytes + Picture.DmaBytes : _framesTakeDmaMemory ? SenderFrame.BytesFor(pixels) : 0;
        return frames <= free ? free - frames : throw NoRoom(pixels);
    }

    /// <summary>Takes the frame and the picture for a wall of another size. The display must be stopped.</summary>
    /// <exception cref="DisplayException">There is no memory for them.</exception>
    public void Resize(int pixels)
    {
        BudgetFor(pixels);
        _pixels = 0;
        Picture.Free();
        if (!Frame.TryResize(SenderFrame.BytesFor(pixels)))
        {
            Frame.Free();
        }

        if ((Frame.Length == 0 && !Frame.TryResize(SenderFrame.BytesFor(pixels))) || !Picture.TryResize(NativeFormat.ByteCount(NativeFormat.Palette, pixels)))
        {
            throw NoRoom(pixels);
        }

        _pixels = pixels;
    }

    /// <summary>The display has started with this much.</summary>
    public void NoteRing(int dmaBytes)
    {
        int room = (_freeAtBoot - dmaBytes - Frame.DmaBytes - Picture.DmaBytes - LeastFreeBytes - FixedBytes) / 3 * 2;
        QueueBytes = room < LeastQueueBytes ? LeastQueueBytes : room > MostQueueBytes ? MostQueueBytes : room;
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

    private static int FrameBytesFor(int pixels) => SenderFrame.BytesFor(pixels) + NativeFormat.ByteCount(NativeFormat.Palette, pixels);

    private static DisplayException NoRoom(int pixels) => new(
        "This wall's frame needs " + FrameBytesFor(pixels).ToString() + " bytes of memory, which the board has not got. Use fewer panels, or a board with PSRAM.");
}
