using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hub75.Cli.Devices;
using Hub75.Config;
using Hub75.Desktop;
using Hub75.NfTests;
using Hub75.Runtime.Storage;
using Hub75.Tests.Server;

namespace Hub75.Tests.Standalone;

public class MqttTests
{
    private const string Broker = """ "mqtt": { "host": "broker", "username": "me", "password": "hunter2" } """;

    private static readonly byte[] Welcome = [0x20, 2, 0, 0, 0x90, 3, 0, 1, 0];

    [FactNeeding("mosquitto_pub", "mosquitto_passwd", "pcf2bdf")]
    public async Task Home_Assistant_finds_the_wall_and_drives_it_through_a_real_broker()
    {
        const string Name = "a/#+\"ü";
        using var broker = new Mosquitto();
        using var rig = new LoopbackDevice(FakeDevice.Config($$""" "mqtt": { "host": "localhost", "port": {{broker.Port}}, "username": "{{Mosquitto.User}}", "password": "wrong" } """));
        using var client = new ControlClient(DeviceAddress.TryParse($"{IPAddress.Loopback}", rig.Device.ControlPort), FakeDevice.Token);
        using var clock = new Timer(_ => rig.Platform.Advance(50), null, 0, 50);
        static void Until(Func<bool> condition) => LoopbackDevice.WaitUntil(() =>
        {
            Thread.Sleep(20);
            return condition();
        });

        Until(() => rig.Platform.Lines.Any(line => line.Contains("refuses the user name or the password")));
        await client.AddContentAsync(Name, Clips.Plain("b"));
        string shown = Encoding.UTF8.GetString(await client.GetConfigAsync());
        await client.PutConfigAsync(Encoding.UTF8.GetBytes(shown.Replace("\"port\"", $"\"password\": \"{Mosquitto.Password}\", \"port\"")));

        // The password is never given out, and outlasts a config that is fetched and sent back.
        byte[] fetched = await client.GetConfigAsync();
        Assert.DoesNotContain(Mosquitto.Password, Encoding.UTF8.GetString(fetched) + await client.GetStatusAsync());
        await client.PutConfigAsync(fetched);

        JsonNode found = JsonNode.Parse(broker.Read("homeassistant/device/+/config"));
        JsonNode Entity(string platform) => found["cmps"].AsObject().Single(entity => (string)entity.Value["p"] == platform).Value;
        string Topic(string platform, string kind) => (string)Entity(platform)[$"{kind}_topic"];
        string availability = (string)found["availability_topic"];
        Assert.Equal(("Hub75Firmware", "hub75", "json", true), ((string)found["o"]["name"], (string)found["dev"]["name"], (string)Entity("light")["schema"], (bool)Entity("light")["brightness"]));
        Assert.False((bool)Entity("light")["flash"] || (bool)Entity("light")["transition"]);
        Assert.Equal(3, found["cmps"].AsObject().DistinctBy(entity => (string)entity.Value["unique_id"]).Count());
        Assert.Equal(["Playlist", "Clock", Name], Entity("select")["options"].AsArray().GetValues<string>());
        Until(() => broker.Read(availability) == "online");
        Assert.True((await client.GetStatusAsync()).Value<bool>("mqtt.connected"));

        broker.Publish(Topic("light", "command"), """{"state":"ON","brightness":77}""");
        Until(() => rig.Device.Brightness == 77);
        broker.Publish(Topic("light", "command"), """{"state":"OFF"}""");
        Until(() => broker.Read(Topic("light", "state")) == """{"state":"OFF","color_mode":"brightness","brightness":77}""");
        Assert.Equal(0, rig.Light().ColorAt(5, 5));
        broker.Publish(Topic("light", "command"), """{"state":"ON"}""");
        broker.Publish(Topic("notify", "command"), "Grüß");
        string wanted = string.Concat(DebianFonts.Centred("6x10", "Grüß", 32, 16));
        Until(() => wanted == string.Concat(rig.Light().ToRgb24().Chunk(3).Select(led => led[0] == 0 ? '.' : 'w')));
        broker.Publish(Topic("select", "command"), Name);
        Until(() => broker.Read(Topic("select", "state")) == Name);
        Assert.True(rig.Light()[5, 5] is (0, 0, > 0));

        broker.Restart();
        Assert.Equal("online", broker.Read(availability));
        await client.PutConfigAsync("{}"u8.ToArray());
        Until(() => broker.Read(availability) == "offline");
    }

