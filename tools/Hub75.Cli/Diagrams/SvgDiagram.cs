using System.Drawing;
using System.Numerics;
using System.Xml.Linq;

namespace Hub75.Cli.Diagrams;

/// <summary>A wiring sheet as a picture to print and take to the wall.</summary>
internal static class SvgDiagram
{
    private const float Margin = 32;
    private const float LineHeight = 22;
    private const float LeastWidth = 1040;
    private const float SupplyLeft = 560;

    // Room round a wall for the controller and the cables' bends.
    private const float Surround = 64;
    private const float ControllerRoom = 110;

    // The least size of a drawn panel, which its labels need.
    private const float ShortSide = 90;
    private const float LongSide = 170;
    private const float ConnectorInset = 26;

    private const string Style = """
        text { font: 14px system-ui, sans-serif; fill: #1c2430 }
        .title { font-size: 19px; font-weight: 600 } .heading { font-size: 15px; font-weight: 600 } .faint { fill: #66707d }
        .middle { text-anchor: middle } .end { text-anchor: end }
        .front { fill: #e3e9f2; stroke: #4a5566 } .back { fill: #e2f0e3; stroke: #4a5566 }
        .number { font-size: 22px; font-weight: 700; text-anchor: middle } .up { fill: #4a5566 }
        .in { fill: #1a7f45 } .out { fill: #a84a12 } .controller { fill: #24509e } .tag { font-size: 11px; font-weight: 700; fill: #fff; text-anchor: middle }
        .cable { fill: none; stroke: #24509e; stroke-width: 2.5; marker-end: url(#arrow) } .behind { stroke-dasharray: 6 4 }
        .pin { fill: #fff; stroke: #4a5566 } .socket { fill: #cfd5de; stroke: #1c2430; stroke-width: 1.5 }
        .wire { fill: none; stroke: #1c2430; stroke-width: 1.5 }
        """;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    public static string Draw(WiringSheet sheet)
    {
        Size panel = sheet.Views[0].Panels[0].Area.Size;
        float scale = Math.Max(ShortSide / Math.Min(panel.Width, panel.Height), LongSide / Math.Max(panel.Width, panel.Height));
        var wall = new Vector2(sheet.Size.Width, sheet.Size.Height) * scale;
        Vector2 view = wall + new Vector2(2 * ControllerRoom, 2 * Surround);
        Vector2 step = view.X < Math.Max(LeastWidth * 0.6, 1.5 * view.Y) ? new(view.X, 0) : new(0, view.Y + LineHeight);
        var first = new Vector2(Margin, Margin + (3 * LineHeight));
        float tables = first.Y + step.Y + view.Y + LineHeight;
        var size = new Vector2(Math.Max(LeastWidth, step.X + view.X + (2 * Margin)), tables + (14 * LineHeight) + Margin);
        return Element(
            "svg",
            Attributes(("viewBox", $"0 0 {size.X:0} {size.Y:0}"), ("width", size.X), ("height", size.Y)),
            Element("title", sheet.Title),
            Element("style", Style),
            Element(
                "marker",
                Attributes(("id", "arrow"), ("viewBox", "0 0 10 10"), ("refX", 9), ("refY", 5), ("markerWidth", 4), ("markerHeight", 4), ("orient", "auto")),
                Path("controller", "M0 0L10 5L0 10z")),
            Element("rect", Attributes(("width", "100%"), ("height", "100%"), ("fill", "#fff"))),
            Text("title", new(Margin, Margin), sheet.Title),
            Text("faint", new(Margin, Margin + LineHeight), "Panels are numbered along the cable. The triangle points to a panel's own top edge."),
            sheet.Views.Select((side, index) => View(side, first + (index * step), wall, scale)),
            Pins(sheet, new(Margin, tables)),
            Text("heading", new(SupplyLeft, tables), "Supply"),
            sheet.Supply.Select((line, index) => Text("", new(SupplyLeft, tables + ((index + 1.3f) * LineHeight)), line))) + "\n";
    }

    private static XElement View(WallView view, Vector2 corner, Vector2 wall, float scale)
    {
        Vector2 origin = corner + new Vector2(ControllerRoom, Surround);
        Vector2 Extent(SeenPanel panel) => ToVector(panel.Area.Size) * scale;
        Vector2 Centre(SeenPanel panel) => origin + (ToVector((Size)panel.Area.Location) * scale) + (Extent(panel) / 2);
        Vector2 Connector(SeenPanel panel, int end) => Centre(panel) + (end * ToVector(panel.In) * ((Extent(panel) / 2) - new Vector2(ConnectorInset)));

        // The controller stands outside the wall, straight on from the first IN.
        SeenPanel start = view.Panels[0];
        Vector2 reach = new(ControllerRoom * 0.6f, Surround * 0.6f);
        Vector2 controller = Vector2.Clamp(Connector(start, 1) + (ToVector(start.In) * (wall + reach)), origin - reach, origin + wall + reach);
        string cable = view.IsBack ? "cable" : "cable behind";
        return Element(
            "g",
            Attributes(("id", view.IsBack ? "back" : "front")),
            Text("heading", corner, view.Title),
            view.Panels.Select(panel => Box(view.IsBack ? "back" : "front", Centre(panel), Extent(panel) - new Vector2(4))),
            Cable(cable, controller, -ToVector(start.In), Connector(start, 1), ToVector(start.In)),
            view.Panels.Zip(view.Panels.Skip(1), (from, to) => Cable(cable, Connector(from, -1), -ToVector(from.In), Connector(to, 1), ToVector(to.In))),
            Tag("controller", controller, 76, "controller"),
            view.Panels.Select(panel => Element(
                "g",
                Attributes(("class", "panel")),
                Text("number", Centre(panel) + new Vector2(0, 8), $"{panel.Number}"),
                Triangle(Centre(panel), ToVector(panel.Up)),
                Tag("in", Connector(panel, 1), 32, "IN"),
                Tag("out", Connector(panel, -1), 32, "OUT"))));
    }

