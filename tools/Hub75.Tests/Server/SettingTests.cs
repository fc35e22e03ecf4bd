using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hub75.NfTests;
using Hub75.Tests.Standalone;

namespace Hub75.Tests.Server;

/// <summary>A change of one key, and changes by two people at once.</summary>
public sealed class SettingTests
{
    [Theory]
    [InlineData("timeZone", "\"JST-9\"", false)]
    [InlineData("night", """{ "from": "22:00", "to": "07:00" }""", false)]
    [InlineData("playlist", """[{ "text": "Hello" }]""", false)]
    [InlineData("name", "\"hall\"", false)]
    [InlineData("inputs.whenIdle", "\"blank\"", false)]
    [InlineData("artnet.enabled", "true", false)]
    [InlineData("display.depth", "5", true)]
    [InlineData("panel.width", "64", true)]
    public void A_setting_leaves_all_that_was_set_live_and_stops_the_display_only_if_it_must(string key, string value, bool restarts)
    {
        using var rig = new FakeDevice();
        rig.Ask("PUT /api/brightness", """{"brightness":200}""").Is(200);
        rig.Ask("PUT /api/whiteBalance", """{"whiteBalance":[1,0.5,1]}""").Is(200);
        rig.Ask("PUT /api/play", """{"play":"Clock"}""").Is(200);
        rig.Ask("PUT /api/pattern", """{"pattern":"red"}""").Is(200);
        rig.Ask("PUT /api/power", """{"on":false}""").Is(200);
        var plan = rig.Device.Plan;

        JsonNode status = rig.Ask($"PUT /api/setting?key={key}", value).Is(200).Json;

        Assert.Equal((200, false, "Clock", "red"), ((int)status["brightness"], (bool)status["on"], (string)status["play"], (string)status["pattern"]));
        Assert.Equal(("[1,0.5,1]", restarts), (status["whiteBalance"].ToJsonString(), plan != rig.Device.Plan));
        rig.AssertWallIs('.');
        rig.Ask("PUT /api/power", """{"on":true}""").Is(200);
        rig.AssertWallIs('r');

        status = rig.Ask("PUT /api/config", rig.Ask("GET /api/config").Body).Is(200).Json;
        Assert.Equal((255, "Playlist", "none", "[1,1,1]"), ((int)status["brightness"], (string)status["play"], (string)status["pattern"], status["whiteBalance"].ToJsonString()));
    }

    [Fact]
    public void A_setting_takes_effect_with_the_display_running()
    {
        using var rig = new FakeDevice();
        rig.Platform.SetTime("2026-01-05T23:00:00Z");
        JsonNode Set(string key, string value) => rig.Ask($"PUT /api/setting?key={key}", value).Is(200).Json;
        var plan = rig.Device.Plan;

        Assert.Equal(90, (int)Set("display.brightness", "90")["brightness"]);
        Set("night", """{ "from": "22:00", "to": "07:00", "brightness": 10 }""");
        Assert.Equal(10, rig.Device.Brightness);
        Assert.Equal((80, 10), ((int)Set("display.brightness", "80")["brightness"], rig.Device.Brightness));
        Assert.Equal(("08:00", 80), ((string)Set("timeZone", "\"JST-9\"")["time"], rig.Device.Brightness));
        Set("timeZone", "null");
        Assert.Equal(10, rig.Device.Brightness);
        Set("night", "null");
        Assert.Equal(80, rig.Device.Brightness);
        Assert.Equal("playlist", (string)Set("playlist", """[{ "text": "Hi" }]""")["showing"]);
        Assert.Equal("hall", (string)Set("name", "\"hall\"")["name"]);
        Set("ddp.port", "4049");
        Assert.Equal([80, 4049, 5353, 8080], rig.Network.Open);
        Set("control.token", "\"other\"");
        rig.Ask("POST /api/reload").Is(401);
        Assert.Same(plan, rig.Device.Plan);
    }

    [Fact]
    public void A_setting_that_loses_a_port_or_cannot_be_stored_changes_nothing()
    {
        var flash = new FakeFlash();
        using var rig = new FakeDevice(FakeDevice.Config(""), flash, busyPorts: [81]);
        rig.Stream(FakeDevice.Grey(15));
        rig.Ask("PUT /api/brightness", """{"brightness":200}""").Is(200);
        rig.Ask("PUT /api/setting?key=stream.port", "81").Is(409);
        flash.StepsLeft = 0;
        rig.Ask("PUT /api/setting?key=name", "\"hall\"").Is(409);
        rig.Ask("PUT /api/setting?key=display.brightness", "1").Is(409);
        Assert.Equal((80, "hub75", 200), (rig.Device.StreamPort, (string)rig.Status["name"], rig.Device.Brightness));
        rig.AssertWallIs('w');
    }

