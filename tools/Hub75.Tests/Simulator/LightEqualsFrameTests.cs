using CsCheck;
using Hub75.Config;
using Hub75.Desktop;
using Hub75.Drawing;
using Hub75.Geometry;
using Hub75.Simulator.Panels;
using Hub75.Timing;

namespace Hub75.Tests.Simulator;

public sealed class LightEqualsFrameTests
{
    /// <summary>For a longer run, set CsCheck_Iter in the environment.</summary>
    [Fact]
    public void On_random_walls() => Gen.Select(Gen.Int.Uniform, Gen.Enum<PixelFormat>()).Sample(
        (seed, format) =>
        {
            var wall = new RandomWall(seed);
            DeviceConfig config = TestConfigs.Read(wall.ConfigText);
            (int width, int height) = (wall.Hardware.Width, wall.Hardware.Height);
            Frame frame = wall.Rotation % 180 == 0 ? new(width, height, format) : new(height, width, format);
            new Random(seed).NextBytes(frame.Bytes);

            PinTrace trace = Pins.Of(config, frame);
            WallLight light = wall.Hardware.Light(trace);

            Assert.True(light.LitClocks.SequenceEqual(PhysicalWall.From(config).Light(trace).LitClocks), "The config describes another wall.");
            AssertShows(wall, frame, light, DisplayPlan.Create(config).Depth);
        },
        iter: Math.Max(Check.Iter, 400),
        threads: 1,
        print: sample => $"{sample.Item2} on {new RandomWall(sample.Item1).ConfigText}");

    // Places in the chain from left to right and top to bottom; a star is a panel upside down.
    [Theory]
    [InlineData("HORIZONTAL", "2 1 0")]
    [InlineData("TOP_LEFT_DOWN", "0* 1* / 3 2 / 4* 5*")]
    [InlineData("TOP_RIGHT_DOWN", "1 0 / 2* 3* / 5 4")]
    [InlineData("BOTTOM_LEFT_UP", "4* 5* / 3 2 / 0* 1*")]
    [InlineData("BOTTOM_RIGHT_UP", "5 4 / 2* 3* / 1 0")]
    [InlineData("TOP_LEFT_DOWN_ZIGZAG", "1 0 / 3 2 / 5 4")]
    [InlineData("TOP_RIGHT_DOWN_ZIGZAG", "2 1 0 / 5 4 3")]
    [InlineData("BOTTOM_LEFT_UP_ZIGZAG", "5 4 / 3 2 / 1 0")]
    [InlineData("BOTTOM_RIGHT_UP_ZIGZAG", "5 4 3 / 2 1 0")]
    public void On_each_named_layout(string name, string drawing)
    {
        string[][] rows = [.. drawing.Split(" / ").Select(row => row.Split(' '))];
        PanelPlacement[] chain =
        [
            .. from row in rows.Index()
               from cell in row.Item.Index()
               orderby cell.Item[0]
               select new PanelPlacement(cell.Index * 32, row.Index * 16, cell.Item.EndsWith('*') ? 180 : 0, false),
        ];
        string layout = $$"""{ "layout": { "rows": {{rows.Length}}, "cols": {{rows[0].Length}}, "type": "{{name}}" } }""";
        Assert.Equal(0, Pins.WrongLeds(layout, Walls.Plain(32, 16) with { Chain = chain }));
    }

    [Fact]
    public void Not_with_a_wrong_wiring()
    {
        const string Stripe = """{ "panel": { "width": 32, "height": 32, "addresses": 8, "wiring": "stripe" } }""";
        var stripe = new PhysicalWall(new PhysicalPanel(
            32, 32, 8, 64, from y in Enumerable.Range(0, 32) from x in Enumerable.Range(0, 32) select new LedSlot(y / 16, y % 8, y % 16 < 8 ? 32 + x : x)));

        Assert.Equal(0, Pins.WrongLeds(Stripe, stripe));
        Assert.InRange(Pins.WrongLeds(Stripe.Replace("stripe", "U-P-S", StringComparison.Ordinal), stripe), 512, 1024);
    }

