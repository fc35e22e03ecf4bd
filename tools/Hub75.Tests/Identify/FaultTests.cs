using Hub75.Cli.Simulating;
using Hub75.Config;
using Hub75.Identify.Questions;
using Hub75.Simulator.Panels;
using static Hub75.Tests.Identify.Bench;

namespace Hub75.Tests.Identify;

/// <summary>Faults that look like mapping faults: each is either cured by the config, or named with its cure.</summary>
public sealed class FaultTests
{
    private const string Folded = """{ "panel": { "width": 32, "height": 16, "addresses": 4, "wiring": "U-N-D" }, "layout": { "cols": 2 } }""";
    private const string Tall = """{ "panel": { "width": 64, "height": 64 } }""";

    [Theory]
    [InlineData("FM6126A", "FM6126A", "Driver start-up")]
    [InlineData("ICN2038S", "FM6126A", "Driver start-up")]
    [InlineData("FM6127", "FM6127", "Driver start-up")]
    [InlineData("DP3246", "DP3246", "Driver start-up", "Clock phase")]
    [InlineData("MBI5124", "generic", "Clock phase")]
    public async Task Each_driver_chip_gets_what_it_needs(string chip, string driver, params string[] findings) =>
        Assert.Equal(driver, (await Cures(WallOf(Folded) with { Driver = chip }, findings)).Panel.Driver.Name);

    [Fact]
    public async Task A_start_up_that_the_device_already_sends_is_kept_since_the_chips_may_only_remember_it()
    {
        Run run = await new Bench(WallOf(Folded)) { DeviceConfig = """{ "panel": { "driver": "FM6124" } }""" }.SolveAsync();
        Assert.Equal("FM6124", run.Config.Panel.Driver.Name);
    }

    [Fact]
    public Task A_later_panel_gets_a_start_up_that_the_first_does_not_need() => Cures(WallOf(Folded) with { OddPanels = [new(1, Driver: "FM6126A")] }, "Driver start-up");

    [Theory]
    [InlineData("rbg")]
    [InlineData("grb")]
    [InlineData("gbr")]
    [InlineData("brg")]
    [InlineData("bgr")]
    public async Task Swapped_colours(string order) => Assert.Equal(order, (await Cures(WallOf(Folded) with { ColorOrder = order }, "Swapped colours")).Panel.ColorOrder);

    [Fact]
    public Task Colour_wires_crossed_on_one_lane() => Cures(WallOf(Folded) with { Crossed = [(Signal.G2, Signal.B2)] }, "Crossed colour wires");

    [Fact]
    public Task Exchanged_lanes() =>
        Cures(WallOf(Folded) with { Crossed = [(Signal.R1, Signal.R2), (Signal.G1, Signal.G2), (Signal.B1, Signal.B2)] }, "Crossed colour wires");

    [Fact]
    public async Task Any_two_address_lines_crossed()
    {
        Signal[] lines = [Signal.A, Signal.B, Signal.C, Signal.D, Signal.E];
        foreach (string panel in new[] { Tall, Folded, """{ "panel": { "width": 40, "height": 20 } }""" })
        {
            PhysicalWall wall = WallOf(panel);
            foreach ((Signal, Signal) pair in lines.Where(line => 1 << (line - Signal.A) < wall.Panel.Addresses).SelectMany(one => lines.Where(other => other > one), (one, other) => (one, other)))
            {
                await Cures(wall with { Crossed = [pair] }, "Crossed address lines");
            }
        }
    }

