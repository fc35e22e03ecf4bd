using System.Collections;
using Hub75.Geometry;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>Reads the "layout" section: a named grid or a list of panels.</summary>
internal static class LayoutReader
{
    private const string TypeKey = "type";
    private const string PanelsKey = "panels";
    private const int LongestListPrinted = 64;

    public static void Read(Section root, PanelReader reader, DeviceConfig config)
    {
        Section section = root.Open("layout");
        PanelConfig panel = reader.Panel;
        int[] turns = { 0, 90, 180, 270 };
        int rotation = section.OneOf("rotation", turns);
        var colors = new ArrayList();
        PanelPlacement[]? panels = section.Has(PanelsKey) ? ReadList(section, reader, turns, colors) : ReadGrid(section, panel);
        config.PanelColors = ColorReader.ReadOddPanels(section, panels == null ? ConfigLimits.Panels : panels.Length, colors);
        if (panels == null || !reader.HasSize)
        {
            return;
        }

        Wall wall = config.Wall = new Wall(panel.Width, panel.Height, panels, rotation);
        string key = root.Has("layout") ? "layout" : "panel";
        if (wall.Width * wall.Height > ConfigLimits.FramePixels)
        {
            root.Error(key, "a wall of " + wall.Width + "x" + wall.Height + " is too large; the limit is " + ConfigLimits.FramePixels + " pixels, gaps included");
        }

        long clocks = reader.HasWiring ? panel.UncheckedClocks * panels.Length : 0;
        if (clocks > ConfigLimits.ChainClocks)
        {
            root.Error(key, "a chain of " + clocks + " clocks is too long; the limit is " + ConfigLimits.ChainClocks + ", so share the wall among several controllers");
        }
    }

    private static PanelPlacement[]? ReadGrid(Section section, PanelConfig panel)
    {
        int errors = section.Errors;
        int rows = section.Integer("rows", 1, ConfigLimits.GridSide, 1);
        int cols = section.Integer("cols", 1, ConfigLimits.GridSide, 1);
        JsonItem? type = section.Find(TypeKey);
        GridLayout? layout = GridLayout.Find(type?.Text ?? GridLayout.Horizontal);
        if (layout == null)
        {
            section.Refuse(TypeKey, Names.List(GridLayout.AllNames()));
        }

        if (layout == null || section.Errors > errors)
        {
            return null;
        }

        PanelPlacement[] panels = layout.Place(rows, cols, panel.Width, panel.Height);
        if (!layout.Allows(rows, cols))
        {
            string name = type == null ? "the default, \"" + layout.Name + "\"," : Section.Show(type);
            string list = panels.Length > LongestListPrinted ? string.Empty : ". As a list, this wall is \"layout\": { \"panels\": " + Print(panels) + " }";
            section.Error(type == null ? "rows" : TypeKey, name + BrokenRule(layout, rows, cols) + list);
        }
        else if (layout.IsMisnamed)
        {
            section.Warn(TypeKey, "with \"" + layout.Name + "\" the cable enters on the right, seen from the LED side, despite the name;"
                + " it is the same wall as with RIGHT in place of LEFT, as in other drivers");
        }

        return panels;
    }

    private static string BrokenRule(GridLayout layout, int rows, int cols)
    {
        if (!layout.IsSerpentine && !layout.IsZigzag)
        {
            return " needs \"rows\": 1, not " + rows + "; set \"type\" to a serpentine such as \"TOP_RIGHT_DOWN\""
                + (cols > 1 ? " or a zigzag such as \"TOP_RIGHT_DOWN_ZIGZAG\"" : string.Empty);
        }

        return (layout.IsZigzag ? " is a zigzag, which needs \"rows\" and \"cols\" above 1" : " is a serpentine, which needs \"rows\" above 1")
            + (rows == 1 ? "; one row must be \"HORIZONTAL\"" : ", and \"cols\" is 1");
    }

    private static string Print(PanelPlacement[] panels)
    {
        string list = string.Empty;
        foreach (PanelPlacement panel in panels)
        {
            string rotation = panel.Rotation == 0 ? string.Empty : ", \"rotation\": " + panel.Rotation;
            list += (list.Length == 0 ? "[" : ",") + " { \"x\": " + panel.X + ", \"y\": " + panel.Y + rotation + " }";
        }

        return list + " ]";
    }

    private static PanelPlacement[]? ReadList(Section section, PanelReader reader, int[] turns, ArrayList colors)
    {
        foreach (string key in new[] { "rows", "cols", TypeKey })
        {
            if (section.Find(key) is JsonItem value)
            {
                section.Error(key, Section.Show(value) + " cannot go with \"panels\"; use either \"rows\", \"cols\" and \"type\", or the list."
                    + " On a grid, one panel's colours go in \"oddPanels\"");
            }
        }

        JsonItem? list = section.List(PanelsKey, 1, ConfigLimits.Panels, "panels such as { \"x\": 0, \"y\": 0 }, in cable order");
        if (list == null)
        {
            return null;
        }

        string[] keys = ConfigKeys.Of(PanelsKey);
        var panels = new PanelPlacement[list.Count];
        var sources = new JsonItem?[panels.Length];
        int i = 0;
        for (JsonItem? member = list.First; member != null; member = member.Next, i++)
        {
            int errors = section.Errors;
            Section panel = section.Open(member, PanelName(i), keys);
            int x = panel.Integer("x", 0, ConfigLimits.Position, 0);
            int y = panel.Integer("y", 0, ConfigLimits.Position, 0);
            panels[i] = new PanelPlacement(x, y, panel.OneOf("rotation", turns), panel.Boolean("mirror", false));
            sources[i] = section.Errors == errors ? member : null;
            ColorReader.ReadPanel(panel, i, colors);
        }

        if (reader.HasSize)
        {
            ReportOverlaps(section, reader.Panel, panels, sources);
        }

        return panels;
    }

    /// <summary>Sweeps from left to right, so that a panel meets only those in its own columns. Panels with no source are unsound.</summary>
    private static void ReportOverlaps(Section section, PanelConfig size, PanelPlacement[] panels, JsonItem?[] sources)
    {
        int[] order = new int[panels.Length];
        for (int i = 0; i < order.Length; i++)
        {
            order[i] = (panels[i].X * ConfigLimits.Panels) + i;
        }

        Sorting.Sort(order);
        for (int i = 0; i < order.Length; i++)
        {
            int index = order[i] % ConfigLimits.Panels;
            PanelPlacement panel = panels[index];
            int right = panel.X + (panel.Rotation % 180 == 0 ? size.Width : size.Height);
            for (int j = i + 1; sources[index] != null && j < order.Length && order[j] / ConfigLimits.Panels < right; j++)
            {
                int otherIndex = order[j] % ConfigLimits.Panels;
                PanelPlacement other = panels[otherIndex];
                if (sources[otherIndex] != null && other.Y < Bottom(panel, size) && panel.Y < Bottom(other, size))
                {
                    section.Error(sources[otherIndex], PanelName(otherIndex), "the panel at (" + other.X + ", " + other.Y + ") overlaps "
                        + PanelName(index) + " at (" + panel.X + ", " + panel.Y + "); x and y are in pixels, and a panel is " + size.Width + "x" + size.Height);
                    sources[otherIndex] = null;
                }
            }
        }
    }

    private static int Bottom(PanelPlacement panel, PanelConfig size) => panel.Y + (panel.Rotation % 180 == 0 ? size.Height : size.Width);

    private static string PanelName(int index) => PanelsKey + "[" + index + "]";
}
