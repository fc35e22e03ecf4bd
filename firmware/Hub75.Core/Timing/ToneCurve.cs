using Hub75.Config;

namespace Hub75.Timing;

/// <summary>The light that each of a channel's 256 values stands for, from 0 to <see cref="FullLight"/>.</summary>
public static class ToneCurve
{
    public const int Values = 256;
    public const int FullLight = 65535;

    /// <summary>The curve for <see cref="DisplayConfig.Gamma"/>.</summary>
    public static ushort[] Create(double gamma)
    {
        var curve = new ushort[Values];
        double logarithm = 0;
        for (int value = Values - 1; value > 0; value--)
        {
            double light;
            if (gamma == DisplayConfig.Cie1931)
            {
                double lightness = value * (100.0 / 255);
                double root = (lightness + 16) / 116;
                light = lightness <= 8 ? lightness / 903.3 : root * root * root;
            }
            else
            {
                light = gamma == 1 ? value / 255.0 : Exp(gamma * logarithm);
                logarithm -= LogOfStepUp(value - 1);
            }

            curve[value] = (ushort)(int)((light * FullLight) + 0.5);
        }

        return curve;
    }

    /// <summary>
    /// The curve that a display uses at a depth. CIE's darkest values are 0.89 of an 11-bit code apart, so two pairs would
    /// share one. A whole code for each keeps all 256 apart, and lifts none by more than 0.12 % of white.
    /// </summary>
    internal static ushort[] Create(double gamma, int depth)
    {
        const int LightOfCode = FullLight / ((1 << 11) - 1);
        ushort[] curve = Create(gamma);
        for (int value = 1; gamma == DisplayConfig.Cie1931 && depth == 11 && curve[value] < value * LightOfCode; value++)
        {
            curve[value] = (ushort)(value * LightOfCode);
        }

        return curve;
    }

    // mscorlib has no Math. ln((n + 1) / n) is 2 atanh(1 / (2n + 1)), whose series is short.
    private static double LogOfStepUp(int n)
    {
        double x = 1.0 / ((2 * n) + 1);
        double sum = 0;
        double power = x;
        for (int odd = 1; n > 0 && power > 1e-12; odd += 2)
        {
            sum += power / odd;
            power *= x * x;
        }

        return 2 * sum;
    }

    // e^x is (e^(x / 256))^256, and the series is short for so small an argument.
    private static double Exp(double x)
    {
        double y = x / 256;
        double result = 1 + (y * (1 + (y / 2 * (1 + (y / 3 * (1 + (y / 4 * (1 + (y / 5)))))))));
        for (int squarings = 0; squarings < 8; squarings++)
        {
            result *= result;
        }

        return result;
    }
}
