using Hub75.Bench;
using Hub75.Config;
using Hub75.Timing;

namespace Hub75.Tests.Engine;

public class ToneCurveTests
{
    [Theory]
    [InlineData(DisplayConfig.Cie1931)]
    [InlineData(0.1)]
    [InlineData(1)]
    [InlineData(2.2)]
    [InlineData(5)]
    public void The_curve_is_its_formula_rounded(double gamma) => Assert.All(ToneCurve.Create(gamma).Index(), entry =>
        Assert.Equal(65535 * (gamma == DisplayConfig.Cie1931 ? GreyRamp.Cie(entry.Index) : Math.Pow(entry.Index / 255.0, gamma)), entry.Item, 0.51));
}
