using System;
using Hub75.Interop;

namespace Hub75.Drawing;

/// <summary>A picture to draw on. Colours are 0xRRGGBB, and whatever falls outside the picture is left out.</summary>
public sealed partial class Frame
{
    private const int MostPixels = 1 << 22;

    // Where Numbers has the clipping rectangle.
    private const int Left = 3;
    private const int Top = 4;
    private const int Right = 5;
    private const int Bottom = 6;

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
        NativeFormatCode = (int)format + NativeFormat.Held;
    }

    public int Width { get; }

    public int Height { get; }

    public PixelFormat Format { get; }

    /// <summary>The pixels themselves, to read or to receive into.</summary>
    public byte[] Bytes { get; }

    /// <summary>The format to give the native side with <see cref="Bytes"/>.</summary>
    internal int NativeFormatCode { get; }

    // The native side's Stroke. It is made on first use, which a frame that is only filled and shown never comes to.
    private int[] Numbers => _numbers ??= new[] { NativeFormatCode, Width, Height, 0, 0, Width, Height, 0, 0, 0, 0, 0, 0 };

    /// <summary>Keeps all drawing but <see cref="Clear"/> inside a rectangle. The whole picture's ends the clipping.</summary>
    public void SetClippingRectangle(int x, int y, int width, int height)
    {
        int[] numbers = Numbers;
        numbers[Left] = Clamp(x, 0, Width);
        numbers[Top] = Clamp(y, 0, Height);
        numbers[Right] = Clamp((long)x + width, numbers[Left], Width);
        numbers[Bottom] = Clamp((long)y + height, numbers[Top], Height);
    }

    public void Clear()
    {
        if (NativeFormatCode < NativeFormat.Held)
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

    private static int Clamp(long value, int least, int most) => value < least ? least : (value > most ? most : (int)value);

    private static PixelFormat Checked(PixelFormat format) => format >= PixelFormat.Rgb12 && format <= PixelFormat.Rgb24
        ? format
        : throw new ArgumentOutOfRangeException(nameof(format), "The formats are Rgb12, Rgb565 and Rgb24.");

    private int ClipX(long x) => _numbers == null ? Clamp(x, 0, Width) : Clamp(x, _numbers[Left], _numbers[Right]);

    private int ClipY(long y) => _numbers == null ? Clamp(y, 0, Height) : Clamp(y, _numbers[Top], _numbers[Bottom]);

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
            _copyArea ??= new int[8];
            _copyArea[0] = NativeFormatCode;
            _copyArea[1] = to;
            _copyArea[2] = Width;
            _copyArea[3] = format;
            _copyArea[4] = from;
            _copyArea[5] = stride;
            _copyArea[6] = columns;
            _copyArea[7] = rows;
            NativeStatus.Check(Native.Copy(Bytes, source, _copyArea));
        }
    }
}
