using System.Net.Sockets;
using Hub75.Interop;
using Hub75.NfTests;

namespace Hub75.Tests.Server;

/// <summary>
/// On a board, C# is the cost of a frame and its heap the limit. These count what would slide back unseen on a PC:
/// passes of the loop, allocations, and what the device keeps alive.
/// </summary>
public sealed class FrameCostTests
{
    private const int Frames = 20;

    public static IEnumerable<object[]> ProtocolsAndWalls => from protocol in Senders.Protocols from cols in new[] { 1, 4 } select new object[] { protocol, cols };

    [Theory]
    [MemberData(nameof(ProtocolsAndWalls))]
    public void A_frame_of_datagrams_wakes_the_interpreter_once_and_allocates_nothing(string protocol, int cols)
    {
        using var rig = new SteppedDevice(Config(cols));
        void Send(int number)
        {
            Array.ForEach(Senders.Datagrams(protocol, Bytes.Noise(cols * 64 * 64 * 3, number), number), datagram => rig.Send(Senders.PortOf(rig.Device, protocol), datagram));
            rig.Wait(25);
        }

        // Long enough for the code to be compiled, and for every timer to have run.
        Enumerable.Range(0, 50).ToList().ForEach(Send);
        (int wakes, long allocated) = (rig.Wakes, rig.Allocated);
        Enumerable.Range(50, Frames).ToList().ForEach(Send);

        Assert.Equal((Frames, 0L), (rig.Wakes - wakes, rig.Allocated - allocated));
        Assert.Equal(50 + Frames, rig.Device.Frames);
        Assert.Equal(Bytes.Noise(cols * 64 * 64 * 3, 49 + Frames), rig.Device.Stage.Shown.Read());
    }

    [Fact]
    public void A_new_senders_first_frame_is_on_black()
    {
        using var rig = new SteppedDevice(Config(1));
        foreach ((int number, string protocol) in Senders.Protocols.Index())
        {
            byte[] frame = [.. Bytes.Noise(12_240 - (2040 * number), number), .. new byte[48 + (2040 * number)]];
            rig.Wait(2000);
            Array.ForEach(Senders.Datagrams(protocol, frame[..^(48 + (2040 * number))], number), datagram => rig.Send(Senders.PortOf(rig.Device, protocol), datagram));
            rig.Wait();
            rig.Wait(100);
            Assert.Equal((number + 1L, protocol), (rig.Device.Frames, rig.Device.Source));
            Assert.Equal(frame, rig.Device.Stage.Shown.Read());
        }
    }

    [Fact]
    public void A_frame_over_TCP_wakes_the_interpreter_once_and_allocates_nothing()
    {
        using var rig = new SteppedDevice(Config(1));
        using Socket client = LoopbackDevice.Connect(rig.Device.StreamPort);
        void Send(int number)
        {
            client.Send(Bytes.Noise(6144, number));
            rig.Wait(25);
        }

        Enumerable.Range(0, 50).ToList().ForEach(Send);
        (int wakes, long allocated) = (rig.Wakes, rig.Allocated);
        Enumerable.Range(50, Frames).ToList().ForEach(Send);

        Assert.Equal((Frames, 0L, 50L + Frames), (rig.Wakes - wakes, rig.Allocated - allocated, rig.Device.Frames));
    }

    [Fact]
    public void A_sender_that_is_refused_does_not_reach_the_interpreter_packet_by_packet()
    {
        using var rig = new SteppedDevice(Config(1));
        for (int number = 0; number < Frames; number++)
        {
            foreach (string protocol in new[] { "ddp", "artnet" })
            {
                Array.ForEach(Senders.Datagrams(protocol, new byte[64 * 64 * 3], number), datagram => rig.Send(Senders.PortOf(rig.Device, protocol), datagram));
                rig.Wait(10);
            }
        }

        Assert.Equal((Frames, Frames * 25L), ((int)rig.Device.Frames, rig.Device.Arbiter.Drops[Drop.Busy]));
        Assert.InRange(rig.Wakes, 2 * Frames, (2 * Frames) + 2);
    }

    [Fact]
    public void What_the_device_keeps_in_the_managed_heap_hardly_grows_with_the_wall()
    {
        static long Size(int cols)
        {
            using var rig = new FakeDevice(Settings(cols));
            rig.Stream(new byte[cols * 6144]);
            rig.Ask("PUT /api/pattern", """{"pattern":"ramp"}""").Is(200);
            return ObjectGraph.Size(rig.Device);
        }

        // A frame would cost 6,144 a panel or more.
        Assert.InRange(Size(1), 0, 14_000);
        Assert.InRange(Size(4) - Size(1), 0, 3 * 1000);
    }

    private static string Settings(int cols) =>
        $$""" "panel": { "width": 64, "height": 64 }, "layout": { "cols": {{cols}} }, "artnet": { "enabled": true }, "sacn": { "enabled": true } """;

    private static string Config(int cols) => FakeDevice.Config(Settings(cols));
}
