using Hub75.Identify.Questions;
using Hub75.Simulator.Panels;
using static Hub75.Tests.Identify.Bench;

namespace Hub75.Tests.Identify;

/// <summary>When nothing lights, the name on the chips decides how identify goes on.</summary>
public sealed class ChipNameTests
{
    private const string Small = """{ "panel": { "width": 32, "height": 16 } }""";

    [Theory]
    [InlineData("FM6373", "FM6373C", """{ "panel": { "width": 128, "height": 64 } }""")]
    [InlineData("ICND1065", "icnd1065l", """{ "panel": { "width": 64, "height": 32, "addresses": 8, "wiring": "stripe", "colorOrder": "bgr" } }""")]
    [InlineData("DP3364", " DP3364S ", """{ "panel": { "width": 160, "height": 80, "rowDecoder": "shift-step" } }""")]
    [InlineData("ICN2053", "ICN2053BP", """{ "panel": { "width": 32, "height": 16 }, "layout": { "rows": 2, "cols": 2, "type": "TOP_LEFT_DOWN" } }""")]
    [InlineData("FM6363", "FM6363C", """{ "panel": { "width": 64, "height": 32, "rowDecoder": "shift-step" } }""")]
    public async Task An_s_pwm_panel_is_solved_from_the_name_on_its_chips(string chip, string printed, string wall)
    {
        Run run = await Typing(WallOf(wall) with { Driver = chip }, printed).SolveAsync();

        Assert.Equal((chip, 10), (run.Config.Panel.Driver.Name, run.Config.Display.ClockMHz));
        Assert.DoesNotContain(run.Solution.Findings, finding => finding.Title == "Clock too fast");
    }

    // A board without PSRAM has about 74 KiB for DMA beside a probe's tiny frame, and the scan buffer takes some of that.
    [Fact]
    public Task The_probes_for_a_128x64_s_pwm_panel_fit_a_board_without_psram() =>
        new Bench(WallOf("""{ "panel": { "width": 128, "height": 64 } }""") with { Driver = "FM6373" }) { DmaBytes = 64 * 1024 }.SolveAsync();

    [Fact]
    public async Task Another_chips_name_and_an_unknown_one_are_asked_again()
    {
        Run run = await Typing(WallOf(Small) with { Driver = "FM6373" }, "74HC245D", "RUC7258", "FN6373", "FM6373").SolveAsync();
        Assert.Collection(
            run.Asked.Select(step => step.Question.Notice).OfType<string>(),
            notice => Assert.Contains("is a buffer", notice, StringComparison.Ordinal),
            notice => Assert.Contains("is a row chip", notice, StringComparison.Ordinal),
            notice => Assert.Contains("“FN6373”", notice, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("MBI5153GP", "MBI5153GP chips cannot be driven", "another panel")]
    [InlineData("ICN2037BP", "The panel stays dark", "5 V supply")]
    [InlineData("FM6373", "The panel stays dark", "docs/spwm.md")]
    public async Task A_panel_that_still_stays_dark_gets_the_cure_for_its_chips(string printed, string title, string cure)
    {
        Run run = await Typing(WallOf(Small) with { Driver = ColumnChip.SPwm }, printed).RunAsync();
        Assert.Equal(title, run.Obstacle.Title);
        Assert.Contains(cure, run.Obstacle.Cure, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_device_that_is_set_up_for_s_pwm_chips_keeps_its_settings_for_them_and_drops_them_for_plain_ones()
    {
        const string Device = """{ "panel": { "driver": "FM6373", "spwm": { "rowClocks": 96 } } }""";
        Run same = await new Bench(WallOf(Small) with { Driver = "FM6373" }) { DeviceConfig = Device }.SolveAsync();
        Assert.Contains("\"rowClocks\": 96", same.Solution.Config, StringComparison.Ordinal);
        Assert.DoesNotContain(same.Asked, step => step.Question.Topic == Topic.ChipName);

        Run plain = await new Bench(WallOf(Small) with { Driver = "FM6126A" }) { DeviceConfig = Device }.SolveAsync();
        Assert.DoesNotContain("spwm", plain.Solution.Config, StringComparison.Ordinal);
    }

    private static Bench Typing(PhysicalWall wall, params string[] names)
    {
        var left = new Queue<string>(names);
        return new Bench(wall) { Slips = (_, question, right) => question.Topic == Topic.ChipName ? [.. left.Dequeue()] : right };
    }
}
