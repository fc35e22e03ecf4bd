namespace Hub75.Drawing;

// The rest of Frame's drawing calls, on the display's own picture.
public sealed partial class LedDisplay
{
    /// <inheritdoc cref="Frame.GetPixel"/>
    public int GetPixel(int x, int y) => Canvas.GetPixel(x, y);

    /// <inheritdoc cref="Frame.DrawLine"/>
    public void DrawLine(int x0, int y0, int x1, int y1, int rgb) => Canvas.DrawLine(x0, y0, x1, y1, rgb);

    /// <inheritdoc cref="Frame.DrawRectangle"/>
    public void DrawRectangle(int x, int y, int width, int height, int rgb) => Canvas.DrawRectangle(x, y, width, height, rgb);

    public void FillRectangle(int x, int y, int width, int height, int rgb) => Canvas.FillRectangle(x, y, width, height, rgb);

    /// <inheritdoc cref="Frame.DrawCircle"/>
    public void DrawCircle(int x, int y, int radius, int rgb) => Canvas.DrawCircle(x, y, radius, rgb);

    /// <inheritdoc cref="Frame.DrawCircle"/>
    public void FillCircle(int x, int y, int radius, int rgb) => Canvas.FillCircle(x, y, radius, rgb);

    /// <inheritdoc cref="Frame.DrawText(string, Font, int, int, int)"/>
    public int DrawText(string text, Font font, int x, int y, int rgb) => Canvas.DrawText(text, font, x, y, rgb);

    /// <inheritdoc cref="Frame.DrawText(string, Font, int, int, int)"/>
    public int DrawText(byte[] utf8, Font font, int x, int y, int rgb) => Canvas.DrawText(utf8, font, x, y, rgb);

    /// <inheritdoc cref="Frame.Scroll"/>
    public void Scroll(int dx, int dy, int rgb = 0) => Canvas.Scroll(dx, dy, rgb);

    /// <inheritdoc cref="Frame.SetClippingRectangle"/>
    public void SetClippingRectangle(int x, int y, int width, int height) => Canvas.SetClippingRectangle(x, y, width, height);
}
