using System.Drawing;
using Hub75.Geometry;

namespace Hub75.Cli;

/// <summary>Where a panel's own points end up on the wall.</summary>
internal static class Placements
{
    public static Size Turned(Size size, int degrees) => degrees % 180 == 0 ? size : new(size.Height, size.Width);

    /// <summary>The wall's pixel for one of the panel's LEDs.</summary>
    public static Point Locate(PanelPlacement placement, Size panel, Point led)
    {
        (int x, int y) = (placement.Mirror ? panel.Width - 1 - led.X : led.X, led.Y);
        Point turned = placement.Rotation switch
        {
            90 => new(panel.Height - 1 - y, x),
            180 => new(panel.Width - 1 - x, panel.Height - 1 - y),
            270 => new(y, panel.Width - 1 - x),
            _ => new(x, y),
        };
        return turned + new Size(placement.X, placement.Y);
    }
}
