namespace Hub75.Geometry;

/// <summary>Where a point ends up when its panel is mirrored, rotated and moved. The scan map and the desktop tools share this.</summary>
internal static class Placing
{
    /// <summary>Changes an LED's x and y on its panel into its x and y on the wall.</summary>
    public static void Locate(PanelPlacement placement, int panelWidth, int panelHeight, ref int x, ref int y)
    {
        x = placement.Mirror ? panelWidth - 1 - x : x;
        Rotate(placement.Rotation, panelWidth, panelHeight, ref x, ref y);
        x += placement.X;
        y += placement.Y;
    }

    /// <summary>Follows a point while the area that holds it is rotated clockwise by 0, 90, 180 or 270 degrees.</summary>
    public static void Rotate(int degrees, int width, int height, ref int x, ref int y)
    {
        for (int quarter = 0; quarter < degrees / 90; quarter++)
        {
            int oldX = x;
            x = (quarter % 2 == 0 ? height : width) - 1 - y;
            y = oldX;
        }
    }
}
