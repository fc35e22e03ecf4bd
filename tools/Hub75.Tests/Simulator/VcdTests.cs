using System.Text;
using System.Text.Json.Nodes;
using Hub75.Desktop;
using Hub75.Simulator.Output;

namespace Hub75.Tests.Simulator;

public sealed class VcdTests
{
    private static readonly string[] Contract = ["R1", "G1", "B1", "R2", "G2", "B2", "A", "B", "C", "D", "E", "CLK", "LAT", "OE"];

    [Theory]
    [InlineData(20e6, false)]
    [InlineData(20e6, true)]
    [InlineData(40e6 / 3, false)]
    [InlineData(160e6 / 7, true)]
    [InlineData(160e6 / 255, false)]
    [InlineData(13.37e6, false)]
    public void Every_sample_stands_on_its_clock_edge_in_real_time(double clockHz, bool falling)
    {
        var random = new Random(1);
        ushort[] cycle = [.. Enumerable.Range(0, 5000).Select(_ => (ushort)random.Next(1 << 13))];
        using var stream = new MemoryStream();
        Vcd.Write(new PinTrace([1, 2, 3], cycle, clockHz, falling), stream);

        var vcd = new VcdFile(Encoding.ASCII.GetString(stream.ToArray()));
        var edges = vcd.Edges(rising: !falling).ToList();
        int[] sampleBits = [.. Contract.Except(["CLK"]).Select(vcd.Bit)];

        Assert.Equal(Contract, vcd.Wires);
        Assert.Equal((1 << Contract.Length) - 1, vcd.WiresSetAtStart);
        Assert.Equal(cycle.Length / clockHz, vcd.Seconds, tolerance: 0.51e-12);
        Assert.Equal(cycle, edges.Select(edge => (ushort)sampleBits.Select((bit, signal) => (edge.Levels & bit) == 0 ? 0 : 1 << signal).Sum()));
        Assert.DoesNotContain(edges, edge => edge.AlsoChanging != 0);
        Assert.DoesNotContain(edges.Index(), edge => Math.Abs((edge.Item.Time * vcd.TickSeconds) - ((edge.Index + 0.5) / clockHz)) > 0.51e-12);
    }

    [Theory]
    [InlineData("""{ "panel": { "width": 256, "height": 8 } }""")]
    [InlineData("""{ "board": "esp32s3-devkit", "panel": { "width": 256, "height": 8 }, "display": { "clockMHz": 23, "brightness": 40, "interleave": true } }""")]
    public void Check_says_what_a_rendered_waveform_shows(string config)
    {
        using var folder = new TempFolder();
        string file = folder.Write("hub75.json", config);
        File.WriteAllBytes(folder.PathOf("ramp"), [.. Enumerable.Range(0, 256 * 8 * 3).Select(at => (byte)(at / 3))]);

        JsonNode check = JsonNode.Parse(Programs.Hub75("check", file, "--json").Succeeded().Output);
        Programs.Hub75("render", "--config", file, folder.PathOf("ramp"), "--format", "rgb24", "--vcd", folder.PathOf("ramp.vcd")).Succeeded();
        var vcd = new VcdFile(File.ReadAllText(folder.PathOf("ramp.vcd")));
        long[] ramp = FirstRowsRed(vcd, width: 256);

        Assert.Equal(1, (double)check["refreshHz"] * vcd.Seconds, tolerance: 1e-9);
        Assert.Equal((double)check["duty"], ramp[255] * 4.0 / vcd.Moments[^1].Time, tolerance: 1e-9);
        Assert.Equal((int)check["greys"], ramp.Distinct().Count());
        Assert.Equal(ramp.Order(), ramp);
        Assert.DoesNotContain(vcd.Edges(rising: true), edge => edge.AlsoChanging != 0);
        if (!config.Contains("brightness", StringComparison.Ordinal))
        {
            int dark = vcd.Bit("OE");
            Assert.Equal((double)check["duty"], vcd.SecondsWith(levels => (levels & dark) == 0) / vcd.Seconds, tolerance: 1e-9);
        }
    }

    /// <summary>A plain shift register and latch, stepped edge by edge through two cycles: the lit ticks of the second.</summary>
    private static long[] FirstRowsRed(VcdFile vcd, int width)
    {
        (int red, int clock, int latch, int darkOrOtherRow) = (vcd.Bit("R1"), vcd.Bit("CLK"), vcd.Bit("LAT"), vcd.Bit("OE") | vcd.Bit("A") | vcd.Bit("B"));
        var shifted = new Queue<bool>(new bool[width]);
        bool[] latched = new bool[width];
        long[] lit = new long[width];
        foreach (bool counting in new[] { false, true })
        {
            foreach (((long time, int levels), (long next, int after)) in vcd.Moments.Zip(vcd.Moments.Skip(1)))
            {
                for (int x = 0; counting && (levels & darkOrOtherRow) == 0 && x < width; x++)
                {
                    lit[x] += latched[x] ? next - time : 0;
                }

                if ((after & ~levels & clock) != 0)
                {
                    shifted.Dequeue();
                    shifted.Enqueue((after & red) != 0);
                    latched = (after & latch) != 0 ? [.. shifted] : latched;
                }
            }
        }

        return lit;
    }
}
