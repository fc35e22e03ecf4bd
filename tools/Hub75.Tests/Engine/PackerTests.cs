using CsCheck;
using Hub75.Bench;
using Hub75.Drawing;
using Hub75.Packing;
using Hub75.Tests.Simulator;
using Hub75.Timing;
using BenchWalls = Hub75.Bench.Walls;

namespace Hub75.Tests.Engine;

public class PackerTests
{
    [Fact]
    public void The_native_packer_equals_the_managed_one_on_any_wall() =>
        Gen.Select(Gen.Int, Gen.Enum<PixelFormat>(), Gen.OneOf(Gen.Int[0, 40], Gen.Int[0, 255])).Sample(
            (wall, format, brightness) =>
            {
                using var rig = new Rig(new RandomWall(wall, anyConnector: true).ConfigText);
                var frame = new Frame(rig.Display.Width, rig.Display.Height, format);
                new Random(wall).NextBytes(frame.Bytes);
                rig.Display.Brightness = brightness;
                rig.Display.Show(frame);
                ushort[] native = rig.Port.Capture().Cycle;

                rig.Display.ShowScanBuffer(ScanPacker.Pack(rig.Display.Plan, frame.Bytes, format, brightness));
                Assert.True(native.AsSpan().SequenceEqual(rig.Port.Capture().Cycle));
            },
            iter: 400,
            threads: 1);

    [Fact]
    public void A_scan_buffer_is_by_address_then_plane_then_clock()
    {
        var plan = DisplayPlan.Create(TestConfigs.Read("""{ "display": { "depth": 4, "gamma": "linear" } }"""));
        var frame = new Frame(32, 16, PixelFormat.Rgb12);
        frame.SetPixel(5, 2, 0x110000);
        frame.SetPixel(31, 15, 0x0044CC);

        byte[] expected = new byte[8 * 4 * 32];
        expected[(((2 * 4) + 0) * 32) + 5] = 0b000_001;
        expected[(((7 * 4) + 2) * 32) + 31] = 0b110_000;
        expected[(((7 * 4) + 3) * 32) + 31] = 0b100_000;
        Assert.Equal(expected, ScanPacker.Pack(plan, frame.Bytes, PixelFormat.Rgb12));
    }

    [FactNeeding(XtensaCounter.Compiler, XtensaCounter.Emulator)]
    public void The_instruction_count_equals_a_count_by_single_steps_and_stays_within_its_budget()
    {
        using var counter = new XtensaCounter(Repository.Root);
        var small = TestConfigs.Read("""{ "display": { "depth": 4 } }""");
        Assert.Equal(counter.Count(small, PixelFormat.Rgb12, singleStep: true), counter.Count(small, PixelFormat.Rgb12));

        // A pixel needs at least its three loads and four stores.
        Assert.InRange(counter.PerPixel(BenchWalls.OfSize("64x64"), PixelFormat.Rgb24), 7, 29);
        Assert.InRange(counter.PerPixel(BenchWalls.OfSize("64x64", InstructionBench.Balance), PixelFormat.Rgb24), 7, 31);
        Assert.InRange(counter.PerPixel(BenchWalls.OfOddPanels("64x64"), PixelFormat.Rgb24), 7, 34);
        Assert.InRange(counter.PerPixel(BenchWalls.OfSize("64x64", """ "depth": 4 """), PixelFormat.Rgb12), 3, 18);

        // The dearest kind of panel: short runs, one lane, and so few addresses that it has two rings.
        var dearest = TestConfigs.Read("""{ "panel": { "lanes": 1, "addresses": 4, "wiring": "L-P-S" }, "layout": { "rotation": 90 } }""");
        Assert.InRange(counter.PerPixel(dearest, PixelFormat.Rgb24), 7, 45);
    }
}
