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
    public void A_power_cut_at_any_step_of_a_write_and_of_the_next_boot_leaves_the_old_config_or_the_new(bool hadConfig)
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
                Boot(flash);
                flash.StepsLeft = int.MaxValue;

                ConfigKeeper after = Boot(flash);
                string name = after.Config.Network.Name;
                Assert.IsTrue(name == "new" || (!confirmed && name == (hadConfig ? "old" : "hub75")), name);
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
        keeper.Boot("{}", 0);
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
        keeper.Boot("{}", 0);
        return keeper;
    }

    private static string? Change(ConfigKeeper keeper, string name, bool store = true) =>
        keeper.Change(Named(name), ConfigReader.Read(Named(name)).Config!, store, 0);

    private sealed class Target : IConfigTarget
    {
        public string Running { get; private set; } = string.Empty;

        public long FreeMemory { get; set; } = int.MaxValue;

        public void Commit()
        {
        }

        public void Restore(DeviceConfig config) => Run(config, false);

        public void Run(DeviceConfig config, bool mustStayReachable)
        {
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
