using System.Text.Json;
using System.Text.Json.Nodes;
using Hub75.Geometry;
using Hub75.Simulator.Panels;
using static Hub75.Tests.Support.OracleConfigs;

namespace Hub75.Tests.Simulator;

/// <summary>Walls and panels built from other drivers' own pixel maps must show every pixel in its place.</summary>
public sealed class OracleLightTests
{
    [OracleFact]
    public void Every_layout_lights_the_wall_that_its_driver_expects() => AssertEach(Oracles.Cases("layouts.json"), layout =>
    {
        PanelPlacement[] chain =
        [
            .. from cell in layout.GetProperty("cells").EnumerateArray()
               orderby Number(cell, "chain")
               select new PanelPlacement(Number(cell, "col") * 32, Number(cell, "row") * 16, Number(cell, "rotation"), false),
        ];
        return Pins.WrongLeds(ForLayout(layout), Walls.Plain(32, 16) with { Chain = chain });
    });

    [OracleFact]
    public void Every_panel_lights_right_alone_and_in_a_serpentine() => AssertEach([.. AllPanelCases()], panelCase =>
    {
        PhysicalPanel panel = PanelCase.Read(panelCase);
        string alone = ForPanel(panelCase);
        JsonNode chained = JsonNode.Parse(alone);
        chained["layout"] = new JsonObject { ["rows"] = 2, ["type"] = "TOP_RIGHT_DOWN" };
        var serpentine = new PhysicalWall(panel, [new PanelPlacement(0, 0, 0, false), new PanelPlacement(0, panel.Height, 180, false)]);
        return Pins.WrongLeds(alone, new PhysicalWall(panel)) + Pins.WrongLeds(chained.ToJsonString(), serpentine);
    });

    private static void AssertEach(JsonElement[] cases, Func<JsonElement, int> wrongLeds)
    {
        Assert.NotEmpty(cases);
        Assert.Empty(from oracle in cases let wrong = wrongLeds(oracle) where wrong > 0 select $"{Name(oracle)}: {wrong} wrong LEDs");
    }
}
