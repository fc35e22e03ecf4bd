using Hub75.Interop;
using Hub75.NfTests;

namespace Hub75.Tests.Lighting;

public class DdpTests
{
    private const int Data = 0x40;
    private const int Push = 0x41;

    // LedFx and HyperHDR; older LedFx; xLights and FPP; Hyperion; older WLED. The first two repeat the sequence number.
    [Theory]
    [InlineData(0x0B, 7, 7)]
    [InlineData(0x01, 15, 15)]
    [InlineData(0x00, 15, 1)]
    [InlineData(0x8B, 15, 0)]
    [InlineData(0x0A, 0, 1)]
    public void Each_real_senders_frame_shows_at_its_push(int type, int firstSequence, int secondSequence)
    {
        using var bench = UdpBench.Ddp();
        byte[] frame = Frame(1);
        bench.Send(Packets.Ddp(Data, 0, Bytes.Slice(frame, 0, 1440), type, firstSequence));
        Assert.Empty(bench.Sink);
        bench.Send(Packets.Ddp(Push, 1440, Bytes.Slice(frame, 1440, 96), type, secondSequence));
        bench.AssertShown(1, frame);
    }

    [Theory]
    [InlineData(0x1B)]
    [InlineData(0x9B)]
    [InlineData(0x61)]
    public void Rgbw_and_big_endian_rgb565_are_counted_and_not_shown_as_rgb(int type)
    {
        using var bench = UdpBench.Ddp();
        bench.Send(Packets.Ddp(Push, 0, Bytes.Noise(12, 1), type));
        bench.AssertDropped(Drop.Unsupported, 1);
        Assert.Empty(bench.Sink);
    }

    [Fact]
    public void Little_endian_rgb565_fills_a_frame_of_its_own_size()
    {
        using var bench = UdpBench.Ddp();
        bench.Send(Packets.Ddp(Push, 0, Bytes.Noise(1024, 1), 0x62));
        bench.AssertShown(1, Bytes.Noise(1024, 1));
    }

    [Fact]
    public void After_one_push_data_waits_for_the_push_only_packet_that_xLights_broadcasts()
    {
        using var bench = UdpBench.Ddp();
        byte[] sync = Bytes.FromHex("41 00 80 01 00 00 00 00 00 00");
        bench.Send(sync);
        Assert.True(bench.Arbiter.Owner == Source.None);
        SendWithoutPush(bench, Frame(1));
        bench.Wait(1000);
        SendWithoutPush(bench, Frame(2));
        bench.Send(sync, Hosts.B);
        bench.Wait(2999);
        Assert.Empty(bench.Sink);
        bench.Send(sync);
        bench.AssertShown(1, Frame(2));
    }

    [Fact]
    public void A_sender_that_never_pushes_shows_when_it_starts_over_or_pauses()
    {
        using var bench = UdpBench.Ddp();
        SendWithoutPush(bench, Frame(1));
        SendWithoutPush(bench, Frame(2));
        bench.AssertShown(1, Frame(1));
        bench.Wait(100);
        bench.AssertShown(2, Frame(2));
    }

    [Fact]
    public void A_sender_that_stops_pushing_is_held_for_four_seconds_only()
    {
        using var bench = UdpBench.Ddp();
        bench.Send(Packets.Ddp(Push, 0, []));
        for (int second = 0; second < 4; second++)
        {
            Assert.Empty(bench.Sink);
            SendWithoutPush(bench, Frame(second));
            bench.Wait(1000);
        }

        bench.AssertShown(1, Frame(3));
        SendWithoutPush(bench, Frame(4));
        bench.Wait(100);
        bench.AssertShown(2, Frame(4));
    }

    [Fact]
    public void What_FPP_leaves_out_persists_for_it_but_not_for_the_next_sender()
    {
        using var bench = UdpBench.Ddp();
        byte[] tail = Bytes.Noise(96, 2);
        SendWithoutPush(bench, Frame(1));
        bench.Wait(60_000);
        bench.Send(Packets.Ddp(Push, 1440, tail));
        bench.AssertShown(2, Bytes.Join(Bytes.Slice(Frame(1), 0, 1440), tail));

        bench.Wait(1999);
        bench.Send(Packets.Ddp(Push, 1440, tail), Hosts.B);
        bench.AssertDropped(Drop.Busy, 1);
        bench.Wait(1);
        bench.Send(Packets.Ddp(Push, 1440, tail), Hosts.B);
        bench.AssertShown(3, Bytes.Join(new byte[1440], tail));
    }

