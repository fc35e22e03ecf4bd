using System.Drawing;
using Hub75.Config;
using Hub75.Geometry;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>Arithmetic on chains of panels of one upright size.</summary>
internal static class Walls
{
    /// <summary>Every wall of so many panels that is cabled as a named layout is, whichever way up.</summary>
    public static IEnumerable<PanelPlacement[]> Named(Size panel, int count) =>
        from wallDegrees in Rotations.All
        from panelDegrees in Rotations.UprightOrInverted
        from rows in Enumerable.Range(1, count)
        where count % rows == 0 && Math.Max(rows, count / rows) <= ConfigLimits.GridSide
        from grid in GridLayout.AllNames().Select(GridLayout.Find)
        select grid.Place(rows, count / rows, panel.Width, panel.Height).Rotated(panel, wallDegrees, panelDegrees);

    public static Size SizeOf(this IEnumerable<PanelPlacement> chain, Size panel) => chain.Select(place => place.AreaOf(panel)).Aggregate(Rectangle.Union).Size;

    /// <summary>The chain moved so that its leftmost and topmost edges are at 0.</summary>
    public static PanelPlacement[] MovedToOrigin(this IReadOnlyList<PanelPlacement> chain)
    {
        (int left, int top) = (chain.Min(place => place.X), chain.Min(place => place.Y));
        return [.. chain.Select(place => new PanelPlacement(place.X - left, place.Y - top, place.Rotation, false))];
    }

    /// <summary>The wall turned as a whole, and then each panel where it hangs.</summary>
    public static PanelPlacement[] Rotated(this IReadOnlyList<PanelPlacement> chain, Size panel, int wallDegrees, int panelDegrees)
    {
        Size wall = chain.SizeOf(panel);
        return
        [
            .. from place in chain
               let area = place.AreaOf(panel).Rotated(wall, wallDegrees)
               select new PanelPlacement(area.X, area.Y, Placements.Normalize(place.Rotation + wallDegrees + panelDegrees), false),
        ];
    }

    /// <summary>Equal for chains that hang alike.</summary>
    public static string Key(this IEnumerable<PanelPlacement> chain) => string.Join(' ', chain.Select(place => (place.X, place.Y, place.Rotation)));

    /// <summary>The wall, given what each panel shows when upright.</summary>
    public static LedImage Draw(this IReadOnlyList<PanelPlacement> chain, Size panel, Func<int, LedImage> pictureOf)
    {
        var wall = new LedImage(chain.SizeOf(panel), Light.NoLed);
        foreach ((int index, PanelPlacement place) in chain.Index())
        {
            wall.Paste(pictureOf(index).Rotated(place.Rotation), place.X, place.Y);
        }

        return wall;
    }

    /// <summary>What the wall shows of a picture that also covers its gaps.</summary>
    public static LedImage Showing(this IReadOnlyList<PanelPlacement> chain, Size panel, LedImage picture)
    {
        LedImage leds = chain.Draw(panel, _ => new LedImage(panel));
        return new LedImage(leds.Size, (x, y) => leds[x, y] == Light.NoLed ? Light.NoLed : picture[x, y]);
    }
}
