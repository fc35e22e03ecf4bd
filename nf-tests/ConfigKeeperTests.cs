using Hub75.Config;
using Hub75.Runtime.Storage;
using Hub75.Text;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

[TestClass]
public class ConfigKeeperTests
{
    [DataRow(true)]
    [DataRow(false)]
    public void A_power_cut_at_any_step_of_a_write_and_of_the_next_boot_leaves_the_config_that_the_reply_named(bool hadConfig)
    {
        string outcomes = string.Empty;
        bool cut = true;
        for (int steps = 0; cut; steps++)
        {
            for (int bootSteps = 0; bootSteps < 7; bootSteps++)
            {
                FakeFlash flash = hadConfig ? Holding("old") : new FakeFlash();
                ConfigKeeper keeper = Boot(flash);
                flash.StepsLeft = steps;
                bool confirmed = Change(keeper, "new") == null;
                keeper.ConfirmIfStable(ConfigKeeper.ProbationMs);
                cut = flash.WasCut;
                flash.StepsLeft = bootSteps;
                string whileFailing = Boot(flash).Config.Network.Name;
                flash.StepsLeft = int.MaxValue;

                ConfigKeeper after = Boot(flash);
                string name = after.Config.Network.Name;
                Assert.AreEqual(confirmed ? "new" : hadConfig ? "old" : "hub75", name);
                Assert.AreEqual(name, whileFailing);
                Assert.AreEqual(0, after.Problems.Count);
                outcomes += outcomes.EndsWith(name) ? string.Empty : " " + name;
            }
        }

        Assert.AreEqual(hadConfig ? " old new" : " hub75 new", outcomes);
    }

    [DataRow("{\"name\": ", "hub75.json: error: line 1")]
    [DataRow("{\"name\":\"broken\"}", "hub75.json did not start: It is broken.")]
    public void A_bad_config_gives_way_to_the_last_good_one_and_else_to_the_default(string text, string why)
    {
        FakeFlash flash = Holding("good");
        Boot(flash).ConfirmIfStable(ConfigKeeper.ProbationMs);
        flash.Write("hub75.json", Utf8.Encode(text));
        ConfigKeeper keeper = Boot(flash);
        keeper.ConfirmIfStable(ConfigKeeper.ProbationMs);
        Assert.IsTrue(keeper.Origin == ConfigOrigin.LastGood && keeper.Config.Network.Name == "good");
        Assert.StartsWith(why, (string)keeper.Problems[0]!);
        Assert.AreEqual(text, Bytes.Text(flash.Read("hub75.json")));

        flash.Delete("hub75.good");
        Assert.IsTrue(Boot(flash).Origin == ConfigOrigin.Default);
    }

    [TestMethod]
    public void Boots_that_do_not_last_step_down_to_the_default_and_a_new_file_starts_afresh()
    {
        FakeFlash flash = Holding("g");
        Boot(flash).ConfirmIfStable(ConfigKeeper.ProbationMs);
        flash.Write("hub75.json", Named("s"));
        string booted = string.Empty;
        for (int boot = 0; boot < 7; boot++)
        {
            ConfigKeeper keeper = Boot(flash);
            keeper.ConfirmIfStable(ConfigKeeper.ProbationMs - 1);
            booted += keeper.Config.Network.Name;
        }

        Assert.AreEqual("sssggghub75", booted);
        flash.Write("hub75.json", Named("t"));
        Assert.AreEqual("t", Boot(flash).Config.Network.Name);
    }

    [TestMethod]
    public void Restarts_on_purpose_are_not_crashes()
    {
        FakeFlash flash = Holding("stored");
        for (int boot = 0; boot < 4; boot++)
        {
            Boot(flash).NoteCleanShutdown();
        }

        Assert.IsTrue(Boot(flash).Origin == ConfigOrigin.Stored);
    }

    [TestMethod]
    public void Neither_a_config_that_fails_to_start_nor_a_trial_is_ever_stored()
    {
        FakeFlash flash = Holding("old");
        var target = new Target();
        var keeper = new ConfigKeeper(flash, target);
        keeper.Boot("{}");
        Assert.Contains("It is broken.", Change(keeper, "broken")!);
        Assert.AreEqual("old", target.Running);

        Change(keeper, "trial", false);
        keeper.ConfirmIfStable(ConfigKeeper.ProbationMs);
        Assert.AreEqual("trial", target.Running);
        keeper.Reload();
        keeper.ConfirmIfStable(ConfigKeeper.ProbationMs);
        Assert.AreEqual("old", target.Running);
        Bytes.AssertEqual(Named("old"), flash.Read("hub75.json"));
        Bytes.AssertEqual(Named("old"), flash.Read("hub75.good"));
    }

