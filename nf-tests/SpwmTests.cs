using Hub75.Config;
using Hub75.Interop;
using Hub75.Protocols.Inputs;
using Hub75.Spwm;
using Hub75.Timing;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class SpwmTests
{
    [DataRow("FM6373C", "FM6373")]
    [DataRow("ICND1065L", "ICND1065")]
    [DataRow("ICN2055", "ICND2055")]
    [DataRow("sm16380sh", "SM16380SH")]
    [DataRow("DP3264S", "DP3264")]
    [DataRow("DP3265S", "DP3265")]
    [DataRow("DP3364S", "DP3364")]
    [DataRow("ICND2053", "ICN2053")]
    [DataRow("ICND2153AP", "ICND2153")]
    [DataRow("FM6353Q", "FM6353")]
    [DataRow("FM6363C", "FM6363")]
    public void The_printed_name_is_all_that_a_panel_needs(string printed, string driver)
    {
        DeviceConfig config = Configs.Clean("{'panel':{'driver':'" + printed + "'}}");
        Assert.AreEqual(driver, config.Panel.Driver.Name);
        Assert.IsTrue(config.Panel.OeActiveHigh);
        Assert.AreEqual(10, (int)config.Display.ClockMHz);
        Assert.AreEqual(256, DisplayPlan.Create(config).Greys(255));
    }

    [TestMethod]
    public void Words_may_be_given_for_each_colour()
    {
        ushort[] words = SpwmReader.ParseRegisters(" 0x021f,\t0C01/08/f8 7DDB/71DB/5DDB", out _)!;
        int[] expected = { 0x021F, 0x021F, 0x021F, 0x0C01, 0x0C08, 0x0CF8, 0x7DDB, 0x71DB, 0x5DDB };
        Assert.AreEqual(expected.Length, words.Length);
        for (int i = 0; i < words.Length; i++)
        {
            Assert.AreEqual(expected[i], (int)words[i]);
        }
    }

    // 64 passes of 32 rows of 128 clocks, and 35 such passes.
    [DataRow("FM6373", 38)]
    [DataRow("ICND1065", 69)]
    public void The_cycle_follows_register_03(string driver, int hertz) =>
        Assert.AreEqual(hertz, (int)DisplayPlan.Create(Configs.Clean("{'panel':{'width':128,'height':64,'driver':'" + driver + "'}}")).RefreshHz);

    [DataRow("FM6373", "'registers':'021F 33F'", "registers", "'33F' is not a word")]
    [DataRow("FM6373", "'registers':'0C01/08'", "registers", "'0C01/08' is not a word")]
    [DataRow("FM6373", "'registers':'0G00'", "registers", "four hex digits")]
    [DataRow("FM6373", "'registers':''", "registers", "there are 0 words")]
    [DataRow("FM6373", "'registers':[543]", "registers", "a list of three texts")]
    [DataRow("FM6373", "'registers':['021F','021F 0300','021F']", "registers", "as many words each")]
    [DataRow("ICN2053", "'registers':'1F70'", "registers", "takes five")]
    [DataRow("ICN2053", "'rowClocks':128", "rowClocks", "from 284")]
    [DataRow("FM6373", "'greyBits':17", "greyBits", "from 8 to 16")]
    [DataRow("FM6373", "'commands':[11,14]", "commands", "the vsync")]
    [DataRow("FM6373", "'commands':[3,1]", "commands", "from 2 to 16")]
    public void A_bad_setting_is_refused_with_its_form(string driver, string setting, string key, string words) =>
        Configs.OneProblem("{'panel':{'driver':'" + driver + "','spwm':{" + setting + "}}}", true, "panel.spwm." + key, words);

    [TestMethod]
    public void A_datagram_senders_frame_waits_for_a_busy_panel_until_it_is_written_over()
    {
        var sink = new FakeSink(1);
        var arbiter = new Arbiter(sink) { SinkMayBeBusy = true };
        arbiter.NoteOwner(Source.Ddp, 1, 0);
        for (int frame = 1; frame <= 3; frame++)
        {
            sink.Write(PixelFormat.Rgb24, 0, new byte[] { (byte)frame, 0, 0 }, 0, 3);
            arbiter.Show(frame);
            sink.IsBusy = true;
            arbiter.CatchUp();
        }

        Assert.AreEqual(1L, arbiter.Frames);
        sink.IsBusy = false;
        arbiter.CatchUp();
        arbiter.CatchUp();
        Assert.AreEqual(2L, arbiter.Frames);
        Assert.AreEqual(3, (int)sink.Last[0]);
        Assert.AreEqual(1L, arbiter.Drops[Drop.TooFast]);
    }

    [TestMethod]
    public void Settings_that_do_not_go_with_the_chip_are_reported()
    {
        Configs.OneProblem("{'panel':{'spwm':{'greyBits':12}}}", false, "panel.spwm", "names no S-PWM chip");
        Configs.OneProblem("{'panel':{'driver':'ICN2053','height':80,'rowDecoder':'shift-step'}}", true, "panel.driver", "at most 32 rows");
        Configs.OneProblem("{'panel':{'driver':'FM6363','spwm':{'registers':'5FB0 F39C 20B6 1A00 7E08'}}}", false, "panel.spwm.registers", "rows will slip");
        Configs.Clean("{'panel':{'driver':'FM6363','spwm':{'registers':'0970 FF9B/F39B/DF9B 4007 0040 0000'}}}");
        Configs.OneProblem("{'panel':{'driver':'FM6373','invertData':true}}", true, "panel.driver", "full colour");
        Assert.Contains("do nothing", DisplayPlan.Create(Configs.Clean("{'panel':{'driver':'FM6373'},'display':{'interleave':true}}")).Notes[0]);
    }
}
