using Hub75.Interop;
using Hub75.NfTests;

namespace Hub75.Tests.Lighting;

/// <summary>Frames that lose packets, and senders that only look as if theirs did.</summary>
public class LossTests
{
    private const int NoNumbers = 0;
    private const int ByFrame = 1;
    private const int ByPacket = 2;
    private const int ByUniverse = 3;

    [Theory]
    [InlineData(NoNumbers, "023")]
    [InlineData(NoNumbers, "123")]
    [InlineData(NoNumbers, "012")]
    [InlineData(ByFrame, "023")]
    [InlineData(ByFrame, "123")]
    [InlineData(ByPacket, "013")]
    [InlineData(ByPacket, "123")]
    [InlineData(ByPacket, "012")]
    public void A_DDP_frame_that_lost_a_packet_is_counted_and_not_shown(int numbering, string arrives) => AssertLossIsDropped(UdpBench.Ddp(), numbering, true, arrives);

    [Theory]
    [InlineData(NoNumbers, "023")]
    [InlineData(ByFrame, "013")]
    [InlineData(ByFrame, "012")]
    [InlineData(ByPacket, "123")]
    [InlineData(ByUniverse, "023")]
    [InlineData(ByUniverse, "123")]
    public void A_frame_that_lost_a_universe_is_counted_and_not_shown(int numbering, string arrives) => AssertLossIsDropped(UdpBench.ArtNet(), numbering, false, arrives);

    [Theory]
    [InlineData(1, 25)]
    [InlineData(1, 200)]
    [InlineData(3, 200)]
    public void A_lost_universe_whose_frame_was_shown_is_counted_once_its_number_proves_it(int framesBefore, int pause)
    {
        using var sender = new Sender(UdpBench.ArtNet(), ByUniverse, false);
        for (int frame = 0; frame < framesBefore; frame++)
        {
            sender.Send(frame, "0123");
        }

        sender.Send(8, "023", "0123");
        sender.Bench.Wait(pause);
        sender.Send(9, "0123");
        sender.Bench.AssertDropped(Drop.Incomplete, 1);
    }

    [Fact]
    public void What_FPP_skips_in_DDP_leaves_no_gap_in_its_numbers_and_shows_at_once()
    {
        using var sender = new Sender(UdpBench.Ddp(), ByPacket, true);
        for (int frame = 0; frame < 5; frame++)
        {
            sender.Send(frame, frame < 3 ? "0123" : frame == 3 ? "03" : "3");
            Assert.Equal(frame + 1, sender.Bench.Sink.Count);
        }

        sender.Bench.AssertDropped(Drop.Incomplete, 0);
    }

    [Fact]
    public void A_sender_whose_numbers_have_shown_that_it_skips_universes_loses_no_more_frames()
    {
        using var sender = new Sender(UdpBench.ArtNet(), ByUniverse, false);
        for (int frame = 0; frame < 12; frame++)
        {
            sender.Send(frame, frame % 4 == 3 ? "23" : "0123");
            sender.Bench.Wait(frame == 3 ? 50 : 0);
            Assert.Equal(frame + 1, sender.Bench.Sink.Count);
        }

        sender.Bench.AssertDropped(Drop.Incomplete, 0);
    }

    [Fact]
    public void A_lower_universe_after_a_pause_begins_a_frame()
    {
        using var sender = new Sender(UdpBench.ArtNet(), ByUniverse, false);
        sender.Send(1, "12");
        sender.Send(2, "012");
        sender.Bench.Wait(50);
        Assert.Equal(Bytes.Join(Bytes.Join(new byte[510], Bytes.Slice(Frame(1), 510, 1020)), new byte[6]), sender.Bench.Sink[0]);
        sender.Bench.AssertShown(2, Bytes.Join(Bytes.Slice(Frame(2), 0, 1530), new byte[6]));
    }

    [Fact]
    public void Universes_in_a_new_order_each_time_still_make_whole_frames()
    {
        using var sender = new Sender(UdpBench.ArtNet(), ByUniverse, false);
        string[] orders = "3210 2310 0231 2103 2301".Split(' ');
        for (int frame = 0; frame < orders.Length; frame++)
        {
            sender.Send(frame, orders[frame]);
            sender.Bench.AssertShown(frame + 1, Frame(frame));
        }
    }

