using System.Text;
using System.Text.Json.Nodes;
using Hub75.NfTests;
using Hub75.Protocols.Http;
using Hub75.Protocols.Streaming;

namespace Hub75.Tests.Server;

/// <summary>
/// Damaged, repeated and reordered input against the whole firmware. After each round it must show a good frame and answer
/// a request. HUB75_FUZZ_ROUNDS sets the number of rounds; each is seeded with its own number.
/// </summary>
public sealed class FuzzTests
{
    private const int InputsPerRound = 100;
    private const int FrameBytes = 1536;

    private const string Settings = """
        "stream": { "format": "rgb24" }, "ddp": { "startChannel": 4 }, "artnet": { "enabled": true }, "sacn": { "enabled": true, "channels": 512 }
        """;

    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("HUB75_FUZZ_ROUNDS"), out int rounds) ? rounds : 100;
    private static readonly byte[] Edges = [0, 1, 0x0A, 0x0D, 0x20, 0x22, 0x3F, 0x40, 0x7F, 0x80, 0xC0, 0xFF];

    [Theory]
    [InlineData(4048)]
    [InlineData(6454)]
    [InlineData(5568)]
    [InlineData(5353)]
    public void No_datagram_crashes_the_firmware_or_leaves_it_stuck(int port)
    {
        using var rig = new FakeDevice(Settings);
        var socket = (FakeDatagramPort)rig.Network[port];
        int replies = 0;
        EachRound(random =>
        {
            byte[][] samples = [.. FramePackets(port, random.Next()), .. OtherPackets(port)];
            for (int i = 0; i < InputsPerRound; i++)
            {
                rig.Send(port, Damage(random, samples), random.Next(8) == 0 ? Hosts.B : Hosts.A, random.Next(2) == 0 ? port : 50000);
                rig.Wait(random.Next(20) == 0 ? random.Next(3000) : 0);
            }

            foreach (Datagram reply in socket.Sent)
            {
                Assert.InRange(reply.Bytes.Length, 10, 1472);
                Assert.Contains(reply.Address, new[] { Hosts.A, Hosts.B });
                Assert.True(port != 5353 || DnsMessage.Parse(reply.Bytes) is not null);
            }

            replies += socket.Sent.Count;
            socket.Sent.Clear();
            AssertWorks(rig, port == 5353 ? 4048 : port, random.Next());
        });
        Assert.True(port == 5568 || replies > 0, "No damaged query was good enough for an answer.");
    }

    [Theory]
    [InlineData(80)]
    [InlineData(8080)]
    public void No_request_crashes_the_firmware_leaks_the_token_or_keeps_a_socket(int port)
    {
        using var rig = new FakeDevice(Settings);
        byte[][] samples = [.. Requests().Select(Encoding.UTF8.GetBytes)];
        HashSet<int> statuses = [];
        EachRound(random =>
        {
            List<FakeConnection> clients = [];
            for (int i = 0; i < InputsPerRound / 5; i++)
            {
                byte[] request = Damage(random, samples);
                int cut = random.Next(request.Length + 1);
                clients.Add(rig.Call(port, request[..cut]).Write(request[cut..]));
                rig.Wait(random.Next(400));
                Assert.InRange(clients.Count(client => client.Accepted && !client.Closed), 0, 1 + StreamReceiver.MaxWaiting + HttpServer.MaxConnections);
            }

            // The control port must shed them by itself. The stream's port lets an idle client stay.
            clients.ForEach(client => client.HungUp = port == 80);
            for (int second = 0; second < 12; second++)
            {
                rig.Wait(1000);
            }

            Assert.All(clients, client => Assert.True(client.Closed));
            statuses.UnionWith(clients.Select(client => client.Reply.Replace("HTTP/1.1 100 Continue\r\n\r\n", "").Trim('\x01')).Where(text => text != "").Select(CheckReply));
            rig.Ask("POST /api/reload").Is(200);
            AssertWorks(rig, 4048, random.Next());
        });
        Assert.Superset(port == 80 ? [200, 302, 400] : new HashSet<int> { 200, 400, 401, 404, 405, 408 }, statuses);
    }

    private static int CheckReply(string text)
    {
        var reply = Reply.Parse(text);
        Assert.DoesNotContain(FakeDevice.Token, text);
        Assert.Matches(@"\AHTTP/1\.1 [2-5]\d\d [A-Za-z ]+(\r\n[A-Za-z-]+: [ -~]+)+\z", reply.Head);
        Assert.True(reply.Status < 400 || reply.Body == "" || reply.Json["error"] is JsonValue);
        Assert.NotEqual(500, reply.Status);
        return reply.Status;
    }

    private static void EachRound(Action<Random> round)
    {
        for (int seed = 0; seed < Rounds; seed++)
        {
            Exception failure = Record.Exception(() => round(new Random(seed)));
            Assert.True(failure is null, $"Round {seed}: {failure}");
        }
    }

    private static void AssertWorks(FakeDevice rig, int port, int seed)
    {
        rig.Wait(4000);
        foreach (byte[] packet in FramePackets(port, seed))
        {
            rig.Send(port, packet);
        }

        Assert.Equal(Bytes.Noise(FrameBytes, seed % 251), rig.LastFrame);
        Assert.Equal("frames", (string)rig.Status["showing"]);
    }

    private static IEnumerable<byte[]> FramePackets(int port, int seed)
    {
        byte[] frame = Bytes.Noise(FrameBytes, seed % 251);
        return port switch
        {
            4048 => frame.Chunk(1440).Select((data, i) => Packets.Ddp(0x40 + i, 3 + (1440 * i), data)),
            6454 => frame.Chunk(510).Select((data, i) => Packets.ArtDmx(i, data, seed)),
            5568 => frame.Chunk(512).Select((data, i) => Packets.Sacn(1 + i, data, seed)),
            _ => [],
        };
    }

    private static byte[][] OtherPackets(int port) => port switch
    {
        4048 => [Packets.Ddp(0x42, 0, [], id: 251), Packets.Ddp(0x41, 0, []), Packets.Ddp(0x51, 0, new byte[30], 0x62)],
        6454 => [Packets.ArtNet(0x2000), Packets.ArtNet(0x5200)],
        5568 => [Packets.SacnSync(1), Packets.Sacn(1, [], 0, options: 0x40), Packets.Sacn(2, new byte[9], 0, 200, 2)],
        _ => [Packets.DnsQuery("hub75.local", 255), Packets.DnsQuery("_hub75._tcp.local", 12), Packets.DnsQuery("_services._dns-sd._udp.local", 12, 0x8001)],
    };

    private static IEnumerable<string> Requests()
    {
        string Change(string route, string body) =>
            $"{route} HTTP/1.1\r\nAuthorization: Bearer {FakeDevice.Token}\r\nExpect: 100-continue\r\nContent-Length: {body.Length}\r\n\r\n{body}";
        return
        [
            "GET /api/config HTTP/1.1\r\nHost: wall.local:80\r\n\r\n",
            "GET /json/info?x=1 HTTP/1.0\n\n",
            "HEAD /page.js HTTP/1.1\r\n\r\n",
            Change("PUT /api/config?store=false", """{"name":"x","display":{"depth":3}}"""),
            Change("PUT /api/brightness", """{"brightness":12}"""),
            Change("PUT /api/probe", new string('?', 2048)),
            $"PUT /api/pattern HTTP/1.1\r\nAuthorization: Bearer {FakeDevice.Token}\r\nTransfer-Encoding: chunked\r\n\r\nb\r\n{{\"pattern\":\r\n7;x\r\n\"grid\"}}\r\n0\r\n\r\n",
        ];
    }

    // Mostly near the start, where the headers are.
    private static byte[] Damage(Random random, byte[][] samples)
    {
        List<byte> bytes = [.. samples[random.Next(samples.Length)]];
        for (int edits = random.Next(4); edits > 0 && bytes.Count > 0; edits--)
        {
            int at = random.Next(Math.Min(bytes.Count, random.Next(3) switch { 0 => 20, 1 => 130, _ => bytes.Count }));
            switch (random.Next(7))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.InsertRange(at, Enumerable.Repeat(bytes[at], random.Next(random.Next(2) == 0 ? 4 : 3000)));
                    break;
                case 2:
                    bytes.AddRange(samples[random.Next(samples.Length)].Skip(at));
                    break;
                case 3:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                default:
                    bytes[at] = random.Next(2) == 0 ? Edges[random.Next(Edges.Length)] : (byte)random.Next(256);
                    break;
            }
        }

        return [.. bytes];
    }
}
