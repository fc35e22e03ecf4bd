using System.Drawing;
using System.Numerics;

namespace Hub75.Cli.Imaging;

/// <summary>
/// Gives each LED the mean light of the area that it covers. Thin lines keep their brightness in a small picture, and
/// pixel art stays sharp in a large one; Skia's samplers do neither.
/// </summary>
internal static class Scaler
{
    private static readonly float[] LightOf = [.. Enumerable.Range(0, 256).Select(value => Light(value))];
    private static readonly float[] LightBetween = [.. Enumerable.Range(0, 255).Select(value => Light(value + 0.5))];

    public static Picture Scale(PixelView source, Size size, Fit fit)
    {
        (Size taken, Size filled) = fit switch
        {
            Fit.Contain => (source.Size, Largest(source.Size, within: size)),
            Fit.Cover => (Largest(size, within: source.Size), size),
            Fit.Stretch => (source.Size, size),
            _ => (Overlap(source.Size, size), Overlap(source.Size, size)),
        };

        source = source.Crop(Centred(taken, source.Size));
        Rectangle area = Centred(filled, size);
        Picture picture = Picture.Black(size);
        Coverage[] columns = Cover(taken.Width, filled.Width);
        Coverage[] rows = Cover(taken.Height, filled.Height);
        for (int y = 0; y < area.Height; y++)
        {
            for (int x = 0; x < area.Width; x++)
            {
                Span<byte> led = picture.Rgb24.AsSpan((((area.Y + y) * size.Width) + area.X + x) * Picture.BytesPerPixel);
                Mix(source, columns[x], rows[y], led);
            }
        }

        return picture;
    }

    private static void Mix(PixelView source, Coverage columns, Coverage rows, Span<byte> led)
    {
        if (columns.Shares.Length == 1 && rows.Shares.Length == 1)
        {
            source[columns.First, rows.First].CopyTo(led);
            return;
        }

        Vector3 light = Vector3.Zero;
        for (int y = 0; y < rows.Shares.Length; y++)
        {
            Vector3 row = Vector3.Zero;
            for (int x = 0; x < columns.Shares.Length; x++)
            {
                ReadOnlySpan<byte> pixel = source[columns.First + x, rows.First + y];
                row += columns.Shares[x] * new Vector3(LightOf[pixel[0]], LightOf[pixel[1]], LightOf[pixel[2]]);
            }

            light += rows.Shares[y] * row;
        }

        (led[0], led[1], led[2]) = (ValueOf(light.X), ValueOf(light.Y), ValueOf(light.Z));
    }

    /// <summary>For each of <paramref name="leds"/> in a line, the pixels under it. Lengths are in 1/leds of a pixel.</summary>
    private static Coverage[] Cover(int pixels, int leds)
    {
        var line = new Coverage[leds];
        for (long led = 0; led < leds; led++)
        {
            (long start, long end) = (led * pixels, (led + 1) * pixels);
            long first = start / leds;
            float[] shares = new float[((end - 1) / leds) - first + 1];
            for (long pixel = first; pixel < first + shares.Length; pixel++)
            {
                shares[pixel - first] = (float)(Math.Min(end, (pixel + 1) * leds) - Math.Max(start, pixel * leds)) / pixels;
            }

            line[led] = new Coverage((int)first, shares);
        }

        return line;
    }

    private static Size Largest(Size shape, Size within)
    {
        double scale = Math.Min((double)within.Width / shape.Width, (double)within.Height / shape.Height);
        return new Size(Math.Max(1, (int)Math.Round(shape.Width * scale)), Math.Max(1, (int)Math.Round(shape.Height * scale)));
    }

    private static Size Overlap(Size a, Size b) => new(Math.Min(a.Width, b.Width), Math.Min(a.Height, b.Height));

    private static Rectangle Centred(Size part, Size whole) => new((Point)((whole - part) / 2), part);

    /// <summary>The sRGB transfer function.</summary>
    private static float Light(double value)
    {
        double level = value / 255;
        return (float)(level <= 0.04045 ? level / 12.92 : Math.Pow((level + 0.055) / 1.055, 2.4));
    }

    private static byte ValueOf(float light)
    {
        int found = Array.BinarySearch(LightBetween, light);
        return (byte)(found < 0 ? ~found : found);
    }

    private readonly record struct Coverage(int First, float[] Shares);
}
