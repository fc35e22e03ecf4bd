using Hub75.Drawing;

namespace Hub75.Tests.Standalone;

public class CanvasTests
{
    private const int White = 0xFFFFFF;

    public static TheoryData<PixelFormat> Formats => [.. Enum.GetValues<PixelFormat>()];

    [FactNeeding("pcf2bdf")]
    public void Every_letter_of_every_font_is_the_fonts_own_bitmap()
    {
        (int First, int Last)[] promised = [(' ', '~'), (0xA0, 0x17F), ('Α', 'Ρ'), ('Σ', 'ώ'), ('Ё', 'Ќ'), ('Ў', 'я'), ('ё', 'ќ'), ('ў', 'џ'), ('Ґ', 'ґ'), ('€', '€'), ('←', '↓'), ('♥', '♥')];
        string text = string.Concat(promised.SelectMany(range => Enumerable.Range(range.First, range.Last - range.First + 1)).Select(code => (char)code));
        foreach (string name in Font.Names())
        {
            var font = new Font(name);
            var frame = new Frame(font.MeasureText(text), font.Height, PixelFormat.Rgb12);
            Assert.Equal(text.Length * font.CharWidth, frame.DrawText(text, font, 0, 0, White));
            Assert.Equal(DebianFonts.Rows(name, text), Ink(frame));
        }
    }

    [FactNeeding("pcf2bdf", "node")]
    public void The_committed_glyphs_are_what_the_converter_makes() => Assert.True(
        Programs.Run("node", "tools/fonts/convert.mjs").Succeeded().Output == File.ReadAllText(Repository.PathOf("native-interop/drawing/glyphs.inc")).ReplaceLineEndings("\n"));

