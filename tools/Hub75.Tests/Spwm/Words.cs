using Hub75.Simulator.Panels;

namespace Hub75.Tests.Spwm;

/// <summary>What an S-PWM wall should show, from the chips' published widths and the CIE formula.</summary>
internal static class Words
{
    public static readonly Dictionary<string, int> Whites = new()
    {
        ["FM6373"] = 0x1FFF,
        ["ICND1065"] = 0x0FFF,
        ["ICND2055"] = 0x1FFF,
        ["SM16380SH"] = 0x1FFF,
        ["DP3264"] = 0x1FFF,
        ["DP3265"] = 0x1FFF,
        ["DP3364"] = 0x1FFF,
        ["ICN2053"] = 0xFFFF,
        ["ICND2153"] = 0xFFFF,
        ["FM6353"] = 0x3FFF,
        ["FM6363"] = 0x1FFF,
    };

    public static double Cie(int value) => value / 2.55 <= 8 ? value / 2.55 / 903.3 : Math.Pow(((value / 2.55) + 16) / 116, 3);

    public static byte[] Noise(int bytes, int seed)
    {
        byte[] noise = new byte[bytes];
        new Random(seed).NextBytes(noise);
        return noise;
    }

    /// <summary>The channels whose light is more than a rounding from that of an rgb24 frame.</summary>
    public static int Wrong(WallLight light, byte[] rgb24, Func<int, double> whiteOfChannel) =>
        light.LitClocks.ToArray().Index().Count(lit => Math.Abs(lit.Item - (Cie(rgb24[lit.Index]) * whiteOfChannel(lit.Index))) > 1.2);
}
