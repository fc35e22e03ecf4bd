using Hub75.Config;
using Hub75.Geometry;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class GeometryTests
{
    // Chain positions row by row as seen from the front; * hangs upside down.
    [DataRow("TOP_LEFT_DOWN", "0* 1* 3 2 4* 5*")]
    [DataRow("CHAIN_TOP_RIGHT_DOWN", "1 0 2* 3* 5 4")]
    [DataRow("bottom_left_up", "4* 5* 3 2 0* 1*")]
    [DataRow("BOTTOM_RIGHT_UP", "5 4 2* 3* 1 0")]
    [DataRow("TOP_LEFT_DOWN_ZIGZAG", "1 0 3 2 5 4")]
    [DataRow("CHAIN_TOP_RIGHT_DOWN_ZZ", "1 0 3 2 5 4")]
    [DataRow("CHAIN_BOTTOM_LEFT_UP_ZZ", "5 4 3 2 1 0")]
    [DataRow("BOTTOM_RIGHT_UP_ZIGZAG", "5 4 3 2 1 0")]
    public void A_layout_name_cables_three_rows_of_two_as_other_drivers_do(string type, string expected)
    {
        Wall wall = ConfigReader.Read(Configs.Bytes("{'layout':{'rows':3,'cols':2,'type':'" + type + "'}}")).Config!.Wall;
        string[] cells = new string[6];
        for (int i = 0; i < cells.Length; i++)
        {
            PanelPlacement panel = wall.Panels[i];
            cells[(panel.Y / 16 * 2) + (panel.X / 32)] = i.ToString() + (panel.Rotation == 180 ? "* " : " ");
        }

        Assert.AreEqual(expected, string.Concat(cells).Trim());
    }

    [TestMethod]
    public void A_LEFT_zigzag_gets_a_notice() =>
        Configs.OneProblem("{'layout':{'rows':2,'cols':2,'type':'TOP_LEFT_DOWN_ZIGZAG'}}", false, "layout.type", "enters on the right");

    [TestMethod]
    public void A_list_may_turn_panels_and_leave_gaps()
    {
        Wall wall = Configs.Clean("{'layout':{'rotation':90,'panels':[{'x':40,'rotation':270},{'y':3,'mirror':true}]}}").Wall;
        Assert.AreEqual(32, wall.FrameWidth);
        Assert.AreEqual(56, wall.FrameHeight);
    }

    [DataRow("", 8, 32)]
    [DataRow("'lanes':1", 16, 32)]
    [DataRow("'width':104,'height':52", 26, 104)]
    [DataRow("'wiring':'U-P-S'", 4, 64)]
    [DataRow("'wiring':'l-n-d-16','addresses':2", 2, 128)]
    [DataRow("'wiring':'stripe','height':32", 8, 64)]
    [DataRow("'wiring':'paired-snake-32'", 2, 128)]
    [DataRow("'wiring':'gapped-stripe-104','width':104,'height':52", 13, 224)]
    [DataRow("'wiring':{'tileWidth':8,'runs':[{'band':1,'from':0,'to':7},{'from':7,'to':0},{'skip':4}]}", 4, 80)]
    public void Addresses_follow_from_the_size_and_the_wiring(string keys, int addresses, int clocks)
    {
        DeviceConfig config = Configs.Clean("{'panel':{" + keys + "}}");
        var map = new ScanMap(config.Panel, config.Wall);
        Assert.AreEqual(addresses, map.Addresses);
        Assert.AreEqual(clocks, map.Clocks);
    }

    [DataRow("'addresses':4", "panel.addresses", "misses the LED at (0, 4)")]
    [DataRow("'addresses':3", "panel.addresses", "divides the 8 rows")]
    [DataRow("'addresses':16", "panel.addresses", "'lanes': 1")]
    [DataRow("'height':15", "panel.height", "even")]
    [DataRow("'height':128", "panel.height", "64 addresses")]
    [DataRow("'wiring':'U-P-S-5'", "panel.wiring", "repeats every 5 pixels")]
    [DataRow("'wiring':'z-mirror','addresses':2", "panel.wiring", "misses the LED at (0, 4)")]
    [DataRow("'wiring':'FOUR_SCAN_32PX_HIGH'", "panel.wiring", "hub75 import")]
    [DataRow("'wiring':{'tileWidth':8,'runs':[{'from':0,'to':7},{'band':1,'from':0,'to':6}]}", "panel.wiring.runs", "misses the LED at (7, 4)")]
    [DataRow("'wiring':{'tileWidth':8,'runs':[{'from':0,'to':4},{'from':7,'to':4}]}", "panel.wiring.runs[1]", "LED at (4, 0) (band 0, x 4) is driven twice")]
    [DataRow("'wiring':{'tileWidth':8,'upsideDown':true,'runs':[{'from':1,'to':7}]}", "panel.wiring.runs", "LED at (31, 15)")]
    [DataRow("'wiring':{'tileWidth':8,'runs':[{'from':0,'to':8}]}", "panel.wiring.runs[0].to", "0 to 7")]
    [DataRow("'addresses':8,'wiring':{'tileWidth':1,'runs':[{'from':0,'to':0},{'band':3,'from':0,'to':0}]}", "panel.wiring.runs[1].band", "last band is 0")]
    [DataRow("'wiring':{'tileWidth':1,'runs':[{'from':0,'to':0},{'skip':65536}]}", "panel", "too long")]
    public void A_panel_that_cannot_be_is_refused(string keys, string key, string words) =>
        Configs.OneProblem("{'panel':{" + keys + "}}", true, key, words);

    [DataRow("{'layout':{'rows':2}}", "layout.rows", "[ { 'x': 0, 'y': 0 }, { 'x': 0, 'y': 16 } ]")]
    [DataRow("{'layout':{'panels':[{'rotation':90},{'x':15,'y':31}]}}", "layout.panels[1]", "overlaps panels[0]")]
    [DataRow("{'layout':{'panels':[{'rotation':45}]}}", "layout.panels[0].rotation", "0, 90, 180 or 270")]
    [DataRow("{'layout':{'panels':[{'x':16383,'y':16383}]}}", "layout", "too large")]
    [DataRow("{'layout':{'cols':100000}}", "layout.cols", "1 to 32")]
    public void A_wall_that_cannot_be_is_refused(string json, string key, string words) => Configs.OneProblem(json, true, key, words);
}
