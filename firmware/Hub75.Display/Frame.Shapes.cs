using Hub75.Interop;
using Hub75.Text;

namespace Hub75.Drawing;

// Text, lines and circles, which are all one native call (drawing/canvas.h).
public sealed partial class Frame
{
    /// <summary>A pixel's colour as 0xRRGGBB, whatever the clipping rectangle; black outside the picture.</summary>
    public int GetPixel(int x, int y) => Draw(StrokeKind.Read, x, y, 0, 0, 0, Bytes);

    /// <summary>Both ends are drawn.</summary>
    public void DrawLine(int x0, int y0, int x1, int y1, int rgb) => Draw(StrokeKind.Line, x0, y0, x1, y1, rgb, Bytes);

    /// <summary>The outermost pixels of what <see cref="FillRectangle"/> would fill.</summary>
    public void DrawRectangle(int x, int y, int width, int height, int rgb)
    {
        if (width > 0 && height > 0)
        {
            FillClipped(x, y, width, 1, rgb);
            FillClipped(x, (long)y + height - 1, width, 1, rgb);
            FillClipped(x, y, 1, height, rgb);
            FillClipped((long)x + width - 1, y, 1, height, rgb);
        }
    }

    public void FillRectangle(int x, int y, int width, int height, int rgb) => FillClipped(x, y, width, height, rgb);

    /// <summary>A circle that is 2 x radius + 1 pixels across.</summary>
    public void DrawCircle(int x, int y, int radius, int rgb) => Draw(StrokeKind.Circle, x, y, radius, 0, rgb, Bytes);

    /// <inheritdoc cref="DrawCircle"/>
    public void FillCircle(int x, int y, int radius, int rgb) => Draw(StrokeKind.Disc, x, y, radius, 0, rgb, Bytes);

    /// <summary>Draws one line of text over the picture, with the top left of its first cell at x, y.</summary>
    /// <returns>Its width in pixels.</returns>
    public int DrawText(string text, Font font, int x, int y, int rgb) => DrawText(Utf8.Encode(text), font, x, y, rgb);

    /// <inheritdoc cref="DrawText(string, Font, int, int, int)"/>
    public int DrawText(byte[] utf8, Font font, int x, int y, int rgb) =>
        Clamp((long)Draw(StrokeKind.Text, x, y, font.Height / font.Scale, font.Scale, rgb, utf8) * font.CharWidth, 0, int.MaxValue);

    /// <summary>Moves what is in the clipping rectangle right by dx and down by dy, and fills what that uncovers.</summary>
    public void Scroll(int dx, int dy, int rgb = 0)
    {
        int[] numbers = Numbers;
        int left = numbers[StrokeRecord.Left];
        int top = numbers[StrokeRecord.Top];
        int width = numbers[StrokeRecord.Right] - left;
        int height = numbers[StrokeRecord.Bottom] - top;
        dx = Clamp(dx, -width, width);
        dy = Clamp(dy, -height, height);
        int columns = width - (dx < 0 ? -dx : dx);
        int rows = height - (dy < 0 ? -dy : dy);
        int to = ((top + (dy > 0 ? dy : 0)) * Width) + left + (dx > 0 ? dx : 0);
        Copy(to, Bytes, NativeFormatCode, to - (dy * Width) - dx, Width, columns, rows);
        FillClipped(dx > 0 ? left : left + columns, top, width - columns, height, rgb);
        FillClipped(left, dy > 0 ? top : top + rows, width, height - rows, rgb);
    }

    private int Draw(StrokeKind kind, int x, int y, int a, int b, int rgb, byte[] text)
    {
        int[] numbers = Numbers;
        numbers[StrokeRecord.Kind] = (int)kind;
        numbers[StrokeRecord.X] = x;
        numbers[StrokeRecord.Y] = y;
        numbers[StrokeRecord.A] = a;
        numbers[StrokeRecord.B] = b;
        numbers[StrokeRecord.Rgb] = rgb;
        return NativeStatus.Check(Native.Draw(Bytes, numbers, text));
    }
}
