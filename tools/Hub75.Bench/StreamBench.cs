using System.Net;
using System.Net.Sockets;
using System.Text;
using Hub75.Simulator;

namespace Hub75.Bench;

/// <summary>The 12bpp stream through the simulator, on loopback. It shows this PC's speed, not a board's.</summary>
internal static class StreamBench
{
    private static readonly TimeSpan Duration = TimeSpan.FromSeconds(2);

    public static void Print()
    {
        Table.Start("Streaming through the simulator", "Wall", "Frames a second", "First byte to ack", "First byte to a packed ring");
        foreach (string size in Walls.Sizes)
        {
            using var simulator = new SimulatedDevice(new SimulatorSettings { Config = Encoding.UTF8.GetBytes(Walls.Text(size)) });
            using var client = new TcpClient { NoDelay = true };
            client.Connect(IPAddress.Loopback, simulator.Device.StreamPort);
            NetworkStream stream = client.GetStream();
            var frame = new byte[Pixels.ByteCount(PixelFormat.Rgb12, simulator.Device.Plan.Map.Leds)];
            new Random(75).NextBytes(frame);

            void Send()
            {
                stream.Write(frame);
                stream.ReadExactly(new byte[1]);
            }

            double[] toAck = Stopwatches.Repeat(Send, Duration);
            _ = simulator.Look();
            double[] toRing = Stopwatches.Repeat(
                () =>
                {
                    long before = simulator.Changes;
                    Send();
                    while (simulator.Changes == before)
                    {
                        Thread.Yield();
                    }
                },
                Duration);
            Table.Row(size, $"{1000 / toAck.Average():F0}", $"{1000 * Stopwatches.Median(toAck):F0} µs", $"{1000 * Stopwatches.Median(toRing):F0} µs");
        }
    }
}
