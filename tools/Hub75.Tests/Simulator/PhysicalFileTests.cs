using System.Text;
using Hub75.Cli;
using Hub75.Cli.Simulating;
using Hub75.Config;
using Hub75.Json;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Simulator;

public sealed class PhysicalFileTests : IDisposable
{
    private const string Case = """ "name": "x", "width": 2, "height": 2, "addresses": 1, "clocks": 3, "map": [[0,0,2],[0,0,0],[1,0,2],[1,0,0]] """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void Faults_alone_go_on_the_running_configs_wall()
    {
        PhysicalWall wall = Load("""
            { "Faults": { // As people type them.
              "driver": "s-pwm", "rowDecoder": "shift-step", "colorOrder": "BGR", "clockPhase": "falling", "smears": true,
              "crossed": [["a", "B"]], "disconnected": ["E"], "stuckHigh": ["g2"], "deadPanels": ["2"], "brokenCable": 3,
              "oddPanels": [{ "place": 1, "driver": "FM6126A" }], "rowLagNs": 250.5,
            } }
            """);

        Assert.Equal((96, "S-PWM", "shift-step", "bgr", true, true), (wall.Width, wall.Driver, wall.RowDecoder, wall.ColorOrder, wall.WantsFallingClock, wall.Smears));
        Assert.Equal([(Signal.A, Signal.B)], wall.Crossed);
        Assert.Equal([Signal.E, Signal.G2], wall.Disconnected.Concat(wall.StuckHigh));
        Assert.Equal((1, 2, 250.5), (wall.DeadPanels.Single(), wall.BrokenCable, wall.RowLagNs));
        Assert.Equal([new OddPanel(0, Driver: "FM6126A")], wall.OddPanels);
    }

    [Fact]
    public void Leds_can_have_a_cast_or_another_strength()
    {
        PhysicalWall wall = Load("""{ "faults": { "light": [1, 1.1, 1.4], "oddPanels": [{ "place": 2, "light": 1.25 }] } }""");
        Assert.Equal(new LedLight(1, 1.1, 1.4), wall.Leds);
        Assert.Equal([new OddPanel(1) { Light = new(1.25, 1.25, 1.25) }], wall.OddPanels);
    }

    [Fact]
    public void A_config_is_a_wall_of_its_own_and_fixes_the_cable_only_if_it_names_pins()
    {
        PhysicalWall wall = Load("""{ "panel": { "width": 64, "height": 32, "lanes": 1 }, "faults": { "colorOrder": "grb" } }""");
        Assert.Equal((64, 32, new LedSlot(0, 31, 5), "grb"), (wall.Width, wall.Height, wall.Panel[5, 31], wall.ColorOrder));
        Assert.Null(wall.Pins);
        Assert.Equal(33, Load("""{ "pins": { "a": 33 } }""").Pins[(int)Signal.A]);
    }

    [Fact]
    public void A_map_is_one_panel_in_any_encoding()
    {
        PhysicalWall wall = Load($$"""{ {{Case}}, "faults": { "driver": "FM6124" } }""", Encoding.Unicode);
        Assert.Equal((2, 3, new LedSlot(1, 0, 2), "FM6124"), (wall.Width, wall.Panel.Clocks, wall.Panel[0, 1], wall.Driver));
    }

    [Theory]
    [InlineData("")]
    [InlineData($"[{{{Case}}}]")]
    [InlineData($$"""{ {{Case}}, "layout": { "cols": 2 } }""")]
    [InlineData("""{ "map": 1 }""")]
    [InlineData("""{ "width": 16384, "height": 16384, "addresses": 1, "clocks": 1, "map": [] }""")]
    [InlineData("""{ "width": 1, "height": 1, "addresses": 65, "clocks": 1, "map": [[0,0,0]] }""")]
    [InlineData("""{ "width": 1, "height": 1, "addresses": 1, "clocks": 1, "map": [[0,0,1]] }""")]
    [InlineData("""{ "width": 1, "height": 1, "addresses": 1, "clocks": 1, "map": [[0,-1,0]] }""")]
    [InlineData("""{ "width": 1, "height": 1, "addresses": 1, "clocks": 1, "map": [[0,"a"]] }""")]
    [InlineData("""{ "panel": { "width": 0 } }""")]
    [InlineData("""{ "faults": [] }""")]
    public void A_file_that_is_no_wall_is_refused(string text) => Assert.Throws<CommandException>(() => Load(text));

    [Theory]
    [InlineData(""" "dead": [1]""", "faults.dead: unknown fault; the faults are driver,")]
    [InlineData(""" "deadPanels": [4]""", "\"4\" is not a place in this chain, from 1, next to the controller, to 3")]
    [InlineData(""" "brokenCable": 0""", "\"0\" is not a place")]
    [InlineData(""" "deadPanels": 1""", "\"1\" is not a list")]
    [InlineData(""" "crossed": ["A", "B"]""", "write a list of pairs")]
    [InlineData(""" "disconnected": ["F"]""", "\"F\" is not one of R1, G1")]
    [InlineData(""" "oddPanels": [{ "place": 1, "drivers": "x" }]""", "is not a panel such as")]
    [InlineData(""" "oddPanels": [[0], 1]""", "is not a panel such as")]
    [InlineData(""" "light": [1, 2]""", "is not one number, or three")]
    [InlineData(""" "rowLagNs": 1e99""", "from 0 to 100000")]
    [InlineData(""" "smears": true, "Smears": false""", "appears twice")]
    public void A_wrong_fault_is_named_with_its_line_and_what_is_allowed(string faults, string message)
    {
        var errors = new List<string>();
        Faults.Apply(Walls.Plain(32, 16, panels: 3), JsonItem.Parse(Encoding.UTF8.GetBytes($"{{\n{faults} }}")), errors);
        Assert.StartsWith("line 2: ", Assert.Single(errors));
        Assert.Contains(message, errors[0]);
    }

    [Fact]
    public void A_damaged_file_is_refused_or_can_be_lit()
    {
        const string Faulty = """ "faults": { "driver": "DP3246", "rowDecoder": "shift-bank", "crossed": [["A", "OE"]], "oddPanels": [{ "place": 1 }], "rowLagNs": 90 } """;
        var trace = new PeerSignals().Shift(8, _ => PeerSignals.White).Light(2).AsCycle();
        DeviceConfig running = TestConfigs.Read("{}");
        var file = new FileInfo(_folder.Write("wall.json", ""));
        int lit = 0;
        Mutations.Check([$"{{{Faulty}}}", $"{{{Case},{Faulty}}}"], ["[", "]", "{", "}", ",", "\"", "null", "\"map\": 1,", "\\ud800"], quickRounds: 400, text =>
        {
            File.WriteAllBytes(file.FullName, text);
            Exception refusal = Record.Exception(() => PhysicalFile.Load(file, running, TextWriter.Null).Light(trace));
            Assert.True(refusal is null or CommandException, refusal?.ToString());
            lit += refusal is null ? 1 : 0;
        });
        Assert.NotEqual(0, lit);
    }

    private PhysicalWall Load(string text, Encoding encoding = null)
    {
        File.WriteAllText(_folder.PathOf("wall.json"), text, encoding ?? Encoding.UTF8);
        return PhysicalFile.Load(new FileInfo(_folder.PathOf("wall.json")), TestConfigs.Read("""{ "layout": { "cols": 3 } }"""), TextWriter.Null);
    }
}
