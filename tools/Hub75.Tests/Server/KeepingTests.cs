using System.Text;
using Hub75.Interop;
using Hub75.NfTests;

namespace Hub75.Tests.Server;

/// <summary>What the owner has, on the wall and as a token, outlasts whatever goes wrong.</summary>
public sealed class KeepingTests
{
    private const string Dim = """{"brightness":10}""";

    private static readonly byte[] White = [.. Enumerable.Repeat((byte)255, 1536)];

    [Fact]
    public void A_config_that_is_refused_leaves_the_brightness_and_the_picture()
    {
        var flash = new FakeFlash();
        using var rig = new FakeDevice(FakeDevice.Config(""), flash, busyPorts: [81]);
        rig.Stream(FakeDevice.Grey(15));
        rig.Ask("PUT /api/brightness", Dim).Is(200);
        double light = rig.Light()[0, 0].Red;

        rig.Ask("PUT /api/config", """{ "panel": { "width": 64 }, "stream": { "port": 81 } }""").Is(409);
        Assert.Equal((10, light), (rig.Device.Brightness, rig.Light()[0, 0].Red));
        flash.StepsLeft = 0;
        rig.Ask("PUT /api/config", """{ "display": { "brightness": 200 } }""").Is(409);
        Assert.Equal((10, light), (rig.Device.Brightness, rig.Light()[0, 0].Red));
    }

    [Fact]
    public void A_stalled_scan_comes_back_at_the_brightness_and_with_the_pattern_that_it_had()
    {
        using var rig = new FakeDevice();
        rig.Ask("PUT /api/brightness", Dim).Is(200);
        rig.Ask("PUT /api/pattern", """{"pattern":"green"}""").Is(200);
        Hub75.Interop.Native.Stop(rig.Platform.DisplayUnit);
        rig.Wait(1000);
        Assert.Contains(rig.Platform.Lines, line => line.StartsWith("The display failed", StringComparison.Ordinal));
        Assert.Equal(10, rig.Device.Brightness);
        rig.AssertWallIs('g');
    }

    [Theory]
    [InlineData("POST /api/reload")]
    [InlineData("PUT /api/config")]
    public void The_test_routine_of_a_config_does_not_replace_a_still_picture(string route)
    {
        const string Routine = """ "display": { "testRoutine": true } """;
        using var rig = new FakeDevice(Routine);
        rig.Stream(FakeDevice.Grey(15)).HungUp = true;
        rig.Ask(route, $"{{{Routine}}}").Is(200);
        rig.Wait(10_000);
        rig.AssertWallIs('w');
    }

    [Theory]
    [InlineData("""{ "control": { "token": "new-secret" }, "panel": { "width": -1 } }""")]
    [InlineData("""{ "control": { "token": "new-secret" }, "panel": { "width": 512, "height": 64 } }""")]
    [InlineData("""{ "name": "a" "control": { /* "token": "no" */ "Token" : "new\u002dsecret" """)]
    [InlineData("{ \"name\": \"a,\n // \"token\": \"no\"\n \"control\": { \"token\": \"new-secret\" } }")]
    public void Every_fallback_keeps_the_token_of_the_config_that_failed(string stored)
    {
        using (var bare = new FakeDevice(stored, new FakeFlash(), dmaBytes: 20_000))
        {
            Assert.Equal("default", bare.Device.ConfigOrigin);
            bare.Ask("PUT /api/brightness", Dim, "no").Is(401);
            bare.Ask("PUT /api/config", "{}", "new-secret").Is(200);
            bare.Ask("PUT /api/brightness", Dim, "new-secret").Is(200);
        }

        var flash = new FakeFlash();
        flash.Write("hub75.good", Encoding.UTF8.GetBytes(FakeDevice.Config("")));
        using var rig = new FakeDevice(stored, flash, dmaBytes: 20_000);
        Assert.Equal("lastGood", rig.Device.ConfigOrigin);
        rig.Ask("PUT /api/brightness", Dim, "new-secret").Is(200);
        rig.Ask("PUT /api/config", "{}").Is(200);
        rig.Ask("PUT /api/brightness", Dim).Is(401);
    }

    [Fact]
    public void When_the_last_good_config_fails_too_the_default_has_its_token()
    {
        var flash = new FakeFlash();
        flash.Write("hub75.good", Encoding.UTF8.GetBytes(FakeDevice.Config(""" "panel": { "width": 512, "height": 64 } """)));
        using var rig = new FakeDevice("nonsense", flash, dmaBytes: 20_000);
        Assert.Equal("default", (string)rig.Ask("PUT /api/brightness", Dim).Is(200).Json["config"]);
    }

