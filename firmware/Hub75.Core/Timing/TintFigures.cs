using Hub75.Config;

namespace Hub75.Timing;

/// <summary>What a config's white balance and odd panels make of a plan's figures.</summary>
internal static class TintFigures
{
    /// <summary>The share of the time that the wall's LEDs are lit for full white, on average.</summary>
    public static double WhiteDuty(DeviceConfig config, Levels levels)
    {
        int[] gains = Gains(config);
        double sum = 0;
        foreach (int gain in gains)
        {
            sum += DutyOf(levels, gain);
        }

        return sum / gains.Length;
    }

    /// <summary>The greatest distance between a colour's gain and the share of its light that whole codes give it.</summary>
    public static double GainError(DeviceConfig config, Levels levels)
    {
        double full = levels.Duty;
        double worst = 0;
        foreach (int gain in Gains(config))
        {
            double error = full > 0 ? (DutyOf(levels, gain) / full) - ((double)gain / Tints.FullGain) : 0;
            error = error < 0 ? -error : error;
            worst = error > worst ? error : worst;
        }

        return worst;
    }

    /// <summary>Of the colours that give any light; 0 if none does.</summary>
    public static int LeastGain(DeviceConfig config)
    {
        int least = 0;
        foreach (int gain in Gains(config))
        {
            least = gain > 0 && (least == 0 || gain < least) ? gain : least;
        }

        return least;
    }

    private static double DutyOf(Levels levels, int gain) => levels.DutyOf(levels.CodeOf(Tints.Tinted(ToneCurve.FullLight, gain)));

    // Of each colour that each panel has LEDs for, or of one panel where all are alike.
    public static int[] Gains(DeviceConfig config)
    {
        int present = Packing.Luminance.ColorsOf(config.Panel);
        var gains = new int[(config.PanelColors == null ? 1 : config.Wall.Panels.Length) * config.Panel.Colors];
        for (int panel = 0, next = 0; next < gains.Length; panel++)
        {
            int[] tint = Tints.OfPanel(config, config.Display.WhiteBalance, panel);
            for (int color = 0; color < Tints.Colors; color++)
            {
                if (((present >> tint[Tints.Colors + color]) & 1) != 0)
                {
                    gains[next++] = tint[color];
                }
            }
        }

        return gains;
    }
}
