namespace Hub75.Simulator.Panels;

/// <summary>The light of a wall as it hangs, seen from the LED side: the clocks for which each LED is lit in a cycle.</summary>
public sealed class WallLight
{
    private readonly int[] _litClocks;

    internal WallLight(int width, int height, int[] litClocks, int fullClocks) =>
        (Width, Height, _litClocks, FullClocks) = (width, height, litClocks, fullClocks);

    public int Width { get; }

    public int Height { get; }

    /// <summary>The lit clocks that pictures show as 255: unless <see cref="ExposedFor"/> says otherwise, those of an LED that is always on.</summary>
    public int FullClocks { get; }

    /// <summary>Red, green and blue of each LED, row by row. A gap between panels is dark.</summary>
    public ReadOnlySpan<int> LitClocks => _litClocks;

    public (int Red, int Green, int Blue) this[int x, int y]
    {
        get
        {
            int at = ((y * Width) + x) * 3;
            return (_litClocks[at], _litClocks[at + 1], _litClocks[at + 2]);
        }
    }

    /// <summary>CIE 1931 lightness, 0 to 1, of a share of full light. It is close to sRGB's curve.</summary>
    public static double Lightness(double share) => share <= 216.0 / 24389 ? share * 24389 / 2700 : (1.16 * Math.Cbrt(share)) - 0.16;

    /// <summary>The same light, with pictures exposed for a white that leaves some of the time that OE is low unused.</summary>
    public WallLight ExposedFor(int whiteClocks) => new(Width, Height, _litClocks, Math.Min(Math.Max(whiteClocks, 1), FullClocks));

    /// <summary>How one LED looks, as 0xRRGGBB, to an eye that has adapted to the wall's brightness.</summary>
    public int ColorAt(int x, int y)
    {
        (int red, int green, int blue) = this[x, y];
        return (Level(red) << 16) | (Level(green) << 8) | Level(blue);
    }

    /// <summary><see cref="ColorAt"/> for the whole wall, three bytes an LED.</summary>
    public byte[] ToRgb24()
    {
        var levels = new byte[FullClocks + 1];
        var rgb = new byte[_litClocks.Length];
        for (int at = 0; at < rgb.Length; at++)
        {
            int clocks = Math.Min(_litClocks[at], FullClocks);
            rgb[at] = clocks == 0 || levels[clocks] != 0 ? levels[clocks] : levels[clocks] = Level(clocks);
        }

        return rgb;
    }

    private byte Level(int clocks) => clocks == 0 ? (byte)0 : (byte)Math.Clamp(Math.Round(255 * Lightness((double)clocks / FullClocks)), 1, 255);
}
