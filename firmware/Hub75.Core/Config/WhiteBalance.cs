using System;

namespace Hub75.Config;

/// <summary>The share of its full light that each colour gives, 0 to 1.</summary>
public sealed class WhiteBalance
{
    public WhiteBalance(double red, double green, double blue)
    {
        Red = Checked(red, nameof(red));
        Green = Checked(green, nameof(green));
        Blue = Checked(blue, nameof(blue));
    }

    public double Red { get; }

    public double Green { get; }

    public double Blue { get; }

    /// <summary>0 is red, 1 green and 2 blue.</summary>
    internal double Of(int color) => color == 0 ? Red : (color == 1 ? Green : Blue);

    private static double Checked(double gain, string name) =>
        gain >= 0 && gain <= 1 ? gain : throw new ArgumentOutOfRangeException(name, "A gain is from 0 to 1.");
}
