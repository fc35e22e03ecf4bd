using System.Text.Json.Nodes;
using Hub75.Geometry;
using Hub75.Text;

namespace Hub75.Authoring;

/// <summary>Writes configs as people would: a line for each section, run or panel, broken up only where it is too long.</summary>
public static class ConfigJson
{
    private const int LineWidth = 110;
    private const string Indent = "  ";

    public static string Write(JsonObject config) => (config.Count == 0 ? "{}" : Spread(config, "")) + "\n";

    /// <summary>A value for "panel.wiring" that spells the wiring out.</summary>
    public static JsonObject Tile(Wiring wiring)
    {
        var tile = new JsonObject { ["tileWidth"] = wiring.TileWidth };
        if (wiring.UpsideDown)
        {
            tile["upsideDown"] = true;
        }

        tile["runs"] = new JsonArray([.. wiring.Runs.Select(run => run.Skip > 0
            ? new JsonObject { ["skip"] = run.Skip }
            : new JsonObject { ["band"] = run.Band, ["from"] = run.From, ["to"] = run.To })]);
        return tile;
    }

    /// <summary>A value for "layout": a name where one gives exactly these panels, otherwise their list.</summary>
    public static JsonObject Layout(Wall wall, int panelWidth, int panelHeight)
    {
        int rows = wall.Height / panelHeight;
        int cols = wall.Width / panelWidth;
        string? name = rows * cols != wall.Panels.Length || Math.Max(rows, cols) > Config.ConfigLimits.GridSide
            ? null
            : GridLayout.AllNames().FirstOrDefault(name => GridLayout.Find(name) is { } grid && grid.Allows(rows, cols)
                && grid.Place(rows, cols, panelWidth, panelHeight).Select(Fields).SequenceEqual(wall.Panels.Select(Fields)));
        JsonObject layout = name is null
            ? new() { ["panels"] = new JsonArray([.. wall.Panels.Select(Panel)]) }
            : new() { ["rows"] = rows, ["cols"] = cols, ["type"] = name };
        if (wall.Rotation != 0)
        {
            layout["rotation"] = wall.Rotation;
        }

        return layout;
    }

    private static (int, int, int, bool) Fields(PanelPlacement panel) => (panel.X, panel.Y, panel.Rotation, panel.Mirror);

    private static JsonObject Panel(PanelPlacement panel)
    {
        var json = new JsonObject { ["x"] = panel.X, ["y"] = panel.Y };
        if (panel.Rotation != 0)
        {
            json["rotation"] = panel.Rotation;
        }

        if (panel.Mirror)
        {
            json["mirror"] = true;
        }

        return json;
    }

    private static string Spread(JsonNode node, string indent)
    {
        IEnumerable<string> lines = Members(node).Select(member =>
        {
            string start = indent + Indent + member.Label;
            string line = start + OneLine(member.Value);
            return line.Length > LineWidth && member.Value is JsonObject or JsonArray ? start + Spread(member.Value, indent + Indent) : line;
        });
        string body = $"\n{string.Join(",\n", lines)}\n{indent}";
        return node is JsonObject ? $"{{{body}}}" : $"[{body}]";
    }

    private static string OneLine(JsonNode? node) => node switch
    {
        JsonObject { Count: > 0 } => $"{{ {Joined(node)} }}",
        JsonArray { Count: > 0 } => $"[ {Joined(node)} ]",
        JsonValue value when value.TryGetValue(out string? text) => Quote(text),
        _ => node?.ToJsonString() ?? "null",
    };

    private static string Joined(JsonNode node) => string.Join(", ", Members(node).Select(member => member.Label + OneLine(member.Value)));

    private static IEnumerable<(string Label, JsonNode? Value)> Members(JsonNode node) => node is JsonObject section
        ? section.Select(member => ($"{Quote(member.Key)}: ", member.Value))
        : node.AsArray().Select(value => ("", value));

    private static string Quote(string text) => new TextBuilder().AppendQuoted(text).ToString();
}
