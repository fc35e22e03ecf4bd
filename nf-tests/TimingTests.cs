using Hub75.Packing;
using Hub75.Timing;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class TimingTests
{
    // Refresh = clock / (addresses x chain x slots), where t short planes of D make t + 2^(D - t) - 1 slots.
    [DataRow(1, "", 8, 3, 287)]
    [DataRow(2, "", 8, 4, 256)]
    [DataRow(4, "", 8, 4, 128)]
    [DataRow(8, "", 8, 5, 101)]
    [DataRow(1, "'minRefreshHz': 100", 8, 2, 150)]
    [DataRow(1, "'minRefreshHz': 500", 8, 4, 513)]
    [DataRow(1, "'depth': 4", 4, 0, 651)]
    [DataRow(4, "'minRefreshHz': 400", 6, 5, 406)]
    public void The_brightest_schedule_that_is_fast_enough_is_chosen(int panels, string display, int depth, int shortPlanes, int refreshHz)
    {
        DisplayPlan plan = Plan(panels, display);
        Assert.AreEqual(depth, plan.Depth);
        Assert.AreEqual(shortPlanes, plan.Schedule.ShortPlanes);
        Assert.AreEqual(refreshHz, (int)plan.RefreshHz);
    }

    [TestMethod]
    public void Depth_given_up_for_speed_is_reported()
    {
        Assert.AreEqual(0, Plan(4, string.Empty).Notes.Length);
        Assert.StartsWith("Depth is 6 bits, not 8, since more cannot refresh at 400 Hz", Plan(4, "'minRefreshHz': 400").Notes[0]);
        Assert.StartsWith("Depth is 4 bits, not 8, since more would flicker worse", Plan(32, string.Empty).Notes[0]);
    }

    [TestMethod]
    public void A_refresh_that_one_plane_cannot_reach_is_refused() =>
        Assert.ThrowsException(typeof(DisplayException), () => Plan(4, "'minRefreshHz': 2500"));

    [DataRow("esp32-devkit", "20", 2, 20000)]
    [DataRow("esp32-devkit", "32", 2, 20000)]
    [DataRow("esp32-devkit", "16", 3, 13333)]
    [DataRow("esp32-devkit", "13.3", 3, 13333)]
    [DataRow("esp32s3-devkit", "20", 8, 20000)]
    [DataRow("esp32s3-devkit", "22", 8, 20000)]
    [DataRow("esp32s3-devkit", "32", 5, 32000)]
    public void The_clock_is_the_nearest_that_is_not_faster(string board, string megahertz, int divider, int kilohertz)
    {
        var plan = DisplayPlan.Create(Configs.Clean("{ 'board': '" + board + "', 'display': { 'clockMHz': " + megahertz + " } }"));
        Assert.AreEqual(divider, plan.Clock.Divider);
        Assert.AreEqual(kilohertz, (int)(plan.ClockHz / 1000));
    }

    // 61 of a slot's 64 clocks can be lit. Each buffer lights the plane before it, so the first has a whole slot.
    [DataRow(255, 61, 8, 15, 31, 255)]
    [DataRow(128, 31, 4, 8, 16, 255)]
    [DataRow(8, 2, 0, 0, 1, 61)]
    [DataRow(0, 0, 0, 0, 0, 0)]
    public void Short_planes_halve(int brightness, int whole, int eighth, int quarter, int half, int topCode)
    {
        var levels = new Levels(Plan(1, string.Empty).Schedule, brightness);
        int[] expected = { whole, eighth, quarter, half, whole, whole, whole, whole };
        for (int plane = 0; plane < 8; plane++)
        {
            Assert.AreEqual(expected[plane], levels.LitWhileShifting(plane));
        }

        Assert.AreEqual(topCode, levels.TopCode);
    }

    [TestMethod]
    public void Eight_bits_of_CIE_lightness_make_174_greys() => Assert.AreEqual(174, Plan(1, string.Empty).Greys(255));

    [DataRow(0.0, 12179)]
    [DataRow(1.0, 32896)]
    [DataRow(2.0, 16513)]
    public void Value_128_has_its_light(double gamma, int light) => Assert.AreEqual(light, (int)ToneCurve.Create(gamma)[128]);

    [TestMethod]
    public void Red_then_blue_packs_into_the_first_two_clocks_of_every_plane()
    {
        var frame = new byte[768];
        frame[0] = 0xF0;
        frame[2] = 0x0F;
        byte[] scan = ScanPacker.Pack(DisplayPlan.Create(Configs.Clean("{}")), frame, PixelFormat.Rgb12);
        for (int at = 0; at < scan.Length; at++)
        {
            bool inFirstRow = at < 8 * 32;
            Assert.AreEqual(inFirstRow && at % 32 == 0 ? 1 : (inFirstRow && at % 32 == 1 ? 4 : 0), (int)scan[at]);
        }
    }

    private static DisplayPlan Plan(int panels, string display) => DisplayPlan.Create(
        Configs.Clean("{ 'panel': { 'width': 64, 'height': 64 }, 'layout': { 'cols': " + panels + " }, 'display': { " + display + " } }"));
}
