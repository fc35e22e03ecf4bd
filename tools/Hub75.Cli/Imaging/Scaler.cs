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
        Size original = source.Size;
        (double across, double down) = ((double)size.Width / original.Width, (double)size.Height / original.Height);
        Size scaled = fit switch
        {
            Fit.Contain => Times(original, Math.Min(across, down)),
            Fit.Cover => Times(original, Math.Max(across, down)),
            Fit.Stretch => size,
            _ => original,
        };

        var placed = new Rectangle((Point)((size - scaled) / 2), scaled);
        var area = Rectangle.Intersect(placed, new Rectangle(Point.Empty, size));
        Coverage[] columns = [.. Enumerable.Range(area.X - placed.X, area.Width).Select(x => Under(x, scaled.Width, original.Width))];
        Coverage[] rows = [.. Enumerable.Range(area.Y - placed.Y, area.Height).Select(y => Under(y, scaled.Height, original.Height))];
        Picture picture = Picture.Black(size);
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

    /// <summary>The pixels under one LED, when a line of <paramref name="pixels"/> is spread over <paramref name="leds"/>.</summary>
    private static Coverage Under(long led, int leds, int pixels)
    {
        // In units of 1/leds of a pixel, all edges are whole numbers.
        (long start, long end) = (led * pixels, (led + 1) * pixels);
        long first = start / leds;
        float[] shares = new float[((end - 1) / leds) - first + 1];
        for (long pixel = first; pixel < first + shares.Length; pixel++)
        {
            shares[pixel - first] = (float)(Math.Min(end, (pixel + 1) * leds) - Math.Max(start, pixel * leds)) / pixels;
        }

        return new Coverage((int)first, shares);
    }

    private static Size Times(Size size, double scale) =>
        new(Math.Max(1, (int)Math.Round(size.Width * scale)), Math.Max(1, (int)Math.Round(size.Height * scale)));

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
