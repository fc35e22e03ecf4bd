using Hub75.Config;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class ConfigReaderTests
{
    [TestMethod]
    public void All_errors_come_at_once_with_line_key_value_and_what_is_allowed()
    {
        ConfigResult result = ConfigReader.Read(Configs.Bytes(
            "{ 'display': { 'depth': 13,\r\n 'gamma': 'bright' },\n 'panel': { 'width': 64.5,\r 'colorOrder': 'rgg' },\n\n 'pins': { 'a': 7 } }"));
        Assert.IsNull(result.Config!);
        Assert.AreEqual(5, result.Problems.Length);
        Assert.AreEqual("error: line 1: display.depth: 13 is not allowed; use a whole number from 1 to 12", result.Problems[0].ToString());
        Assert.AreEqual(
            "error: line 2: display.gamma: \"bright\" is not allowed; use \"cie1931\", \"linear\" or a number from 0.1 to 5", result.Problems[1].ToString());
        Assert.StartsWith("error: line 3: panel.width: 64.5 is not allowed", result.Problems[2].ToString());
        Assert.StartsWith("error: line 4: panel.colorOrder: \"rgg\" is not allowed; use \"rgb\", \"rbg\"", result.Problems[3].ToString());
        Assert.StartsWith("error: line 6: pins.a: GPIO 7", result.Problems[4].ToString());
    }

    [DataRow("{'panel':{'hieght':32}}", "panel.hieght", "'height'")]
    [DataRow("{'panel':{'colour_order':1}}", "panel.colour_order", "'colorOrder'")]
    [DataRow("{'layout':{'columns':2}}", "layout.columns", "'cols'")]
    [DataRow("{'display':{'clock':2}}", "display.clock", "'clockMHz'")]
    [DataRow("{'pins':{'latch':4}}", "pins.latch", "'lat'")]
    [DataRow("{'panel':{'scan':8}}", "panel.scan", "'addresses'")]
    [DataRow("{'layout':{'chain_length':2}}", "layout.chain_length", "'cols'")]
    [DataRow("{'Wi-Fi':{'ssid':'home'}}", "Wi-Fi", "hub75 flash --wifi")]
    [DataRow("{'dsiplay':{}}", "dsiplay", "'display'")]
    [DataRow("{'brightness':2}", "brightness", "belongs in 'display'")]
    [DataRow("{'panel':{'wiring':'U-P-S','\\u001B😀':1}}", "panel.\\u001B😀", "nearest")]
    public void An_unknown_key_is_a_warning_that_names_the_nearest(string json, string key, string words) =>
        Configs.OneProblem(json, false, key, words);

    [DataRow("{'panel':{'width':64,\n'Width':32}}", 2, "panel.width", "also on line 1")]
    [DataRow("{\n'display':{'gamma':2,2}}", 2, "display.gamma", "decimal comma")]
    [DataRow("{'display':{'clockMHz':'12,5'}}", 1, "display.clockMHz", "decimal comma")]
    [DataRow("{'display':{'clockMHz':20MHz}}", 1, "display.clockMHz", "20MHz is not allowed")]
    [DataRow("{'display':{'depth':1e999}}", 1, "display.depth", "1 to 12")]
    [DataRow("{'display':{'depth':4294967304}}", 1, "display.depth", "1 to 12")]
    [DataRow("{'version':2}", 1, "version", "only version")]
    [DataRow("{'stream':{'port':8080}}", 1, "stream.port", "also control.port")]
    [DataRow("{'artnet':{'enabled':true,\n'port':4048}}", 2, "artnet.port", "also ddp.port")]
    [DataRow("{'panel':{'driver':'MBI5153'}}", 1, "panel.driver", "not supported: it is an S-PWM chip")]
    [DataRow("{'panel':{'rowDecoder':'direct'}}", 1, "panel.rowDecoder", "at most 4 rows")]
    [DataRow("{'version':1\n'name':'a'}", 1, "", "comma")]
    [DataRow("{'panel':{\n'width':64}\n", 3, "", "on line 1 needs a closing }")]
    [DataRow("{}\n}", 2, "", "after the JSON has ended")]
    [DataRow("{\n'name':'a\n}", 2, "", "closing ' is missing")]
    [DataRow("{\n/* a\n}", 2, "", "no closing */")]
    [DataRow("{“name”:1}", 1, "", "curly")]
    [DataRow("{'board':esp32}", 1, "", "double quotes")]
    [DataRow("{'name':'a\\x'}", 1, "", "backslash")]
    [DataRow("// only this", 1, "", "empty")]
    [DataRow("[]", 1, "", "starts with {")]
    [DataRow("{'a':[[[[[[[[[[[[[[[[]]]]]]]]]]]]]]]]}", 1, "", "the limit is 16")]
    public void An_error_names_its_line_and_cause(string json, int line, string key, string words) =>
        Assert.AreEqual(line, Configs.OneProblem(json, true, key, words).Line);

    [DataRow(false)]
    [DataRow(true)]
    public void A_file_as_people_save_it_means_the_same(bool bigEndian)
    {
        char[] text = Configs.Text(Configs.Bytes("\uFEFF{ // größe\r\n'Panel':{'WIDTH':'64',/* é */'height':32.0,},'display':{'gamma':2.2e0},}")).ToCharArray();
        byte[] file = new byte[text.Length * 2];
        for (int i = 0; i < file.Length; i++)
        {
            file[i] = (byte)(text[i / 2] >> (i % 2 == 0 == bigEndian ? 8 : 0));
        }

        ConfigResult result = ConfigReader.Read(file);
        Assert.AreEqual(0, result.Problems.Length);
        Assert.AreEqual(64, result.Config!.Panel.Width);
        Assert.AreEqual(16, result.Config.Panel.Addresses);
        Assert.AreEqual(2.2, result.Config.Display.Gamma);
    }

    [DataRow("'driver':'shiftreg','rowDecoder':'TYPE595'", "generic", "shift-step")]
    [DataRow("'driver':'fm6126a','rowDecoder':'sm5266p'", "FM6126A", "shift-bank")]
    [DataRow("'driver':'MBI5124GP','rowDecoder':'Shift Reload'", "MBI5124", "shift-reload")]
    public void Other_drivers_names_for_chips_are_understood(string keys, string driver, string decoder)
    {
        PanelConfig panel = Configs.Clean("{'panel':{" + keys + "}}").Panel;
        Assert.AreEqual(driver, panel.Driver.Name);
        Assert.AreEqual(decoder, panel.RowDecoder.Name);
    }

    [TestMethod]
    public void A_clock_phase_that_is_not_the_chips_own_is_obeyed_with_a_warning()
    {
        const string Json = "{'panel':{'driver':'DP3246'},'display':{'clockPhase':'rising'}}";
        Configs.OneProblem(Json, false, "display.clockPhase", "DP3246");
        Assert.IsFalse(ConfigReader.Read(Configs.Bytes(Json)).Config!.Display.ClockFalling);
    }

    [DataRow("FM6126A", false)]
    [DataRow("MBI5124", true)]
    [DataRow("DP3246", true)]
    public void The_driver_chip_chooses_the_clock_phase(string driver, bool isFalling) =>
        Assert.AreEqual(isFalling, Configs.Clean("{'panel':{'driver':'" + driver + "'}}").Display.ClockFalling);

    [DataRow("{'control':{'token':'s3cret\\n'}}")]
    [DataRow("{'control':{'token':s3cret}}")]
    [DataRow("{'control':{'token':['s3cret']}}")]
    [DataRow("{'control':{'tokne':'s3cret'}}")]
    [DataRow("{'control':{'token':'s3cret','token':'s3cret'}}")]
    [DataRow("{'control':{'token' 's3cret'}}")]
    [DataRow("{'control':'s3cret'}")]
    [DataRow("{'token':'s3cret'}")]
    public void No_message_holds_the_token(string json)
    {
        ConfigProblem[] problems = ConfigReader.Read(Configs.Bytes(json)).Problems;
        Assert.AreEqual(1, problems.Length);
        Assert.DoesNotContains("s3cret", problems[0].ToString());
    }

    [DataRow("{'control':{'port':1, 'token':'s3cret'}}", "{'control':{'port':1}}")]
    [DataRow("{'Control':{'TOKEN':'s3cret', 'port':1}}", "{'Control':{ 'port':1}}")]
    [DataRow("{'control':{\r\n 'token':'s3cret',\r\n 'port':1}}", "{'control':{\r\n 'port':1}}")]
    [DataRow("{'control':{ // was s3cret\n 'token':'s3cret'}}", "{'control':{ // was ######\n}}")]
    [DataRow("{'a':1,'token':'x','oldToken':'y',}", "{'a':1}")]
    [DataRow("{'a':1,'WiFi':{'name':'home','key':'s3cret'}}", "{'a':1}")]
    [DataRow("{'network':{'SSID':'home','Password':'s3cret','a':1}}", "{'network':{'a':1}}")]
    [DataRow("{'control':{'token':'s3cret','tokn':'s3cret','port':1}}", "{'control':{'port':1}}")]
    [DataRow("{'auth':[{'a':'Bearer s3cret'}],'note':'x','control':{'token':'s3cret'}}", "{'note':'x','control':{}}")]
    [DataRow("{'name':'64','Layout':{'Panels':[{'x':64}]},'control':{'token':'64'}}", "{'name':'64','Layout':{'Panels':[{'x':64}]},'control':{}}")]
    public void Only_secrets_leave_the_text(string json, string expected) =>
        Assert.AreEqual(Configs.Text(Configs.Bytes(expected)), Configs.Text(ConfigText.WithoutToken(Configs.Bytes(json))));

    [DataRow("{}")]
    [DataRow("{ // note\n'name':'a'}")]
    [DataRow("{'control':{}}")]
    [DataRow("{'control':{'port':1,}}")]
    [DataRow("{'control':{'token':'old'}}")]
    public void A_token_can_be_put_into_any_config(string json) =>
        Assert.AreEqual("a\"b\\c", ConfigReader.Read(ConfigText.WithToken(Configs.Bytes(json), "a\"b\\c")).Config!.Network.Control.Token);
}