    [Fact]
    public void A_timecode_is_skipped()
    {
        using var bench = UdpBench.Ddp();
        bench.Send(Packets.Ddp(Push | 0x10, 0, Bytes.Noise(1440, 1)));
        bench.AssertShown(1, Bytes.Join(Bytes.Noise(1440, 1), new byte[96]));
    }

    [Fact]
    public void A_start_channel_cuts_this_display_out_of_a_whole_show()
    {
        using var bench = UdpBench.Ddp(2001);
        byte[] show = Bytes.Noise(4 * 1440, 1);
        for (int at = 0; at < show.Length; at += 1440)
        {
            bench.Send(Packets.Ddp(at == 3 * 1440 ? Push : Data, at, Bytes.Slice(show, at, 1440)));
        }

        bench.AssertShown(1, Bytes.Slice(show, 2000, UdpBench.FrameBytes));
        bench.AssertDropped(Drop.OutOfRange, 2);
    }

    [Theory]
    [InlineData("41 00 0B 01 00 00 00 00 00", (int)Drop.Malformed)]
    [InlineData("81 00 0B 01 00 00 00 00 00 01 FF", (int)Drop.Malformed)]
    [InlineData("41 00 0B 01 00 00 00 00 00 02 FF", (int)Drop.Malformed)]
    [InlineData("51 00 0B 01 00 00 00 00 00 01 FF", (int)Drop.Malformed)]
    [InlineData("41 00 0B F6 00 00 00 00 00 01 FF", (int)Drop.Unsupported)]
    [InlineData("49 00 0B 01 00 00 00 00 00 01 FF", (int)Drop.Unsupported)]
    [InlineData("47 00 00 FB 00 00 00 00 00 00", (int)Drop.Unsupported)]
    [InlineData("41 00 0B 01 7F FF FF FF 00 01 FF", (int)Drop.OutOfRange)]
    [InlineData("41 00 0B 01 FF FF FF FF 00 02 FF FF", (int)Drop.OutOfRange)]
    public void A_packet_that_cannot_be_shown_is_counted_by_its_cause(string hex, int cause)
    {
        using var bench = UdpBench.Ddp();
        bench.Send(Bytes.FromHex(hex));
        bench.Wait(1000);
        bench.AssertDropped((Drop)cause, 1);
        Assert.Equal(0, bench.Sink.Count + bench.Port.Sent.Count);
    }

    [Fact]
    public void xLights_gets_a_status_at_the_port_it_asked_from_and_an_empty_config()
    {
        using var bench = UdpBench.Ddp();
        bench.Send(Bytes.FromHex("42 00 00 FB 00 00 00 00 00 00"), Hosts.B, 1234);
        bench.Send(Bytes.FromHex("42 00 00 FA 00 00 00 00 00 00"));
        Datagram status = bench.Port.Reply(0);
        Assert.True(status.Address == Hosts.B && status.Port == 1234);
        Assert.Equal(Bytes.FromHex("45 00 00 FB 00 00 00 00 00"), Bytes.Slice(status.Bytes, 0, 9));
        Assert.Equal(status.Bytes.Length - 10, (int)status.Bytes[9]);
        Assert.Contains("{\"status\":{\"man\":\"Hub75Firmware\",\"mod\":\"HUB75 32x16\",\"ver\":\"", Bytes.Text(status.Bytes));
        Assert.Equal(Bytes.FromHex("45 00 00 FA 00 00 00 00 00 00"), bench.Port.Reply(1).Bytes);
    }

    private static byte[] Frame(int seed) => Bytes.Noise(UdpBench.FrameBytes, seed);

    private static void SendWithoutPush(UdpBench bench, byte[] frame)
    {
        bench.Send(Packets.Ddp(Data, 0, Bytes.Slice(frame, 0, 1440)));
        bench.Send(Packets.Ddp(Data, 1440, Bytes.Slice(frame, 1440, 96)));
    }
}
