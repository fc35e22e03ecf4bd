using Hub75.Interop;
using Hub75.NfTests;
using Hub75.Tests.Standalone;

namespace Hub75.Tests.Server;

/// <summary>Senders, stored content, messages and the light share one frame, and none takes it from another by itself.</summary>
public sealed class FrameOwnerTests
{
    private const string Spwm = """ "panel": { "driver": "FM6373" } """;

    private static readonly byte[] White = [.. Enumerable.Repeat((byte)255, 1536)];

    [Theory]
    [InlineData("rgb12", 768)]
    [InlineData("rgb24", 1536)]
    public void A_client_that_sends_once_a_minute_in_three_parts_keeps_its_connection_while_a_clip_plays(string format, int bytes)
    {
        using var rig = new FakeDevice($$""" "playlist": [ { "file": "a" } ], "stream": { "format": "{{format}}" } """);
        rig.Upload("a", Clips.Plain("rr")).Is(200);
        FakeConnection client = rig.Stream(White[..bytes]);
        for (int minute = 1; minute <= 2; minute++)
        {
            rig.Pass(60_000);
            foreach (byte[] part in White[..bytes].Chunk(bytes / 3))
            {
                rig.AssertWallIs('r');
                client.Write(part);
                rig.Pass(300);
            }

            rig.AssertWallIs('w');
            Assert.Equal((false, minute + 1), (client.Closed, client.Sent.Length));
        }
    }

    [Fact]
    public void Half_a_frame_keeps_a_clip_waiting_for_30_seconds_from_its_own_last_byte()
    {
        using var rig = new FakeDevice(""" "playlist": [ { "file": "a" } ] """);
        rig.Upload("a", Clips.Plain("rr")).Is(200);
        FakeConnection client = rig.Stream(White[..1000]);
        rig.Pass(20_000);
        client.Write(White[..10]);
        rig.Wait();
        rig.Pass(29_900);
        Assert.False(client.Closed);
        rig.Pass(1000);
        Assert.True(client.Closed);
        rig.AssertWallIs('r');
    }

    // White on 32x16 wants over 2 A. The sender stops in mid-frame either before the wall is dimmed, or while it is.
    // A picture that was packed very dim has small codes, so it stays dimmer until the next frame.
    [Theory]
    [InlineData(1.0, 0, true)]
    [InlineData(1.0, 0, false)]
    [InlineData(1.0, 3, false)]
    [InlineData(0.0, 0, true)]
    [InlineData(0.0, 0, false)]
    public void A_picture_whose_frame_is_half_written_over_returns_from_the_dark_within_the_supplys_limit(double maxAmps, int dimmed, bool stopsFirst)
    {
        using var rig = new FakeDevice($$""" "stream": { "format": "rgb24" }, "display": { "brightness": 255 {{(maxAmps > 0 ? ", \"maxAmps\": 1" : "")}} } """);
        double Amps() => rig.Light().LitClocks.ToArray().Sum(clocks => (double)clocks) * 0.012 / rig.Pins.Cycle.Length;
        FakeConnection client = rig.Stream(White);
        double before = Amps();
        client.Write(stopsFirst ? new byte[800] : []);
        rig.Wait();
        rig.Ask("PUT /api/brightness", $$"""{ "brightness": {{dimmed}} }""").Is(200);
        client.Write(stopsFirst ? [] : new byte[800]);
        rig.Ask("PUT /api/power", """{ "on": false }""").Is(200);
        rig.AssertWallIs('.');

        rig.Ask("PUT /api/brightness", """{ "brightness": 255 }""").Is(200);
        rig.Ask("PUT /api/power", """{ "on": true }""").Is(200);
        rig.Wait(1000);
        rig.AssertWallIs('w');
        Assert.InRange(Amps(), before * (dimmed == 0 ? 0.99 : 0.2), maxAmps > 0 ? maxAmps * 1.005 : before);
    }

