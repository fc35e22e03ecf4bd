using System.Drawing;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Cli.Importing.Drivers;

/// <summary>
/// Finds where rpi-rgb-led-matrix's pixel mappers hang each panel. Each mapper moves the canvas's pixels about, so
/// following three corners of a panel through all of them gives its place, turn and mirroring.
/// </summary>
internal sealed partial class PiWall
{
    private const int MostMappers = 16;

    private readonly Size _panel;
    private readonly int _chain;
    private readonly int _parallel;
    private Size _canvas;

    // In cable order: where each panel's own top-left, top-right and bottom-left LEDs are.
    private Point[][] _corners;

    public PiWall(int panelWidth, int panelHeight, int chain, int parallel)
    {
        (_panel, _chain, _parallel) = (new Size(panelWidth, panelHeight), chain, parallel);
        _canvas = new Size(panelWidth * chain, panelHeight * parallel);
        _corners = [.. Enumerable.Range(0, chain * parallel)
            .Select(panel => Corners(new PanelPlacement((chain - 1 - (panel % chain)) * panelWidth, panel / chain * panelHeight, 0, false)))];
    }

    private sealed record Mapper(Size Canvas, Func<Point, Point> Move);

    public JsonObject Layout(Settings settings)
    {
        Setting? setting = settings.Take("pixel-mapper");
        string[] mappers = (setting?.Value ?? "").ToUpperInvariant().Split(';', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        int rotation = 0;
        foreach ((int index, string[] parts) in mappers.Select(mapper => mapper.Split(':', 2, StringSplitOptions.TrimEntries)).Index())
        {
            (string name, string parameter) = (parts[0], parts.ElementAtOrDefault(1) ?? "");
            if (index == mappers.Length - 1 && name == "ROTATE" && Degrees(parameter) is int degrees)
            {
                rotation = degrees;
            }
            else if (name == "U-MAPPER" && _chain % 2 == 1)
            {
                settings.Drop(setting, $"the library leaves the U-mapper out for a chain of {_chain}, and so does the config");
            }
            else if (index >= MostMappers || Find(name, parameter) is not { } mapper || !Apply(mapper))
            {
                settings.Error(setting!.Line, $"{Settings.Show(setting.Written)}: \"{Settings.Show(mappers[index])}\" is unknown, or it cuts or hides panels;"
                    + " import without it, and then write layout.panels or run hub75 identify");
                break;
            }
        }

        var wall = new Wall(_panel.Width, _panel.Height, [.. _corners.Select(corners => Placement(corners)!)], rotation);
        if (new Size(wall.Width, wall.Height) != _canvas)
        {
            settings.Note(setting!.Line, $"the panels reach to {wall.Width}x{wall.Height} of the {_canvas.Width}x{_canvas.Height} canvas, and frames end there");
        }

        return ConfigJson.Layout(wall, _panel.Width, _panel.Height);
    }

    private static int? Degrees(string parameter) =>
        (parameter == "" ? 0 : Settings.ToInteger(parameter)) is int angle && angle % 90 == 0 ? ((angle % 360) + 360) % 360 : null;

    private Mapper? Find(string name, string parameter)
    {
        (int width, int height) = (_canvas.Width, _canvas.Height);
        var cell = new Size(width / _chain, height / _parallel);
        bool hasCells = cell.Width > 0 && cell.Height > 0;
        return (name, parameter) switch
        {
            // The mapper's angle is the picture's, so the panels turn the other way.
            ("ROTATE", _) when Degrees(parameter) is int degrees =>
                new(_canvas.Rotated(degrees), at => Placements.Locate(new PanelPlacement(0, 0, (360 - degrees) % 360, false), _canvas, at)),
            ("MIRROR", "" or "H") => new(_canvas, at => new(width - 1 - at.X, at.Y)),
            ("MIRROR", "V") => new(_canvas, at => new(at.X, height - 1 - at.Y)),
            ("U-MAPPER", _) when hasCells && _chain % 2 == 0 => new(new(width / 2, height * 2), at => Fold(at, width / 2, cell.Height)),
            ("V-MAPPER", "" or "Z") when hasCells => new(new(cell.Width * _parallel, cell.Height * _chain), at => Stack(at, cell, parameter == "Z")),
            ("STACKTOROW", _) when hasCells && parameter.All("ZF, ".Contains) =>
                new(new(width * _parallel, cell.Height), at => Unstack(at, cell with { Width = width }, parameter)),
            ("REMAP", _) when hasCells => Remap(parameter, cell),
            _ => null,
        };
    }

    /// <summary>The near half of each chain stays upright, and the far half comes back upside down beneath it.</summary>
    private static Point Fold(Point at, int half, int rowHeight)
    {
        (int row, int y) = Math.DivRem(at.Y, rowHeight);
        return at.X >= half ? new(at.X - half, (2 * row * rowHeight) + y) : new(half - 1 - at.X, (2 * (row + 1) * rowHeight) - 1 - y);
    }

    private static Point Within(Point at, Size cell, bool isTurned) =>
        Placements.Locate(new PanelPlacement(0, 0, isTurned ? 180 : 0, false), cell, new(at.X % cell.Width, at.Y % cell.Height));

    /// <summary>Each chain becomes a column with its first panel at the bottom.</summary>
    private Point Stack(Point at, Size cell, bool snakes)
    {
        int column = at.X / cell.Width;
        return Within(at, cell, snakes && (_chain - column) % 2 == 0) + new Size(at.Y / cell.Height * cell.Width, column * cell.Height);
    }

    /// <summary>The chains lie side by side; Z turns every other one, and F those of the right half.</summary>
    private Point Unstack(Point at, Size band, string options)
    {
        int row = at.Y / band.Height;
        bool isTurned = (options.Contains('Z') && row % 2 == 1) != (options.Contains('F') && row >= _parallel / 2);
        return Within(at, band, isTurned) + new Size(row * band.Width, 0);
    }

    /// <summary>"width,height|x,yn|...": a place for each panel in cable order, and the way its top points.</summary>
    private Mapper? Remap(string parameter, Size cell)
    {
        Match[] entries = [.. parameter.TrimEnd('|').Split('|').Select(entry => RemapEntry().Match(entry))];
        if (entries.Length != _corners.Length + 1 || !entries.Select((entry, index) => entry.Success && entry.Groups[3].Success == index > 0).All(fits => fits))
        {
            return null;
        }

        PanelPlacement[] places = [.. entries.Select(entry => new PanelPlacement(
            Settings.ToInteger(entry.Groups[1].Value) ?? 0, Settings.ToInteger(entry.Groups[2].Value) ?? 0, 90 * "NESW".IndexOf(entry.Groups[3].Value, StringComparison.Ordinal), false))];
        return new(new(places[0].X, places[0].Y), at =>
        {
            int panel = (at.Y / cell.Height * _chain) + _chain - 1 - (at.X / cell.Width);
            return panel >= 0 && panel < _corners.Length ? Placements.Locate(places[panel + 1], cell, Within(at, cell, false)) : new(-1, -1);
        });
    }

    /// <summary>Changes nothing, and returns false, unless every panel stays whole and on the canvas.</summary>
    private bool Apply(Mapper mapper)
    {
        Point[][] moved = [.. _corners.Select(corners => corners.Select(mapper.Move).ToArray())];
        var canvas = new Rectangle(Point.Empty, mapper.Canvas);
        if (Math.Max(canvas.Width, canvas.Height) > ConfigLimits.ChainClocks || !moved.All(corners => corners.All(canvas.Contains) && Placement(corners) is not null))
        {
            return false;
        }

        (_corners, _canvas) = (moved, mapper.Canvas);
        return true;
    }

    private PanelPlacement? Placement(Point[] corners) => Enumerable.Range(0, 8)
        .Select(way => new PanelPlacement(corners.Min(at => at.X), corners.Min(at => at.Y), way % 4 * 90, way >= 4))
        .FirstOrDefault(placement => Corners(placement).SequenceEqual(corners));

    private Point[] Corners(PanelPlacement placement) =>
        [.. new Point[] { new(0, 0), new(_panel.Width - 1, 0), new(0, _panel.Height - 1) }.Select(corner => Placements.Locate(placement, _panel, corner))];

    [GeneratedRegex(@"^\s*([0-9]{1,5}),([0-9]{1,5})([NESW])?\s*$")]
    private static partial Regex RemapEntry();
}
