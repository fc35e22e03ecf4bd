using System.Drawing;
using System.Text.Json.Serialization;

namespace Hub75.Identify.Questions;

/// <summary>What an LED can show at one bit a colour. The values are a lane's bits in a scan buffer.</summary>
public enum Light : byte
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

public static class Lights
{
    public static string Name(this Light light) => light.ToString().ToLowerInvariant();
}

/// <summary>A picture of LEDs, seen from the LED side.</summary>
public sealed class LedImage
{
    private readonly Light[] _leds;

    public LedImage(Size size, Func<int, int, Light> lightAt)
    {
        Size = size;
        _leds = new Light[size.Width * size.Height];
        for (int led = 0; led < _leds.Length; led++)
        {
            _leds[led] = lightAt(led % size.Width, led / size.Width);
        }
    }

    public LedImage(Size size, Light all = Light.Off)
        : this(size, (_, _) => all)
    {
    }

    [JsonIgnore]
    public Size Size { get; }

    public int Width => Size.Width;

    public int Height => Size.Height;

    /// <summary>A digit for each LED, row by row. Images of one size are alike if these are.</summary>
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

    public LedImage Rotated(int degrees) => new(Size.Rotated(degrees), (x, y) =>
    {
        Point from = new Point(x, y).Rotated(Size.Rotated(degrees), -degrees);
        return this[from.X, from.Y];
    });

    /// <summary>Draws another image over this one, leaving out what falls outside.</summary>
    public LedImage Paste(LedImage other, int left, int top)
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