    /// <summary>A curve that leaves one connector, and meets the other, from the edges that they face.</summary>
    private static XElement Cable(string style, Vector2 from, Vector2 fromFacing, Vector2 to, Vector2 toFacing)
    {
        var halfTag = new Vector2(16, 10);
        from += fromFacing * halfTag;
        to += toFacing * halfTag;
        float slack = Math.Min(Vector2.Distance(from, to) * 0.6f, Surround + ConnectorInset);

        // One that must come all the way back runs between the rows, clear of their labels.
        float back = Vector2.Dot(from - to, fromFacing);
        Vector2 middle = (from + to) / 2;
        string between = back > 0 && toFacing == -fromFacing ? $"{Pair(middle + (fromFacing * ((back / 2) + slack)))} {Pair(middle)}S" : "";
        return Path(style, $"M{Pair(from)}C{Pair(from + (fromFacing * slack))} {between}{Pair(to + (toFacing * slack))} {Pair(to)}");
    }

    private static XElement Triangle(Vector2 centre, Vector2 up)
    {
        Vector2 foot = centre + (up * (up.X == 0 ? 16 : 22));
        Vector2 across = new Vector2(-up.Y, up.X) * 9;
        return Path("up", $"M{Pair(foot + across)}L{Pair(foot + (up * 13))}L{Pair(foot - across)}z");
    }

    private static XElement Pins(WiringSheet sheet, Vector2 corner)
    {
        Vector2 top = corner + new Vector2(230, 1.4f * LineHeight);
        Vector2 Centre(int index) => top + new Vector2(Side(index) * 13, index / 2 * LineHeight);
        static int Side(int index) => index % 2 == 0 ? -1 : 1;
        return Element(
            "g",
            Attributes(("id", "pins")),
            Text("heading", corner, sheet.PinsTitle),
            Socket(top, sheet.Pins.Length / 2),
            sheet.Pins.Select((pin, index) =>
            {
                string align = Side(index) < 0 ? "end" : "";
                Vector2 At(float distance) => Centre(index) + new Vector2(Side(index) * distance, 5);
                return Element(
                    "g",
                    Box("pin", Centre(index), new(24, 20)),
                    Text("middle faint", At(0), $"{pin.ConnectorPin}"),
                    Text($"heading {align}", At(32), pin.Signal),
                    Text(align, At(76), pin.Source));
            }),
            Resistor(Centre(sheet.Pins.Length - 2), sheet.Pins[^2].Signal == "OE", sheet.OeRestsAt),
            Text("faint", corner + new Vector2(0, 12.4f * LineHeight), WiringSheet.ConnectorView),
            Text("faint", corner + new Vector2(0, 13.4f * LineHeight), sheet.ResistorNote));
    }

    /// <summary>The shroud round the pins, with its notch in the middle of the side that has pin 1.</summary>
    private static XElement Socket(Vector2 firstRow, int rows)
    {
        const float HalfWidth = 39, Rim = 16, NotchDepth = 11, NotchLength = 40;
        float length = ((rows - 1) * LineHeight) + (2 * Rim);
        XElement shroud = Path(
            "socket",
            $"M{Pair(firstRow - new Vector2(HalfWidth, Rim))}h{2 * HalfWidth}v{length}h{-2 * HalfWidth}v{(NotchLength - length) / 2}h{NotchDepth}v{-NotchLength}h{-NotchDepth}z");
        shroud.Add(Element("title", "The socket and its notch"));
        return shroud;
    }

    /// <summary>Below the socket. Its wire reaches OE where that is the nearest pin, and else has its name.</summary>
    private static XElement Resistor(Vector2 pin, bool isOe, string level)
    {
        Vector2 bend = pin + new Vector2(0, 2.2f * LineHeight);
        return Element(
            "g",
            Attributes(("id", "oe-resistor")),
            Path("wire", $"M{Pair(isOe ? pin + new Vector2(0, 10) : bend)}L{Pair(bend)}h110m0 -8v16"),
            isOe ? [] : new[] { Text("heading end", bend + new Vector2(-6, 5), "OE") },
            Box("pin", bend + new Vector2(55, 0), new(56, 20)),
            Text("middle", bend + new Vector2(55, 5), "10 kΩ"),
            Text("", bend + new Vector2(118, 5), level));
    }

    private static XElement[] Tag(string style, Vector2 centre, float width, string text) =>
        [Box(style, centre, new(width, 20)), Text("tag", centre + new Vector2(0, 4), text)];

    private static XElement Box(string style, Vector2 centre, Vector2 size) => Element(
        "rect", Attributes(("class", style), ("x", centre.X - (size.X / 2)), ("y", centre.Y - (size.Y / 2)), ("width", size.X), ("height", size.Y), ("rx", 4)));

    private static XElement Text(string style, Vector2 at, string text) => Element("text", Attributes(("class", style), ("x", at.X), ("y", at.Y)), text);

    private static XElement Path(string style, string data) => Element("path", Attributes(("class", style), ("d", data)));

    private static XElement Element(string name, params object[] content) => new(Svg + name, content);

    private static IEnumerable<XAttribute> Attributes(params (string Name, object Value)[] attributes) => attributes
        .Where(attribute => attribute.Value is not "")
        .Select(attribute => new XAttribute(attribute.Name, attribute.Value is float number ? MathF.Round(number, 1) : attribute.Value));

    private static string Pair(Vector2 point) => $"{point.X:0.#} {point.Y:0.#}";

    private static Vector2 ToVector(Size size) => new(size.Width, size.Height);
}
