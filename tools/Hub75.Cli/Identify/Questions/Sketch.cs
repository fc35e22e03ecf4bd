using System.Drawing;
using System.Text.Json.Serialization;

namespace Hub75.Cli.Identify.Questions;

/// <summary>What an LED can show at one bit a colour. The values are a lane's bits in a scan buffer.</summary>
internal enum Light : byte
{
    Off,
    Red,
    Green,
    Yellow,
    Blue,
    Magenta,
    Cyan,
    White,

    /// <summary>Between the panels of a wall.</summary>
    NoLed,
}

internal static class Lights
{
    public static string Name(this Light light) => light.ToString().ToLowerInvariant();
}

/// <summary>A picture of LEDs, seen from the LED side.</summary>
internal sealed class Sketch
{
    private readonly Light[] _leds;

    public Sketch(Size size, Func<int, int, Light> lightAt)
    {
        Size = size;
        _leds = new Light[size.Width * size.Height];
        for (int led = 0; led < _leds.Length; led++)
        {
            _leds[led] = lightAt(led % size.Width, led / size.Width);
        }
    }

    public Sketch(Size size, Light all = Light.Off)
        : this(size, (_, _) => all)
    {
    }

    [JsonIgnore]
    public Size Size { get; }

    public int Width => Size.Width;

    public int Height => Size.Height;

    /// <summary>A digit for each LED, row by row. Sketches of one size are alike if these are.</summary>
    public string Leds => string.Create(_leds.Length, _leds, (digits, leds) =>
    {
        for (int led = 0; led < leds.Length; led++)
        {
            digits[led] = (char)('0' + (int)leds[led]);
        }
    });

    public Light this[int x, int y]
    {
        get => _leds[(y * Width) + x];
        set => _leds[(y * Width) + x] = value;
    }

    public Sketch Turned(int degrees) => new(Turn.Of(Size, degrees), (x, y) =>
    {
        Point from = Turn.Of(new Point(x, y), Turn.Of(Size, degrees), -degrees);
        return this[from.X, from.Y];
    });

    /// <summary>Draws another sketch over this one, leaving out what falls outside.</summary>
    public Sketch Paste(Sketch other, int left, int top)
    {
        for (int y = Math.Max(0, -top); y < Math.Min(other.Height, Height - top); y++)
        {
            for (int x = Math.Max(0, -left); x < Math.Min(other.Width, Width - left); x++)
            {
                this[left + x, top + y] = other[x, y];
            }
        }

        return this;
    }
}
