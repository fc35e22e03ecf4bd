using System;
using Hub75.Config;
using Hub75.Text;

namespace Hub75.Drawing;

/// <summary>One of the fixed-width fonts that the nanoCLR image holds, at a size. Every character fills one cell.</summary>
public sealed class Font
{
    private const int LargestScale = 256;

    /// <param name="name">One of <see cref="Names"/>: its cell in pixels.</param>
    /// <param name="scale">How many LEDs wide and high each of the font's pixels is.</param>
    public Font(string name, int scale = 1)
    {
        if (Array.IndexOf(Names(), name) < 0)
        {
            throw new ArgumentException("The fonts are " + TextItem.Fonts + ".", nameof(name));
        }

        if (scale < 1 || scale > LargestScale)
        {
            throw new ArgumentOutOfRangeException(nameof(scale), "The scale is from 1 to 256.");
        }

        string[] cell = name.Split('x');
        Scale = scale;
        CharWidth = int.Parse(cell[0]) * scale;
        Height = int.Parse(cell[1]) * scale;
    }

    public int CharWidth { get; }

    public int Height { get; }

    public int Scale { get; }

    public static string[] Names() => TextItem.Fonts.Split(' ');

    /// <summary>The width of a line of text in pixels, with the gap that follows its last character.</summary>
    public int MeasureText(string text) => MeasureText(Utf8.Encode(text));

    /// <inheritdoc cref="MeasureText(string)"/>
    public int MeasureText(byte[] utf8) => new Frame(1, 1, PixelFormat.Rgb24).DrawText(utf8, this, 0, 1, 0);
}
