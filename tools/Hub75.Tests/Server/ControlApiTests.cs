using System.Text;
using System.Text.Json.Nodes;
using Hub75.NfTests;

namespace Hub75.Tests.Server;

public sealed class ControlApiTests
{
    private const string Wide = """{ "panel": { "width": 64, "height": 16 } }""";

    public static TheoryData<string> Changes =>
        ["PUT /api/config", "PUT /api/config?store=false", "PUT /api/brightness", "PUT /api/pattern", "PUT /api/probe", "POST /api/reload", "POST /api/restart"];

    [Theory]
    [MemberData(nameof(Changes))]
    public void Every_change_needs_the_token_and_is_refused_while_there_is_none(string route)
    {
        using var rig = new FakeDevice();
        Assert.Contains("WWW-Authenticate: Bearer", rig.Ask(route, Wide, null).Is(401).Head);
        rig.Ask(route, Wide, FakeDevice.Token + "x").Is(401);

        using var open = new FakeDevice("{}", new FakeFlash());
        open.Ask(route, Wide, null).Is(401);
        open.Ask(route, Wide, "").Is(403);
        Assert.Contains("no control.token", (string)open.Ask(route, Wide).Is(403).Json["error"]);

        rig.Wait(1000);
        Assert.Equal((32, 32, 0), ((int)rig.Status["width"], (int)open.Status["width"], rig.Platform.Restarts));
    }

    [Fact]
    public void The_status_describes_the_running_display_to_anyone()
    {
        using var rig = new FakeDevice(""" "name": "hall", "panel": { "width": 64, "height": 32 }, "layout": { "cols": 2, "rotation": 90 } """);
        JsonNode status = rig.Ask("GET /api/status", token: null).Is(200).Json;
        Assert.Equal(("hall", 32, 128, 128, 16), ((string)status["name"], (int)status["width"], (int)status["height"], (int)status["clocks"], (int)status["addresses"]));
        Assert.Equal((8, 16 * 128 * 8, 20_000_000), ((int)status["depth"], (int)status["scanBufferBytes"], (int)status["clockHz"]));
        Assert.Equal(20e6 / rig.Pins.Cycle.Length, (double)status["refreshHz"], 0.051);
        Assert.Equal((80, "rgb12", 25), ((int)status["stream"]["port"], (string)status["stream"]["format"], (int)status["sacn"]["universes"]));
        Assert.True((long)status["freeMemory"] > 0);
    }

    [Fact]
    public void A_config_read_and_sent_back_keeps_its_comments_and_the_token_across_a_restart()
    {
        using var rig = new FakeDevice("/* größer */ \"name\": \"before\"");
        string text = rig.Ask("GET /api/config", token: null).Is(200).Body.Replace("before", "after");
        rig.Ask("PUT /api/config", text).Is(200);
        rig.Ask("PUT /api/brightness", """{"brightness":9}""").Is(200);
        rig.Ask("POST /api/restart").Is(200);
        rig.Wait(300);

        Assert.Equal((1, "after", 255), (rig.Platform.Restarts, (string)rig.Status["name"], (int)rig.Status["brightness"]));
        Assert.Contains("größer", rig.Ask("GET /api/config").Body);
        rig.Ask("POST /api/reload").Is(200);
    }

    [Theory]
    [InlineData("/* Wi-Fi password: hunter2 */", false)]
    [InlineData("// \"token\": \"hunter2\",\n", false)]
    [InlineData("# old token\n# hunter2\n", false)]
    [InlineData("\"_comment\": \"the password is hunter2\",", false)]
    [InlineData("/* hunter2 */", true)]
    [InlineData("\"note\": \"hunter2\",", true)]
    public void A_secret_in_a_remark_is_not_served_and_not_lost(string remark, bool looksHarmless)
    {
        var flash = new FakeFlash();
        using var rig = new FakeDevice(FakeDevice.Config(remark + " \"name\": \"a\""), flash);
        foreach (string? token in new[] { null, "wrong", FakeDevice.Token })
        {
            string text = rig.Ask("GET /api/config", token: token).Is(200).Body;
            Assert.Equal(looksHarmless && token == FakeDevice.Token, text.Contains("hunter2"));
            Assert.DoesNotContain("hunter2", rig.Ask("PUT /api/config", text).Is(200).Body);
            Assert.Contains(remark, Encoding.UTF8.GetString(flash.Read("hub75.json")));
        }
    }

    [Fact]
    public void A_position_that_cannot_be_trusted_is_logged_once_and_stays_in_the_notes()
    {
        using var rig = new FakeDevice();
        rig.HidePosition();
        rig.Stream(FakeDevice.Grey(15));
        rig.Wait(1000);
        rig.Wait(1000);
        rig.AssertWallIs('w');
        string note = (string)Assert.Single(rig.Status["notes"].AsArray());
        Assert.Contains("timed by the clock", note);
        Assert.Single(rig.Platform.Lines, note);
    }

