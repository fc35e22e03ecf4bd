using System;
using Hub75.Interop;

namespace Hub75.Drawing;

/// <summary>A picture to draw on. Colours are 0xRRGGBB, and whatever falls outside the picture is left out.</summary>
public sealed partial class Frame
{
    private const int MostPixels = 1 << 22;

    private int[]? _copyArea;
    private int[]? _numbers;

    public Frame(int width, int height, PixelFormat format)
    {
        if (width < 1 || height < 1 || (long)width * height > MostPixels)
        {
            throw new ArgumentOutOfRangeException(height < 1 ? nameof(height) : nameof(width), "A frame has 1 to " + MostPixels + " pixels.");
        }

        Width = width;
        Height = height;
        Format = Checked(format);
        Bytes = new byte[Pixels.ByteCount(format, width * height)];
        NativeFormatCode = (int)format;
    }

    /// <summary>A frame in a <see cref="HeldBuffer"/>.</summary>
    internal Frame(int width, int height, PixelFormat format, byte[] handle)
    {
        Width = width;
        Height = height;
        Format = format;
        Bytes = handle;
        NativeFormatCode = (int)format + Shared.HeldFormat;
    }

    public int Width { get; }

    public int Height { get; }

    public PixelFormat Format { get; }

    /// <summary>The pixels themselves, to read or to receive into.</summary>
    public byte[] Bytes { get; }

    /// <summary>The format to give the native side with <see cref="Bytes"/>.</summary>
    internal int NativeFormatCode { get; }

    // The native side's Stroke. It is made on first use, which a frame that is only filled and shown never comes to.
    private int[] Numbers
    {
        get
        {
            if (_numbers == null)
            {
                _numbers = new int[StrokeRecord.Numbers];
                _numbers[StrokeRecord.Format] = NativeFormatCode;
                _numbers[StrokeRecord.Width] = _numbers[StrokeRecord.Right] = Width;
                _numbers[StrokeRecord.Height] = _numbers[StrokeRecord.Bottom] = Height;
            }

            return _numbers;
        }
    }

    /// <summary>Keeps all drawing but <see cref="Clear"/> inside a rectangle. The whole picture's ends the clipping.</summary>
    public void SetClippingRectangle(int x, int y, int width, int height)
    {
        int[] numbers = Numbers;
        numbers[StrokeRecord.Left] = Clamp(x, 0, Width);
        numbers[StrokeRecord.Top] = Clamp(y, 0, Height);
        numbers[StrokeRecord.Right] = Clamp((long)x + width, numbers[StrokeRecord.Left], Width);
        numbers[StrokeRecord.Bottom] = Clamp((long)y + height, numbers[StrokeRecord.Top], Height);
    }

    public void Clear()
    {
        if (NativeFormatCode < Shared.HeldFormat)
        {
            Array.Clear(Bytes, 0, Bytes.Length);
        }
        else
        {
            NativeStatus.Check(Native.Fill(Bytes, NativeFormatCode, 0, Width, Width, Height, 0));
        }
    }

    public void SetPixel(int x, int y, int rgb)
    {
        if (_numbers != null)
        {
            FillClipped(x, y, 1, 1, rgb);
        }
        else if (x >= 0 && x < Width && y >= 0 && y < Height)
        {
            NativeStatus.Check(Native.Fill(Bytes, NativeFormatCode, (y * Width) + x, Width, 1, 1, rgb));
        }
    }

    public void Fill(int rgb) => FillClipped(0, 0, Width, Height, rgb);

    public void Fill(int x, int y, int width, int height, int rgb) => FillClipped(x, y, width, height, rgb);

    /// <summary>Draws a row-major picture of width by height pixels, with its top-left corner at x, y.</summary>
    public void DrawPixels(int x, int y, int width, int height, byte[] pixels, PixelFormat format)
    {
        long count = (long)width * height;
        if (width < 0 || height < 0 || count > MostPixels || pixels.Length < Pixels.ByteCount(Checked(format), (int)count))
        {
            throw new ArgumentException(pixels.Length + " bytes do not hold " + width + "x" + height + " pixels in this format.", nameof(pixels));
        }

        int left = ClipX(x);
        int top = ClipY(y);
        Copy((top * Width) + left, pixels, (int)format, ((top - y) * width) + left - x, width, ClipX((long)x + width) - left, ClipY((long)y + height) - top);
    }

    /// <summary>Converts pixels to rgb24, in the order of the frame. False if a held frame has lost its memory.</summary>
    internal bool TryRead(int first, int count, byte[] rgb24) => CopyArea(rgb24, (int)PixelFormat.Rgb24, 0, Bytes, NativeFormatCode, first, count, count, 1) >= 0;

    private static int Clamp(long value, int least, int most) => value < least ? least : (value > most ? most : (int)value);

    private static PixelFormat Checked(PixelFormat format) => format >= PixelFormat.Rgb12 && format <= PixelFormat.Rgb24
        ? format
        : throw new ArgumentOutOfRangeException(nameof(format), "The formats are Rgb12, Rgb565 and Rgb24.");

    private int ClipX(long x) => _numbers == null ? Clamp(x, 0, Width) : Clamp(x, _numbers[StrokeRecord.Left], _numbers[StrokeRecord.Right]);

    private int ClipY(long y) => _numbers == null ? Clamp(y, 0, Height) : Clamp(y, _numbers[StrokeRecord.Top], _numbers[StrokeRecord.Bottom]);

    private void FillClipped(long x, long y, int width, int height, int rgb)
    {
        int left = ClipX(x);
        int top = ClipY(y);
        int columns = ClipX(x + width) - left;
        int rows = ClipY(y + height) - top;
        if (columns > 0 && rows > 0)
        {
            NativeStatus.Check(Native.Fill(Bytes, NativeFormatCode, (top * Width) + left, Width, columns, rows, rgb));
        }
    }

    private void Copy(int to, byte[] source, int format, int from, int stride, int columns, int rows)
    {
        if (columns > 0 && rows > 0)
        {
            NativeStatus.Check(CopyArea(Bytes, NativeFormatCode, to, source, format, from, stride, columns, rows));
        }
    }

    private int CopyArea(byte[] target, int targetFormat, int to, byte[] source, int sourceFormat, int from, int stride, int columns, int rows)
    {
        int[] area = _copyArea ??= new int[CopyRecord.Numbers];
        area[CopyRecord.To + AreaRecord.Format] = targetFormat;
        area[CopyRecord.To + AreaRecord.First] = to;
        area[CopyRecord.To + AreaRecord.Stride] = rows == 1 ? columns : Width;
        area[CopyRecord.From + AreaRecord.Format] = sourceFormat;
        area[CopyRecord.From + AreaRecord.First] = from;
        area[CopyRecord.From + AreaRecord.Stride] = stride;
        area[CopyRecord.Columns] = columns;
        area[CopyRecord.Rows] = rows;
        return Native.Copy(target, source, area);
    }
}
