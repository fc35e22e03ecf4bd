using System.Drawing;
using Hub75.Geometry;

namespace Hub75.Cli.Diagrams;

/// <summary>A wiring sheet in plain ASCII, for any terminal.</summary>
internal static class TextDiagram
{
    private const int BoxWidth = 16;
    private const int BoxHeight = 4;
    private const int WidestPicture = 600;

    public static string Draw(WiringSheet sheet)
    {
        string[] lines =
        [
            sheet.Title,
            "Panels are numbered along the cable. The arrow points to a panel's own top edge.",
            .. sheet.Views.SelectMany(view => Section(view.Title, Picture(view.Panels))),
            .. Section("Cables, with places as seen from the front", sheet.Chain.Select(Cable)),
            .. Section(sheet.PinsTitle, [WiringSheet.ConnectorView, .. sheet.Pins.Chunk(2).Select(PinPair), sheet.ResistorNote]),
            .. Section("Supply", sheet.Supply),
        ];
        return string.Concat(lines.Select(line => line.TrimEnd() + Environment.NewLine));
    }

    private static IEnumerable<string> Section(string title, IEnumerable<string> lines) => ["", title, .. lines.Select(line => $"  {line}")];

    private static string PinPair(PinRow[] pair) =>
        $"{pair[0].Source,20}  {pair[0].Signal,3} {pair[0].ConnectorPin,2} | {pair[1].ConnectorPin,-2} {pair[1].Signal,-3}  {pair[1].Source}";

    private static string Cable(PanelPlacement panel, int index)
    {
        string way = panel.Rotation switch { 0 => "upright", 180 => "upside down", 90 => "top to the right", _ => "top to the left" };
        return $"{(index == 0 ? "controller" : $"{index} OUT"),10} -> {$"{index + 1} IN",-7} at ({panel.X}, {panel.Y}), {way}{(panel.Mirror ? ", mirrored" : "")}";
    }

    private static IEnumerable<string> Picture(SeenPanel[] panels)
    {
        SortedDictionary<int, int> columns = Positions([.. panels.Select(panel => (panel.Area.Left, panel.Area.Right))], BoxWidth);
        SortedDictionary<int, int> rows = Positions([.. panels.Select(panel => (panel.Area.Top, panel.Area.Bottom))], BoxHeight);
        if (columns.Values.Max() > WidestPicture)
        {
            return ["Too wide for text; use --svg."];
        }

        char[][] canvas = [.. Enumerable.Range(0, rows.Values.Max() + 1).Select(_ => new string(' ', columns.Values.Max() + 1).ToCharArray())];
        foreach (SeenPanel panel in panels)
        {
            var box = Rectangle.FromLTRB(columns[panel.Area.Left], rows[panel.Area.Top], columns[panel.Area.Right], rows[panel.Area.Bottom]);
            Outline(canvas, box);
            char arrow = (panel.Up.Width, panel.Up.Height) switch { (0, < 0) => '^', (0, _) => 'v', ( < 0, _) => '<', _ => '>' };
            Label(canvas, box, Size.Empty, $"{panel.Number} {arrow}");
            Label(canvas, box, panel.In, "IN");
            Label(canvas, box, panel.In * -1, "OUT");
        }

        return canvas.Select(row => new string(row));
    }

    /// <summary>The text position of each edge along one axis: in order, and with room for a box between a panel's two.</summary>
    private static SortedDictionary<int, int> Positions((int Start, int End)[] spans, int boxSize)
    {
        SortedDictionary<int, int> positions = [];
        ILookup<int, int> starts = spans.ToLookup(span => span.End, span => span.Start);
        int least = 0;
        foreach (int edge in spans.SelectMany(span => new[] { span.Start, span.End }).Distinct().Order())
        {
            positions[edge] = starts[edge].Select(start => positions[start] + boxSize).Append(least).Max();
            least = positions[edge] + (boxSize / 4);
        }

        return positions;
    }

    private static void Outline(char[][] canvas, Rectangle box)
    {
        for (int y = box.Top; y <= box.Bottom; y++)
        {
            bool isEdge = y == box.Top || y == box.Bottom;
            for (int x = box.Left; x <= box.Right; x += isEdge ? 1 : box.Width)
            {
                bool isCorner = canvas[y][x] == '+' || (isEdge && (x == box.Left || x == box.Right));
                canvas[y][x] = isCorner ? '+' : (isEdge ? '-' : '|');
            }
        }
    }

    private static void Label(char[][] canvas, Rectangle box, Size side, string text)
    {
        int x = side.Width switch { < 0 => box.Left + 1, > 0 => box.Right - text.Length, _ => (box.Left + box.Right + 1 - text.Length) / 2 };
        int y = side.Height switch { < 0 => box.Top + 1, > 0 => box.Bottom - 1, _ => (box.Top + box.Bottom) / 2 };
        text.CopyTo(canvas[y].AsSpan(x));
    }
}