    [Fact]
    public void A_new_token_replaces_the_old_even_for_a_request_that_had_begun()
    {
        using var rig = new FakeDevice();
        FakeConnection slow = rig.Call(8080, Encoding.ASCII.GetBytes($"PUT /api/config HTTP/1.1\r\nAuthorization: Bearer {FakeDevice.Token}\r\nContent-Length: 2\r\n\r\n{{"));
        Assert.DoesNotContain("new-word", rig.Ask("PUT /api/config", """{ "control": { "token": "new-word" } }""").Is(200).Body);
        slow.Write("}");
        rig.Wait();
        Reply.Parse(slow.Reply).Is(401);
        rig.Ask("POST /api/reload", token: "new-word").Is(200);
    }

    [Fact]
    public void A_new_size_closes_the_stream_and_any_other_change_leaves_it_and_its_picture()
    {
        using var rig = new FakeDevice();
        FakeConnection client = rig.Stream(FakeDevice.Grey(15));
        FakeConnection waiting = rig.Stream(FakeDevice.Grey(0));
        Assert.Contains("brightnes", (string)rig.Ask("PUT /api/config", """{ "display": { "depth": 5, "brightnes": 1 } }""").Is(200).Json["warnings"][0]);
        rig.AssertWallIs('w');
        Assert.False(client.Closed || waiting.Closed);

        rig.Ask("PUT /api/config", Wide).Is(200);
        Assert.True(client.Closed && waiting.Closed);
        rig.AssertWallIs('.');
        client = rig.Stream([.. FakeDevice.Grey(15), .. FakeDevice.Grey(15)]);
        Assert.Single(client.Sent);

        rig.Ask("PUT /api/config", """{ "panel": { "width": 64 }, "inputs": { "allow": ["10.0.0.1"] } }""").Is(200);
        Assert.True(client.Closed);
    }

    [Fact]
    public void Ports_follow_the_config_even_when_two_swap()
    {
        using var rig = new FakeDevice();
        rig.Ask("PUT /api/config", """{ "stream": { "port": 8080 }, "control": { "port": 80 }, "ddp": { "enabled": false }, "artnet": { "enabled": true } }""").Is(200);
        Assert.Equal([80, 5353, 6454, 8080], rig.Network.Open);
        Assert.Equal(8080, (int)rig.Status["stream"]["port"]);
    }

    [Theory]
    [InlineData("""{ "panel": { "width": 0, "lanes": "<\"é>" } }""", 400, "panel.width")]
    [InlineData("", 400, "error")]
    [InlineData("""{ "panel": { "width": 64, "height": 64 }, "layout": { "cols": 16 } }""", 409, "DMA")]
    [InlineData("""{ "control": { "port": 9999 } }""", 409, "control.port")]
    [InlineData("""{ "stream": { "port": 9999 } }""", 409, "stream.port")]
    public void A_config_that_is_invalid_or_will_not_start_leaves_the_old_one_running_and_stored(string config, int status, string problem)
    {
        var flash = new FakeFlash();
        using var rig = new FakeDevice(FakeDevice.Config(""), flash, dmaBytes: 32 * 1024, busyPorts: [9999]);
        Assert.Contains(problem, (string)rig.Ask("PUT /api/config", config).Is(status).Json["problems"][0]);
        Assert.Equal(FakeDevice.Config(""), Encoding.UTF8.GetString(flash.Read("hub75.json")));
        Assert.Equal([80, 4048, 5353, 8080], rig.Network.Open);
        Assert.Empty(rig.Device.Problems);
        rig.Stream(FakeDevice.Grey(15));
        rig.AssertWallIs('w');
    }

    [Theory]
    [InlineData(2, true, 503, 1)]
    [InlineData(2, false, 500, 0)]
    [InlineData(3, false, 500, 1)]
    public void When_the_old_config_will_not_start_again_either_the_device_still_comes_back_with_it(int failures, bool outOfMemory, int status, int restarts)
    {
        using var rig = new FakeDevice(""" "name": "old" """);
        rig.Stream([.. FakeDevice.Grey(0), .. new byte[100]]).HungUp = true;
        rig.BeforeEachStart = () =>
        {
            if (failures-- > 0)
            {
                throw outOfMemory ? new InsufficientMemoryException() : new DisplayException("No.");
            }
        };
        rig.Ask("PUT /api/config", Wide).Is(status);
        Assert.Equal(("old", restarts), ((string)rig.Status["name"], rig.Platform.Restarts));
        rig.Stream(FakeDevice.Grey(15));
        rig.AssertWallIs('w');
    }

