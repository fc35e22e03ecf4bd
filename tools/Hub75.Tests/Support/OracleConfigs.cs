using System.Text.Json;
using System.Text.Json.Nodes;
using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Tests.Support;

/// <summary>The config that a user would write for each oracle case.</summary>
internal static class OracleConfigs
{
    private const string TestPattern = "DMD_STM32's pattern 1 is for probing an unknown panel; it describes none.";

    /// <summary>The cases that no real panel has, and why.</summary>
    public static Dictionary<string, string> LeftOut { get; } = new()
    {
        ["FOUR_SCAN_64PX_HIGH (legacy VirtualMatrixPanel class)"] = "The class drops its own row swap; the library's newer class and two other drivers agree on another map.",
        ["RGB32x16plainS4"] = TestPattern,
        ["RGB32x16plainS4_DIRECT"] = TestPattern,
        ["RGB32x16plainS2"] = TestPattern,
        ["RGB32x16plainS2_DIRECT"] = TestPattern,
    };

    public static IEnumerable<JsonElement> PanelCases() =>
        Oracles.Cases("scans.json").Concat(Oracles.Cases("sparse.json")).Where(panel => !LeftOut.ContainsKey(Name(panel)));

    public static string Name(JsonElement oracleCase) => oracleCase.GetProperty("name").GetString();

    public static Slot?[] Slots(JsonElement panelCase) =>
        [.. panelCase.GetProperty("map").EnumerateArray().Select(led => new Slot(led[0].GetInt32(), led[1].GetInt32(), led[2].GetInt32()))];

    /// <summary>A config with the first catalogue wiring that gives the case's map. The test fails if none does.</summary>
    public static string ForPanel(JsonElement panelCase)
    {
        Slot?[] expected = Slots(panelCase);
        int lanes = expected.Max(slot => slot.Value.Lane) + 1;
        (int width, int height, int addresses) = (Number(panelCase, "width"), Number(panelCase, "height"), Number(panelCase, "addresses"));
        string? config = WiringCatalogue.NamesFor(width, height / lanes / addresses)
            .Select(wiring => JsonSerializer.Serialize(new { panel = new { width, height, addresses, lanes, wiring } }))
            .FirstOrDefault(json => TestConfigs.Slots(TestConfigs.Read(json)).SequenceEqual(expected));
        Assert.True(config is not null, $"No catalogue wiring gives {Name(panelCase)} at {width}x{height}.");
        return config;
    }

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