    [Fact]
    public void A_broker_that_is_absent_is_reported()
    {
        // Bound and not listening, so nothing else can have the port.
        using var closed = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        closed.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        using var rig = new SteppedDevice($$"""{ "mqtt": { "host": "127.0.0.1", "port": {{((IPEndPoint)closed.LocalEndPoint).Port}} } }""");
        LoopbackDevice.WaitUntil(() =>
        {
            rig.Wait(100);
            return rig.Device.Problems.Length > 0;
        });
        Assert.Contains("cannot be reached", rig.Device.Problems[0]);
    }

    [Theory]
    [InlineData("", 0, "does not answer")]
    [InlineData("", int.MaxValue, "does not answer")]
    [InlineData("20020000", 100, "does not answer")]
    [InlineData("20020003", int.MaxValue, "code 3")]
    [InlineData("485454502f312e31", int.MaxValue, "does not speak MQTT")]
    [InlineData("2002000030ffffffff7f", int.MaxValue, "does not speak MQTT")]
    [InlineData("200200003003ffff41", int.MaxValue, "does not speak MQTT")]
    [InlineData("2002000030ffffff7f00", int.MaxValue, "does not answer")]
    [InlineData("200200009003000180", int.MaxValue, "subscribe")]
    public void A_broker_that_is_silent_full_or_talks_nonsense_costs_no_frame_and_is_left(string says, int room, string reason)
    {
        using var rig = new FakeDevice(Broker);
        rig.Wait();
        FakeConnection broker = rig.Network.Dialled.Single().Write(Convert.FromHexString(says));
        broker.Room = room;
        FakeConnection sender = rig.Stream([.. FakeDevice.Grey(1), .. FakeDevice.Grey(1)]);
        for (int frame = 3; !broker.Closed; frame++)
        {
            sender.Write(FakeDevice.Grey(frame % 16));
            rig.Wait(500);
            Assert.True(rig.Device.Frames == frame && frame < 100);
        }

        Assert.Contains(reason, (string)rig.Status["problems"][0]);
        rig.Pass(1100);
        Assert.Equal(2, rig.Network.Dialled.Count);
    }

    [Fact]
    public void A_flood_is_taken_one_message_at_a_time_and_a_long_message_is_passed_over()
    {
        using var rig = new FakeDevice(Broker);
        FakeConnection broker = Connect(rig);
        broker.Write([.. Enumerable.Range(1, 100).SelectMany(level => Command(rig, "light", $$"""{"brightness":{{level}}}"""))]);
        rig.Wait(100);
        Assert.Equal(1, rig.Device.Brightness);
        rig.Pass(11_000);
        Assert.Equal(100, rig.Device.Brightness);

        broker.Write(Command(rig, "message", new string('x', 9000)));
        rig.Pass(1500);
        Assert.Contains("passed over", (string)rig.Status["problems"][0]);
        broker.Write(Command(rig, "message", """{"text":"\u2588","seconds":1,"font":"none"}"""));
        rig.Pass(200);
        Assert.Contains("message/set takes", (string)rig.Status["problems"][0]);
        broker.Write(Command(rig, "message", "{not json"));
        rig.Pass(200);
        Assert.Equal(("message", 0), (rig.Showing(), rig.Status["problems"].AsArray().Count));
        rig.Pass(10_000);
        Assert.Equal("blank", rig.Showing());
        Assert.True(broker.Sent.AsSpan().EndsWith((byte[])[0xC0, 0]), "It pings.");
    }

    // The last case is 1,100 bytes of no use, after which the broker is left alone for 11 s.
    [Theory]
    [InlineData(0, 1, 10)]
    [InlineData(0, 5, 10)]
    [InlineData(1100, 1, 255)]
    public void While_frames_come_a_flood_is_taken_twice_a_second_at_most(int nonsenseBytes, int framesForEachCommand, int brightnessAfterFiveSeconds)
    {
        using var rig = new FakeDevice(Broker);
        FakeConnection broker = Connect(rig);
        FakeConnection sender = rig.Stream([.. FakeDevice.Grey(1), .. FakeDevice.Grey(1)]);
        broker.Write(nonsenseBytes == 0 ? [] : Command(rig, "message", "{" + new string('x', nonsenseBytes - 1)));
        int level = 0;
        for (int frame = 0; frame < 200; frame++)
        {
            broker.Write(frame % framesForEachCommand != 0 ? [] : Command(rig, "light", $$"""{"brightness":{{++level}}}"""));
            sender.Write(FakeDevice.Grey(frame % 16));

            // A socket that has been found ready wakes the loop no more until it has been read.
            rig.Network.Woken = rig.Network.WakesOf[rig.Device.StreamPort];
            rig.Wait(25);
        }

        Assert.Equal((202, brightnessAfterFiveSeconds), (rig.Device.Frames, rig.Device.Brightness));
        sender.HungUp = true;
        rig.Pass(25_000);
        Assert.Equal(level, rig.Device.Brightness);
    }