    [Theory]
    [InlineData("rgb12", 768)]
    [InlineData("rgb24", 1536)]
    public void Stray_bytes_on_the_streams_port_cost_neither_the_client_nor_the_picture(string format, int frameBytes)
    {
        using var rig = new FakeDevice($$""" "stream": { "format": "{{format}}" } """);
        FakeConnection client = rig.Stream(White[..frameBytes]);
        rig.Wait(10_000);
        rig.Stream(new byte[20]);
        rig.Stream(new byte[frameBytes - 1]).HungUp = true;
        rig.Wait(10_000);
        rig.Ask("POST /api/reload").Is(200);
        rig.AssertWallIs('w');
        Assert.False(client.Closed);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_picture_whose_frame_is_being_written_over_still_follows_the_brightness(bool interleave)
    {
        using var rig = new FakeDevice($$""" "stream": { "format": "rgb24" }, "display": { "interleave": {{(interleave ? "true" : "false")}} } """);
        rig.Stream([.. White, .. new byte[800]]);
        double full = rig.Light()[0, 0].Red;
        rig.Ask("PUT /api/brightness", """{"brightness":128}""").Is(200);
        rig.Wait(1000);
        rig.AssertWallIs('w');
        Assert.InRange(rig.Light()[0, 0].Red / full, 0.47, 0.53);
    }

    [Fact]
    public void A_smaller_sender_after_idle_blanking_brings_back_nothing_of_the_last_show()
    {
        using var rig = new FakeDevice(""" "inputs": { "whenIdle": "blank", "idleSeconds": 1 } """);
        Array.ForEach(Senders.Datagrams("ddp", White, 0), datagram => rig.Send(4048, datagram));
        rig.Wait(1000);
        rig.Send(4048, Packets.Ddp(0x41, 0, White[..96]));
        Assert.Equal([new string('w', 32), .. Enumerable.Repeat(new string('.', 32), 15)], rig.Wall());
    }

    [Theory]
    [InlineData("")]
    [InlineData(" HTTP/1.1\r\n\r\n")]
    public void A_request_with_a_very_long_line_is_refused_and_not_drawn(string end)
    {
        using var rig = new FakeDevice();
        FakeConnection page = rig.Stream(Encoding.ASCII.GetBytes($"POST /{new string('x', 2100)}{end}"));
        Assert.Equal((414, 0L), (Reply.Parse(page.Reply).Status, rig.Device.Frames));
    }

    [Fact]
    public void Silent_connections_during_a_stream_are_closed_and_not_counted_as_busy()
    {
        using var rig = new FakeDevice();
        FakeConnection client = rig.Stream(FakeDevice.Grey(1));
        FakeConnection silent = rig.Stream([]);
        for (int second = 0; second < 4; second++)
        {
            client.Write(FakeDevice.Grey(1));
            rig.Wait(1000);
        }

        Assert.Equal((true, 0L), (silent.Closed, rig.Device.Arbiter.Drops[Drop.Busy]));
    }

    [Fact]
    public void A_board_joins_the_group_that_the_data_names_for_syncs_even_when_none_is_left()
    {
        using var rig = new FakeDevice("""{ "panel": { "width": 64, "height": 32 }, "sacn": { "enabled": true } }""", new FakeFlash(), board: true);
        rig.Platform.CurrentAddress = "10.0.0.2";
        rig.Wait(500);
        FakeDatagramPort socket = rig.Send(5568, Packets.Sacn(1, new byte[510], 1, sync: 63999));
        Assert.Equal([1, 2, 3, 4, 5, 6, 63999], socket.Groups.Cast<int>().Select(group => group & 0xFFFF));
        Assert.Contains(rig.Device.Problems, problem => problem.Contains("6 of 13 universes"));
    }

    [Theory]
    [InlineData(480, 1)]
    [InlineData(512, 1)]
    [InlineData(510, 0)]
    public void The_status_names_a_universe_whose_length_disagrees_with_the_setting(int channels, int problems)
    {
        using var rig = new FakeDevice(""" "artnet": { "enabled": true } """);
        foreach ((int universe, byte[] data) in White.Chunk(channels).Index())
        {
            rig.Send(6454, Packets.ArtDmx(universe, data));
        }

        rig.Wait(50);
        Assert.Equal(3 * problems, (int)rig.Status["drops"]["wrongLength"]);
        Assert.Equal(problems, rig.Device.Problems.Count(problem => problem.StartsWith($"artnet.channels is 510, but universe 2 has {channels} channels.", StringComparison.Ordinal)));
    }
}
