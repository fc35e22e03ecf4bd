using Hub75.Config;
using Hub75.Packing;
using Hub75.Timing;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class ColorConfigTests
{
    [DataRow("'panels': [{ 'x': 32 }, { 'colorOrder': 'BGR', 'brightness': 200, 'whiteBalance': [1, '0.5', 0] }]")]
    [DataRow("'panels': [{ 'x': 32 }, {}], 'oddPanels': [{ 'place': 2, 'colorOrder': 'bgr', 'brightness': 200, 'whiteBalance': [1, 0.5, 0] }]")]
    [DataRow("'cols': 2, 'oddPanels': [{ 'place': 2, 'colorOrder': 'bgr', 'brightness': 200, 'whiteBalance': [1, 0.5, 0] }]")]
    public void One_panel_has_its_own_colours(string layout)
    {
        PanelColor[] colors = Configs.Clean("{ 'layout': { " + layout + " } }").PanelColors!;
        Assert.AreEqual(1, colors.Length);
        Assert.AreEqual(1, colors[0].Index);
        Assert.AreEqual("bgr", colors[0].ColorOrder!);
        Assert.AreEqual(200, colors[0].Brightness);
        Assert.AreEqual(50, (int)(colors[0].WhiteBalance!.Green * 100));
    }

    [DataRow("'display': { 'whiteBalance': [255, 230, 180] }", "display.whiteBalance", "255 is not allowed; use the gains")]
    [DataRow("'display': { 'whiteBalance': [1, -0.1, 1] }", "display.whiteBalance", "-0.1 is not allowed")]
    [DataRow("'display': { 'whiteBalance': [1, 0,9, 0,7] }", "display.whiteBalance", "a list of 5 is not allowed")]
    [DataRow("'display': { 'whiteBalance': [1, null, 1] }", "display.whiteBalance", "null is not allowed")]
    [DataRow("'display': { 'whiteBalance': 0.9 }", "display.whiteBalance", "such as [1, 0.9, 0.7]")]
    [DataRow("'display': { 'refreshHz': 240, 'minRefreshHz': 300 }", "display.refreshHz", "below 'minRefreshHz', 300")]
    [DataRow("'layout': { 'panels': [{ 'brightness': 256 }] }", "layout.panels[0].brightness", "from 0 to 255")]
    [DataRow("'layout': { 'oddPanels': [{ 'brightness': 9 }] }", "layout.oddPanels[0].place", "missing")]
    [DataRow("'layout': { 'cols': 2, 'oddPanels': [{ 'place': 3 }] }", "layout.oddPanels[0].place", "the chain has no panel 3")]
    [DataRow("'layout': { 'panels': [{ 'brightness': 9 }], 'oddPanels': [{ 'place': 1, 'brightness': 8 }] }", "layout.oddPanels[0].place", "already has")]
    public void A_wrong_value_is_refused(string section, string key, string words) => Configs.OneProblem("{ " + section + " }", true, key, words);

    [TestMethod]
    public void Gains_that_give_no_light_get_a_warning() => Configs.OneProblem("{ 'display': { 'whiteBalance': [0, 0, 0] } }", false, "display.whiteBalance", "no light");

    // A fifth of 15 is 3, which is planes 0 and 1. The far panel comes first, and has red on its B wire.
    [TestMethod]
    public void Gains_and_a_panels_order_reach_the_scan_buffer()
    {
        var plan = DisplayPlan.Create(Configs.Clean(
            "{ 'layout': { 'cols': 2, 'oddPanels': [{ 'place': 2, 'colorOrder': 'bgr' }] }, 'display': { 'depth': 4, 'whiteBalance': [0.2, 1, 1] } }"));
        var frame = new byte[64 * 16 * 3];
        frame[0] = 255;
        frame[32 * 3] = 255;
        byte[] scan = ScanPacker.Pack(plan, frame, PixelFormat.Rgb24);
        for (int plane = 0; plane < 4; plane++)
        {
            Assert.AreEqual(plane < 2 ? 4 : 0, (int)scan[plane * 64]);
            Assert.AreEqual(plane < 2 ? 1 : 0, (int)scan[(plane * 64) + 32]);
        }
    }

    [DataRow("300", 30000)]
    [DataRow("239.76", 23976)]
    public void An_exact_refresh_is_planned(string hz, int hundredths) =>
        Assert.AreEqual(hundredths, (int)((DisplayPlan.Create(Configs.Clean("{ 'display': { 'refreshHz': " + hz + " } }")).RefreshHz * 100) + 0.5));
}
