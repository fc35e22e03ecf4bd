using Hub75.Interop;
using Hub75.NfTests;
using Hub75.Tests.Server;

namespace Hub75.Tests.Lighting;

/// <summary>Senders of whole frames that number their packets, on a network that loses some.</summary>
public sealed class LossyNetworkTests
{
    public static IEnumerable<object[]> Shows =>
        from protocol in Senders.Protocols
        from byPacket in protocol == "sacn" ? new[] { false } : [false, true]
        from pixels in new[] { 2048, 8192 }
        from interval in new[] { 10, 25, 100 }
        select new object[] { protocol, byPacket, pixels, interval };

    [Theory]
    [InlineData("artnet", 512)]
    [InlineData("artnet", 2048)]
    [InlineData("sacn", 512)]
    [InlineData("sacn", 2048)]
    public void Four_frames_in_a_row_that_each_lose_another_universe_are_not_shown(string protocol, int pixels)
    {
        using var bench = UdpBench.Of(protocol, pixels);
        for (int frame = 0; frame < 11; frame++)
        {
            byte[][] packets = Senders.Datagrams(protocol, Bytes.Noise(3 * pixels, frame), frame);
            Array.ForEach([.. packets.Where((_, universe) => universe != frame - 7)], packet => bench.Send(packet));
            bench.Wait(25);
        }

        bench.Wait(1000);
        bench.AssertShown(7, Bytes.Noise(3 * pixels, 6));
        bench.AssertDropped(Drop.Incomplete, 4);
    }

    [Theory]
    [MemberData(nameof(Shows))]
    public void At_a_loss_of_two_in_a_hundred_no_frame_is_mixed_and_nearly_all_whole_ones_are_shown(string protocol, bool byPacket, int pixels, int interval)
    {
        using var bench = UdpBench.Of(protocol, pixels);
        var random = new Random(pixels + interval);
        int packets = 0;
        int whole = 0;
        for (int frame = 0; frame < 1000; frame++)
        {
            // Each frame is one byte throughout. The first arrives, as nothing tells a loss in it from a smaller sender.
            byte[][] pieces = [.. Enumerable.Repeat((byte)(1 + (frame % 255)), 3 * pixels).Chunk(protocol == "ddp" ? 1440 : 510)];
            bool[] lost = [.. pieces.Select(_ => frame > 0 && random.Next(50) == 0)];
            whole += lost.Contains(true) ? 0 : 1;
            foreach ((int index, byte[] piece) in pieces.Index())
            {
                int count = byPacket ? packets++ : frame;
                int sequence = protocol == "sacn" ? count : (count % (protocol == "ddp" ? 15 : 255)) + 1;
                if (!lost[index])
                {
                    bench.Send(Senders.Datagram(protocol, index, piece, sequence, index == pieces.Length - 1));
                }
            }

            bench.Wait(interval - 1);
            bench.Wait(1);
        }

        Assert.Equal(0, bench.Sink.Count(frame => frame.AsSpan().ContainsAnyExcept(frame[0])));
        Assert.InRange(bench.Sink.Count, whole * 98 / 100, whole);
    }

    [Theory]
    [InlineData("artnet")]
    [InlineData("sacn")]
    public void A_sender_that_begins_to_leave_one_universe_out_for_good_loses_three_frames(string protocol)
    {
        using var bench = UdpBench.Of(protocol, 2048);
        for (int frame = 0; frame < 20; frame++)
        {
            byte[][] packets = Senders.Datagrams(protocol, Bytes.Noise(6144, frame), frame);
            Array.ForEach([.. packets.Where((_, universe) => frame < 10 || universe != 5)], packet => bench.Send(packet));
            bench.Wait(25);
        }

        Assert.Equal(17, bench.Sink.Count);
    }
}