    [Fact]
    public void Not_with_one_latch_missing()
    {
        static PinTrace WithoutFirstLatch(PinTrace trace)
        {
            ushort[] cycle = [.. trace.Cycle];
            cycle[Array.FindIndex(cycle, sample => (sample & SampleBits.Latch) != 0)] ^= SampleBits.Latch;
            return trace with { Cycle = cycle };
        }

        Assert.Equal(0, Pins.WrongLeds("{}", Walls.Plain(32, 16)));

        // One address has two rows of 32.
        Assert.InRange(Pins.WrongLeds("{}", Walls.Plain(32, 16), WithoutFirstLatch), 32, 64);
    }

    [Fact]
    public void Not_with_OE_lit_across_a_row_change()
    {
        var frame = new Frame(32, 16, PixelFormat.Rgb24);
        frame.SetPixel(5, 3, 0xFFFFFF);
        PinTrace trace = Pins.Of(TestConfigs.Read("{}"), frame);
        ushort[] cycle = trace.Cycle;
        int AddressAt(int clock) => cycle[(clock + cycle.Length) % cycle.Length] & SampleBits.Address;
        ushort[] unblanked = [.. cycle.Select((sample, clock) => AddressAt(clock - 3) == AddressAt(clock + 3) ? sample : (ushort)(sample & ~SampleBits.Dark))];

        Assert.Equal([(5, 3)], Walls.Plain(32, 16).Light(trace).Lit());
        Assert.Contains(Walls.Plain(32, 16).Light(trace with { Cycle = unblanked }).Lit(), led => led.Y is 2 or 4);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(8, false)]
    public void Slow_rows_ghost_until_the_blanking_covers_them(int blanking, bool ghosts)
    {
        var frame = new Frame(32, 16, PixelFormat.Rgb24);
        frame.SetPixel(5, 3, 0xFFFFFF);
        PinTrace trace = Pins.Of(TestConfigs.Read($$"""{ "display": { "blanking": {{blanking}} } }"""), frame);
        Assert.Equal(ghosts, (Walls.Plain(32, 16) with { RowLagNs = 300 }).Light(trace).Lit().Length > 1);
    }

    private static void AssertShows(RandomWall wall, Frame frame, WallLight light, int depth)
    {
        // Half a step of the depth, and a clock of rounding for each plane.
        double tolerance = (light.FullClocks / ((1 << depth) - 1.0) / 2) + depth;

        // To keep 256 greys apart in 11 bits, CIE's darkest are lifted by up to 0.12 % of white.
        tolerance += depth == 11 && wall.Gamma is "cie1931" ? 0.0012 * light.FullClocks : 0;
        int[] lightOf = [0, .. Enumerable.Repeat(-1, 255)];
        Assert.InRange(light.FullClocks, (1 << depth) - 1, int.MaxValue);
        for (int at = 0; at < light.LitClocks.Length; at++)
        {
            (int y, int x) = Math.DivRem(at / 3, light.Width);
            (int right, int bottom) = (light.Width - 1 - x, light.Height - 1 - y);
            (int frameX, int frameY) = wall.Rotation switch { 90 => (y, right), 180 => (right, bottom), 270 => (bottom, x), _ => (x, y) };
            int value = wall.HasLedAt(x, y) ? (Pixels.Read(frame.Bytes, frame.Format, (frameY * frame.Width) + frameX) >> (16 - (8 * (at % 3)))) & 255 : 0;

            int lit = light.LitClocks[at];
            bool fits = lightOf[value] < 0 ? Math.Abs(lit - (Share(wall.Gamma, value / 255.0) * light.FullClocks)) <= tolerance : lit == lightOf[value];
            if (!fits)
            {
                Assert.Fail($"At {x}, {y}, {"RGB"[at % 3]} = {value} is lit for {lit} of {light.FullClocks} clocks; elsewhere for {lightOf[value]}.");
            }

            lightOf[value] = lit;
        }
    }

    private static double Share(object gamma, double value) => gamma switch
    {
        "linear" => value,
        "cie1931" => value <= 0.08 ? value / 9.033 : Math.Pow((value + 0.16) / 1.16, 3),
        _ => Math.Pow(value, (double)gamma),
    };
}
