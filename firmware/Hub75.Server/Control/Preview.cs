using System;
using Hub75.Drawing;
using Hub75.Protocols.Http;

namespace Hub75.Server.Control;

/// <summary>The picture on the wall as rgb24, converted a piece at a time from the frame that holds it.</summary>
internal sealed class Preview : IBodySource
{
    private readonly Frame? _frame;

    private Preview(Frame? frame, int pixels)
    {
        _frame = frame;
        Length = 3 * pixels;
    }

    public int Length { get; }

    // A probe is no picture.
    public static HttpResponse Get(Device device, HttpRequest request, long now) =>
        new("application/octet-stream", new Preview(device.Screen.Probe.IsOn ? null : device.Stage.Shown, device.Stage.Width * device.Stage.Height));

    public void Read(int from, byte[] buffer)
    {
        // A send may have ended within a pixel.
        int first = from / 3;
        int count = Convert(first, buffer) - (from % 3);
        if (from % 3 != 0)
        {
            byte[] next = new byte[3];
            Array.Copy(buffer, from % 3, buffer, 0, count);
            if (from + count < Length && Convert((from + count) / 3, next) > 0)
            {
                Array.Copy(next, 0, buffer, count, from % 3);
            }
        }
    }

    // Black, if a new config has taken the frame's memory meanwhile. The result is the bytes that were filled.
    private int Convert(int first, byte[] buffer)
    {
        int left = (Length / 3) - first;
        int pixels = left < buffer.Length / 3 ? left : buffer.Length / 3;
        if (_frame == null || !_frame.TryRead(first, pixels, buffer))
        {
            Array.Clear(buffer, 0, buffer.Length);
        }

        return 3 * pixels;
    }
}
