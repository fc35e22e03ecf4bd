using System.Drawing;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>
/// A picture of bent stripes, in which no LED is dark. Panels are wired in blocks of 4, 8 or 16, so a misplaced block breaks
/// stripes that repeat in sevens or elevens. What one pattern misses, being moved by a whole repeat, the other shows.
/// </summary>
internal sealed class Chevrons
{
    private static readonly Chevrons Elevens = new(-1, [Light.White, Light.Cyan], [Light.Red, Light.Green, Light.Magenta, Light.Yellow, Light.Blue]);

    private readonly int _slope;
    private readonly Light[] _stripes;

    /// <param name="slope">1 points them to the right, and -1 to the left.</param>
    /// <param name="thin">Each starts one round of the wide stripes.</param>
    /// <param name="wide">Two LEDs each.</param>
    private Chevrons(int slope, Light[] thin, Light[] wide) =>
        (_slope, _stripes) = (slope, [.. thin.SelectMany(first => wide.SelectMany(color => new[] { color, color }).Prepend(first))]);

    public static Chevrons Sevens { get; } = new(1, [Light.White, Light.Yellow, Light.Cyan], [Light.Red, Light.Green, Light.Blue]);

    public Chevrons Other => this == Sevens ? Elevens : Sevens;

    public Light At(Size size, int x, int y)
    {
        int along = x + (_slope * Math.Abs(y - (size.Height / 2)));
        return _stripes[((along % _stripes.Length) + _stripes.Length) % _stripes.Length];
    }
}
