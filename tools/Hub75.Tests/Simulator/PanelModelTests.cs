using Hub75.Desktop;
using Hub75.Geometry;
using Hub75.Simulator.Panels;
using static Hub75.Tests.Simulator.PeerSignals;

namespace Hub75.Tests.Simulator;

/// <summary>The model alone, driven as drivers that work on real panels drive their pins.</summary>
public sealed class PanelModelTests
{
    private static readonly PhysicalWall Pair = Walls.Plain(16, 64, panels: 2);

    public static TheoryData<string, int[], int> WorkingStartUps => new()
    {
        { "generic", [], 1 },
        { "MBI5124", [], 1 },
        { "FM6126A", [0x07E0, 11, 0x0040, 12], 1 },
        { "FM6126A", [0x7FFF, 11, 0x0040, 12], 1 },
        { "FM6126A", [0x0040, 12, 0xFFC0, 11, 0, 3], 3 },
        { "FM6124", [0x78FF, 11, 0x0040, 12], 1 },
        { "ICN2038S", [0x07E0, 11, 0x0040, 12], 1 },
        { "FM6127", [0xFFCE, 11, 0xE062, 12, 0x5F00, 10], 1 },
        { "DP3246", [0, 3, 0x00FF, 11, 0xFF00, 12, 0, 3], 3 },
    };

    public static TheoryData<string, int[], int> FailingStartUps => new()
    {
        { "FM6126A", [], 1 },
        { "FM6124", [0x07E0, 11], 1 },
        { "ICN2038S", [0x0040, 12], 1 },
        { "FM6126A", [0x07E0, 11, 0x0040, 13], 1 },
        { "FM6126A", [0x07E0, 11, 0x0080, 12], 1 },
        { "FM6126A", [0x07E0, 11, 0x0040, 12], 4 },
        { "FM6127", [0xFFCE, 11, 0xE062, 12], 1 },
        { "DP3246", [], 3 },
        { "DP3246", [0x00FF, 11, 0xFF00, 12], 1 },
        { "S-PWM", [0x07E0, 11, 0x0040, 12], 1 },
    };

    [Fact]
    public void The_first_bit_shifted_travels_furthest_and_light_is_counted_in_clocks()
    {
        PinTrace trace = new PeerSignals()
            .Shift(32, clock => clock == 0 ? Red1 | Blue1 : 0).Address(5).Light(7)
            .Shift(32, clock => clock switch { 0 => Red1, 31 => Red2, _ => 0 }).Light(3)
            .AsCycle();

        WallLight light = Pair.Light(trace);

        Assert.Equal([(0, 5), (31, 37)], light.Lit());
        Assert.Equal((10, 0, 7), light[0, 5]);
        Assert.Equal((3, 0, 0), light[31, 37]);
        Assert.Equal(10, light.FullClocks);
        Assert.Equal(new PinMeasures(10e6 / 75, 10.0 / 75), PinMeasures.Of(trace));
    }

    [Fact]
    public void A_cycle_starts_with_what_the_last_one_latched()
    {
        Assert.Equal((0, 4, 0), Pair.Light(new PeerSignals().Light(4).Shift(32, clock => clock == 9 ? Green1 : 0).AsCycle())[9, 0]);
    }

    [Fact]
    public void A_latch_left_open_smears_the_data_along_the_row()
    {
        ushort[] cycle = [.. Enumerable.Range(0, 32).Select(clock => (ushort)(SampleBits.Latch | (clock == 0 ? Red1 : 0)))];
        WallLight light = Pair.Light(new PinTrace([], cycle, 1e6, false));
        Assert.All(Enumerable.Range(0, 32), x => Assert.Equal((1, 0, 0), light[x, 0]));
    }

    [Theory]
    [MemberData(nameof(WorkingStartUps))]
    public void A_chip_lights_after_a_start_up_that_works_on_real_panels(string driver, int[] writes, int latchClocks) =>
        Assert.Equal(64, LitAfter(driver, writes, clocks: 32, latchClocks).Length);

