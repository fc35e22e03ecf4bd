using System.Text.Json;
using Hub75.Config;
using Hub75.Geometry;
using static Hub75.Tests.Support.OracleConfigs;

namespace Hub75.Tests.Config;

public class OracleMapTests
{
    [OracleFact]
    public void Every_real_panel_has_a_catalogue_name()
    {
        JsonElement[] cases = [.. PanelCases()];
        Assert.NotEmpty(cases);
        Assert.All(cases, panel =>
        {
            DeviceConfig config = TestConfigs.Read(ForPanel(panel));
            Assert.Equal(Number(panel, "clocks"), new ScanMap(config.Panel, config.Wall).Clocks);
        });
    }

    [OracleFact]
    public void Each_case_left_out_is_one_of_the_oracles() =>
        Assert.All(LeftOut.Keys, name => Assert.Single(Oracles.Cases("scans.json"), panel => Name(panel) == name));

    [OracleFact]
    public void Every_layout_name_places_panels_as_its_driver_does()
    {
        JsonElement[] cases = Oracles.Cases("layouts.json");
        Assert.NotEmpty(cases);
        Assert.All(cases, layout => Assert.Equal(
            layout.GetProperty("cells").EnumerateArray().OrderBy(cell => Number(cell, "chain"))
                .Select(cell => (Number(cell, "col") * 32, Number(cell, "row") * 16, Number(cell, "rotation"), false)),
            TestConfigs.Read(ForLayout(layout)).Wall.Panels.Select(panel => (panel.X, panel.Y, panel.Rotation, panel.Mirror))));
    }
}