    [Fact]
    public void A_scale_repeats_each_pixel_and_text_is_drawn_over_the_picture()
    {
        (var plain, var large) = (new Frame(12, 10, PixelFormat.Rgb24), new Frame(36, 30, PixelFormat.Rgb24));
        large.Fill(0x0000FF);
        plain.DrawText("Äg", new Font("6x10"), 0, 0, White);
        Assert.Equal(36, large.DrawText("Äg", new Font("6x10", 3), 0, 0, White));
        Assert.All(Points(large), at => Assert.Equal(plain.GetPixel(at.X / 3, at.Y / 3) | 0x0000FF, large.GetPixel(at.X, at.Y)));
        Assert.Throws<ArgumentException>(() => new Font("7x7"));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Font("4x6", 0));
    }

    [Theory]
    [InlineData("E6BCA2", 1)] // a Chinese character
    [InlineData("F09F9880EFB88F", 1)] // an emoji and its variation selector
    [InlineData("00", 1)]
    [InlineData("80FF", 2)]
    [InlineData("E282", 1)] // cut short
    [InlineData("C181", 2)] // too long a form of A
    [InlineData("E08181", 1)]
    [InlineData("EDA080", 1)] // a surrogate
    public void A_missing_glyph_and_bad_UTF8_are_boxes(string hex, int boxes)
    {
        var frame = new Frame(4 * boxes, 6, PixelFormat.Rgb565);
        Assert.Equal(frame.Width, frame.DrawText(Convert.FromHexString(hex), new Font("4x6"), 0, 0, White));
        Assert.Equal("###. #.#. #.#. #.#. ###. ....".Split(' ').Select(row => string.Concat(Enumerable.Repeat(row, boxes))), Ink(frame));
    }

    [Fact]
    public void Shapes_look_as_they_should()
    {
        var frame = new Frame(22, 7, PixelFormat.Rgb12);
        frame.DrawCircle(3, 3, 3, White);
        frame.FillCircle(10, 2, 2, White);
        frame.DrawCircle(10, 6, 0, White);
        frame.DrawCircle(10, 6, -1, White);
        frame.DrawRectangle(14, 0, 4, 3, White);
        frame.DrawLine(21, 4, 14, 6, White);
        Assert.Equal(
            [
                "..###....###..####....",
                ".#...#..#####.#..#....",
                "#.....#.#####.####....",
                "#.....#.#####.........",
                "#.....#..###........##",
                ".#...#..........####..",
                "..###.....#...##......",
            ],
            Ink(frame));
    }

    [Fact]
    public void A_line_has_the_nearest_pixel_at_each_step_whichever_way_it_is_given()
    {
        var random = new Random(1);
        for (int round = 0; round < 300; round++)
        {
            (int x0, int y0, int x1, int y1) = (random.Next(16), random.Next(16), random.Next(16), random.Next(16));
            (var forth, var back) = (new Frame(16, 16, PixelFormat.Rgb24), new Frame(16, 16, PixelFormat.Rgb24));
            forth.DrawLine(x0, y0, x1, y1, White);
            back.DrawLine(x1, y1, x0, y0, White);
            int steps = Math.Max(Math.Abs(x1 - x0), Math.Abs(y1 - y0));
            (int X, int Y)[] lit = [.. Points(forth).Where(at => forth.GetPixel(at.X, at.Y) != 0)];
            Assert.Equal(steps + 1, lit.Length);
            Assert.True(lit.Contains((x0, y0)) && lit.Contains((x1, y1)) && forth.Bytes.SequenceEqual(back.Bytes));
            Assert.All(lit, at => Assert.InRange(2 * Math.Abs(((at.X - x0) * (y1 - y0)) - ((at.Y - y0) * (x1 - x0))), 0, steps));
        }
    }

    [Fact]
    public void Shapes_of_any_size_are_clipped_at_once()
    {
        var frame = new Frame(4, 3, PixelFormat.Rgb24);
        frame.DrawLine(int.MinValue, int.MinValue, int.MaxValue, int.MaxValue, White);
        frame.DrawCircle(0, 0, int.MaxValue, White);
        frame.DrawRectangle(3, -5, int.MaxValue, int.MaxValue, White);
        frame.DrawText("far", new Font("4x6", 256), int.MaxValue, int.MinValue, White);
        Assert.Equal(["#..#", ".#.#", "..##"], Ink(frame));
        Assert.Equal((0, 0), (frame.GetPixel(-1, 0), frame.GetPixel(0, 3)));
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Clipping_leaves_out_of_every_call_just_what_is_outside(PixelFormat format)
    {
        Action<Frame>[] calls =
        [
            frame => frame.Fill(White), frame => frame.FillRectangle(1, 1, 6, 5, White), frame => frame.DrawRectangle(1, 3, 6, 9, White),
            frame => frame.DrawLine(0, 0, 11, 8, White), frame => frame.DrawCircle(3, 3, 3, White), frame => frame.FillCircle(3, 3, 3, White),
            frame => frame.DrawText("MW", new Font("6x10"), 0, 0, White), frame => frame.DrawPixels(1, 1, 9, 7, NfTests.Bytes.Noise(189, 1), PixelFormat.Rgb24),
            frame => Points(frame).ToList().ForEach(at => frame.SetPixel(at.X, at.Y, White)),
        ];
        foreach (Action<Frame> call in calls)
        {
            (var whole, var clipped) = (new Frame(12, 9, format), new Frame(12, 9, format));
            clipped.SetClippingRectangle(3, 2, 6, 5);
            call(whole);
            call(clipped);
            Assert.Contains(clipped.Bytes, next => next != 0);
            Assert.All(Points(whole), at => Assert.Equal(at is ( >= 3 and < 9, >= 2 and < 7) ? whole.GetPixel(at.X, at.Y) : 0, clipped.GetPixel(at.X, at.Y)));
            clipped.Clear();
            Assert.DoesNotContain(clipped.Bytes, next => next != 0);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void Scrolling_moves_the_clipping_rectangles_pixels_and_fills_the_rest(PixelFormat format)
    {
        int[] moves = [int.MinValue, -7, -2, -1, 0, 1, 2, 5, int.MaxValue];
        foreach ((int dx, int dy) in moves.SelectMany(dx => moves.Select(dy => (dx, dy))))
        {
            var frame = new Frame(11, 8, format);
            byte[] before = NfTests.Bytes.Noise(frame.Bytes.Length, 2);
            before.CopyTo(frame.Bytes, 0);
            frame.SetClippingRectangle(1, 2, 7, 5);
            frame.Scroll(dx, dy, White);
            static bool Inside(long x, long y) => x is >= 1 and < 8 && y is >= 2 and < 7;
            int Was(int x, int y) => Pixels.Read(before, format, (y * 11) + x);
            Assert.Equal(
                Points(frame).Select(at => !Inside(at.X, at.Y) ? Was(at.X, at.Y) : Inside((long)at.X - dx, (long)at.Y - dy) ? Was(at.X - dx, at.Y - dy) : White),
                Points(frame).Select(at => frame.GetPixel(at.X, at.Y)));
        }
    }

    private static IEnumerable<(int X, int Y)> Points(Frame frame) => Enumerable.Range(0, frame.Width * frame.Height).Select(at => (at % frame.Width, at / frame.Width));

    private static string[] Ink(Frame frame) =>
        [.. Enumerable.Range(0, frame.Width * frame.Height).Select(at => Pixels.Read(frame.Bytes, frame.Format, at) == 0 ? '.' : '#').Chunk(frame.Width).Select(row => new string(row))];
}
