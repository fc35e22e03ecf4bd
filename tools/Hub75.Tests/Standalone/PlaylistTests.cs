using System.Globalization;
using System.Text;
using Hub75.Config;
using Hub75.NfTests;
using Hub75.Tests.Server;
using Hub75.Timing;

namespace Hub75.Tests.Standalone;

public class PlaylistTests
{
    private const string Berlin = "CET-1CEST,M3.5.0,M10.5.0/3";

    [FactNeeding("pcf2bdf")]
    public void Items_play_in_turn_and_the_clock_shows_nothing_false()
    {
        using var rig = new FakeDevice($$"""
            "timeZone": "{{Berlin}}",
            "playlist": [ { "text": "Open", "color": "#FF0000", "seconds": 2 }, { "file": "gone" }, { "file": "sea" }, { "clock": "24h" }, { "clock": "12h", "font": "5x7" } ]
            """);
        rig.Upload("sea", Clips.Plain("b")).Is(200);
        Assert.Contains("\"gone\": it is not stored", (string)rig.Status["problems"][0]);
        Assert.Equal(DebianFonts.Centred("6x10", "Open", 32, 16, 'r'), rig.Wall());
        rig.Pass(2000);
        rig.AssertWallIs('b');
        rig.Pass(5000);
        Assert.Equal(DebianFonts.Centred("6x10", "--:--", 32, 16), rig.Wall());
        rig.Platform.SetTime("2026-07-01T21:59:58Z");
        rig.Pass(500);
        Assert.Equal(DebianFonts.Centred("6x10", "23:59", 32, 16), rig.Wall());
        rig.Pass(2000);
        Assert.Equal(DebianFonts.Centred("6x10", "00:00", 32, 16), rig.Wall());
        rig.Pass(2500);
        Assert.Equal(DebianFonts.Centred("5x7", "12:00", 32, 16), rig.Wall());
        rig.Pass(5000);
        Assert.Equal(DebianFonts.Centred("6x10", "Open", 32, 16, 'r'), rig.Wall());
    }

    [Theory]
    [InlineData("", 'w')]
    [InlineData(""" "inputs": { "whenIdle": "playlist" } """, 'r')]
    [InlineData(""" "playlist": [ { "file": "a" } ] """, 'r')]
    [InlineData(""" "playlist": [ { "file": "a" } ], "inputs": { "whenIdle": "hold" } """, 'w')]
    [InlineData(""" "playlist": [ { "file": "a" } ], "inputs": { "whenIdle": "blank" } """, '.')]
    public void A_sender_takes_the_wall_at_once_and_the_config_says_what_follows_it(string settings, char after)
    {
        using var rig = new FakeDevice(settings);
        rig.Upload("a", Clips.Plain("rr")).Is(200);
        foreach (bool tcp in new[] { true, false })
        {
            if (tcp)
            {
                rig.Stream([.. FakeDevice.Grey(15), .. FakeDevice.Grey(15)]).HungUp = true;
            }
            else
            {
                Array.ForEach(Senders.Datagrams("ddp", [.. Enumerable.Repeat((byte)255, 1536)], 0), packet => rig.Send(rig.Device.DdpPort, packet));
            }

            rig.AssertWallIs('w');
            rig.Pass(4900);
            rig.AssertWallIs('w');
            rig.Pass(200);
            rig.AssertWallIs(after);
        }

        rig.Ask("PUT /api/play", """{ "play": "other" }""").Is(400);
        Assert.Equal("a", (string)rig.Ask("PUT /api/play", """{ "play": "a" }""").Is(200).Json["play"]);
        rig.AssertWallIs('r');
    }