    [Fact]
    public void Whenever_the_power_is_cut_during_a_change_the_device_returns_with_its_token_and_the_config_that_the_reply_named()
    {
        List<int> widths = [];
        for (bool cut = true; cut;)
        {
            var flash = new FakeFlash();
            int status;
            using (var rig = new FakeDevice(FakeDevice.Config(""), flash))
            {
                flash.StepsLeft = widths.Count;
                status = rig.Ask("PUT /api/config", Wide).Status;
                cut = flash.WasCut;
                Assert.Equal(status == 200 ? 64 : 32, (int)rig.Status["width"]);
            }

            flash.StepsLeft = int.MaxValue;
            using var rebooted = new FakeDevice(null, flash);
            JsonNode after = rebooted.Ask("POST /api/reload").Is(200).Json;
            Assert.Equal("stored", (string)after["config"]);
            widths.Add((int)after["width"]);
            Assert.Equal(widths[^1] == 64 ? 200 : 409, status);
        }

        Assert.Equal([32, 64], widths.Distinct());
    }

    [Fact]
    public void A_trial_lasts_while_requests_come_and_then_lapses()
    {
        using var rig = new FakeDevice();
        rig.Ask("PUT /api/config?stor=false", Wide).Is(400);
        rig.Ask("PUT /api/config?store=false", Wide).Is(200);
        for (int i = 0; i < 3; i++)
        {
            rig.Wait(299_000);
            Assert.Equal(("trial", 64), ((string)rig.Status["config"], (int)rig.Status["width"]));
        }

        rig.Wait(300_000);
        Assert.Equal(("stored", 32), ((string)rig.Status["config"], (int)rig.Status["width"]));
    }

    [Fact]
    public void A_probe_lights_the_bits_it_names_until_a_reload_or_until_it_lapses()
    {
        using var rig = new FakeDevice();
        byte[] scan = new byte[8 * 8 * 32];
        scan[(((3 * 8) + 7) * 32) + 5] = 0b010_001;
        rig.Ask("PUT /api/probe", scan[1..]).Is(400);
        rig.Ask("PUT /api/probe", [.. scan, 0]).Is(413);
        rig.Ask("PUT /api/probe", scan).Is(200);
        string[] wall = rig.Wall();
        Assert.Equal(("rg", 'r', 'g'), (string.Concat(wall).Replace(".", ""), wall[3][5], wall[11][5]));

        rig.Ask("POST /api/reload").Is(200);
        rig.AssertWallIs('.');
        rig.Ask("PUT /api/probe", scan).Is(200);
        rig.Wait(300_000);
        rig.AssertWallIs('.');
    }

    [Fact]
    public void Brightness_dims_the_picture_that_is_already_there()
    {
        using var rig = new FakeDevice();
        rig.Stream(FakeDevice.Grey(15));
        int full = rig.Light()[0, 0].Red;
        rig.Ask("PUT /api/brightness", """{ "brightness": 128 }""").Is(200);
        Assert.InRange((double)rig.Light()[0, 0].Red / full, 0.47, 0.53);
    }

    [Theory]
    [InlineData("PUT /api/brightness", """{"brightness":256}""", 400)]
    [InlineData("PUT /api/brightness", """{"brightness":-1}""", 400)]
    [InlineData("PUT /api/brightness", """{"brightness":1.5}""", 400)]
    [InlineData("PUT /api/brightness", "[1]", 400)]
    [InlineData("PUT /api/brightness", "{", 400)]
    [InlineData("PUT /api/pattern", """{"pattern":"red green"}""", 400)]
    [InlineData("PUT /api/pattern", """{"pattern":{}}""", 400)]
    [InlineData("GET /api/status", "{}", 413)]
    [InlineData("GET /api/restart", "", 405)]
    [InlineData("DELETE /api/config", "", 405)]
    [InlineData("GET /hub75.json", "", 404)]
    [InlineData("GET /" + FakeDevice.Token, "", 404)]
    public void A_bad_request_gets_a_JSON_error(string route, string body, int status)
    {
        using var rig = new FakeDevice();
        Assert.NotEmpty((string)rig.Ask(route, body).Is(status).Json["error"]);
    }

    [Fact]
    public void A_config_that_the_token_would_take_past_the_size_limit_is_refused()
    {
        using var rig = new FakeDevice();
        rig.Ask("PUT /api/config", "{}".PadRight(64 * 1024)).Is(400);
        rig.Ask("PUT /api/config", "{}".PadRight((64 * 1024) + 1)).Is(413);
    }

    [Fact]
    public void Requests_that_trickle_in_or_read_nothing_hold_up_no_frame()
    {
        using var rig = new FakeDevice();
        var control = (FakeListener)rig.Network[8080];
        control.Call().Write("GET / HTTP/1.1\r\n\r\n").Room = 0;
        FakeConnection[] slow = [.. Enumerable.Range(0, 8).Select(_ => control.Call().Write("GET /api/status HTTP/1.1\r\n"))];
        FakeConnection client = rig.Stream([1]);
        for (int frame = 1; frame <= 20; frame++)
        {
            Array.ForEach(slow, request => request.Write("x"));
            client.Write(FakeDevice.Grey(1));
            rig.Device.Step();
            rig.Device.Step();
            Assert.Equal(frame, client.Sent.Length);
        }
    }
}
