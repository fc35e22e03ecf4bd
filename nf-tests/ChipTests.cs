using Hub75.Boards;
using Hub75.Config;
using Hub75.Electronics;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class ChipTests
{
    [DataRow("FM6124HJ", "FM6124")]
    [DataRow("fm6126-b", "FM6126A")]
    [DataRow("ICN2037BP", "generic")]
    [DataRow("CHIPONE ICND 2045AP", "generic")]
    [DataRow("MBI5024GP-A", "generic")]
    [DataRow("DP5125D", "generic")]
    [DataRow("SM16208SJ", "generic")]
    [DataRow("SN74HC595N", "generic")]
    [DataRow("ICND2038S", "ICN2038S")]
    [DataRow("ICN2038SP", "ICN2038S")]
    [DataRow("ICN2038", "generic")]
    [DataRow("DP3246B", "DP3246")]
    public void A_column_chip_is_known_by_what_is_printed_on_it(string printed, string driver) =>
        Assert.AreEqual(driver, Configs.Clean("{'panel':{'driver':'" + printed + "'}}").Panel.Driver.Name);

    [DataRow("SM5368PF", "shift-step")]
    [DataRow("DP32020A-B", "shift-step")]
    [DataRow("TC7559C", "shift-step")]
    [DataRow("ICND2018", "shift-step")]
    [DataRow("74HC595D", "shift-step")]
    [DataRow("SM5266PH", "shift-bank")]
    [DataRow("SM5166PC", "binary")]
    [DataRow("RUC7258D", "binary")]
    [DataRow("DP74HC138D", "binary")]
    [DataRow("ICND2012", "binary")]
    [DataRow("TYPE_DIRECT", "direct")]
    public void A_row_chip_is_known_by_what_is_printed_on_it(string printed, string decoder) =>
        Assert.AreEqual(decoder, Configs.Clean("{'panel':{'height':8,'rowDecoder':'" + printed + "'}}").Panel.RowDecoder.Name);

    [TestMethod]
    public void Every_driver_is_found_by_its_own_name()
    {
        foreach (DriverChip chip in DriverChip.All())
        {
            Assert.AreEqual(chip.Name, ChipTable.Column(chip.Name));
        }
    }

    [DataRow("driver", "DP3269S", "S-PWM chip")]
    [DataRow("driver", "DP3369S", "S-PWM chip")]
    [DataRow("driver", "MBI5253GP", "S-PWM chip")]
    [DataRow("driver", "MBI5353", "S-PWM chip")]
    [DataRow("driver", "HX8863", "S-PWM chip")]
    [DataRow("driver", "SM16380SC", "S-PWM chip")]
    [DataRow("driver", "ICND2069", "S-PWM chip")]
    [DataRow("driver", "SM1620B", "not a shift register")]
    [DataRow("driver", "RUC7258D", "belongs in 'rowDecoder'")]
    [DataRow("driver", "74HC245KA", "a buffer")]
    [DataRow("driver", "XY9999", "try 'generic' and then 'FM6126A'")]
    [DataRow("driver", "FM61240", "hub75 identify")]
    [DataRow("driver", "", "hub75 identify")]
    [DataRow("rowDecoder", "ICN2037BP", "belongs in 'driver'")]
    [DataRow("rowDecoder", "MW245BC", "a buffer")]
    [DataRow("rowDecoder", "XY9999", "try 'binary' and then 'shift-step'")]
    public void A_chip_that_will_not_do_is_refused_with_what_it_is_or_what_to_try(string key, string printed, string words) =>
        Configs.OneProblem("{'panel':{'" + key + "':'" + printed + "'}}", true, "panel." + key, words);

    [DataRow("'board':'tidbyt-gen1'", true, 10)]
    [DataRow("'board':'tidbyt-gen1-swapped'", true, 10)]
    [DataRow("'board':'tidbyt-gen2'", false, 10)]
    [DataRow("'board':'esp32-trinity'", false, 20)]
    [DataRow("'board':'tidbyt-gen1','display':{'clockPhase':'rising','clockMHz':16}", false, 16)]
    public void A_board_gives_its_makers_clock_unless_the_config_does(string keys, bool isFalling, int megahertz)
    {
        DisplayConfig display = Configs.Clean("{" + keys + "}").Display;
        Assert.AreEqual(isFalling, display.ClockFalling);
        Assert.AreEqual(megahertz, (int)display.ClockMHz);
    }

    [DataRow("esp32-devkit", 10)]
    [DataRow("adafruit-matrixportal-s3", 10)]
    [DataRow("moonhub75", 20)]
    public void Jumper_wires_and_the_MatrixPortal_start_with_a_slower_clock(string board, int megahertz) =>
        Assert.AreEqual(megahertz, Board.Find(board)!.CautiousClockMHz);

    [DataRow("huidu-hd-wf1", "ESP32-S2, for which this firmware has no port")]
    [DataRow("ESP32-C6-DevKit", "ESP32-C6")]
    [DataRow("my-own", "give its 'pins'")]
    public void A_board_that_is_not_known_is_refused_with_the_cause(string board, string words) =>
        Configs.OneProblem("{'board':'" + board + "'}", true, "board", words);
}