    [Fact]
    public void An_animation_never_draws_over_a_frame_that_is_on_its_way_in()
    {
        using var rig = new FakeDevice(""" "playlist": [ { "file": "a" } ] """);
        rig.Upload("a", Clips.Plain("rg")).Is(200);
        byte[] white = FakeDevice.Grey(15);
        FakeConnection client = rig.Stream([.. white, .. white]);
        rig.Pass(5000);
        rig.AssertWallIs('r');
        client.Write(white[..400]);
        rig.Pass(3000);
        rig.AssertWallIs('r');
        client.Write(white[400..]);
        rig.Wait();
        rig.AssertWallIs('w');

        // A sender that vanishes within a frame does not keep the playlist away for ever.
        client.Write(white[..400]);
        rig.Pass(33_000);
        Assert.True(client.Closed);
        Assert.Matches("^(r+|g+)$", string.Concat(rig.Wall()));

        // Nor is any of it left under a sender that covers part of the wall.
        rig.Send(rig.Device.DdpPort, Packets.Ddp(0x41, 0, [0, 0, 255]));
        Assert.Equal("b", string.Concat(rig.Wall()).Trim('.'));
    }

    [Fact]
    public void The_night_dims_the_wall_once_the_time_is_known_and_a_hand_on_the_controls_ends_it()
    {
        using var rig = new FakeDevice($$""" "timeZone": "{{Berlin}}", "night": { "from": "22:30", "to": "7:00", "brightness": 0 }, "display": { "brightness": 200 } """);
        rig.Stream([.. FakeDevice.Grey(15), .. FakeDevice.Grey(15)]);
        int At(string time)
        {
            rig.Platform.SetTime(time);
            rig.Wait(500);
            return rig.Device.Brightness;
        }

        Assert.Equal([200, 200, 0], new[] { At("1970-01-01T00:00:00Z"), At("2026-01-10T21:29:00Z"), At("2026-01-10T21:30:00Z") });
        rig.AssertWallIs('.');
        Assert.Equal((200, true, "22:30"), ((int)rig.Status["brightness"], (bool)rig.Status["night"], (string)rig.Status["time"]));
        Assert.Equal([0, 200, 0], new[] { At("2026-01-11T05:59:00Z"), At("2026-01-11T06:00:00Z"), At("2026-01-11T23:00:00Z") });
        rig.Ask("PUT /api/brightness", """{ "brightness": 90 }""").Is(200);
        Assert.Equal([90, 90, 0], new[] { At("2026-01-12T01:00:00Z"), At("2026-01-12T12:00:00Z"), At("2026-01-12T23:00:00Z") });
        rig.Ask("PUT /api/power", """{ "on": true }""").Is(200);
        rig.AssertWallIs('w');
        Assert.False((bool)rig.Ask("PUT /api/power", """{ "on": false }""").Is(200).Json["on"]);
        Assert.Equal(0, At("2026-01-13T12:00:00Z"));
        rig.AssertWallIs('.');
        rig.Ask("PUT /api/power", """{ "on": 2 }""").Is(400);
    }

    [FactNeeding("env", "date")]
    public void Time_zones_agree_with_the_C_library()
    {
        string[] rules =
        [
            Berlin, "EST5EDT,M3.2.0,M11.1.0", "AEST-10AEDT,M10.1.0,M4.1.0/3", "IST-5:30", "<-03>3", "IST-2IDT,M3.4.4/26,M10.5.0",
            "<+1030>-10:30<+11>-11,M10.1.0,M4.1.0", "<-02>2<-01>,M3.5.0/-1,M10.5.0/0", "IST-1GMT0,M10.5.0,M3.5.0/1", "AAA3BBB,M2.5.4,M12.5.1",
        ];
        long[] times = [.. Enumerable.Range(0, 5 * 365 * 48).Select(half => 1_735_689_600L + (1800L * half)), 4_118_000_000, 4_133_980_799];
        using var folder = new TempFolder();
        string file = folder.Write("times", string.Concat(times.Select(time => $"@{time}\n")));
        foreach (string rule in rules)
        {
            string[] offsets = Programs.Run("env", $"TZ={rule}", "date", "-f", file, "+%:z").Succeeded().Output.Split('\n');
            ZoneRule zone = ZoneRule.Parse(rule);
            Assert.Empty(times.Where((time, at) => zone.ToLocal(time) - time != TimeSpan.Parse(offsets[at].TrimStart('+'), CultureInfo.InvariantCulture).TotalSeconds).Take(1).Select(time => (rule, time)));
        }
    }

