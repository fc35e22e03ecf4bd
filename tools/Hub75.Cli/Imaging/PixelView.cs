using System.Drawing;
using SkiaSharp;

namespace Hub75.Cli.Imaging;

/// <summary>Pixels that begin with red, green and blue bytes. Turning and cropping a view copies nothing.</summary>
internal readonly ref struct PixelView
{
    private readonly ReadOnlySpan<byte> _bytes;
    private readonly int _first;
    private readonly int _right;
    private readonly int _down;

    public PixelView(ReadOnlySpan<byte> bytes, Size size, int bytesPerPixel)
        : this(bytes, size, 0, bytesPerPixel, size.Width * bytesPerPixel)
    {
    }

    private PixelView(ReadOnlySpan<byte> bytes, Size size, int first, int right, int down)
    {
        _bytes = bytes;
        (Size, _first, _right, _down) = (size, first, right, down);
    }

    public Size Size { get; }

    private PixelView Mirrored => new(_bytes, Size, Offset(Size.Width - 1, 0), -_right, _down);

    private PixelView Flipped => new(_bytes, Size, Offset(0, Size.Height - 1), _right, -_down);

    private PixelView Transposed => new(_bytes, new Size(Size.Height, Size.Width), _first, _down, _right);

    public ReadOnlySpan<byte> this[int x, int y] => _bytes.Slice(Offset(x, y), Picture.BytesPerPixel);

    public PixelView Crop(Rectangle area) => new(_bytes, area.Size, Offset(area.X, area.Y), _right, _down);

    /// <summary>The view that undoes an EXIF orientation.</summary>
    public PixelView Upright(SKEncodedOrigin origin) => origin switch
    {
        SKEncodedOrigin.TopRight => Mirrored,
        SKEncodedOrigin.BottomRight => Mirrored.Flipped,
        SKEncodedOrigin.BottomLeft => Flipped,
        SKEncodedOrigin.LeftTop => Transposed,
        SKEncodedOrigin.RightTop => Transposed.Mirrored,
        SKEncodedOrigin.RightBottom => Transposed.Mirrored.Flipped,
        SKEncodedOrigin.LeftBottom => Transposed.Flipped,
        _ => this,
    };

    private int Offset(int x, int y) => _first + (x * _right) + (y * _down);
}