    [Theory]
    [MemberData(nameof(FailingStartUps))]
    public void A_chip_stays_dark_with_a_register_missing_or_the_wrong_latch(string driver, int[] writes, int latchClocks) =>
        Assert.Empty(LitAfter(driver, writes, clocks: 32, latchClocks));

    [Fact]
    public void A_start_up_as_long_as_one_panel_leaves_the_next_dark()
    {
        Assert.Equal(Enumerable.Range(16, 16), LitAfter("FM6126A", [0x07E0, 11, 0x0040, 12], clocks: 16, 1).Select(led => led.X).Distinct());
    }

    [Theory]
    [InlineData("binary", 32)]
    [InlineData("binary", 5)]
    [InlineData("direct", 4)]
    [InlineData("shift-step", 32)]
    [InlineData("shift-reload", 32)]
    [InlineData("shift-reload", 10)]
    [InlineData("shift-two-wire", 32)]
    [InlineData("shift-two-wire", 8)]
    [InlineData("shift-bank", 32)]
    [InlineData("shift-bank", 16)]
    public void A_row_decoder_follows_the_sequence_that_real_panels_take(string decoder, int rows)
    {
        var signals = new PeerSignals();
        for (int row = 0; row < rows; row++)
        {
            signals.Shift(32, clock => clock == row ? Red1 : 0).Address(Select(decoder, row, rows)).Light(1);
        }

        PhysicalWall wall = Walls.Plain(32, rows * 2) with { RowDecoder = decoder };
        (int, int)[] diagonal = [.. Enumerable.Range(0, rows).Select(row => (row, row))];

        Assert.Equal(diagonal, wall.Light(signals.AsCycle()).Lit());
        Assert.NotEqual(diagonal, (wall with { RowDecoder = decoder == "binary" ? "shift-reload" : "binary" }).Light(signals.AsCycle()).Lit());
    }

    [Theory]
    [InlineData("generic", false, false, 9)]
    [InlineData("generic", false, true, 10)]
    [InlineData("generic", true, false, 10)]
    [InlineData("generic", true, true, 9)]
    [InlineData("MBI5124", false, false, 10)]
    [InlineData("MBI5124", false, true, 9)]
    public void The_wrong_clock_phase_shifts_the_picture_by_a_pixel(string driver, bool wantsFalling, bool isFalling, int x)
    {
        PinTrace trace = Dot(9, 0).AsCycle(clockFalling: isFalling);
        Assert.Equal([(x, 0)], (Pair with { Driver = driver, WantsFallingClock = wantsFalling }).Light(trace).Lit());
    }

    [Fact]
    public void A_smearing_panel_shares_the_light_with_the_next_LED()
    {
        WallLight light = (Pair with { WantsFallingClock = true, Smears = true }).Light(Dot(9, 0).AsCycle());
        Assert.Equal([(4, 0, 0), (4, 0, 0)], light.Lit().Select(led => light[led.X, led.Y]));
    }

    [Fact]
    public void Wrong_wires_move_or_darken_a_dot()
    {
        PinTrace dot = Dot(9, E | A).AsCycle();
        Assert.Equal([(9, 1)], (Pair with { Disconnected = [Signal.E] }).Light(dot).Lit());
        Assert.Equal([(9, 18)], (Pair with { Crossed = [(Signal.A, Signal.B)] }).Light(dot).Lit());
        Assert.Equal([(9, 21)], (Pair with { StuckHigh = [Signal.C] }).Light(dot).Lit());
        Assert.Equal([(9, 49)], (Pair with { Crossed = [(Signal.R1, Signal.R2)] }).Light(dot).Lit());
        Assert.Equal((0, 8, 0), (Pair with { ColorOrder = "gbr" }).Light(dot)[9, 17]);
        Assert.All([Signal.R1, Signal.LAT, Signal.OE], signal => Assert.Empty((Pair with { Disconnected = [signal] }).Light(dot).Lit()));
    }

