using System.Text;
using Hub75.Config;
using Hub75.NfTests;
using Hub75.Simulator;
using Hub75.Simulator.Panels;
using Hub75.Simulator.Viewer;
using Hub75.Simulator.Web;
using Xunit.Abstractions;

namespace Hub75.Tests.Server;

/// <summary>The page's forms, in a real browser against the simulator. The user's side is tools/web/tests/forms.mjs.</summary>
public sealed class FormTests(ITestOutputHelper output)
{
    private const string Claimed = $$"""{ "control": { "token": "{{FakeDevice.Token}}" } }""";

    // With Windows' line ends. No broker listens on port 1.
    private static readonly string Annotated = $$"""
        // Über the door
        {
          /* the old password
             was swordfish */
          "panel": { "width": 32, "height": 16 }, # P10
          "layout": {
            // more to come
          },
          "mqtt": { "host": "127.0.0.1", "port": 1, "username": "wall", "password": "hunter2" /* in the cellar */ },
          "control": { "token": "{{FakeDevice.Token}}" }
        }
        """.ReplaceLineEndings("\r\n");

    private readonly FakeFlash _flash = new();

    private string Stored => Encoding.UTF8.GetString(_flash.Read("hub75.json"));

    [BrowserFact]
    public async Task A_newcomer_who_knows_only_the_size_steps_to_the_settings_of_an_odd_panel()
    {
        DeviceConfig real = TestConfigs.Read("""
            { "board": "esp32-trinity", "panel": { "width": 64, "height": 32, "addresses": 8, "wiring": "U-N-D", "driver": "FM6126A", "colorOrder": "gbr" } }
            """);
        await TellAsync("newcomer", Claimed, PhysicalWall.From(real) with { Pins = real.Pins });

        DeviceConfig found = TestConfigs.Read(Stored);
        Assert.Equal(TestConfigs.Slots(real), TestConfigs.Slots(found));
        Assert.Equal(("esp32-trinity", "FM6126A", "gbr"), (found.Board, found.Panel.Driver.Name, found.Panel.ColorOrder));
        Assert.Equal((FakeDevice.Token, 64), (found.Network.Control.Token, found.Display.Brightness));
        Assert.DoesNotContain("clock", Stored);
    }

    [BrowserFact]
    public async Task Four_panels_are_described_from_their_labels_and_the_cable_is_found_by_trial()
    {
        DeviceConfig real = TestConfigs.Read("""
            { "panel": { "width": 64, "height": 32, "addresses": 8, "wiring": "stripe", "rowDecoder": "shift-step" },
              "layout": { "rows": 2, "cols": 2, "type": "BOTTOM_LEFT_UP" } }
            """);
        await TellAsync("grid", Claimed, PhysicalWall.From(real), dmaBytes: 48 * 1024);
        Assert.Equal(TestConfigs.Slots(real), TestConfigs.Slots(TestConfigs.Read(Stored)));
    }

    [BrowserFact]
    public async Task Each_cabling_is_drawn_as_the_firmware_takes_it_and_going_back_stores_nothing()
    {
        await TellAsync("drawings", Annotated);
        Assert.Equal(Annotated, Stored);
    }

    [BrowserFact]
    public async Task The_forms_keep_comments_secrets_and_the_changes_of_others()
    {
        await TellAsync("settings", Annotated);

        DeviceConfig config = TestConfigs.Read(Stored);
        NetworkConfig network = config.Network;
        Assert.All(["// Über the door", "/* the old password\r\n     was swordfish */", "# P10", "// more to come", "/* in the cellar */", "JST-9"], kept => Assert.Contains(kept, Stored));
        Assert.Equal((FakeDevice.Token, "<b>porch</b>", "hunter2"), (network.Control.Token, config.Standalone.Mqtt.Username, config.Standalone.Mqtt.Password));
        Assert.Equal(("porch", true, 7, false), (network.Name, network.ArtNet.Enabled, network.ArtNet.FirstUniverse, network.Ddp.Enabled));
        Assert.Equal((96, 6, 3), (config.Wall.FrameWidth, config.Display.Depth, config.Display.Blanking));
    }

    [BrowserFact]
    public async Task The_brokers_password_is_replaced_as_typed_or_removed()
    {
        await TellAsync("password", Annotated);
        Assert.Equal(" 1234 ", TestConfigs.Read(Stored).Standalone.Mqtt.Password);
        await TellAsync("forget", Stored);
        Assert.Equal("", TestConfigs.Read(Stored).Standalone.Mqtt.Password);
    }

    [BrowserFact]
    public void A_board_that_is_short_of_heap_holds_one_trial_at_a_time()
    {
        using var rig = new LoopbackDevice(Claimed);
        rig.Platform.Heap = 25 * 1024;
        WebScripts.Run("forms.mjs", "cramped", $"http://127.0.0.1:{rig.Device.ControlPort}/", "", FakeDevice.Token);
        Assert.Equal(("stored", 128), (rig.Device.ConfigOrigin, rig.Device.Config.Wall.FrameWidth));
    }

    [FactNeeding("node")]
    public void An_edit_keeps_a_comment_wherever_it_stands() => WebScripts.Run("page-modules.mjs", "edits");

    private async Task TellAsync(string story, string config, PhysicalWall physical = null, int dmaBytes = int.MaxValue)
    {
        using var device = new SimulatedDevice(new SimulatorSettings { Config = Encoding.UTF8.GetBytes(config), Physical = physical, Flash = _flash, DmaBytes = dmaBytes });
        await using LocalWebHost viewer = await WallViewer.StartAsync(device);
        output.WriteLine(WebScripts.Run("forms.mjs", story, $"http://127.0.0.1:{device.Device.ControlPort}/", $"{viewer.Address}", FakeDevice.Token).Output + Stored);
    }
}
