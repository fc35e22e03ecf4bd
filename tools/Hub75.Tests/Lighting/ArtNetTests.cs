using Hub75.Interop;
using Hub75.NfTests;

namespace Hub75.Tests.Lighting;

/// <summary>Art-Net, and with it the assembler of universes that sACN shares.</summary>
public class ArtNetTests
{
    // LedFx and WLED; Hyperion; across a change of net; a 48x48 matrix, which needs more than 12 universes.
    [Theory]
    [InlineData(0, 510, 512)]
    [InlineData(1, 512, 512)]
    [InlineData(254, 510, 512)]
    [InlineData(0, 510, 2304)]
    public void Universes_lie_end_to_end_and_show_when_the_last_has_come(int first, int channels, int pixels)
    {
        using var bench = UdpBench.ArtNet(first, channels, pixels);
        byte[] frame = Bytes.Noise(pixels * 3, 1);
        byte[] padded = Bytes.Join(frame, Bytes.Noise(512, 2));
        for (int at = 0; at < frame.Length; at += channels)
        {
            Assert.Empty(bench.Sink);
            bench.Send(Packets.ArtDmx(first + (at / channels), Bytes.Slice(padded, at, channels)));
        }

        bench.AssertShown(1, frame);
    }

    [Theory]
    [InlineData("3210")]
    [InlineData("0132")]
    [InlineData("1302")]
    public void Reordered_universes_make_one_whole_frame(string order)
    {
        using var bench = UdpBench.ArtNet();
        Send(bench, order, 1);
        bench.AssertShown(1, Frame(1));
    }

    [Fact]
    public void A_receiver_that_joins_in_the_middle_of_a_frame_falls_into_step()
    {
        using var bench = UdpBench.ArtNet();
        Send(bench, "23", 1);
        Send(bench, "0123", 2);
        bench.AssertShown(2, Frame(2));
    }

    // Joining at the last universe, a duplicate of it, and losses; then senders that fill only part of the display.
    [Theory]
    [InlineData("3", "0123")]
    [InlineData("01233", "0123")]
    [InlineData("01233012", "0123")]
    [InlineData("012313", "0123")]
    [InlineData("12", "012")]
    [InlineData("01212", "012")]
    [InlineData("011", "01")]
    public void A_sender_that_never_pauses_is_shown_whole_again_after_a_mishap(string mishap, string universes)
    {
        using var bench = UdpBench.ArtNet();
        Send(bench, mishap, 1);
        Send(bench, universes, 2);
        int before = bench.Sink.Count;
        Send(bench, universes, 3);
        int sent = universes.Length == 4 ? UdpBench.FrameBytes : universes.Length * 510;
        bench.AssertShown(before + 1, Bytes.Join(Bytes.Slice(Frame(3), 0, sent), new byte[UdpBench.FrameBytes - sent]));
    }

    [Fact]
    public void With_universes_skipped_a_frame_ends_at_a_repeat_or_a_gap()
    {
        using var bench = UdpBench.ArtNet();
        Send(bench, "0123", 1);
        Send(bench, "01", 2);
        Send(bench, "01", 3);
        byte[] unchanged = Bytes.Slice(Frame(1), 1020, 516);
        bench.AssertShown(2, Bytes.Join(Bytes.Slice(Frame(2), 0, 1020), unchanged));
        bench.Wait(50);
        bench.AssertShown(3, Bytes.Join(Bytes.Slice(Frame(3), 0, 1020), unchanged));
    }

    [Fact]
    public void An_odd_or_short_length_changes_only_its_own_channels()
    {
        using var bench = UdpBench.ArtNet();
        Send(bench, "0123", 1);
        bench.Send(Packets.ArtDmx(0, new byte[3]));
        bench.Wait(50);
        bench.AssertShown(2, Bytes.Join(new byte[3], Bytes.Slice(Frame(1), 3, 1533)));
    }

    [Theory]
    [InlineData(10, 11, true)]
    [InlineData(255, 1, true)]
    [InlineData(255, 0, true)]
    [InlineData(0, 250, true)]
    [InlineData(10, 10, true)]
    [InlineData(100, 80, true)]
    [InlineData(100, 81, false)]
    [InlineData(1, 255, false)]
    public void Only_a_late_packet_is_dropped_and_zero_is_never_late(int first, int second, bool shown)
    {
        using var bench = UdpBench.ArtNet(pixels: 1);
        bench.Send(Packets.ArtDmx(0, Bytes.Noise(3, 1), first));
        bench.Send(Packets.ArtDmx(0, Bytes.Noise(3, 2), second));
        bench.AssertShown(shown ? 2 : 1, Bytes.Noise(3, shown ? 2 : 1));
    }

