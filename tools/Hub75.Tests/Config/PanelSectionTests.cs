using System.Text.Json.Nodes;
using CsCheck;
using Hub75.Simulator.Panels;
using Hub75.Tests.Simulator;

namespace Hub75.Tests.Config;

public class PanelSectionTests
{
    [Fact]
    public void Any_map_gets_a_section_that_equals_it_and_a_tiled_one_stays_small() => Gen.Int.Sample(
        seed =>
        {
            var random = new Random(seed);
            var panel = new RandomPanel(random, addresses: random.GetItems([1, 2, 4, 5, 8, 16, 40], 1)[0], lanes: random.Next(1, 3));
            JsonObject section = AssertEqualSection(panel.Hardware);
            bool isTiled = panel.Keys["wiring"]["paths"] is null;
            Assert.True(!isTiled || section.ToJsonString().Length < 2 * panel.Keys.ToJsonString().Length, section.ToJsonString());
        },
        iter: 300,
        threads: 1);

    [Fact]
    public void So_does_one_with_no_pattern_at_all()
    {
        LedSlot[] slots = [.. from lane in Enumerable.Range(0, 2) from address in Enumerable.Range(0, 16) from clock in Enumerable.Range(0, 70) select new LedSlot(lane, address, clock)];
        new Random(1).Shuffle(slots);
        AssertEqualSection(new PhysicalPanel(64, 32, 16, 70, slots[..2048]));
    }

    [Theory]
    [InlineData("""{"width":64,"height":32}""")]
    [InlineData("""{"width":64,"height":32,"lanes":1}""")]
    [InlineData("""{"width":128,"height":128,"rowDecoder":"shift-step"}""")]
    [InlineData("""{"width":32,"height":32,"addresses":8,"wiring":"stripe"}""")]
    [InlineData("""{"width":32,"height":16,"addresses":2,"wiring":"U-N-D-upside-down"}""")]
    [InlineData("""{"width":32,"height":16,"addresses":4,"wiring":"L-P-S","rowOrder":[3,2,1,0]}""")]
    [InlineData("""{"width":32,"height":16,"rowOrder":[1,0]}""")]
    [InlineData("""{"width":32,"height":16,"lane2Wiring":"standard-upside-down"}""")]
    [InlineData("""{"width":32,"height":16,"addresses":4,"wiring":"U-P-S","lane2Wiring":"L-N-S"}""")]
    [InlineData("""{"width":64,"height":8,"addresses":4,"wiring":"U-N-D-4","laneSplit":"right-left"}""")]
    public void A_section_that_is_already_simplest_comes_back(string section) =>
        Assert.Equal(section, AssertEqualSection(PhysicalPanel.From(TestConfigs.Read($$"""{ "panel": {{section}} }""").Panel)).ToJsonString());

    [Theory]
    [InlineData(1, 0, "x 0, y 0 and at x 1, y 0 both have lane 0, address 0 and clock 0")]
    [InlineData(1, 2, "a clock below 2")]
    [InlineData(65, 1, "addresses must be from 1 to 64")]
    public void A_map_that_is_no_panel_is_refused(int addresses, int secondClock, string words) =>
        Assert.Contains(words, Assert.Throws<ArgumentException>(() => PanelSection.Of(2, 1, addresses, 2, [(0, 0, 0), (0, 0, secondClock)])).Message);

    private static JsonObject AssertEqualSection(PhysicalPanel panel)
    {
        JsonObject section = OracleConfigs.SectionFor(panel);
        var config = TestConfigs.Read(ConfigJson.Write(new JsonObject { ["panel"] = section.DeepClone() }));
        Assert.Equal((panel.Addresses, panel.Clocks), (config.Panel.Addresses, config.Panel.Clocks));
        TestConfigs.AssertSlots(config, panel.Width, panel.Height, (x, y) => new Slot(panel[x, y].Lane, panel[x, y].Address, panel[x, y].Clock));
        return section;
    }
}
