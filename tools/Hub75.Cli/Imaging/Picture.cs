using System.Drawing;

namespace Hub75.Cli.Imaging;

/// <summary>An opaque picture: three bytes a pixel, row-major, with no padding.</summary>
internal sealed record Picture(Size Size, byte[] Rgb24)
{
    public const int BytesPerPixel = 3;

    public static Picture Black(Size size) => new(size, new byte[size.Width * size.Height * BytesPerPixel]);

    /// <summary>Reads a raw frame of any format.</summary>
    public static Picture From(byte[] frame, PixelFormat format, Size size)
    {
        if (format == PixelFormat.Rgb24)
        {
            return new Picture(size, frame);
        }

        Picture picture = Black(size);
        for (int pixel = 0, at = 0; at < picture.Rgb24.Length; pixel++)
        {
            int color = Pixels.Read(frame, format, pixel);
            picture.Rgb24[at++] = (byte)(color >> 16);
            picture.Rgb24[at++] = (byte)(color >> 8);
            picture.Rgb24[at++] = (byte)color;
        }

        return picture;
    }

    /// <summary>The bytes of one frame of the TCP stream.</summary>
    public byte[] Encode(PixelFormat format, bool dither = false) => format switch
    {
        PixelFormat.Rgb24 => Rgb24,
        PixelFormat.Rgb12 => Rgb12.Encode(this, dither),
        _ => throw new ArgumentOutOfRangeException(nameof(format), format, "A stream is rgb12 or rgb24."),
    };

    public Picture FitTo(Size size, Fit fit) =>
        size == Size ? this : Scaler.Scale(new PixelView(Rgb24, Size, BytesPerPixel), size, fit);

    public Picture Crop(Rectangle area) =>
        area.Size == Size ? this : Scaler.Scale(new PixelView(Rgb24, Size, BytesPerPixel).Crop(area), area.Size, Fit.None);
}
