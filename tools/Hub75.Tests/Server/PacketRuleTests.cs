using System.Security.Cryptography;
using Hub75.NfTests;
using Hub75.Protocols.Inputs;
using Hub75.Server;

namespace Hub75.Tests.Server;

/// <summary>The C# receivers are the definition. Whatever the native rule takes off their hands must come to the same.</summary>
public sealed class PacketRuleTests
{
    private const int FrameBytes = 64 * 32 * 3;

    private static readonly string Config = FakeDevice.Config(""" "panel": { "width": 64, "height": 32 }, "display": { "depth": 2 }, "artnet": { "enabled": true }, "sacn": { "enabled": true } """);

    public static IEnumerable<object[]> Runs => from protocol in Senders.Protocols from seed in Enumerable.Range(0, 12) select new object[] { protocol, seed };

    [Theory]
    [MemberData(nameof(Runs))]
    public void Native_and_managed_receiving_show_the_same_frames_and_count_the_same_drops(string protocol, int seed)
    {
        using var native = new SteppedDevice(Config);
        using var managed = new FakeDevice(Config, new FakeFlash());
        (List<string> byRule, List<string> byReceiver) = (Watch(native.Device), Watch(managed.Device));
        var random = new Random(seed);
        int sent = 0;
        int counter = 0;
        for (int frame = 0; frame < 120; frame++)
        {
            // Numbered by frame, by packet, or not at all.
            int Number() => (seed % 3) switch { 0 => frame + 1, 1 => ++counter, _ => protocol == "sacn" ? frame * 3 : 0 };
            byte[][] pieces = [.. Bytes.Noise(FrameBytes, frame).Chunk(protocol == "ddp" ? 1440 : 510)];
            bool syncs = seed % 4 == 3;
            List<byte[]> datagrams = [.. pieces.Select((data, index) => Senders.Datagram(protocol, index, data, Number(), !syncs && index == pieces.Length - 1))];
            datagrams.AddRange(syncs ? [protocol switch { "ddp" => Packets.Ddp(0x41, 0, []), "artnet" => Packets.ArtNet(0x5200), _ => Packets.SacnSync(9) }] : []);
            Damage(datagrams, protocol, random);
            foreach (byte[] datagram in datagrams)
            {
                native.Send(Senders.PortOf(native.Device, protocol), datagram);
                managed.Send(Senders.PortOf(managed.Device, protocol), datagram);
                sent++;
            }

            native.Wait();
            int pause = random.Next(30) == 0 ? 3000 : random.Next(8) == 0 ? 120 : random.Next(3) * 12;
            native.Wait(pause);
            managed.Wait(pause);
            Assert.True(byReceiver.SequenceEqual(byRule), $"They part at frame {frame}: {string.Join(' ', datagrams.Select(datagram => Convert.ToHexString(datagram.Take(18).ToArray())))}");
        }

        Assert.Equal(Counts(managed.Device), Counts(native.Device));
        Assert.InRange(byRule.Count, 30, 200);
        Assert.InRange(native.HandedUp, 1, sent / 2);
    }

    private static void Damage(List<byte[]> datagrams, string protocol, Random random)
    {
        int at = random.Next(datagrams.Count);
        switch (random.Next(24))
        {
            case 0:
                datagrams.RemoveAt(at);
                break;
            case 1:
                datagrams.RemoveRange(at, datagrams.Count - at);
                break;
            case 2:
                datagrams.RemoveRange(0, at);
                break;
            case 3:
                datagrams.Insert(random.Next(datagrams.Count), datagrams[at]);
                break;
            case 4:
                random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(datagrams));
                break;
            case 5:
                datagrams[at][random.Next(Math.Min(datagrams[at].Length, protocol == "sacn" ? 126 : 18))] ^= (byte)(1 << random.Next(8));
                break;
            case 6:
                datagrams[at] = datagrams[at][..random.Next(datagrams[at].Length)];
                break;
            case 7:
                datagrams[at] = Senders.Datagram(protocol, at, Bytes.Noise(random.Next(2) == 0 ? 512 : random.Next(513), at), random.Next(256), false);
                break;
            case 8:
                datagrams.Insert(at, Senders.Datagram(protocol, 100, new byte[510], 1, random.Next(2) == 0));
                break;
        }
    }

    private static List<string> Watch(Device device)
    {
        List<string> shown = [];
        device.Wall.Watcher = frame => shown.Add(Convert.ToHexString(SHA256.HashData(frame.Read()), 0, 4));
        return shown;
    }

    private static (Drop, long)[] Counts(Device device) => [.. Enum.GetValues<Drop>().Select(cause => (cause, device.Arbiter.Drops[cause]))];
}
