using CsCheck;
using Hub75.Drawing;

namespace Hub75.Tests.Engine;

public class DrawingTests
{
    private static readonly Gen<int> Place = Gen.Frequency((9, Gen.Int[-12, 12]), (1, Gen.Bool.Select(low => low ? int.MinValue : int.MaxValue)));

    [Fact]
    public void A_frame_drawn_onto_itself_moves() =>
        Gen.Select(Gen.Enum<PixelFormat>(), Gen.Int[-3, 3], Gen.Int[-3, 3], Gen.Int[7, 8]).Sample(
            (format, x, y, width) =>
            {
                var frame = new Frame(width, 5, format);
                new Random(width).NextBytes(frame.Bytes);
                int[] old = [.. Read(frame)];
                frame.DrawPixels(x, y, width, 5, frame.Bytes, format);
                Assert.Equal(
                    old.Select((colour, index) => (Column: (index % width) - x, Row: (index / width) - y) is { Column: >= 0, Row: >= 0 and < 5 } from && from.Column < width
                        ? old[(from.Row * width) + from.Column]
                        : colour),
                    Read(frame));
            },
            iter: 1000);

    [Fact]
    public void Drawing_changes_just_the_pixels_it_covers() =>
        Gen.Select(Gen.Enum<PixelFormat>(), Gen.Enum<PixelFormat>(), Place, Place, Gen.Int[0, 14], Gen.Int[0, 14], Gen.Int).Sample(
            (format, sourceFormat, x, y, width, height, noise) =>
            {
                var random = new Random(noise);
                var frame = new Frame(random.Next(7, 9), 5, format);
                byte[] source = new byte[Pixels.ByteCount(sourceFormat, width * height)];
                random.NextBytes(source);
                int colour = random.Next(1 << 24);
                (Action Draw, Func<int, int> ColourAt, int Width, int Height)[] calls =
                [
                    (() => frame.DrawPixels(x, y, width, height, source, sourceFormat), index => Pixels.Read(source, sourceFormat, index), width, height),
                    (() => frame.Fill(x, y, width, height, colour), _ => colour, width, height),
                    (() => frame.SetPixel(x, y, colour), _ => colour, 1, 1),
                ];
                foreach (var call in calls)
                {
                    random.NextBytes(frame.Bytes);
                    int[] expected = [.. Read(frame).Select((old, index) =>
                    {
                        (long column, long row) = ((index % frame.Width) - (long)x, (index / frame.Width) - (long)y);
                        bool covered = column >= 0 && column < call.Width && row >= 0 && row < call.Height;
                        return covered ? Nearest(call.ColourAt((int)((row * call.Width) + column)), format) : old;
                    })];
                    call.Draw();
                    Assert.Equal(expected, Read(frame));
                }
            },
            iter: 3000);

    [Fact]
    public void Nothing_shows_before_Show_and_a_new_brightness_shows_only_what_was_shown()
    {
        using var rig = new Rig("{}");
        rig.Display.SetPixel(3, 9, 0xFF0000);
        Assert.Equal(default, rig.Light()[3, 9]);

        rig.Display.Show();
        int full = rig.Light()[3, 9].Red;
        Assert.True(full > 0);

        rig.Display.Clear();
        rig.Display.Fill(0x0000FF);
        rig.Display.Brightness = 128;
        Assert.InRange(rig.Light()[3, 9].Red, full * 0.48, full * 0.52);
        Assert.Equal(0, rig.Light()[3, 9].Blue);
    }

    [Fact]
    public void A_ring_of_one_descriptor_flips()
    {
        using var rig = new Rig("""{ "panel": { "width": 16, "height": 2 }, "display": { "depth": 1 } }""");
        foreach (int colour in new[] { 0xFF0000, 0x00FF00, 0x0000FF })
        {
            rig.Display.Fill(colour);
            rig.Display.Show();
            Assert.Equal(colour, rig.Light().ColorAt(0, 0));
        }
    }

    [Fact]
    public void Wrong_sizes_and_a_stopped_display_are_refused()
    {
        using var rig = new Rig("{}");
        LedDisplay display = rig.Display;
        Assert.Contains("32x16", Assert.Throws<ArgumentException>(() => display.Show(new Frame(16, 32, PixelFormat.Rgb12))).Message);
        Assert.Contains("2048 bytes", Assert.Throws<ArgumentException>(() => display.ShowScanBuffer(new byte[3])).Message);
        Assert.Throws<ArgumentException>(() => display.DrawPixels(0, 0, 2, 2, new byte[11], PixelFormat.Rgb24));
        Assert.Throws<ArgumentException>(() => display.DrawPixels(0, 0, 65536, 65536, [], PixelFormat.Rgb24));
        Assert.Throws<ArgumentOutOfRangeException>(() => display.Brightness = 256);
        Assert.Contains("already in use", Assert.Throws<DisplayException>(() => LedDisplay.Start(display.Plan.Config, rig.Port.Unit)).Message);

        display.Dispose();
        Assert.Null(rig.Port.Capture());
        Assert.Throws<ObjectDisposedException>(display.Show);
    }

    private static int[] Read(Frame frame) => [.. Enumerable.Range(0, frame.Width * frame.Height).Select(index => Pixels.Read(frame.Bytes, frame.Format, index))];

    // Each channel rounded to the format's bits, which are then repeated to fill a byte.
    private static int Nearest(int rgb, PixelFormat format)
    {
        int[] bits = format switch { PixelFormat.Rgb12 => [4, 4, 4], PixelFormat.Rgb565 => [5, 6, 5], _ => [8, 8, 8] };
        return Enumerable.Range(0, 3).Sum(channel =>
        {
            int level = (int)Math.Round(((rgb >> (channel * 8)) & 255) * ((1 << bits[channel]) - 1) / 255.0) << (8 - bits[channel]);
            return (level | (level >> bits[channel])) << (channel * 8);
        });
    }
}
