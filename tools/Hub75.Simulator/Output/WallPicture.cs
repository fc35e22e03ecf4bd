using Hub75.Simulator.Panels;
using SkiaSharp;

namespace Hub75.Simulator.Output;

/// <summary>
/// A wall's light as a PNG: a square cell for each LED and no margin. A cell's centre has the LED's colour exactly;
/// cells of four pixels or more are drawn as round LEDs on black.
/// </summary>
public static class WallPicture
{
    public const int LargestScale = 64;

    private const int UsualScale = 8;
    private const int UsualLongestSide = 2048;
    private const int MostPixels = 1 << 25;
    private const int SmallestRoundScale = 4;
    private const double LedRadius = 0.43;

    /// <summary>The most pixels to an LED's side for this wall.</summary>
    public static int MaxScale(WallLight light) => Math.Clamp((int)Math.Sqrt((double)MostPixels / light.Width / light.Height), 1, LargestScale);

    /// <param name="light">What to draw.</param>
    /// <param name="scale">Pixels to an LED's side, from 1 to <see cref="MaxScale"/>. By default 8, or less for a large wall.</param>
    public static byte[] Png(WallLight light, int? scale = null)
    {
        int cell = scale ?? Math.Clamp(UsualLongestSide / Math.Max(light.Width, light.Height), 1, UsualScale);
        ArgumentOutOfRangeException.ThrowIfLessThan(cell, 1, nameof(scale));
        ArgumentOutOfRangeException.ThrowIfGreaterThan(cell, MaxScale(light), nameof(scale));

        byte[] colors = light.ToRgb24();
        int[] cover = Cover(cell);
        using var bitmap = new SKBitmap(light.Width * cell, light.Height * cell, SKColorType.Rgba8888, SKAlphaType.Opaque);
        Span<byte> pixels = bitmap.GetPixelSpan();
        int next = 0;
        for (int y = 0; y < light.Height * cell; y++)
        {
            ReadOnlySpan<byte> leds = colors.AsSpan(y / cell * light.Width * 3, light.Width * 3);
            for (int led = 0; led < leds.Length; led += 3)
            {
                foreach (int share in cover.AsSpan(y % cell * cell, cell))
                {
                    pixels[next++] = (byte)(leds[led] * share / 255);
                    pixels[next++] = (byte)(leds[led + 1] * share / 255);
                    pixels[next++] = (byte)(leds[led + 2] * share / 255);
                    pixels[next++] = 255;
                }
            }
        }

        using SKData png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        return png.ToArray();
    }

    /// <summary>How much of each pixel of a cell the LED covers, 0 to 255.</summary>
    private static int[] Cover(int cell) =>
    [
        .. from y in Enumerable.Range(0, cell)
           from x in Enumerable.Range(0, cell)
           let distance = double.Hypot(x + 0.5 - (cell / 2.0), y + 0.5 - (cell / 2.0))
           select cell < SmallestRoundScale ? 255 : (int)(255 * Math.Clamp((LedRadius * cell) - distance + 0.5, 0, 1)),
    ];
}
