using System.Drawing;
using System.Globalization;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>Pictures in which a wrong config is plain to see.</summary>
internal static class TestPictures
{
    private const int GlyphWidth = 3;
    private const int GlyphHeight = 5;
    private const string Letters = "0123456789RGB";

    private static readonly string[] Font =
    [
        "### .#. ### ### #.# ### ### ### ### ### ##. .## ##.",
        "#.# ##. ..# ..# #.# #.. #.. ..# #.# #.# #.# #.. #.#",
        "#.# .#. ### ### ### ### ### ..# ### ### ##. #.# ##.",
        "#.# .#. #.. ..# ..# ..# #.# ..# #.# ..# #.# #.# #.#",
        "### ### ### ### ..# ### ### ..# ### ### #.# .## ##.",
    ];

    /// <summary>A size of much the same geometry, with LEDs few enough to be made out in a small picture.</summary>
    public static Size ExampleSize(Size size) => new(size.Width < size.Height ? 8 : 16, size.Height < size.Width ? 8 : 16);

    /// <summary>An upright panel with its number, from 1, and a frame whose top is white.</summary>
    public static LedImage Marker(Size size, int number, Light frame)
    {
        var marker = new LedImage(size, (x, y) => y <= size.Height / 32 ? Light.White : OnBorder(size, x, y) ? frame : Light.Off);
        return Write(marker, number.ToString(CultureInfo.InvariantCulture), _ => Light.White);
    }

    /// <summary>A white frame around "RGB", each letter in its own colour.</summary>
    public static LedImage Card(Size size)
    {
        var card = new LedImage(size, (x, y) => OnBorder(size, x, y) ? Light.White : Light.Off);
        return Write(card, "RGB", letter => (Light)(1 << letter));
    }

    private static bool OnBorder(Size size, int x, int y) => x == 0 || y == 0 || x == size.Width - 1 || y == size.Height - 1;

    private static LedImage Write(LedImage image, string text, Func<int, Light> colorOf)
    {
        const int Pitch = GlyphWidth + 1;
        int dots = (text.Length * Pitch) - 1;
        int scale = Math.Max(1, Math.Min(image.Width * 2 / 3 / dots, image.Height * 2 / 3 / GlyphHeight));
        var words = new LedImage(new Size(dots * scale, GlyphHeight * scale), (x, y) =>
        {
            (int letter, int dot) = Math.DivRem(x / scale, Pitch);
            return dot < GlyphWidth && Font[y / scale][(Letters.IndexOf(text[letter]) * Pitch) + dot] == '#' ? colorOf(letter) : Light.Off;
        });
        return image.Paste(words, (image.Width - words.Width) / 2, (image.Height - words.Height) / 2);
    }
}
