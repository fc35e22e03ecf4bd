using Hub75.Geometry;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Simulator;

internal static class Walls
{
    /// <summary>Plain two-lane panels in one upright row, the controller at the right.</summary>
    public static PhysicalWall Plain(int width, int height, int panels = 1) => new(
        new PhysicalPanel(
            width,
            height,
            height / 2,
            width,
            from y in Enumerable.Range(0, height) from x in Enumerable.Range(0, width) select new LedSlot(y / (height / 2), y % (height / 2), x)),
        [.. Enumerable.Range(0, panels).Select(place => new PanelPlacement((panels - 1 - place) * width, 0, 0, false))]);

    /// <summary>The LEDs that give any light, row by row.</summary>
    public static (int X, int Y)[] Lit(this WallLight light) =>
        [.. from y in Enumerable.Range(0, light.Height) from x in Enumerable.Range(0, light.Width) where light[x, y] != default select (x, y)];
}
