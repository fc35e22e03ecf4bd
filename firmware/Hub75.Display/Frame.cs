using System;
using Hub75.Interop;

namespace Hub75.Drawing;

/// <summary>A picture to draw on. Colours are 0xRRGGBB, and whatever falls outside the picture is left out.</summary>
public sealed class Frame
{
    private const int MostPixels = 1 << 22;

    private int[]? _copyArea;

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

    public void Clear()
    {
        if (NativeFormatCode < NativeFormat.Held)
        {
            Array.Clear(Bytes, 0, Bytes.Length);
        }
        else
        {
            Fill(0);
        }
    }

    public void SetPixel(int x, int y, int rgb)
    {
        if (x >= 0 && x < Width && y >= 0 && y < Height)
        {
            NativeStatus.Check(Native.Fill(Bytes, NativeFormatCode, (y * Width) + x, Width, 1, 1, rgb));
        }
    }

    public void Fill(int rgb) => Fill(0, 0, Width, Height, rgb);

    public void Fill(int x, int y, int width, int height, int rgb)
    {
        int left = Clamp(x, Width);
        int top = Clamp(y, Height);
        int columns = Clamp((long)x + width, Width) - left;
        int rows = Clamp((long)y + height, Height) - top;
        if (columns > 0 && rows > 0)
        {
            NativeStatus.Check(Native.Fill(Bytes, NativeFormatCode, (top * Width) + left, Width, columns, rows, rgb));
        }
    }

    /// <summary>Draws a row-major picture of width by height pixels, with its top-left corner at x, y.</summary>
    public void DrawPixels(int x, int y, int width, int height, byte[] pixels, PixelFormat format)
    {
        long count = (long)width * height;
        if (width < 0 || height < 0 || count > MostPixels || pixels.Length < Pixels.ByteCount(Checked(format), (int)count))
        {
            throw new ArgumentException(pixels.Length + " bytes do not hold " + width + "x" + height + " pixels in this format.", nameof(pixels));
        }

        int left = Clamp(x, Width);
        int top = Clamp(y, Height);
        int columns = Clamp((long)x + width, Width) - left;
        int rows = Clamp((long)y + height, Height) - top;
        if (columns > 0 && rows > 0)
        {
            _copyArea ??= new int[8];
            _copyArea[0] = NativeFormatCode;
            _copyArea[1] = (top * Width) + left;
            _copyArea[2] = Width;
            _copyArea[3] = (int)format;
            _copyArea[4] = ((top - y) * width) + left - x;
            _copyArea[5] = width;
            _copyArea[6] = columns;
            _copyArea[7] = rows;
            NativeStatus.Check(Native.Copy(Bytes, pixels, _copyArea));
        }
    }

    private static int Clamp(long value, int most) => value < 0 ? 0 : (value > most ? most : (int)value);

    private static PixelFormat Checked(PixelFormat format) => format >= PixelFormat.Rgb12 && format <= PixelFormat.Rgb24
        ? format
        : throw new ArgumentOutOfRangeException(nameof(format), "The formats are Rgb12, Rgb565 and Rgb24.");
}
