namespace Hub75.Packing;

/// <summary>
/// Colour frames on panels of one or two colours. The light of an absent colour is shared out among the others by its part
/// in white's luminance. So greys stay as they are, and every pixel keeps its luminance in proportion to white's.
/// </summary>
internal static class Luminance
{
    /// <summary>A bit for each of red, green and blue, from the lowest.</summary>
    public const int EveryColor = 0b111;

    // Rec. 709's shares of white, out of 1 << ShareBits.
    private const int RedShare = 6966;
    private const int GreenShare = 23436;
    private const int BlueShare = 2366;
    private const int ShareBits = 15;

    /// <summary>The colours that the panel's wires light, as in <see cref="EveryColor"/>.</summary>
    public static int ColorsOf(Config.PanelConfig panel)
    {
        int present = 0;
        for (int wire = 0; wire < panel.Colors; wire++)
        {
            present |= 1 << "rgb".IndexOf(panel.ColorOrder[wire]);
        }

        return present;
    }

    /// <summary>An absent colour gets the brightest value, so that one colour shows the same on any wire.</summary>
    public static int WithOnly(int present, int rgb, ushort[] curve)
    {
        if (present == EveryColor || rgb == (rgb & 255) * 0x010101)
        {
            return rgb;
        }

        int[] shares = { RedShare, GreenShare, BlueShare };
        int[] values = { rgb >> 16, (rgb >> 8) & 255, rgb & 255 };
        int keptShare = 0;
        int lostLight = 1 << (ShareBits - 1);
        for (int channel = 0; channel < 3; channel++)
        {
            keptShare += Has(present, channel) ? shares[channel] : 0;
            lostLight += Has(present, channel) ? 0 : shares[channel] * curve[values[channel]];
        }

        int brightest = 0;
        for (int channel = 0; channel < 3; channel++)
        {
            values[channel] = Has(present, channel) ? NearestValue(curve, ((keptShare * curve[values[channel]]) + lostLight) >> ShareBits) : 0;
            brightest = values[channel] > brightest ? values[channel] : brightest;
        }

        int shown = 0;
        for (int channel = 0; channel < 3; channel++)
        {
            shown = (shown << 8) | (Has(present, channel) ? values[channel] : brightest);
        }

        return shown;
    }

    private static bool Has(int present, int channel) => ((present >> channel) & 1) != 0;

    private static int NearestValue(ushort[] curve, int light)
    {
        int value = 0;
        for (int step = 128; step > 0; step >>= 1)
        {
            value += curve[value + step] <= light ? step : 0;
        }

        return value < 255 && curve[value + 1] - light < light - curve[value] ? value + 1 : value;
    }
}
