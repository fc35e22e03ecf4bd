using System.Drawing;

namespace Hub75.Cli.Identify.Questions;

/// <summary>Clockwise turns by multiples of 90 degrees.</summary>
internal static class Turn
{
    public static IReadOnlyList<int> All { get; } = [0, 180, 90, 270];

    public static IReadOnlyList<int> Halves { get; } = [0, 180];

    /// <summary>The same turn as 0, 90, 180 or 270.</summary>
    public static int Reduce(int degrees) => ((degrees % 360) + 360) % 360;

    /// <summary>The side on which the top ends up.</summary>
    public static string Side(int degrees) => Reduce(degrees) switch { 0 => "top", 90 => "right", 180 => "bottom", _ => "left" };

    public static Size Of(Size size, int degrees) => degrees % 180 == 0 ? size : new Size(size.Height, size.Width);

    /// <summary>Where an LED ends up when the area that holds it is turned.</summary>
    public static Point Of(Point led, Size area, int degrees) => Of(new Rectangle(led, new Size(1, 1)), area, degrees).Location;

    /// <summary>Where a part ends up when the area that holds it is turned.</summary>
    public static Rectangle Of(Rectangle part, Size area, int degrees) => Reduce(degrees) switch
    {
        90 => new Rectangle(area.Height - part.Bottom, part.Left, part.Height, part.Width),
        180 => new Rectangle(area.Width - part.Right, area.Height - part.Bottom, part.Width, part.Height),
        270 => new Rectangle(part.Top, area.Width - part.Right, part.Height, part.Width),
        _ => part,
    };
}
