using System.Drawing;
using System.Globalization;
using System.Text.Json.Nodes;
using Hub75.Geometry;

namespace Hub75.Cli.Importing.Drivers;

/// <summary>Writes the "layout" of another driver's grid.</summary>
internal static class Grids
{
    /// <summary>The drivers build walls that their guides' rules forbid, and those get another name or a list. Only HORIZONTAL with several rows is no wall at all.</summary>
    public static JsonObject Layout(GridLayout grid, int rows, int cols, Size panel) => grid.Allows(rows, cols) || !(grid.IsSerpentine || grid.IsZigzag)
        ? new() { ["rows"] = rows, ["cols"] = cols, ["type"] = grid.Name }
        : ConfigJson.Layout(new Wall(panel.Width, panel.Height, grid.Place(rows, cols, panel.Width, panel.Height), 0), panel.Width, panel.Height);

    /// <summary>0, 90, 180 or 270; 0 where the setting is absent.</summary>
    public static int Degrees(Settings settings, Setting? setting) =>
        setting is not null && settings.Choice(setting with { Value = setting.Value.TrimEnd('°') }, "0", "90", "180", "270") is { } degrees
            ? int.Parse(degrees, CultureInfo.InvariantCulture)
            : 0;

    /// <summary>The rotation here, for that of a driver that turns the picture anticlockwise.</summary>
    public static int Clockwise(Settings settings, string name, string driver)
    {
        Setting? setting = settings.Take(name);
        int degrees = Degrees(settings, setting);
        if (degrees % 180 != 0)
        {
            settings.Note(setting!.Line, $"{driver} turns the picture anticlockwise, so its {degrees} is {360 - degrees} here");
        }

        return (360 - degrees) % 360;
    }

    public static JsonObject Turned(this JsonObject layout, int degrees)
    {
        layout["rotation"] = degrees % 360 == 0 ? null : degrees % 360;
        return layout;
    }
}
