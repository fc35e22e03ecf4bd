using System.Drawing;

namespace Hub75.Cli.Imaging;

/// <summary>Writes the device's format for pictures and animations. docs/standalone.md has it, and the page's clip.js is this in JavaScript.</summary>
/// <param name="tolerance">How far a channel may be from the picture's.</param>
internal sealed class ClipWriter(Size size, int tolerance = 0)
{
    private const int Keep = 0x80, Repeat = 0x90, Above = 0xA0, Color = 0xB0, Show = 0xB1, Near = 0xC0;
    private const int HeadBytes = 16;
    private const int LongestRun = 271;

    private readonly List<byte> _bytes = [];
    private readonly int[] _recent = new int[128];
    private readonly int[] _shown = new int[size.Width * size.Height];
    private int _color;
    private int _frames;
    private int _milliseconds;

    /// <summary>The first that makes a clip fit is used.</summary>
    public static int[] Tolerances { get; } = [0, 6, 14];

    public int Length => HeadBytes + _bytes.Count;

    public void Add(Picture picture, TimeSpan delay)
    {
        int[] wanted = [.. picture.Rgb24.Chunk(Picture.BytesPerPixel).Select(rgb => (rgb[0] << 16) | (rgb[1] << 8) | rgb[2])];
        for (int pixel = 0; pixel < wanted.Length;)
        {
            pixel += WriteRun(wanted, pixel) is var count and > 0 ? count : WriteColor(wanted[pixel], pixel);
        }

        int milliseconds = (int)Math.Clamp(delay.TotalMilliseconds, 1, ushort.MaxValue);
        Write(Show, milliseconds, milliseconds >> 8);
        _milliseconds += milliseconds;
        _frames++;
    }

    public byte[] ToBytes()
    {
        int[] numbers = [1, size.Width, size.Height, _frames, _milliseconds, _milliseconds >> 16];
        return [.. "H75C"u8, .. numbers.SelectMany(number => new[] { (byte)number, (byte)(number >> 8) }), .. _bytes];
    }

    private static (int Red, int Green, int Blue) ChannelsOf(int color) => (color >> 16, (color >> 8) & 255, color & 255);

    private bool IsClose(int one, int other)
    {
        bool IsCloseAt(int shift) => Math.Abs(((one >> shift) & 255) - ((other >> shift) & 255)) <= tolerance;
        return one == other || (IsCloseAt(0) && IsCloseAt(8) && IsCloseAt(16));
    }

    /// <summary>Writes the longest run that starts here, and returns its length.</summary>
    private int WriteRun(int[] wanted, int pixel)
    {
        int Given(int kind, int at) => kind == Keep ? _shown[at] : kind == Repeat ? _color : _shown[pixel - size.Width + ((at - pixel) % size.Width)];
        (int best, int longest) = (0, 0);
        foreach (int kind in (ReadOnlySpan<int>)[Keep, Repeat, Above])
        {
            int most = (kind == Keep && _frames == 0) || (kind == Above && pixel < size.Width) ? 0 : Math.Min(LongestRun, wanted.Length - pixel);
            int count = 0;
            while (count < most && IsClose(Given(kind, pixel + count), wanted[pixel + count]))
            {
                count++;
            }

            (best, longest) = count > longest ? (kind, count) : (best, longest);
        }

        for (int at = pixel; at < pixel + longest; at++)
        {
            _shown[at] = Given(best, at);
        }

        Write(longest == 0 ? [] : longest < 16 ? [best + longest - 1] : [best + 15, longest - 16]);
        return longest;
    }

    private int WriteColor(int color, int pixel)
    {
        int place = tolerance == 0 ? Array.IndexOf(_recent, color) : Array.FindIndex(_recent, recent => IsClose(recent, color));
        var (to, last) = (ChannelsOf(color), ChannelsOf(_color));
        int green = to.Green - last.Green;
        (int red, int blue) = (to.Red - last.Red - green, to.Blue - last.Blue - green);
        bool isNear = green is >= -32 and < 32 && red is >= -8 and < 8 && blue is >= -8 and < 8;
        Write(place >= 0 ? [place] : isNear ? [Near + green + 32, ((red + 8) << 4) | (blue + 8)] : [Color, to.Red, to.Green, to.Blue]);
        _color = _shown[pixel] = place >= 0 ? _recent[place] : color;
        var kept = ChannelsOf(_color);
        _recent[((3 * kept.Red) + (5 * kept.Green) + (7 * kept.Blue)) % _recent.Length] = _color;
        return 1;
    }

    private void Write(params ReadOnlySpan<int> bytes)
    {
        foreach (int next in bytes)
        {
            _bytes.Add((byte)next);
        }
    }
}
