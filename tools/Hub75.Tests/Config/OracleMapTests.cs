using System.Text.Json;
using Hub75.Config;
using Hub75.Geometry;
using static Hub75.Tests.Support.OracleConfigs;

namespace Hub75.Tests.Config;

public class OracleMapTests
{
    [OracleFact]
    public void Every_panel_is_exact_with_a_catalogue_name()
    {
        JsonElement[] cases = [.. AllPanelCases()];
        Assert.NotEmpty(cases);
        Assert.All(cases, panel =>
        {
            string json = ForPanel(panel);
            DeviceConfig config = TestConfigs.Read(json);
            Assert.DoesNotMatch("runs|paths", json);
            Assert.Equal(Number(panel, "clocks"), new ScanMap(config.Panel, config.Wall).Clocks);
            Assert.True(Slots(panel).SequenceEqual(TestConfigs.Slots(config)), Name(panel));
        });
    }

    [OracleFact]
    public void Only_a_test_pattern_and_a_legacy_class_also_need_a_row_order() => Assert.Equal(
        ["FOUR_SCAN_64PX_HIGH (legacy VirtualMatrixPanel class)", "RGB32x16plainS4", "RGB32x16plainS4_DIRECT", "RGB32x16plainS2", "RGB32x16plainS2_DIRECT"],
        AllPanelCases().Where(panel => ForPanel(panel).Contains("rowOrder", StringComparison.Ordinal)).Select(Name));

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
