using System.Text;
using System.Text.Json.Nodes;
using Hub75.NfTests;

namespace Hub75.Tests.Server;

/// <summary>The rules that hold across protocols, and the ways in which other programs find the device.</summary>
public sealed class InputTests
{
    // 128 pixels, which is one packet in every protocol.
    private const string Everything = """
        "panel": { "width": 16, "height": 8 }, "stream": { "format": "rgb24" }, "artnet": { "enabled": true }, "sacn": { "enabled": true }
        """;

    private static readonly string[] Sources = ["tcp", "ddp", "artnet", "sacn"];

    public static TheoryData<string> Each => [.. Sources];

    public static IEnumerable<object[]> Pairs => from first in Sources from second in Sources select new object[] { first, second };

    [Theory]
    [MemberData(nameof(Pairs))]
    public void A_second_sender_gets_the_display_only_after_two_seconds_without_a_frame(string first, string second)
    {
        using var rig = new FakeDevice(Everything);
        FakeConnection? client = Send(rig, first, 1, Hosts.A);
        rig.Wait(1999);
        Send(rig, second, 2, Hosts.B);
        Assert.Equal(Frame(1), rig.LastFrame);
        Assert.Equal((first, "192.168.1.10"), ((string)rig.Status["source"], (string)rig.Status["sender"]));

        rig.Wait(1);
        Send(rig, second, 2, Hosts.B);
        Assert.Equal(Frame(2), rig.LastFrame);
        Assert.Equal((second, "192.168.1.11"), ((string)rig.Status["source"], (string)rig.Status["sender"]));
        Assert.True(client?.Closed ?? true);
    }

    [Theory]
    [MemberData(nameof(Each))]
    public void The_allow_list_covers_every_input(string source)
    {
        using var rig = new FakeDevice(Everything + """, "inputs": { "allow": ["192.168.1.11"] } """);
        Send(rig, source, 1, Hosts.A);
        Assert.Equal((0, 1), ((int)rig.Status["frames"], (int)rig.Status["drops"]["notAllowed"]));
        Send(rig, source, 2, Hosts.B);
        Assert.Equal(Frame(2), rig.LastFrame);
    }

    [Fact]
    public void DDP_and_the_12bpp_stream_take_turns_in_their_own_formats()
    {
        using var rig = new FakeDevice();
        byte[] green = [.. Enumerable.Range(0, 1536).Select(i => (byte)(i % 3 == 1 ? 255 : 0))];
        rig.Stream([.. FakeDevice.Grey(15), .. new byte[100]]);
        rig.Wait(2000);
        rig.Send(4048, Packets.Ddp(0x40, 0, green[..1440]));
        rig.Send(4048, Packets.Ddp(0x41, 1440, green[1440..]));
        rig.AssertWallIs('g');
        rig.Stream(FakeDevice.Grey(15));
        rig.Wait(2000);
        rig.Wait();
        rig.AssertWallIs('w');
    }

    [Fact]
    public void Frames_a_second_and_the_source_fall_back_when_a_sender_stops()
    {
        using var rig = new FakeDevice(Everything);
        for (int frame = 0; frame < 100; frame++)
        {
            Send(rig, "ddp", frame, Hosts.A);
            rig.Wait(25);
        }

        Assert.Equal((40.0, 100), ((double)rig.Status["fps"], (int)rig.Status["frames"]));
        rig.Wait(1000);
        rig.Wait(1000);
        Assert.Equal((0.0, "none"), ((double)rig.Status["fps"], (string)rig.Status["source"]));
    }

    [Theory]
    [InlineData("/", "Host: Wall.local:80", "http://wall.local:8080/")]
    [InlineData("/api/status", "Host: 10.0.0.7", "http://10.0.0.7:8080/api/status")]
    [InlineData("/?utm=1", "Host: wall", "http://wall:8080/")]
    [InlineData("//example.org/", "Host: a@example.org/", "http://127.0.0.1:8080/")]
    [InlineData("/", "Accept: */*", "http://127.0.0.1:8080/")]
    public void A_browser_on_the_streams_port_is_sent_to_the_control_port(string path, string header, string location)
    {
        using var rig = new FakeDevice();
        Assert.Contains($"Location: {location}", Browse(rig, path, header).Is(302).Head.Split("\r\n"));
    }

