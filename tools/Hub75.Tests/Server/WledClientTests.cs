using System.Text;
using System.Text.Json.Nodes;
using Hub75.NfTests;

namespace Hub75.Tests.Server;

/// <summary>What each program that finds _wled._tcp then asks, in its own order.</summary>
public sealed class WledClientTests
{
    private const string Wall = """ "panel": { "width": 64, "height": 32 } """;
    private const int FrameBytes = 64 * 32 * 3;

    [Fact]
    public void LedFx_adds_the_device_with_one_segment_and_no_other_nodes()
    {
        using var rig = new FakeDevice(Wall);
        Assert.Equal("""{"nodes":[]}""", Ask(rig, "GET /json/nodes").Body);
        JsonNode segment = Assert.Single(Ask(rig, "GET /json/state").Json["seg"].AsArray());
        Assert.Equal((0, 0, 64, 32), ((int)segment["id"], (int)segment["start"], (int)segment["stop"], (int)segment["stopY"]));
    }

    [Fact]
    public void Hyperion_reads_the_state_and_switches_on_and_off_with_no_effect()
    {
        using var rig = new FakeDevice(Wall);
        JsonNode all = Ask(rig, "GET /json/").Json;
        Assert.Equal((2048, 2048), ((int)all["info"]["leds"]["count"], (int)all["state"]["seg"][0]["len"]));
        Assert.True(Version.Parse((string)all["info"]["ver"]) >= new Version(0, 11, 0));
        Assert.True((bool)Ask(rig, "PUT /json/state", """{"on":false,"live":false,"bri":3}""").Json["on"]);
        Assert.Equal((255, 0), ((int)rig.Status["brightness"], (int)rig.Status["frames"]));
    }

    [Theory]
    [InlineData("User-Agent: HomeAssistant/2026.8 aiohttp/3.12 Python/3.13\r\n")]
    [InlineData("")]
    public void Home_Assistant_gets_a_closed_connection(string header)
    {
        using var rig = new FakeDevice();
        FakeConnection client = rig.Stream(Encoding.ASCII.GetBytes($"GET /json HTTP/1.1\r\n{header}\r\n"));
        Assert.Equal((true, ""), (client.Closed, client.Reply));
    }

    [Fact]
    public void HyperHDR_streams_to_the_port_that_it_is_told_and_a_frame_with_a_hole_is_dropped()
    {
        using var rig = new FakeDevice(Wall + """, "ddp": { "port": 5000 } """);
        int port = (int)Ask(rig, "GET /json").Json["info"]["udpport"];
        Ask(rig, "PUT /json/state", """{"on":true,"live":true,"bri":255}""");
        int frames = 0;
        foreach ((int seed, int lost) in new (int, int)[] { (1, -1), (2, 0), (3, 2), (4, 4), (5, -1) })
        {
            byte[] frame = Bytes.Noise(FrameBytes, seed);
            Dnrgb(frame).Where((_, index) => index != lost).ToList().ForEach(packet => rig.Send(port, packet));
            frames += lost < 0 ? 1 : 0;
            Assert.Equal((frames, lost < 0), (rig.Device.Frames, frame.SequenceEqual(rig.LastFrame)));
        }

        Assert.Equal(3, (int)rig.Status["drops"]["incomplete"]);
    }

    [Theory]
    [InlineData(490)]
    [InlineData(978)]
    [InlineData(3000)]
    public void HyperHDR_may_have_fewer_or_more_LEDs_than_the_wall(int leds)
    {
        using var rig = new FakeDevice(Wall);
        byte[] frame = Bytes.Noise(leds * 3, 1);
        foreach (byte[] packet in Enumerable.Repeat(leds <= 490 ? [[2, 255, .. frame]] : Dnrgb(frame), 3).SelectMany(packets => packets))
        {
            rig.Send(4048, packet);
        }

        Assert.True(frame.Concat(new byte[FrameBytes]).Take(FrameBytes).SequenceEqual(rig.LastFrame));
    }

    [Fact]
    public void The_service_can_be_turned_off_alone()
    {
        using var rig = new FakeDevice(""" "mdns": { "wled": false } """);
        Assert.Empty(rig.Send(5353, Packets.DnsQuery("_wled._tcp.local", 12)).Sent);
        Assert.Single(rig.Send(5353, Packets.DnsQuery("_hub75._tcp.local", 12)).Sent);
        Assert.Equal(512, (int)Ask(rig, "GET /json/info").Json["leds"]["count"]);
    }

    private static byte[][] Dnrgb(byte[] frame) =>
        [.. frame.Chunk(489 * 3).Select(byte[] (data, index) => [4, 255, (byte)((index * 489) >> 8), (byte)(index * 489), .. data])];

    private static Reply Ask(FakeDevice rig, string route, string body = "")
    {
        FakeConnection client = rig.Stream(Encoding.ASCII.GetBytes($"{route} HTTP/1.1\r\nUser-Agent: Mozilla/5.0\r\nContent-Length: {body.Length}\r\n\r\n{body}"));
        client.HungUp = true;
        rig.Wait();
        return Reply.Parse(client.Reply).Is(200);
    }
}