    [DataRow("boot")]
    [DataRow("change")]
    [DataRow("trial")]
    public void A_config_is_good_once_it_has_run_for_30_s_however_long_it_took_to_start(string way)
    {
        FakeFlash flash = Holding("slow");
        var target = new Target { StartMs = 31_000 };
        var keeper = new ConfigKeeper(flash, target);
        keeper.Boot("{}");
        if (way != "boot")
        {
            Change(keeper, "other", way == "change");
        }

        if (way == "trial")
        {
            keeper.Reload();
        }

        keeper.ConfirmIfStable(target.Milliseconds + 29_999);
        Assert.AreEqual(-1L, flash.Size("hub75.good"));
        keeper.ConfirmIfStable(target.Milliseconds + 30_000);
        Bytes.AssertEqual(Named(way == "change" ? "other" : "slow"), flash.Read("hub75.good"));
    }

    [DataRow("\"night\": \"off\"", "night")]
    [DataRow("\"Night\": { \"from\": \"10pm\" }", "night")]
    [DataRow("\"mqtt\": true, \"mqtt\": false", "mqtt")]
    [DataRow("\"playlist\": [{ \"text\": \"a\" }, \"b.gif\"]", "playlist")]
    [DataRow("\"timeZone\": \"Mars/Olympus\", \"radio\": { \"powerDbm\": 99 }", "radio timeZone")]
    [DataRow("\"display\": { \"dither\": \"fs\", \"whiteBalance\": 6500 }", "display.whiteBalance display.dither")]
    [DataRow("\"panel\": { \"connector\": \"idc16\", \"colors\": \"rgb\" }", "panel.connector panel.colors")]
    [DataRow("\"panel\": { \"rowOrder\": \"auto\" }", "panel.rowOrder")]
    [DataRow("\"layout\": { \"panels\": [{ \"brightness\": 0.5 }, { \"x\": 32, \"brightness\": 0.7 }] }", "layout.panels.brightness")]
    [DataRow("\"mdns\": { \"wled\": \"no\" }", "mdns.wled")]
    public void A_bad_value_under_a_key_that_was_once_unknown_costs_that_key_at_boot(string members, string keys)
    {
        var flash = new FakeFlash();
        byte[] text = Utf8.Encode("{ \"name\": \"kept\", " + members + " }");
        flash.Write("hub75.json", text);
        ConfigKeeper keeper = Boot(flash);
        Assert.IsTrue(keeper.Origin == ConfigOrigin.Stored && keeper.Config.Network.Name == "kept");
        string[] paths = keys.Split(' ');
        Assert.AreEqual(paths.Length, keeper.Problems.Count);
        for (int i = 0; i < paths.Length; i++)
        {
            Assert.StartsWith("hub75.json: " + paths[i] + " is ignored: ", (string)keeper.Problems[i]!);
        }

        Assert.IsTrue(keeper.Read(ref text, ConfigScope.Whole)!.HasErrors);
    }

    [DataRow("\"night\": \"off\", \"panel\": { \"width\": 0 }")]
    [DataRow("\"pins\": { \"r1\": 99 }")]
    [DataRow("\"layout\": { \"panels\": [{ \"x\": -1 }] }")]
    public void A_bad_value_under_a_key_of_the_first_release_is_never_passed_by(string members)
    {
        var flash = new FakeFlash();
        flash.Write("hub75.json", Utf8.Encode("{" + members + "}"));
        Assert.IsTrue(Boot(flash).Origin == ConfigOrigin.Default);
    }

    private static byte[] Named(string name) => Utf8.Encode("{\"name\":\"" + name + "\"}");

    private static FakeFlash Holding(string name)
    {
        var flash = new FakeFlash();
        flash.Write("hub75.json", Named(name));
        return flash;
    }

    private static ConfigKeeper Boot(FakeFlash flash)
    {
        var keeper = new ConfigKeeper(flash, new Target());
        keeper.Boot("{}");
        return keeper;
    }

    private static string? Change(ConfigKeeper keeper, string name, bool store = true) =>
        keeper.Change(Named(name), ConfigReader.Read(Named(name)).Config!, ConfigScope.Whole, store);

    private sealed class Target : IConfigTarget
    {
        public string Running { get; private set; } = string.Empty;

        public long FreeMemory { get; set; } = int.MaxValue;

        public long Milliseconds { get; set; }

        public int StartMs { get; set; }

        public void Commit(ConfigScope scope)
        {
        }

        public void Restore(DeviceConfig config) => Run(config, ConfigScope.Whole, false);

        public void Run(DeviceConfig config, ConfigScope scope, bool mustStayReachable)
        {
            Milliseconds += StartMs;
            Running = config.Network.Name;
            if (Running == "broken")
            {
                throw new DisplayException("It is broken.");
            }
        }

        public void Log(string message)
        {
        }
    }
}
