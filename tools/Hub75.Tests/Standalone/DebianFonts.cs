using System.Collections.Concurrent;
using System.Globalization;

namespace Hub75.Tests.Standalone;

/// <summary>The fonts as Debian's xfonts-base has them, read with none of the converter's code.</summary>
internal static class DebianFonts
{
    private static readonly ConcurrentDictionary<string, Dictionary<int, string[]>> Fonts = new();

    /// <summary>Each glyph's rows, with # for ink.</summary>
    public static Dictionary<int, string[]> Glyphs(string font) => Fonts.GetOrAdd(font, Read);

    public static string[] Rows(string font, string text) =>
        [.. Glyphs(font)[' '].Select((_, y) => string.Concat(text.Select(letter => Glyphs(font)[letter][y])))];

    /// <summary>A dark wall with the rows' top left at x, y, in the letters of <see cref="Server.FakeDevice.Wall"/>.</summary>
    public static string[] OnWall(string[] rows, int width, int height, int x, int y, char ink = 'w') =>
    [
        .. Enumerable.Range(-y, height).Select(row => string.Concat(Enumerable.Range(-x, width)
            .Select(column => rows.ElementAtOrDefault(row)?.ElementAtOrDefault(column) == '#' ? ink : '.'))),
    ];

    public static string[] Centred(string font, string text, int width, int height, char ink = 'w')
    {
        string[] rows = Rows(font, text);
        return OnWall(rows, width, height, (width - rows[0].Length) / 2, (height - rows.Length) / 2, ink);
    }

    private static Dictionary<int, string[]> Read(string font)
    {
        string bdf = Programs.Run("pcf2bdf", $"/usr/share/fonts/X11/misc/{font}.pcf.gz").Succeeded().Output;
        int width = int.Parse(font.Split('x')[0], CultureInfo.InvariantCulture);
        string Ink(string hex) => string.Concat(Convert.FromHexString(hex).Select(bits => $"{bits:B8}"))[..width].Replace('1', '#').Replace('0', '.');
        return bdf.Split("\nENCODING ").Skip(1).Select(glyph => glyph.Split('\n')).ToDictionary(
            lines => int.Parse(lines[0], CultureInfo.InvariantCulture),
            lines => lines.SkipWhile(line => line != "BITMAP").Skip(1).TakeWhile(line => line != "ENDCHAR").Select(Ink).ToArray());
    }
}
