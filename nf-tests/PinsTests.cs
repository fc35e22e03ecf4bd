using Hub75.Boards;
using Hub75.Config;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class PinsTests
{
    [TestMethod]
    public void Every_board_keeps_the_rules_for_pins_that_users_name()
    {
        string[] signals = Board.Signals();
        foreach (string name in Board.AllNames())
        {
            int[] pins = Configs.Clean("{'board':'" + name + "','panel':{'height':32}}").Pins;
            Assert.AreEqual(signals.Length, pins.Length, name);
            string written = string.Empty;
            for (int i = 0; i < pins.Length; i++)
            {
                written += "'" + signals[i] + "':" + pins[i] + ",";
            }

            Assert.IsFalse(ConfigReader.Read(Configs.Bytes("{'board':'" + name + "','pins':{" + written + "}}")).HasErrors, name);
        }
    }

    [DataRow("esp32-devkit", 1, "serial")]
    [DataRow("esp32-devkit", 3, "0, 2, 4-5, 12-15")]
    [DataRow("esp32-devkit", 6, "flash")]
    [DataRow("esp32-devkit", 11, "flash")]
    [DataRow("esp32-devkit", 16, "PSRAM")]
    [DataRow("esp32-devkit", 24, "does not exist")]
    [DataRow("esp32-devkit", 34, "input-only")]
    [DataRow("esp32-devkit", 40, "does not exist")]
    [DataRow("esp32-devkit", 25, "pins.r1 has it too")]
    [DataRow("esp32-devkit", -1, "missing")]
    [DataRow("esp32s3-devkit", 22, "does not exist")]
    [DataRow("esp32s3-devkit", 32, "flash")]
    [DataRow("esp32s3-devkit", 37, "octal PSRAM")]
    [DataRow("huidu-hd-wf2", 26, "flash")]
    public void A_pin_that_cannot_work_is_refused_by_name(string board, int pin, string words) =>
        Configs.OneProblem("{'board':'" + board + "','pins':{'oe':" + pin + "}}", true, "pins.oe", words);

    [DataRow("esp32-devkit", 2, "strapping")]
    [DataRow("esp32s3-devkit", 43, "serial")]
    [DataRow("esp32s3-devkit", 46, "strapping")]
    [DataRow("esp32s3-devkit", 19, "USB")]
    public void A_pin_with_another_job_gets_a_warning(string board, int pin, string words) =>
        Configs.OneProblem("{'board':'" + board + "','pins':{'oe':" + pin + "}}", false, "pins.oe", words);

    [DataRow("{'pins':{'d':-1,'e':null}}")]
    [DataRow("{'pins':{'r2':-1,'g2':-1,'b2':-1},'panel':{'lanes':1}}")]
    [DataRow("{'pins':{'d':-1,'e':-1},'panel':{'height':64,'rowDecoder':'shift-step'}}")]
    [DataRow("{'pins':{'r1':'GPIO26','g1':25}}")]
    [DataRow("{'board':'esp32s3-no-octal-psram','pins':{'a':35}}")]
    public void Only_the_lines_that_the_panel_needs_must_have_pins(string json) => Configs.Clean(json);

    [TestMethod]
    public void A_64_row_panel_on_a_board_without_E_is_refused() =>
        Configs.OneProblem("{'board':'tidbyt-gen1','panel':{'height':64}}", true, "pins.e", "needs E");

    [TestMethod]
    public void The_boards_pin_for_a_line_that_the_panel_lacks_can_be_taken()
    {
        Assert.AreEqual(Board.NoPin, Configs.Clean("{'pins':{'clk':18}}").Pins[10]);
        Configs.OneProblem("{'pins':{'clk':18},'panel':{'height':64}}", true, "pins.clk", "pins.e");
    }

    [TestMethod]
    public void A_board_that_comes_with_its_panel_chooses_the_driver_unless_the_config_does()
    {
        Assert.AreEqual("FM6126A", Configs.Clean("{'board':'Tidbyt Gen2'}").Panel.Driver.Name);
        Assert.AreEqual("generic", Configs.Clean("{'board':'tidbyt-gen2','panel':{'driver':'generic'}}").Panel.Driver.Name);
    }
}
