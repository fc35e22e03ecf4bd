using Hub75.Drawing;

namespace Hub75.Server.Patterns;

/// <summary>The device's IP address in a 3x5 font, on one, two or four lines, whichever gives the largest digits.</summary>
internal static class AddressPicture
{
    private const int Octets = 4;
    private const int GlyphWidth = 3;
    private const int GlyphHeight = 5;
    private const int LinePitch = GlyphHeight + 1;

    // Dim enough for a USB supply, and bright enough to read.
    private const int Connected = 0x00CC66;
    private const int Searching = 0xCC6600;

    /// <summary>Draws on a black canvas. With no address yet, dashes stand for the numbers.</summary>
    public static void Draw(string? address, Frame canvas)
    {
        string[] octets = (address ?? "-.-.-.-").Split('.');
        string[] lines = Break(octets, canvas.Height < (Octets * LinePitch) - 1 ? 2 : Octets);
        for (int count = 2; count >= 1; count--)
        {
            string[] fewer = Break(octets, count);
            if (Scale(fewer, canvas) > 0 && Scale(fewer, canvas) >= Scale(lines, canvas))
            {
                lines = fewer;
            }
        }

        int scale = Scale(lines, canvas) > 0 ? Scale(lines, canvas) : 1;
        int top = (canvas.Height - (Height(lines) * scale)) / 2;
        foreach (string line in lines)
        {
            DrawLine(line, canvas, top, scale, address == null ? Searching : Connected);
            top += LinePitch * scale;
        }
    }

    private static string[] Break(string[] octets, int count)
    {
        string[] lines = new string[count];
        for (int i = 0; i < Octets; i++)
        {
            int line = i * count / Octets;
            lines[line] = (lines[line] ?? string.Empty) + octets[i] + (i < Octets - 1 ? "." : string.Empty);
        }

        return lines;
    }

    private static int Scale(string[] lines, Frame canvas)
    {
        int scale = canvas.Height / Height(lines);
        foreach (string line in lines)
        {
            int across = canvas.Width / Width(line);
            scale = across < scale ? across : scale;
        }

        return scale;
    }

    private static int Height(string[] lines) => (lines.Length * LinePitch) - 1;

    private static int Width(string line)
    {
        int width = -1;
        foreach (char character in line)
        {
            width += Advance(character);
        }

        return width;
    }

    private static int Advance(char character) => character == '.' ? 2 : GlyphWidth + 1;

    private static void DrawLine(string line, Frame canvas, int top, int scale, int rgb)
    {
        const int Dots = GlyphWidth * GlyphHeight;
        int left = (canvas.Width - (Width(line) * scale)) / 2;
        foreach (char character in line)
        {
            int glyph = Glyph(character);
            for (int dot = 0; dot < Dots; dot++)
            {
                if (((glyph >> (Dots - 1 - dot)) & 1) != 0)
                {
                    canvas.Fill(left + (dot % GlyphWidth * scale), top + (dot / GlyphWidth * scale), scale, scale, rgb);
                }
            }

            left += Advance(character) * scale;
        }
    }

    // Five rows of three dots, the top left one first.
    private static int Glyph(char character) => character switch
    {
        '0' => 0b111_101_101_101_111,
        '1' => 0b010_110_010_010_111,
        '2' => 0b111_001_111_100_111,
        '3' => 0b111_001_111_001_111,
        '4' => 0b101_101_111_001_001,
        '5' => 0b111_100_111_001_111,
        '6' => 0b111_100_111_101_111,
        '7' => 0b111_001_001_001_001,
        '8' => 0b111_101_111_101_111,
        '9' => 0b111_101_111_001_111,
        '.' => 0b000_000_000_000_100,
        _ => 0b000_000_111_000_000,
    };
}