    [Fact]
    public void Null_removes_the_brokers_password_and_is_refused_for_the_token()
    {
        var flash = new FakeFlash();
        using var rig = new FakeDevice(FakeDevice.Config(""" "mqtt": { "host": "broker", "username": "me", "password": "hunter2" } """), flash);
        string Greeting()
        {
            rig.Wait(500);
            return Encoding.Latin1.GetString(rig.Network.Dialled[^1].Sent);
        }

        rig.Ask("PUT /api/setting?key=mqtt", """{ "host": "other", "username": "me" }""").Is(200);
        Assert.EndsWith("me\0\u0007hunter2", Greeting().Split('\x82')[0]);

        rig.Ask("PUT /api/setting?key=mqtt.password", "null").Is(200);
        Assert.EndsWith("\0\u0002me", Greeting().Split('\x82')[0]);
        Assert.DoesNotContain("hunter2", Encoding.UTF8.GetString(flash.Read("hub75.json")));

        Assert.All(["null", "\" \""], none => rig.Ask("PUT /api/setting?key=control.token", none).Is(400));
        rig.Ask("POST /api/reload").Is(200);
    }

    [Fact]
    public void A_key_that_was_ignored_at_boot_stays_out_of_the_way_until_it_is_mended()
    {
        using var rig = new FakeDevice(""" "night": "off", "panel": { "width": 256 }, "display": { "refreshHz": 10000, "clockMHz": 1 } """);
        string[] Ignored() => [.. rig.Device.Problems.Select(problem => Regex.Match(problem, @"^hub75.json: (\S+) is ignored: .").Groups[1].Value)];
        Assert.Equal(("stored", 256), (rig.Device.ConfigOrigin, (int)rig.Status["width"]));
        Assert.Equal(["night", "display.refreshHz"], Ignored());

        rig.Ask("PUT /api/setting?key=display.depth", "4").Is(200);
        rig.Ask("PUT /api/setting?key=night", "\"on\"").Is(400);
        rig.Ask("PUT /api/setting?key=timeZone", "5").Is(400);
        Assert.Equal(["night", "display.refreshHz"], Ignored());
        rig.Ask("PUT /api/setting?key=night", "null").Is(200);
        Assert.Equal(["display.refreshHz"], Ignored());
    }

    [Theory]
    [InlineData("\"mqtt://me:hunter2@broker\"")]
    [InlineData("""["me", "hunter2"]""")]
    [InlineData("""{ "host": "mqtt://me:hunter2@broker" }""")]
    public void A_login_under_a_key_that_is_ignored_is_not_served(string mqtt)
    {
        using var rig = new FakeDevice($"\"mqtt\": {mqtt}");
        Assert.Equal("stored", rig.Device.ConfigOrigin);
        Assert.DoesNotContain("hunter2", rig.Ask("GET /api/config", token: null).Is(200).Body + rig.Ask("GET /api/config").Is(200).Body + rig.Status);
    }

    [Theory]
    [InlineData("PUT /api/config", """{ "name": "mine" }""")]
    [InlineData("PUT /api/config?store=false", """{ "name": "mine" }""")]
    [InlineData("PUT /api/setting?key=name", "\"mine\"")]
    public void A_change_to_a_config_that_somebody_else_has_changed_is_refused(string route, string body)
    {
        using var rig = new FakeDevice();
        string Tag(string? token = FakeDevice.Token) => Regex.Match(rig.Ask("GET /api/config", token: token).Head, "\r\nETag: (\"[!#-~]+\")").Groups[1].Value;
        Reply Put(string tag) => Reply.Parse(rig.Call(8080, Encoding.ASCII.GetBytes(
            $"{route} HTTP/1.1\r\nAuthorization: Bearer {FakeDevice.Token}\r\nIf-Match: {tag}\r\nContent-Length: {body.Length}\r\n\r\n{body}")).Reply);
        string first = Tag();
        rig.Ask("PUT /api/brightness", """{"brightness":1}""").Is(200);
        rig.Ask("PUT /api/setting?key=night", "null").Is(200);
        Assert.Equal(first, Tag(null));

        rig.Ask("PUT /api/setting?key=name", "\"theirs\"").Is(200);
        Put(first).Is(412);
        Assert.Equal("theirs", (string)rig.Status["name"]);
        Assert.Equal("mine", (string)Put(Tag()).Is(200).Json["name"]);
    }

    [Theory]
    [InlineData("PUT")]
    [InlineData("DELETE")]
    public void Wherever_the_flash_fails_under_a_clip_the_reply_and_the_next_boot_agree(string method)
    {
        for (int steps = 0, status = 0, cuts = 1; status != 200 || cuts > 0; steps++)
        {
            var flash = new FakeFlash();
            using (var rig = new FakeDevice(FakeDevice.Config(""), flash))
            {
                rig.Upload("a", Clips.Plain("r")).Is(200);
                flash.StepsLeft = steps;
                status = rig.Ask($"{method} /api/content?name=a", method == "PUT" ? Clips.Plain("g") : []).Status;
                cuts = flash.WasCut ? 1 : 0;
                rig.AssertWallIs(Expected());
            }

            // The flash is still failing at the first boot, and has recovered at the second.
            foreach (int left in new[] { 0, int.MaxValue })
            {
                flash.StepsLeft = left;
                using var rebooted = new FakeDevice(null, flash, afterPowerOn: true);
                rebooted.AssertWallIs(Expected());
            }

            char Expected() => status != 200 ? 'r' : method == "PUT" ? 'g' : '.';
        }
    }
}