    [Theory]
    [InlineData(""" "timeZone": "Europe/Berlin" """, "timeZone", "POSIX rule")]
    [InlineData(""" "timeZone": "EST5EDT" """, "timeZone", "POSIX rule")]
    [InlineData(""" "night": { "from": "22:00" } """, "night.to", "missing")]
    [InlineData(""" "night": { "from": "24:00", "to": "7:00" } """, "night.from", "23:59")]
    [InlineData(""" "night": { "from": "7:00", "to": "07:00" } """, "night.to", "another time")]
    [InlineData(""" "playlist": [ { "text": "a", "file": "b" } ] """, "playlist[0].file", "one of")]
    [InlineData(""" "playlist": [ { "text": "a" }, "b" ] """, "playlist[1]", "a section")]
    [InlineData(""" "mqtt": { "host": "mqtt://me:hunter2@broker" } """, "mqtt.host", "host name")]
    [InlineData(""" "mqtt": { "host": "a", "password": ["hunter2"] } """, "mqtt.password", "not shown")]
    public void A_bad_setting_is_named(string settings, string key, string reason)
    {
        ConfigProblem problem = Assert.Single(ConfigReader.Read($"{{{settings}}}").Problems);
        Assert.True(problem.IsError && problem.Key == key && problem.Message.Contains(reason) && !problem.Message.Contains("hunter2"), problem.ToString());
    }

    [Fact]
    public void No_damaged_setting_harms_the_device()
    {
        using var rig = new FakeDevice();
        rig.Platform.SetTime("2026-03-29T00:59:00Z");
        Mutations.Check(
            [$$"""{"timeZone":"{{Berlin}}","night":{"from":"22:00","to":"07:00"},"playlist":[{"text":"a b","scale":2},{"clock":"12h"},{"file":"c"}]}""", """{"timeZone":"<+1030>-10:30<+11>-11,M10.1.0/-1,M4.1.0"}"""],
            ["<", ">", ",", "M", ".", "/", ":", "-", "+", " ", "null", "{}"],
            400,
            body => Assert.True(rig.Ask("PUT /api/config?store=false", body).Status is 200 or 400));
    }

    [Fact]
    public void One_key_is_stored_and_the_rest_of_the_text_stays()
    {
        var flash = new FakeFlash();
        using var rig = new FakeDevice($"{{\n  // mine\n  \"control\": {{ \"token\": \"{FakeDevice.Token}\" }}\n}}", flash);
        string Set(string key, string value, int status = 200)
        {
            rig.Ask($"PUT /api/setting?key={key}", value).Is(status);
            return Encoding.UTF8.GetString(flash.Read("hub75.json")).Split("  \"control\"")[0];
        }

        Assert.Equal("{\n  \"display\": { \"brightness\": 7 },\n  // mine\n", Set("display.brightness", "7 // and no more"));
        Assert.Equal("{\n  \"display\": { \"depth\": 5, \"brightness\": 7 },\n  // mine\n", Set("display.depth", "5"));
        string kept = Set("display.brightness", "99");
        Assert.Equal((99, "{\n  \"display\": { \"depth\": 5, \"brightness\": 99 },\n  // mine\n"), (rig.Device.Brightness, kept));
        Assert.All([("display.brightness", "999"), ("display.brightness", "1, \"depth\": 2"), ("display.", "1"), ("other", "1"), ("name", "")], bad => Assert.Equal(kept, Set(bad.Item1, bad.Item2, 400)));
        Assert.Equal("{\n  // mine\n", Set("display", "null"));
        rig.Ask("PUT /api/config?store=false", "{}").Is(200);
        Assert.Equal("{\n  // mine\n", Set("name", "\"trial\"", 409));
    }
}