    [Fact]
    public void The_light_is_reported_as_it_shines_and_switching_it_on_lights_it()
    {
        using var rig = new FakeDevice(Broker + """, "display": { "brightness": 200 }, "night": { "from": "22:00", "to": "7:00" } """);
        FakeConnection broker = Connect(rig);
        (string, int) Reported()
        {
            rig.Pass(700);
            JsonNode light = JsonNode.Parse(Regex.Matches(broker.Reply, """\{"state":[^}]*\}""")[^1].Value);
            return ((string)light["state"], (int)light["brightness"]);
        }

        rig.Platform.SetTime("2026-01-05T23:00:00Z");
        Assert.Equal(("OFF", 200), Reported());
        broker.Write(Command(rig, "light", """{"state":"ON"}"""));
        Assert.Equal((("ON", 200), 200), (Reported(), rig.Device.Brightness));

        rig.Ask("PUT /api/brightness", """{ "brightness": 0 }""").Is(200);
        Assert.Equal(("OFF", 0), Reported());
        broker.Write(Command(rig, "light", """{"state":"ON"}"""));
        Assert.Equal((("ON", 200), 200), (Reported(), rig.Device.Brightness));

        rig.Ask("PUT /api/setting?key=night.brightness", "10").Is(200);
        Assert.Equal(("ON", 10), Reported());
    }

    [Fact]
    public void A_choice_is_published_only_once_it_has_been_offered()
    {
        using var rig = new FakeDevice(Broker);
        FakeConnection broker = Connect(rig);
        rig.Platform.Heap = HeapNeeds.ToAnswer;
        rig.Upload("zebra", Clips.Plain("r")).Is(200);
        rig.Ask("PUT /api/play", """{ "play": "zebra" }""").Is(200);
        rig.Pass(1000);
        Assert.DoesNotContain("zebra", broker.Reply);
        rig.Platform.Heap = 30_000;
        rig.Pass(1000);
        Assert.Matches("(?s)\"zebra\"].*/playzebra", broker.Reply);
    }

    [Fact]
    public void Simulators_on_different_control_ports_are_different_devices()
    {
        string Address(params int[] ports)
        {
            var platform = new DesktopPlatform(1);
            Array.ForEach(ports, port => platform.Adapt(ConfigReader.Read($$"""{ "control": { "port": {{port}} } }""").Config));
            return Convert.ToHexString(platform.MacAddress);
        }

        Assert.Equal(3, new[] { Address(8080), Address(8081), Address(8080 + 256) }.Distinct().Count());
        Assert.Equal(Address(8080), Address(8080, 8081));
    }

    [Fact]
    public void Nothing_that_a_broker_sends_harms_the_device()
    {
        using var rig = new FakeDevice(Broker);
        string[] commands = [.. new[] { ("light", """{"state":"ON","brightness":9}"""), ("message", """{"text":"a","scale":2}"""), ("message", "Hi\nyou"), ("play", "Clock") }
            .Select(command => Encoding.ASCII.GetString(Command(rig, command.Item1, command.Item2)))];
        Mutations.Check(commands, ["\0", "\x7f", "0", "é", "{", "\""], 400, bytes =>
        {
            FakeConnection broker = Connect(rig).Write(bytes);
            rig.Pass(300);
            broker.HungUp = true;
            rig.Pass(300);
            Assert.True(broker.Closed && rig.Platform.Restarts == 0);
        });
    }

    private static FakeConnection Connect(FakeDevice rig)
    {
        rig.Wait(16_000);
        FakeConnection broker = rig.Network.Dialled[^1].Write(Welcome);
        rig.Pass(300);
        return broker;
    }

    private static byte[] Command(FakeDevice rig, string entity, string payload)
    {
        byte[] topic = Encoding.ASCII.GetBytes($"hub75/{Convert.ToHexStringLower(rig.Platform.MacAddress)}/{entity}/set");
        int length = 2 + topic.Length + payload.Length;
        byte[] size = length < 128 ? [(byte)length] : [(byte)(length | 0x80), (byte)(length >> 7)];
        return [0x30, .. size, 0, (byte)topic.Length, .. topic, .. Encoding.ASCII.GetBytes(payload)];
    }
}
