using Hub75.Drawing;
using Hub75.Interop;
using Hub75.Runtime.Showing;

namespace Hub75.Server.Output;

/// <summary>
/// The senders' frame: one buffer outside the managed heap, of three bytes a pixel. That holds two rgb12 frames, so the
/// default stream never writes over its last whole one.
/// </summary>
internal sealed class SenderFrame : ISenderFrame
{
    private readonly Wall _wall;
    private Frame _rgb24 = null!;
    private Frame _rgb565 = null!;
    private Frame _lowerRgb12 = null!;
    private Frame _upperRgb12 = null!;
    private Frame? _writing;

    public SenderFrame(Wall wall)
    {
        _wall = wall;
    }

    /// <summary>The last whole frame, unless it has been written over.</summary>
    public Frame? Whole;

    public bool IsWhole => Whole != null;

    /// <summary>Stored content has the buffer, and no sender has touched it since.</summary>
    public bool IsLent { get; private set; }

    /// <summary>A sender may be in the middle of a frame.</summary>
    public bool IsHalfWritten => Whole != _writing;

    /// <summary>What the buffer holds, whole or not.</summary>
    public Frame Latest => Whole ?? _writing ?? _rgb24;

    /// <summary>The handle of the frame being written.</summary>
    public byte[] Target = new byte[0];

    byte[] ISenderFrame.Target => Target;

    public static int BytesFor(int pixels) => 2 * Pixels.ByteCount(PixelFormat.Rgb12, pixels);

    /// <summary>Begins anew, in a buffer of zeroes.</summary>
    public void LayOut(HeldBuffer buffer, int width, int height)
    {
        int pixels = width * height;
        int half = Pixels.ByteCount(PixelFormat.Rgb12, pixels);
        _writing = _rgb24 = buffer.FrameAt(0, Pixels.ByteCount(PixelFormat.Rgb24, pixels), width, height, PixelFormat.Rgb24);
        _rgb565 = buffer.FrameAt(0, Pixels.ByteCount(PixelFormat.Rgb565, pixels), width, height, PixelFormat.Rgb565);
        _lowerRgb12 = buffer.FrameAt(0, half, width, height, PixelFormat.Rgb12);
        _upperRgb12 = buffer.FrameAt(half, half, width, height, PixelFormat.Rgb12);
        Target = _rgb24.Bytes;
        Whole = null;
        IsLent = false;
    }

    public void BeginWrite(PixelFormat format)
    {
        Frame? whole = Whole;
        Frame frame = format == PixelFormat.Rgb24 ? _rgb24 : format == PixelFormat.Rgb565 ? _rgb565 : whole == _lowerRgb12 ? _upperRgb12 : _lowerRgb12;
        if (whole != null && (format != PixelFormat.Rgb12 || (whole != _lowerRgb12 && whole != _upperRgb12)))
        {
            Forget();
        }

        if (frame != _writing)
        {
            if (IsLent)
            {
                Forget();
            }

            // Packets may cover part of a frame, and the rest must not be bytes of another format.
            if (format != PixelFormat.Rgb12)
            {
                Clear(frame);
            }

            _writing = frame;
            Target = frame.Bytes;
        }
    }

    // After rgb12, whoever comes next is another sender, for whom the frame is cleared. What is lent must be taken back by C#.
    public bool PrepareForRgb24()
    {
        if (_writing != null && _writing.Format == PixelFormat.Rgb12)
        {
            _writing = _rgb24;
            Target = _rgb24.Bytes;
        }

        return _writing == _rgb24;
    }

    public void Write(int to, byte[] bytes, int from, int count)
    {
        int status = Native.WriteHeld(Target, to, bytes, from, count);
        if (status < 0)
        {
            NativeStatus.Check(status);
        }
    }

    public void Erase()
    {
        Forget();
        Clear(_rgb24);
        _writing = _rgb24;
        Target = _rgb24.Bytes;
    }

    /// <summary>Gives the buffer to stored content, black, until a sender next writes.</summary>
    public Frame Lend()
    {
        Erase();
        _writing = null;
        IsLent = true;
        return _rgb24;
    }

    public void Complete() => Whole = _writing;

    private static void Clear(Frame frame) => _ = Native.Fill(frame.Bytes, frame.NativeFormatCode, 0, frame.Width, frame.Width, frame.Height, 0);

    private void Forget()
    {
        _wall.OnFrameChanged();
        Whole = null;
        IsLent = false;
    }
}