    // With 241 universes, each one's own number goes back by 15 from frame to frame.
    [Fact]
    public void One_counter_for_all_packets_makes_none_look_late()
    {
        const int Universes = 241;
        using var bench = UdpBench.ArtNet(0, 3, Universes);
        for (int packet = 0; packet < 3 * Universes; packet++)
        {
            bench.Send(Packets.ArtDmx(packet % Universes, new byte[3], packet & 0xFF));
        }

        Assert.Equal(3, bench.Sink.Count);
        bench.AssertDropped(Drop.Sequence, 0);
    }

    [Fact]
    public void A_push_with_no_new_data_neither_shows_nor_holds_the_display()
    {
        using var bench = UdpBench.Ddp();
        bench.Send(Packets.Ddp(0x41, 0, new byte[3]));
        for (int tick = 0; tick < 50; tick++)
        {
            bench.Wait(40);
            bench.Send(Bytes.FromHex("41 00 80 01 00 00 00 00 00 00"));
        }

        bench.Send(Packets.Ddp(0x41, 0, new byte[3]), Hosts.B);
        bench.Send(Packets.Ddp(0x41, 0, new byte[3]), Hosts.B);
        Assert.Equal("110", bench.Sink.Firsts);
    }

    [Theory]
    [InlineData(199, 1)]
    [InlineData(200, 2)]
    public void An_sACN_sender_that_was_restarted_takes_over_once_its_old_identifier_is_quiet(int pause, int shown)
    {
        using var bench = UdpBench.Sacn();
        bench.Send(Packets.Sacn(1, new byte[510], 50));
        bench.Wait(pause);
        bench.Send(Packets.Sacn(1, new byte[510], 45, cid: 2));
        Assert.Equal(shown, bench.Sink.Count);
    }

    [Fact]
    public void An_odd_length_that_Hyperion_makes_even_without_the_byte_is_taken()
    {
        using var bench = UdpBench.ArtNet(pixels: 3);
        bench.Send(Bytes.Slice(Packets.ArtDmx(0, Bytes.Noise(10, 1)), 0, 27));
        bench.AssertShown(1, Bytes.Noise(9, 1));
    }

    private static byte[] Frame(int seed) => Bytes.Noise(UdpBench.FrameBytes, seed);

    private static void AssertLossIsDropped(UdpBench bench, int numbering, bool ddp, string arrives)
    {
        using var sender = new Sender(bench, numbering, ddp);
        for (int frame = 0; frame < 6; frame++)
        {
            sender.Send(frame, frame == 3 ? arrives : "0123", "0123");
        }

        sender.Bench.AssertShown(5, Frame(5));
        Assert.Equal(Frame(4), sender.Bench.Sink[3]);
        sender.Bench.AssertDropped(Drop.Incomplete, 1);
    }

    /// <summary>Sends frames 25 ms apart, in four packets each.</summary>
    private sealed class Sender : IDisposable
    {
        private readonly int[] _counters = new int[4];
        private readonly int _numbering;
        private readonly bool _ddp;

        public Sender(UdpBench bench, int numbering, bool ddp)
        {
            Bench = bench;
            _numbering = numbering;
            _ddp = ddp;
        }

        public UdpBench Bench { get; }

        public void Dispose() => Bench.Dispose();

        /// <param name="sent">The packets that leave, if more than arrive.</param>
        public void Send(int frame, string arrives, string? sent = null)
        {
            Bench.Wait(25);
            foreach (char digit in sent ?? arrives)
            {
                int index = digit - '0';
                int counter = _numbering == ByUniverse ? index : 0;
                _counters[counter] = _numbering == NoNumbers ? 0 : _numbering == ByFrame ? frame + 1 : (_counters[counter] % (_ddp ? 15 : 255)) + 1;
                byte[] data = Bytes.Slice(Frame(frame), index * 510, index == 3 ? 6 : 510);
                if (arrives.Contains(digit))
                {
                    Bench.Send(_ddp ? Packets.Ddp(index == 3 ? 0x41 : 0x40, index * 510, data, sequence: _counters[counter]) : Packets.ArtDmx(index, data, _counters[counter]));
                }
            }
        }
    }
}
