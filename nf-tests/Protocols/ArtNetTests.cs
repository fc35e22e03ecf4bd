using Hub75.Protocols.Inputs;
using nanoFramework.TestFramework;

namespace Hub75.NfTests;

/// <summary>Art-Net, and with it the assembler of universes that sACN shares.</summary>
[TestClass]
public class ArtNetTests
{
    // LedFx and WLED; Hyperion; across a change of net; a 48x48 matrix, which needs more than 12 universes.
    [DataRow(0, 510, 512)]
    [DataRow(1, 512, 512)]
    [DataRow(254, 510, 512)]
    [DataRow(0, 510, 2304)]
    public void Universes_lie_end_to_end_and_show_when_the_last_has_come(int first, int channels, int pixels)
    {
        var bench = UdpBench.ArtNet(first, channels, pixels);
        byte[] frame = Bytes.Noise(pixels * 3, 1);
        byte[] padded = Bytes.Join(frame, Bytes.Noise(512, 2));
        for (int at = 0; at < frame.Length; at += channels)
        {
            Assert.AreEqual(0, bench.Sink.Count);
            bench.Send(Packets.ArtDmx(first + (at / channels), Bytes.Slice(padded, at, channels)));
        }

        bench.AssertShown(1, frame);
    }

    [DataRow("3210")]
    [DataRow("0132")]
    [DataRow("1302")]
    public void Reordered_universes_make_one_whole_frame(string order)
    {
        var bench = UdpBench.ArtNet();
        Send(bench, order, 1);
        bench.AssertShown(1, Frame(1));
    }

    [TestMethod]
    public void A_receiver_that_joins_in_the_middle_of_a_frame_falls_into_step()
    {
        var bench = UdpBench.ArtNet();
        Send(bench, "23", 1);
        Send(bench, "0123", 2);
        bench.AssertShown(2, Frame(2));
    }

    // Joining at the last universe, a duplicate of it, and losses; then senders that fill only part of the display.
    [DataRow("3", "0123")]
    [DataRow("01233", "0123")]
    [DataRow("01233012", "0123")]
    [DataRow("012313", "0123")]
    [DataRow("12", "012")]
    [DataRow("01212", "012")]
    [DataRow("011", "01")]
    public void A_sender_that_never_pauses_is_shown_whole_again_after_a_mishap(string mishap, string universes)
    {
        var bench = UdpBench.ArtNet();
        Send(bench, mishap, 1);
        Send(bench, universes, 2);
        int before = bench.Sink.Count;
        Send(bench, universes, 3);
        int sent = universes.Length == 4 ? UdpBench.FrameBytes : universes.Length * 510;
        bench.AssertShown(before + 1, Bytes.Join(Bytes.Slice(Frame(3), 0, sent), new byte[UdpBench.FrameBytes - sent]));
    }

    [TestMethod]
    public void With_universes_skipped_a_frame_ends_at_a_repeat_or_a_gap()
    {
        var bench = UdpBench.ArtNet();
        Send(bench, "0123", 1);
        Send(bench, "01", 2);
        Send(bench, "01", 3);
        byte[] unchanged = Bytes.Slice(Frame(1), 1020, 516);
        bench.AssertShown(2, Bytes.Join(Bytes.Slice(Frame(2), 0, 1020), unchanged));
        bench.Wait(50);
        bench.AssertShown(3, Bytes.Join(Bytes.Slice(Frame(3), 0, 1020), unchanged));
    }

    [TestMethod]
    public void An_odd_or_short_length_changes_only_its_own_channels()
    {
        var bench = UdpBench.ArtNet();
        Send(bench, "0123", 1);
        bench.Send(Packets.ArtDmx(0, new byte[3]));
        bench.Wait(50);
        bench.AssertShown(2, Bytes.Join(new byte[3], Bytes.Slice(Frame(1), 3, 1533)));
    }

