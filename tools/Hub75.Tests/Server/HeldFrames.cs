using Hub75.Drawing;
using Hub75.Interop;

namespace Hub75.Tests.Server;

internal static class HeldFrames
{
    /// <summary>A copy of the bytes of a frame that is held outside the managed heap.</summary>
    public static byte[] Read(this Frame held)
    {
        byte[] bytes = new byte[Pixels.ByteCount(held.Format, held.Width * held.Height)];
        int pixels = held.Width * held.Height;
        Assert.Equal(0, Native.Copy(bytes, held.Bytes, [(int)held.Format, 0, pixels, held.NativeFormatCode, 0, pixels, pixels, 1]));
        return bytes;
    }
}
