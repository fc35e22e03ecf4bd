using System.Text.Json;
using System.Text.Json.Nodes;
using Hub75.Config;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Support;

/// <summary>The config that a user would write for each oracle case.</summary>
internal static class OracleConfigs
{
    public static IEnumerable<JsonElement> AllPanelCases() => Oracles.Cases("scans.json").Concat(Oracles.Cases("sparse.json"));

    /// <summary>The cases whose addresses count rows in order.</summary>
    public static IEnumerable<JsonElement> PanelCases() => AllPanelCases().Where(panel => !SectionFor(PanelCase.Read(panel)).ContainsKey("rowOrder"));

    public static JsonObject SectionFor(PhysicalPanel panel) => PanelSection.Of(
        panel.Width,
        panel.Height,
        panel.Addresses,
        panel.Clocks,
        [.. from y in Enumerable.Range(0, panel.Height) from x in Enumerable.Range(0, panel.Width) select (panel[x, y].Lane, panel[x, y].Address, panel[x, y].Clock)]);

    public static string Name(JsonElement oracleCase) => oracleCase.GetProperty("name").GetString();

    public static Slot?[] Slots(JsonElement panelCase) =>
        [.. panelCase.GetProperty("map").EnumerateArray().Select(led => new Slot(led[0].GetInt32(), led[1].GetInt32(), led[2].GetInt32()))];

    public static string ForPanel(JsonElement panelCase) => new JsonObject { ["panel"] = SectionFor(PanelCase.Read(panelCase)) }.ToJsonString();

    /// <summary>A config of 32x16 panels with the case's layout name or, where the grid rules refuse it, the list that they offer.</summary>
    public static string ForLayout(JsonElement layoutCase)
    {
        string named = JsonSerializer.Serialize(
            new { layout = new { rows = Number(layoutCase, "rows"), cols = Number(layoutCase, "cols"), type = Name(layoutCase) } });
        return ConfigReader.Read(named).HasErrors
            ? new JsonObject { ["layout"] = JsonNode.Parse(TestConfigs.OfferedLayout(TestConfigs.Error(named))) }.ToJsonString()
            : named;
    }

    public static int Number(JsonElement parent, string key) => parent.GetProperty(key).GetInt32();
}