    [Fact]
    public async Task Line_E_with_no_pin_is_asked_for_until_the_board_can_use_it()
    {
        int[] cable = [.. new DeviceConfig().Pins];
        cable[(int)Signal.E] = 33;
        var wrongPins = new Queue<int>([7, 25]);
        Run run = await new Bench(WallOf(Tall) with { Pins = cable })
        {
            DeviceConfig = """{ "pins": { "e": -1 } }""",
            Slips = (_, question, right) => question.Topic == Topic.Pin && wrongPins.TryDequeue(out int pin) ? [pin] : right,
        }.SolveAsync();
        Assert.Equal(cable, run.Config.Pins);
        Assert.Equal("Missing address line", Assert.Single(run.Solution.Findings).Title);
        Assert.Collection(
            run.Asked.Select(step => step.Question.Notice).OfType<string>(),
            notice => Assert.Contains("GPIO 7", notice, StringComparison.Ordinal),
            notice => Assert.Contains("duplicate", notice, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("direct", 4)]
    [InlineData("direct", 2)]
    [InlineData("shift-step", 32)]
    [InlineData("shift-step", 8)]
    [InlineData("shift-reload", 16)]
    [InlineData("shift-two-wire", 16)]
    [InlineData("shift-bank", 32)]
    [InlineData("shift-bank", 8)]
    public Task A_row_decoder_that_is_not_binary(string decoder, int addresses) => Cures(
        WallOf($$"""{ "panel": { "width": 32, "height": {{Math.Max(16, 2 * addresses)}}, "addresses": {{addresses}}, "wiring": "stripe" } }""") with { RowDecoder = decoder },
        "Row decoder");

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_wrong_clock_phase(bool smears)
    {
        DeviceConfig config = await Cures(WallOf(Folded) with { WantsFallingClock = true, Smears = smears }, "Clock phase");
        Assert.True(config.Display.ClockFalling);

        Run back = await new Bench(WallOf(Folded) with { Smears = smears }) { DeviceConfig = """{ "display": { "clockPhase": "falling" } }""" }.SolveAsync();
        Assert.False(back.Config.Display.ClockFalling);
    }

    [Fact]
    public Task The_wrong_clock_phase_behind_clocks_that_feed_no_led() => Cures(
        WallOf("""{ "panel": { "wiring": { "tileWidth": 32, "runs": [ { "from": 0, "to": 31 }, { "skip": 2 } ] } }, "layout": { "cols": 2 } }""") with { WantsFallingClock = true },
        "Clock phase");

    [Fact]
    public Task A_smear_that_falls_only_on_clocks_that_feed_no_led_is_noticed_while_tracing() => Cures(
        WallOf("""{ "panel": { "wiring": { "tileWidth": 8, "runs": [ { "skip": 3 }, { "from": 0, "to": 7 } ] } } }""") with { WantsFallingClock = true, Smears = true },
        "Clock phase");

    [Theory]
    [InlineData(64, 32, 4)]
    [InlineData(128, 64, 16)]
    public Task A_long_row_behind_a_shift_register_with_the_wrong_clock_phase(int width, int height, int addresses) => Cures(
        WallOf($$"""{ "panel": { "width": {{width}}, "height": {{height}}, "addresses": {{addresses}}, "wiring": "stripe", "rowDecoder": "shift-step" } }""") with { WantsFallingClock = true },
        "Row decoder", "Clock phase");

    [Fact]
    public Task A_start_up_reaches_the_end_of_a_chain_with_long_gaps() => Cures(
        WallOf("""{ "panel": { "wiring": { "tileWidth": 32, "runs": [ { "skip": 24 }, { "from": 0, "to": 31 } ] } }, "layout": { "cols": 6 } }""") with { Driver = "FM6126A" },
        "Driver start-up");

    [Fact]
    public async Task A_picture_that_smears_in_both_phases_gets_a_slower_clock_and_then_advice()
    {
        // The model's edges do not depend on the clock's speed, so here the user is told what to see.
        Bench Smearing(int tries) => new(WallOf("{}")) { Slips = (_, question, right) => question.Topic == Topic.Sharpness && tries-- > 0 ? [1] : right };
        Run slower = await Smearing(2).SolveAsync();
        Assert.Equal((8, "Clock too fast"), (slower.Config.Display.ClockMHz, Assert.Single(slower.Solution.Findings).Title));
        Assert.Contains("level shifter", (await Smearing(4).RunAsync()).Obstacle.Cure, StringComparison.Ordinal);
    }

    [Fact]
    public async Task One_lane() =>
        Assert.Equal(32, (await Cures(WallOf("""{ "panel": { "width": 64, "height": 32, "lanes": 1 } }"""), "One lane")).Panel.Addresses);

    [Fact]
    public Task A_board_with_pins_for_one_lane_only()
    {
        const string Board = """{ "pins": { "r2": -1, "g2": -1, "b2": -1 }, "panel": { "lanes": 1 } }""";
        return new Bench(WallOf("""{ "panel": { "width": 64, "height": 32, "lanes": 1 } }""")) { DeviceConfig = Board }.SolveAsync();
    }

    [Fact]
    public Task Many_faults_at_once() => Cures(
        WallOf(Folded) with { Driver = "FM6127", ColorOrder = "gbr", Crossed = [(Signal.A, Signal.B)], WantsFallingClock = true },
        "Driver start-up", "Swapped colours", "Crossed address lines", "Clock phase");

    [Fact]
    public async Task The_manuals_example_is_solved()
    {
        string device = File.ReadAllText(Repository.PathOf("docs/examples/blank-device.json"));
        PhysicalWall wall = PhysicalFile.Load(new FileInfo(Repository.PathOf("docs/examples/mystery-wall.json")), TestConfigs.Read(device), TextWriter.Null);
        Run run = await new Bench(wall) { DeviceConfig = device }.SolveAsync();
        Assert.Equal(["Driver start-up", "Swapped colours", "Crossed address lines"], run.Solution.Findings.Select(finding => finding.Title));
        Assert.InRange(run.Asked.Count, 1, 29);
    }

    [Fact]
    public async Task A_panel_that_nothing_lights_is_asked_for_its_chips()
    {
        foreach (PhysicalWall wall in new[] { WallOf(Tall) with { Driver = ColumnChip.SPwm }, WallOf(Tall) with { Disconnected = [Signal.OE] }, WallOf(Tall) with { DeadPanels = [0] } })
        {
            Run run = await Stops(wall, "The panel stays dark");
            Assert.Contains(wall.Driver == ColumnChip.SPwm ? "FM6353" : "5 V supply", run.Obstacle.Cure, StringComparison.Ordinal);
            Assert.Contains(run.Asked, step => step.Question.Topic == Topic.ChipName);
        }
    }

    [Theory]
    [InlineData(Signal.E, "Line E does not reach the panel")]
    [InlineData(Signal.A, "Line A does not reach the panel")]
    [InlineData(Signal.G1, "Wire G1 lights nothing")]
    [InlineData(Signal.B2, "Wire B2 lights nothing")]
    public Task A_loose_wire_is_named(Signal wire, string title) => Stops(WallOf(Tall) with { Disconnected = [wire] }, title);

    [Fact]
    public async Task A_dead_second_lane_is_not_taken_for_a_panel_with_one_lane()
    {
        Run run = await Stops(WallOf("""{ "panel": { "width": 64, "height": 32 } }""") with { Disconnected = [Signal.R2, Signal.G2, Signal.B2] }, "Line E does not reach the panel");
        Assert.Contains("R2, G2 and B2", run.Obstacle.Cure, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_stuck_address_line_is_told_with_what_was_seen()
    {
        Run run = await Stops(WallOf(Tall) with { StuckHigh = [Signal.C] }, "No row decoder reaches each row in turn");
        Assert.Contains("“binary”, the addresses with bit 0 set lit 16 rows, not 32", run.Obstacle.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public Task A_broken_cable() => Stops(WallOf(Folded) with { BrokenCable = 1 }, "Some panels stay dark");

    [Theory]
    [InlineData("bgr")]
    [InlineData("rbg")]
    public Task A_panel_from_another_batch(string order) => Stops(WallOf(Folded) with { OddPanels = [new(1, ColorOrder: order)] }, "The panels differ in their colours");

    private static async Task<DeviceConfig> Cures(PhysicalWall wall, params string[] findings)
    {
        Run run = await new Bench(wall) { DmaBytes = BoardDmaBytes }.SolveAsync();
        Assert.Equal(findings, run.Solution.Findings.Select(finding => finding.Title));
        return run.Config;
    }

    private static async Task<Run> Stops(PhysicalWall wall, string title)
    {
        Run run = await new Bench(wall).RunAsync();
        Assert.True(run.Obstacle?.Title == title, run.ToString());
        return run;
    }
}
