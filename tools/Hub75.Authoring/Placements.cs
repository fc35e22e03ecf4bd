using System.Drawing;
using Hub75.Geometry;

namespace Hub75.Authoring;

/// <summary>The firmware's placement arithmetic, for .NET's sizes, points and rectangles. Rotations are clockwise, by any multiple of 90 degrees.</summary>
public static class Placements
{
    /// <summary>The same rotation as 0, 90, 180 or 270.</summary>
    public static int Normalize(int degrees) => ((degrees % 360) + 360) % 360;

    public static Size Rotated(this Size size, int degrees) => degrees % 180 == 0 ? size : new(size.Height, size.Width);

    /// <summary>Where an LED ends up when the area that holds it is rotated.</summary>
    public static Point Rotated(this Point led, Size area, int degrees) => Locate(new PanelPlacement(0, 0, Normalize(degrees), false), area, led);

    /// <summary>Where a part ends up when the area that holds it is rotated.</summary>
    public static Rectangle Rotated(this Rectangle part, Size area, int degrees)
    {
        Point one = part.Location.Rotated(area, degrees);
        Point other = new Point(part.Right - 1, part.Bottom - 1).Rotated(area, degrees);
        return new Rectangle(new Point(Math.Min(one.X, other.X), Math.Min(one.Y, other.Y)), part.Size.Rotated(degrees));
    }

    /// <summary>The part of the wall that a panel covers.</summary>
    public static Rectangle AreaOf(this PanelPlacement placement, Size panel) => new(new Point(placement.X, placement.Y), panel.Rotated(placement.Rotation));

    /// <summary>The wall's pixel for one of the panel's LEDs.</summary>
    public static Point Locate(PanelPlacement placement, Size panel, Point led)
    {
        (int x, int y) = (led.X, led.Y);
        Placing.Locate(placement, panel.Width, panel.Height, ref x, ref y);
        return new Point(x, y);
    }
}