    [DataRow(10, 11, true)]
    [DataRow(255, 1, true)]
    [DataRow(255, 0, true)]
    [DataRow(0, 250, true)]
    [DataRow(10, 10, true)]
    [DataRow(100, 80, true)]
    [DataRow(100, 81, false)]
    [DataRow(1, 255, false)]
    public void Only_a_late_packet_is_dropped_and_zero_is_never_late(int first, int second, bool shown)
    {
        var bench = UdpBench.ArtNet(pixels: 1);
        bench.Send(Packets.ArtDmx(0, Bytes.Noise(3, 1), first));
        bench.Send(Packets.ArtDmx(0, Bytes.Noise(3, 2), second));
        bench.AssertShown(shown ? 2 : 1, Bytes.Noise(3, shown ? 2 : 1));
    }

    [TestMethod]
    public void A_duplicated_packet_does_not_cut_its_frame_in_two()
    {
        var bench = UdpBench.ArtNet();
        Send(bench, "01123", 1, 5);
        bench.AssertShown(1, Frame(1));
        bench.AssertDropped(Drop.Sequence, 1);
    }

    [TestMethod]
    public void After_the_senders_first_sync_frames_wait_for_the_next_for_four_seconds()
    {
        var bench = UdpBench.ArtNet();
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
        Assert.AreEqual(2, bench.Sink.Count);
        bench.Wait(1);
        Send(bench, "0123", 4);
        bench.AssertShown(4, Frame(4));
    }

    [TestMethod]
    public void A_frame_shown_for_want_of_a_sync_does_not_keep_the_display_for_a_sender_that_has_gone()
    {
        var bench = UdpBench.ArtNet();
        Send(bench, "0", 1);
        bench.Send(Packets.ArtNet(0x5200));
        Send(bench, "0", 2);
        bench.Wait(4000);
        Assert.IsTrue(bench.Sink.Count == 2 && bench.Arbiter.IsFree(4000));
    }

    [TestMethod]
    public void Short_oversized_foreign_and_out_of_range_packets_are_counted()
    {
        var bench = UdpBench.ArtNet(1);
        bench.Send(Bytes.Slice(Packets.ArtDmx(1, new byte[510]), 0, 527));
        bench.Send(Packets.ArtDmx(1, new byte[514]));
        bench.Send(Bytes.Noise(100, 1));
        bench.Send(Packets.ArtDmx(0, new byte[510]));
        bench.Send(Packets.ArtDmx(5, new byte[510]));
        bench.AssertDropped(Drop.Malformed, 3);
        bench.AssertDropped(Drop.OutOfRange, 2);
        Assert.IsTrue(bench.Arbiter.Owner == Source.None);
    }

    [DataRow(14)]
    [DataRow(22)]
    public void A_poll_gets_one_reply_for_each_universe_under_one_name(int pollBytes)
    {
        var bench = UdpBench.ArtNet(0x01FE, 510, 2048);
        bench.Send(Packets.ArtNet(0x2000, pollBytes), Hosts.B, 6454);
        for (int step = 0; step < 10; step++)
        {
            bench.Wait(0);
        }

        Assert.AreEqual(13, bench.Port.Sent.Count);
        for (int i = 0; i < 13; i++)
        {
            byte[] reply = bench.Port.Reply(i).Bytes;
            Assert.IsTrue(reply.Length == 239 && bench.Port.Reply(i).Address == Hosts.B && bench.Port.Reply(i).Port == 6454);
            Bytes.AssertEqual(Bytes.FromHex("41 72 74 2D 4E 65 74 00 00 21 0A 00 00 C8 36 19"), Bytes.Slice(reply, 0, 16));
            Assert.AreEqual(0x01FE + i, (reply[18] << 8) | (reply[19] << 4) | reply[190]);
            Assert.AreEqual("Stage-left", Bytes.Text(Bytes.Slice(reply, 26, 10)));
            Assert.IsTrue(reply[173] == 1 && reply[174] == 0x80 && reply[201] == 2 && reply[206] == 7 && reply[211] == i + 1);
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
