namespace Hub75.Drawing;

/// <summary>The formats that the native side takes besides those of <see cref="PixelFormat"/> (frame/pixels.h and held.h).</summary>
internal static class NativeFormat
{
    /// <summary>Up to 16 colours, at half a byte a pixel.</summary>
    public const PixelFormat Palette = (PixelFormat)4;

    public const PixelFormat ScanBuffer = (PixelFormat)NativePlan.ScanBufferFormat;

    /// <summary>No frame: the picture that the display already has.</summary>
    public const int Unchanged = 5;

    /// <summary>Added to a format, says that the bytes are a handle to a <see cref="HeldBuffer"/>.</summary>
    public const int Held = 0x100;

    private const int PaletteBytes = 68;

    public static int ByteCount(PixelFormat format, int pixels) =>
        format == Palette ? PaletteBytes + ((pixels + 1) / 2) : Pixels.ByteCount(format, pixels);
}