    /// <summary>RFC 9110, 15.4: after a 302 a client may turn to GET, and so succeed in changing nothing.</summary>
    [Theory]
    [InlineData("PUT", "/api/config?store=false")]
    [InlineData("POST", "/api/restart")]
    public void A_change_sent_to_the_streams_port_is_redirected_with_its_method_and_query(string method, string target)
    {
        using var rig = new FakeDevice();
        var reply = Reply.Parse(rig.Stream(Encoding.ASCII.GetBytes($"{method} {target} HTTP/1.1\r\nHost: wall\r\n\r\n")).Reply);
        Assert.Contains($"Location: http://wall:8080{target}", reply.Is(307).Head.Split("\r\n"));
    }

    [Fact]
    public void The_redirect_can_be_turned_off()
    {
        using var rig = new FakeDevice(""" "stream": { "redirectBrowsers": false } """);
        Assert.Equal([1], rig.Stream(Encoding.ASCII.GetBytes("GET / HTTP/1.1\r\n\r\n".PadRight(768))).Sent);
        Assert.Empty(rig.Send(5353, Packets.DnsQuery("_wled._tcp.local", 12)).Sent);
    }

    [Fact]
    public void LedFx_finds_the_device_by_mDNS_and_reads_its_two_routes_under_our_own_brand()
    {
        using var rig = new FakeDevice(""" "name": "porch", "panel": { "width": 64, "height": 32 } """);
        ILookup<int, DnsMessage.Entry> records = Resolve(rig, "_wled._tcp.local");
        Assert.Equal(["porch", "_wled", "_tcp", "local"], DnsMessage.Labels(records[12].Single().Data));
        Assert.Equal(["porch", "local"], DnsMessage.Labels(records[33].Single().Data, 6));
        Assert.Equal(("porch.local", 0x8001), (records[1].Single().Name, records[1].Single().Class));

        JsonNode info = Browse(rig, "/json/info").Is(200).Json;
        Assert.Equal(("Hub75Firmware", "porch"), ((string)info["brand"], (string)info["name"]));
        Assert.True((int)info["vid"] >= 2110060);
        Assert.Equal((2048, false, 32), ((int)info["leds"]["count"], (bool)info["leds"]["rgbw"], (int)info["leds"]["matrix"]["h"]));
        Assert.Equal("""{"id":{"name":"porch","mdns":"porch"}}""", Browse(rig, "/json/cfg").Is(200).Json.ToJsonString());
    }

    [Fact]
    public void The_devices_own_service_names_its_control_port_and_size_even_with_the_longest_name()
    {
        string name = new('n', 63);
        using var rig = new FakeDevice($$""" "name": "{{name}}" """);
        ILookup<int, DnsMessage.Entry> records = Resolve(rig, "_hub75._tcp.local");
        Assert.Equal([0, 0, 0, 0, 8080 >> 8, 8080 & 255], records[33].Single().Data[..6]);
        Assert.Superset(new HashSet<string> { "width=32", "height=16", "stream=80", "ddp=4048" }, DnsMessage.Labels(records[16].Single().Data).ToHashSet());
        Assert.Equal(name, (string)JsonNode.Parse(rig.Send(4048, Packets.Ddp(0x42, 0, [], id: 251)).Reply(0).Bytes.AsSpan(10))["status"]["name"]);
    }

    private static ILookup<int, DnsMessage.Entry> Resolve(FakeDevice rig, string service) =>
        DnsMessage.Parse(rig.Send(5353, Packets.DnsQuery(service, 12), fromPort: 5353).Reply(0).Bytes).ToLookup(entry => entry.Type);

    private static Reply Browse(FakeDevice rig, string path, string header = "Host: wall") =>
        Reply.Parse(rig.Stream(Encoding.ASCII.GetBytes($"GET {path} HTTP/1.1\r\n{header}\r\n\r\n")).Reply);

    private static byte[] Frame(int seed) => Bytes.Noise(384, seed);

    private static FakeConnection? Send(FakeDevice rig, string source, int seed, int from)
    {
        if (source == "tcp")
        {
            return rig.Stream(Frame(seed), from);
        }

        (int port, byte[] packet) = source switch
        {
            "ddp" => (4048, Packets.Ddp(0x41, 0, Frame(seed))),
            "artnet" => (6454, Packets.ArtDmx(0, Frame(seed))),
            _ => (5568, Packets.Sacn(1, Frame(seed), seed)),
        };
        rig.Send(port, packet, from);
        return null;
    }
}
