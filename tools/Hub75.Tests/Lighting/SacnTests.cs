using Hub75.Interop;
using Hub75.NfTests;
using Hub75.Protocols.Transport;
using Hub75.Server.Services;

namespace Hub75.Tests.Lighting;

public class SacnTests
{
    // LedFx pads 510 channels to 512; Hyperion fills all 512 and splits a pixel between universes.
    [Theory]
    [InlineData(510)]
    [InlineData(512)]
    public void The_setting_and_not_the_length_says_how_many_channels_count(int channels)
    {
        using var bench = UdpBench.Sacn(300, channels);
        byte[] frame = Bytes.Noise(900, 1);
        bench.Send(Packets.Sacn(2, Bytes.Join(Bytes.Slice(frame, channels, 900 - channels), new byte[channels - 388]), 0));
        bench.Send(Packets.Sacn(1, Bytes.Join(Bytes.Slice(frame, 0, channels), new byte[512 - channels]), 0));
        bench.AssertShown(1, frame);
    }

    [Theory]
    [InlineData(1, 0, true)]
    [InlineData(0, 0, false)]
    [InlineData(-19, 0, false)]
    [InlineData(-20, 0, true)]
    [InlineData(-5, 2499, false)]
    [InlineData(-5, 2500, true)]
    public void A_step_of_minus_19_to_0_is_discarded_until_the_source_is_lost(int step, int pause, bool shown)
    {
        using var bench = UdpBench.Sacn();
        bench.Send(Packets.Sacn(1, Frame(1), 3));
        bench.Wait(pause);
        bench.Send(Packets.Sacn(1, Frame(2), 3 + step));
        bench.AssertShown(shown ? 2 : 1, Frame(shown ? 2 : 1));
    }

    [Theory]
    [InlineData(Hosts.A, 2500)]
    [InlineData(Hosts.B, 2000)]
    public void A_higher_priority_takes_over_at_once_and_others_wait_until_it_is_lost(int other, int lostAfter)
    {
        using var bench = UdpBench.Sacn();
        bench.Send(Packets.Sacn(1, Frame(1), 50));
        bench.Send(Packets.Sacn(1, Frame(2), 60, 100, 2), other);
        bench.AssertShown(1, Frame(1));
        bench.Send(Packets.Sacn(1, Frame(3), 45, 101, 2), other);
        bench.Wait(lostAfter - 1);
        bench.Send(Packets.Sacn(1, Frame(4), 51));
        bench.AssertShown(2, Frame(3));
        Assert.True(bench.Arbiter.Drops[Drop.Priority] > 0);
        bench.Wait(1);
        bench.Send(Packets.Sacn(1, Frame(5), 52));
        bench.AssertShown(3, Frame(5));
    }

    [Fact]
    public void The_owner_ending_its_stream_frees_the_display_and_that_packets_data_is_ignored()
    {
        using var bench = UdpBench.Sacn();
        bench.Send(Packets.Sacn(1, Frame(1), 1));
        bench.Send(Packets.Sacn(1, Frame(2), 2, 200, 2, 0x40));
        Assert.True(bench.Arbiter.Owner == Source.Sacn);
        bench.Send(Packets.Sacn(1, Frame(2), 2, options: 0x40));
        bench.Send(Packets.Sacn(1, Frame(3), 1, 1, 2), Hosts.B);
        bench.AssertShown(2, Frame(3));
    }

    [Theory]
    [InlineData(112, 0x80, (int)Drop.Unsupported)]
    [InlineData(125, 0xDD, (int)Drop.Unsupported)]
    [InlineData(114, 2, (int)Drop.OutOfRange)]
    [InlineData(12, 0x38, (int)Drop.Malformed)]
    [InlineData(43, 1, (int)Drop.Malformed)]
    [InlineData(118, 0, (int)Drop.Malformed)]
    [InlineData(123, 2, (int)Drop.Malformed)]
    public void Previews_other_start_codes_and_bad_headers_are_counted(int at, int value, int cause)
    {
        using var bench = UdpBench.Sacn();
        byte[] packet = Packets.Sacn(1, Frame(1), 1);
        packet[at] = (byte)value;
        bench.Send(packet);
        bench.AssertDropped((Drop)cause, 1);
        Assert.Empty(bench.Sink);
    }

    // LedFx names a sync universe whose syncs may never come; xLights sends syncs and names none.
    [Theory]
    [InlineData(63999, 63999, 0)]
    [InlineData(0, 7, 0)]
    [InlineData(0, 7, 0x20)]
    public void Data_waits_for_sync_only_while_syncs_are_coming(int named, int synced, int options)
    {
        using var bench = UdpBench.Sacn();
        bench.Send(Packets.Sacn(1, Frame(1), 1, options: options, sync: named));
        bench.Send(Packets.SacnSync(synced));
        bench.Send(Packets.Sacn(1, Frame(2), 2, options: options, sync: named));
        bench.Wait(1000);
        bench.AssertShown(1, Frame(1));
        bench.Send(Packets.SacnSync(synced));
        bench.AssertShown(2, Frame(2));
        bench.Wait(4000);
        bench.Send(Packets.Sacn(1, Frame(3), 3, options: options, sync: named));
        bench.AssertShown(3, Frame(3));
    }

    [Fact]
    public void A_sync_for_another_universe_holds_nothing()
    {
        using var bench = UdpBench.Sacn();
        bench.Send(Packets.Sacn(1, Frame(1), 1, sync: 9));
        bench.Send(Packets.SacnSync(8));
        bench.Send(Packets.Sacn(1, Frame(2), 2, sync: 9));
        bench.AssertShown(2, Frame(2));
    }

    [Fact]
    public void A_universes_group_is_239_255_high_low() => Assert.Equal("239.255.249.255", Ipv4.Format(SacnService.GroupOf(63999)));

    private static byte[] Frame(int seed) => Bytes.Noise(510, seed);
}