    [Fact]
    public void A_duplicated_packet_does_not_cut_its_frame_in_two()
    {
        using var bench = UdpBench.ArtNet();
        Send(bench, "01123", 1, 5);
        bench.AssertShown(1, Frame(1));
        bench.AssertDropped(Drop.Sequence, 1);
    }

    [Fact]
    public void After_the_senders_first_sync_frames_wait_for_the_next_for_four_seconds()
    {
        using var bench = UdpBench.ArtNet();
        byte[] sync = Packets.ArtNet(0x5200);
        Send(bench, "0123", 1);
        bench.Send(sync);
        Send(bench, "0123", 2);
        bench.Send(sync, Hosts.B);
        bench.Wait(1000);
        bench.AssertShown(1, Frame(1));
        bench.Send(sync);
        bench.AssertShown(2, Frame(2));

        Send(bench, "0123", 3);
        bench.Wait(3999);
        Assert.Equal(2, bench.Sink.Count);
        bench.Wait(1);
        Send(bench, "0123", 4);
        bench.AssertShown(4, Frame(4));
    }

    [Fact]
    public void A_frame_shown_for_want_of_a_sync_does_not_keep_the_display_for_a_sender_that_has_gone()
    {
        using var bench = UdpBench.ArtNet();
        Send(bench, "0", 1);
        bench.Send(Packets.ArtNet(0x5200));
        Send(bench, "0", 2);
        bench.Wait(4000);
        Assert.True(bench.Sink.Count == 2 && bench.Arbiter.IsFree(4000));
    }

    [Fact]
    public void Short_oversized_foreign_and_out_of_range_packets_are_counted()
    {
        using var bench = UdpBench.ArtNet(1);
        bench.Send(Bytes.Slice(Packets.ArtDmx(1, new byte[510]), 0, 527));
        bench.Send(Packets.ArtDmx(1, new byte[514]));
        bench.Send(Bytes.Noise(100, 1));
        bench.Send(Packets.ArtDmx(0, new byte[510]));
        bench.Send(Packets.ArtDmx(5, new byte[510]));
        bench.AssertDropped(Drop.Malformed, 3);
        bench.AssertDropped(Drop.OutOfRange, 2);
        Assert.True(bench.Arbiter.Owner == Source.None);
    }

    [Theory]
    [InlineData(14)]
    [InlineData(22)]
    public void A_poll_gets_one_reply_for_each_universe_under_one_name(int pollBytes)
    {
        using var bench = UdpBench.ArtNet(0x01FE, 510, 2048);
        bench.Send(Packets.ArtNet(0x2000, pollBytes), Hosts.B, 6454);
        for (int step = 0; step < 10; step++)
        {
            bench.Wait(0);
        }

        Assert.Equal(13, bench.Port.Sent.Count);
        for (int i = 0; i < 13; i++)
        {
            byte[] reply = bench.Port.Reply(i).Bytes;
            Assert.True(reply.Length == 239 && bench.Port.Reply(i).Address == Hosts.B && bench.Port.Reply(i).Port == 6454);
            Assert.Equal(Bytes.FromHex("41 72 74 2D 4E 65 74 00 00 21 0A 00 00 C8 36 19"), Bytes.Slice(reply, 0, 16));
            Assert.Equal(0x01FE + i, (reply[18] << 8) | (reply[19] << 4) | reply[190]);
            Assert.Equal("Stage-left", Bytes.Text(Bytes.Slice(reply, 26, 10)));
            Assert.True(reply[173] == 1 && reply[174] == 0x80 && reply[201] == 2 && reply[206] == 7 && reply[211] == i + 1);
        }
    }

    private static byte[] Frame(int seed) => Bytes.Noise(UdpBench.FrameBytes, seed);

    private static void Send(UdpBench bench, string universes, int seed, int sequence = 0)
    {
        byte[] frame = Frame(seed);
        foreach (char digit in universes)
        {
            int universe = digit - '0';
            bench.Send(Packets.ArtDmx(universe, Bytes.Slice(frame, universe * 510, universe == 3 ? 6 : 510), sequence));
        }
    }
}