    [Theory]
    [InlineData("connection", Hosts.A, "message")]
    [InlineData("new connection", Hosts.A, "message")]
    [InlineData("ddp", Hosts.A, "message")]
    [InlineData("new connection", Hosts.B, "frames")]
    [InlineData("ddp", Hosts.B, "frames")]
    public void A_message_with_seconds_gives_way_only_to_another_address(string way, int from, string showing)
    {
        using var rig = new FakeDevice();
        FakeConnection client = rig.Stream(FakeDevice.Grey(15));
        rig.Ask("PUT /api/message", """{ "text": "Hi", "seconds": 600 }""").Is(200);
        rig.Wait(3000);
        _ = way switch
        {
            "connection" => client.Write(FakeDevice.Grey(15)),
            "ddp" => rig.Send(4048, Packets.Ddp(0x41, 0, White[..1440]), from),
            _ => (object)rig.Stream(FakeDevice.Grey(15), from),
        };
        rig.Wait();
        Assert.Equal((showing, showing == "message" ? 1 : 0), (rig.Showing(), rig.Device.Arbiter.Drops[Drop.Hidden]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void What_moves_on_an_SPWM_panel_waits_for_no_upload_and_the_ports_are_served_meanwhile(bool isText)
    {
        using var rig = new FakeDevice(Spwm);
        (isText ? rig.Ask("PUT /api/message", """{ "text": "A text that must scroll" }""") : rig.Upload("a", Clips.Plain("rgb", 20))).Is(200);
        rig.FinishUpload();
        HashSet<string> seen = [];
        for (int upload = 0; upload < 3; upload++)
        {
            for (int step = 0; step < 4; step++)
            {
                rig.Wait(25);
                Assert.Equal(isText ? "message" : "playlist", rig.Showing());
            }

            Assert.Equal(0, rig.FinishUpload());
            seen.Add(string.Concat(rig.Wall()));
        }

        Assert.Equal(3, seen.Count);
    }

    [Theory]
    [InlineData("ddp")]
    [InlineData("artnet")]
    [InlineData("sacn")]
    public void Each_frame_that_comes_too_fast_for_an_SPWM_panel_is_counted_and_the_last_is_shown(string protocol)
    {
        using var rig = new FakeDevice($$""" {{Spwm}}, "{{protocol}}": { "enabled": true } """);
        rig.FinishUpload();
        for (int frame = 0; frame < 30; frame++)
        {
            Array.ForEach(Senders.Datagrams(protocol, Bytes.Noise(1536, frame), frame), packet => rig.Send(Senders.PortOf(rig.Device, protocol), packet));
            Assert.Equal(0, frame % 3 == 2 ? rig.FinishUpload() : 0);
            rig.Wait(10);
        }

        Assert.Equal((11, 19), (rig.Device.Frames, rig.Device.Arbiter.Drops[Drop.TooFast]));
        Assert.Equal(Bytes.Noise(1536, 29), rig.LastFrame);
    }

    // The backlog holds two frames of this size, and the frame itself a third.
    [Theory]
    [InlineData("ddp", 3, 3)]
    [InlineData("artnet", 3, 3)]
    [InlineData("sacn", 10, 3)]
    public void Frames_that_come_while_the_program_is_busy_wait_for_it_and_the_newest_are_kept(string protocol, int sent, int kept)
    {
        const int FrameBytes = 64 * 64 * 3;
        using var rig = new FakeDevice($$""" "panel": { "width": 64, "height": 64 }, "{{protocol}}": { "enabled": true } """);
        List<byte[]> shown = [];
        rig.Device.Stage.Watcher = frame => shown.Add(frame.Read());
        var port = (FakeDatagramPort)rig.Network[Senders.PortOf(rig.Device, protocol)];
        for (int frame = 0; frame < sent; frame++)
        {
            Array.ForEach(Senders.Datagrams(protocol, Bytes.Noise(FrameBytes, frame), frame), packet => port.Deliver(packet));
        }

        Enumerable.Range(0, sent).ToList().ForEach(_ => rig.Device.ServeFrames());
        Assert.Equal(Enumerable.Range(sent - kept, kept).Select(frame => Bytes.Noise(FrameBytes, frame)), shown);
        Assert.Equal(sent - kept, rig.Device.Arbiter.Drops[Drop.TooFast]);
    }

    [Fact]
    public void A_sender_of_datagrams_that_takes_the_frame_before_the_program_has_heard_of_it_keeps_it()
    {
        using var rig = new FakeDevice(""" "stream": { "format": "rgb24" } """);
        FakeConnection client = rig.Stream(new byte[1536]);
        rig.Wait(2000);
        ((FakeDatagramPort)rig.Network[4048]).Deliver(Packets.Ddp(0x40, 0, White[..1440]), Hosts.B);
        Assert.False(rig.Device.Arbiter.TryHandToStream(Hosts.A, 2000) || rig.Device.Arbiter.TryLend(2000));
        client.Write(new byte[1536]);
        rig.Device.Services.Stream.StepClient(2000);

        rig.Send(4048, Packets.Ddp(0x41, 1440, White[1440..]), Hosts.B);
        rig.AssertWallIs('w');
        Assert.True(client.Closed);
    }
}
