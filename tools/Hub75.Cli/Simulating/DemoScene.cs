using System.Drawing;
using Hub75.Cli.Imaging;
using SkiaSharp;

namespace Hub75.Cli.Simulating;

/// <summary>The demo's animation: a sunset over a moving grid. Its lines cross every seam, so a wrong layout would show.</summary>
internal static class DemoScene
{
    private const int Width = 128;
    private const int Height = 64;
    private const int Horizon = 43;

    // Letters are strokes, since a computer need not have any font.
    private const string Lettering = "M0 0V14M0 7H10M10 0V14 M15 0V11L18 14H22L25 11V0 M30 7H37L40 9V12L38 14H30V0H37L39 2V5L37 7"
        + " M44 0H54V2L48 14 M68 0H59V6H66L69 8V12L67 14H58";

    private const string Mountains = "M-2 43V35L7 27L14 35L21 30L31 39L35 37L43 43Z M130 43V29L121 35L112 26L103 36L98 33L86 43Z";

    public static Size Size => new(Width, Height);

    public static Picture At(TimeSpan time)
    {
        double seconds = time.TotalSeconds;
        using var bitmap = new SKBitmap(Width, Height, SKColorType.Rgba8888, SKAlphaType.Premul);
        using (var canvas = new SKCanvas(bitmap))
        {
            DrawSky(canvas, seconds);
            DrawSun(canvas, seconds);
            DrawLand(canvas, seconds);
            DrawTitle(canvas, seconds);
        }

        return new Picture(Size, [.. bitmap.Bytes.Where((_, at) => at % 4 < Picture.BytesPerPixel)]);
    }

    private static void DrawSky(SKCanvas canvas, double seconds)
    {
        canvas.Clear(SKColors.Black);
        using SKPaint sky = Gradient(new(0, 0), new(0, Horizon), 0xFF000011, 0xFF220066, 0xFFAA1188);
        canvas.DrawRect(0, 0, Width, Horizon, sky);
        for (int star = 1; star <= 40; star++)
        {
            var twinkle = (byte)(130 + (110 * Math.Sin((seconds * (1 + (star % 3))) + star)));
            (int x, int y) = (star * star * 37 % (Width - 1), star * 11 % 29);
            bool behindTitle = Math.Abs(x - (Width / 2)) < 38 && y < 21;
            using var starlight = new SKPaint { Color = SKColors.White.WithAlpha(behindTitle ? (byte)0 : twinkle) };
            canvas.DrawRect(x, y, 1, 1, starlight);
        }
    }

    private static void DrawSun(SKCanvas canvas, double seconds)
    {
        canvas.Save();
        for (int y = 31 + (int)(seconds * 3 % 3); y < Horizon; y += 3)
        {
            canvas.ClipRect(SKRect.Create(0, y, Width, Math.Min(1, (y - 30) / 4f)), SKClipOperation.Difference, antialias: true);
        }

        using SKPaint sun = Gradient(new(0, 22), new(0, Horizon), 0xFFFFEE33, 0xFFFF9922, 0xFFFF3366);
        canvas.DrawCircle(Width / 2, 39, 17, sun);
        canvas.Restore();
    }

    private static void DrawLand(SKCanvas canvas, double seconds)
    {
        using SKPaint land = Gradient(new(0, 26), new(0, Height), 0xFF110033, 0xFF110022, 0xFF000011);
        using SKPaint lines = Gradient(new(0, 26), new(0, Height), 0xFF44CCFF, 0xFFDD33DD, 0xFF00EEFF);
        lines.Style = SKPaintStyle.Stroke;
        using SKPath mountains = SKPath.ParseSvgPathData(Mountains);
        canvas.DrawRect(0, Horizon, Width, Height - Horizon, land);
        canvas.DrawPath(mountains, land);
        canvas.DrawPath(mountains, lines);
        canvas.DrawLine(0, Horizon + 0.5f, Width, Horizon + 0.5f, lines);
        for (int line = -7; line <= 7; line++)
        {
            float side = line + (0.5f * (float)Math.Sin(seconds / 2));
            canvas.DrawLine((Width / 2) + (side * 9), Horizon, (Width / 2) + (side * 30), Height, lines);
        }

        for (double nearness = seconds % 1 / 4; nearness < 1; nearness += 1.0 / 4)
        {
            float y = Horizon + 0.5f + (int)((Height - Horizon) * nearness * nearness);
            canvas.DrawLine(0, y, Width, y, lines);
        }
    }

    private static void DrawTitle(SKCanvas canvas, double seconds)
    {
        using SKPath letters = SKPath.ParseSvgPathData(Lettering);
        using SKPaint ink = Gradient(
            new(0, 0), new(letters.Bounds.Width, 0), [.. Enumerable.Range(0, 5).Select(stop => SKColor.FromHsl((float)(((seconds * 40) + (stop * 50)) % 360), 100, 72))]);
        (ink.Style, ink.StrokeWidth, ink.StrokeCap) = (SKPaintStyle.Stroke, 2, SKStrokeCap.Square);
        canvas.Translate(MathF.Round((Width - letters.Bounds.Width) / 2), 4);
        canvas.DrawPath(letters, ink);
    }

    private static SKPaint Gradient(SKPoint from, SKPoint to, params SKColor[] colors)
    {
        using SKShader shader = SKShader.CreateLinearGradient(from, to, colors, SKShaderTileMode.Clamp);
        return new SKPaint { Shader = shader, IsAntialias = true };
    }
}
