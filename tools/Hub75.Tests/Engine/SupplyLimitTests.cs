using CsCheck;
using Hub75.Drawing;
using Hub75.Packing;
using BenchWalls = Hub75.Bench.Walls;

namespace Hub75.Tests.Engine;

public class SupplyLimitTests
{
    [Fact]
    public void No_frame_draws_more_than_the_limit_nor_is_dimmed_without_need() =>
        Gen.Select(Gen.Int[2, 40], Gen.Int[1, 8], Gen.Int[0, 255], Gen.Enum<PixelFormat>(), Gen.Bool).Sample(
            (tenths, depth, floor, format, packed) =>
            {
                double limit = tenths / 10.0;
                using var free = new Rig(BenchWalls.Text("64x32", $""" "depth": {depth} """));
                using var limited = new Rig(BenchWalls.Text("64x32", $""" "depth": {depth}, "maxAmps": {limit} """));
                var frame = new Frame(64, 32, format);
                new Random(floor).GetItems<byte>([.. Enumerable.Range(floor, 256 - floor).Select(value => (byte)value)], frame.Bytes);
                free.Display.Show(frame);
                if (packed)
                {
                    limited.Display.ShowScanBuffer(ScanPacker.Pack(limited.Display.Plan, frame.Bytes, format));
                }
                else
                {
                    limited.Display.Show(frame);
                }

                // A slot has 61 lit clocks to take away, one at a time; the lowest planes' rounding adds a little.
                double wanted = Math.Min(limit, Amps(free));
                Assert.InRange(Amps(limited), wanted - (Amps(free) / 30), wanted * 1.005);
            },
            iter: 100,
            threads: 1);

    [Fact]
    public void A_darker_frame_gets_its_brightness_back()
    {
        using var rig = new Rig(BenchWalls.Text("64x64", """ "maxAmps": 1, "brightness": 200 """));
        rig.Display.Fill(0xFFFFFF);
        rig.Display.Show();
        Assert.InRange(rig.Display.ShownBrightness, 55, 66);

        rig.Display.Fill(0, 0, 64, 56, 0);
        rig.Display.Show();
        Assert.Equal((200, 200), (rig.Display.Brightness, rig.Display.ShownBrightness));
    }

    [Fact]
    public void Pixels_in_a_gap_draw_nothing()
    {
        using var rig = new Rig("""{ "layout": { "panels": [{ "x": 0, "y": 0 }, { "x": 96, "y": 0 }] }, "display": { "maxAmps": 0.2 } }""");
        rig.Display.Fill(32, 0, 64, 16, 0xFFFFFF);
        rig.Display.Show();
        Assert.Equal(255, rig.Display.ShownBrightness);
    }

    // Each lit LED takes 12 mA.
    private static double Amps(Rig rig) => rig.Light().LitClocks.ToArray().Sum(clocks => (double)clocks) * 0.012 / rig.Port.Capture().Cycle.Length;
}