    [Fact]
    public void A_cable_takes_whatever_is_driven_on_its_GPIOs()
    {
        int[] pins = [.. Enumerable.Range(0, 14)];
        int[] Swapped(int one, int other) => [.. pins.Select(pin => pin == one ? other : pin == other ? one : pin)];
        PinTrace dot = Dot(9, A).AsCycle();
        PhysicalWall crossed = Pair with { Pins = pins, Crossed = [(Signal.A, Signal.B)] };

        Assert.Equal([(9, 2)], crossed.Light(dot, pins).Lit());
        Assert.Equal([(9, 1)], crossed.Light(dot, Swapped((int)Signal.A, (int)Signal.B)).Lit());
        Assert.Empty(crossed.Light(dot, Swapped(13, 20)).Lit());
    }

    [Fact]
    public void Faults_in_a_chain_darken_the_panels_that_they_should()
    {
        PhysicalWall wall = Walls.Plain(16, 2, panels: 4);
        PinTrace red = new PeerSignals().Shift(64, _ => Red1).Light(1).AsCycle();
        int[] LitPlaces(PhysicalWall faulty) => [.. faulty.Light(red).Lit().Select(led => 3 - (led.X / 16)).Distinct().Order()];

        Assert.Equal([0, 2, 3], LitPlaces(wall with { DeadPanels = [1] }));
        Assert.Equal([0, 1], LitPlaces(wall with { BrokenCable = 2 }));
        Assert.Equal([1, 2, 3], LitPlaces(wall with { OddPanels = [new(0, Driver: "FM6126A")] }));
        Assert.Equal([0xFF0000, 0x0000FF], [.. new[] { 47, 48 }.Select(x => (wall with { OddPanels = [new(0, ColorOrder: "bgr")] }).Light(red).ColorAt(x, 0))]);
    }

    [Theory]
    [InlineData(0, false, 1, 0)]
    [InlineData(90, false, 3, 1)]
    [InlineData(180, false, 14, 3)]
    [InlineData(270, false, 0, 14)]
    [InlineData(0, true, 14, 0)]
    [InlineData(90, true, 3, 14)]
    public void A_panel_is_mirrored_then_turned_clockwise_then_placed(int rotation, bool mirror, int x, int y)
    {
        PhysicalWall wall = Walls.Plain(16, 4) with { Chain = [new PanelPlacement(20, 30, rotation, mirror)] };
        PinTrace secondOfTopRow = new PeerSignals().Shift(16, clock => clock == 1 ? Red1 : 0).Light(1).AsCycle();
        Assert.Equal([(20 + x, 30 + y)], wall.Light(secondOfTopRow).Lit());
    }

    private static PeerSignals Dot(int x, int lines) => new PeerSignals().Address(lines).Shift(32, clock => clock == x ? Red1 : 0).Light(8);

    private static (int X, int Y)[] LitAfter(string driver, int[] writes, int clocks, int latchClocks)
    {
        var startUp = new PeerSignals();
        foreach (int[] write in writes.Chunk(2))
        {
            startUp.Register(clocks, write[0], write[1]);
        }

        PinTrace trace = new PeerSignals().Shift(32, _ => White, latchClocks).Light(1).AsCycle(startUp, clockFalling: true);
        return (Pair with { Driver = driver, WantsFallingClock = true }).Light(trace).Lit();
    }

    private static int[] Select(string decoder, int row, int rows)
    {
        IEnumerable<int> Bits(int count, int chosen, int on, int off) =>
            Enumerable.Range(0, count).Select(bit => count - 1 - bit == chosen ? on : off).SelectMany(data => new[] { data, data | A });

        return decoder switch
        {
            "direct" => [(A | B | C | D) & ~(1 << row)],
            "shift-step" => [.. Bits(1, row, B | C, B), 0],
            "shift-reload" => [.. Bits(rows, row, C, 0), 0],
            "shift-two-wire" => [.. Bits(rows, row, 0, B), row == 0 ? 0 : B, A | (row == 0 ? 0 : B)],
            "shift-bank" => [.. Bits(8, row % 8, B | C, C), row & (D | E)],
            _ => [row],
        };
    }
}
