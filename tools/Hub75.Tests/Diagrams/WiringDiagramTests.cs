using System.Text.RegularExpressions;
using System.Xml.Linq;
using Hub75.Cli.Diagrams;
using Hub75.Geometry;

namespace Hub75.Tests.Diagrams;

public class WiringDiagramTests
{
    private const string Serpentine = """{ "layout": { "rows": 2, "cols": 2, "type": "TOP_LEFT_DOWN" } }""";

    [Fact]
    public void The_text_shows_the_back_as_the_mirror_image_of_the_front()
    {
        string text = TextDiagram.Draw(Sheet(Serpentine));
        Assert.Equal(
            ["|IN 1 v OUT|IN 2 v OUT|", "|OUT 4 ^ IN|OUT 3 ^ IN|", "|OUT 2 v IN|OUT 1 v IN|", "|IN 3 ^ OUT|IN 4 ^ OUT|"],
            Regex.Matches(text, @"\|(IN|OUT).*\|").Select(row => Regex.Replace(row.Value, " +", " ")));
        Assert.Matches(@"2 OUT -> 3 IN +at \(32, 16\), upright", text);
    }

    [Theory]
    [InlineData("""{ "layout": { "panels": [ { "rotation": 90 } ] } }""", 1, 0, 0, 1)]
    [InlineData("""{ "layout": { "panels": [ { "rotation": 270 } ] } }""", -1, 0, 0, -1)]
    [InlineData("""{ "layout": { "panels": [ { "mirror": true } ] } }""", 0, -1, -1, 0)]
    [InlineData("""{ "panel": { "wiring": "standard-upside-down" } }""", 0, -1, -1, 0)]
    public void The_top_and_the_input_turn_with_the_panel(string json, int upX, int upY, int inX, int inY)
    {
        SeenPanel panel = Sheet(json).Views[0].Panels[0];
        Assert.Equal((upX, upY, inX, inY), (panel.Up.Width, panel.Up.Height, panel.In.Width, panel.In.Height));
    }

    [Fact]
    public void The_pin_table_is_in_the_connectors_order_and_marks_what_the_panel_lacks() => Assert.Equal(
        "R1 GPIO 25,G1 GPIO 26,B1 GPIO 27,GND GND,R2 not needed (GPIO 14),G2 not needed (GPIO 12),B2 not needed (GPIO 13),E not needed,"
        + "A GPIO 23,B GPIO 19,C GPIO 5,D GPIO 21,CLK GPIO 18,LAT GPIO 4,OE GPIO 15,GND GND",
        string.Join(',', Sheet("""{ "panel": { "lanes": 1 }, "pins": { "clk": 18 } }""").Pins.Select(pin => $"{pin.Signal} {pin.Source}")));

    [Fact]
    public void The_supply_is_that_of_the_lit_rows_less_the_dark_time()
    {
        // Four panels light 2 rows of 32 pixels each, and a pixel is three LEDs of 12 mA: 9.2 A with no dark time.
        double amps = double.Parse(Regex.Match(Sheet(Serpentine).Supply[0], @"([\d.]+) A at 5 V").Groups[1].Value, System.Globalization.CultureInfo.InvariantCulture);
        Assert.InRange(amps, 9.2 * 0.75, 9.2);
    }

    [Fact]
    public void Every_layout_has_each_panel_and_cable_in_both_views_and_inside_the_picture() => Assert.All(GridLayout.AllNames(), type =>
    {
        int rows = type == "HORIZONTAL" ? 1 : 8;
        var svg = XElement.Parse(SvgDiagram.Draw(Sheet($$"""{ "layout": { "rows": {{rows}}, "cols": 8, "type": "{{type}}" } }""")));
        string[] classes = [.. svg.Descendants().Select(element => (string)element.Attribute("class"))];
        Assert.All(["front", "back", "cable", "cable behind"], name => Assert.Equal(rows * 8, classes.Count(style => style == name)));
        Assert.All(svg.Descendants().Where(element => element.Attribute("rx") is not null), box =>
        {
            Assert.InRange((float)box.Attribute("x"), 0, (float)svg.Attribute("width") - (float)box.Attribute("width"));
            Assert.InRange((float)box.Attribute("y"), 0, (float)svg.Attribute("height") - (float)box.Attribute("height"));
        });
    });

    [Theory]
    [InlineData("hub12", "1 OE,2 A,4 B,8 CLK,10 LAT,12 R1", "GND")]
    [InlineData("hub08", "2 A,4 B,6 C,7 OE,9 R1,10 G1,11 R2,12 G2,14 LAT,16 CLK", "3.3 V")]
    public void Other_connectors_have_their_own_pins_and_oe_rests_dark(string connector, string wired, string level)
    {
        WiringSheet sheet = Sheet($$"""{ "panel": { "connector": "{{connector}}" } }""");
        Assert.Equal(wired, string.Join(',', sheet.Pins.Where(pin => pin.Source.StartsWith("GPIO", StringComparison.Ordinal)).Select(pin => $"{pin.ConnectorPin} {pin.Signal}")));
        Assert.Equal(level, sheet.OeRestsAt);
    }

    [Fact]
    public void The_socket_has_its_notch_beside_the_odd_pins_and_oe_has_its_resistor()
    {
        var svg = XElement.Parse(SvgDiagram.Draw(Sheet("{}")));
        XElement[] all = [.. svg.Descendants()];
        float XOfPin(string number) => (float)all.Single(element => element.Name.LocalName == "text" && element.Value == number && (string)element.Attribute("class") == "middle faint").Attribute("x");
        XElement resistor = all.Single(element => (string)element.Attribute("id") == "oe-resistor");

        // The outline goes clockwise from the top left, so the steps right and left again on its way up are in its left side.
        Assert.Matches(@"h-\d+v-[\d.]+h\d+v-\d+h-\d+z$", (string)all.Single(element => (string)element.Attribute("class") == "socket").Attribute("d"));
        Assert.True(XOfPin("1") < XOfPin("2"));
        Assert.StartsWith($"M{XOfPin("15")} ", (string)resistor.Elements().First().Attribute("d"));
        Assert.Equal("10 kΩ3.3 V", resistor.Value);
        Assert.All([svg.Value, TextDiagram.Draw(Sheet("{}"))], text => Assert.Matches("(?s)panel's socket, with its notch on the left.*resistor from OE to 3.3 V", text));
    }

    [Fact]
    public void A_files_name_stays_text()
    {
        var svg = XElement.Parse(SvgDiagram.Draw(new WiringSheet("<script>&\u0001\uD800</script>", TestConfigs.Read("{}"))));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
        Assert.Contains("<script>&", svg.Value);
    }

    [Fact]
    public void The_command_prints_the_text_writes_the_svg_and_spares_the_config()
    {
        using var folder = new TempFolder();
        string config = folder.Write("wall.json", Serpentine);
        Assert.Contains("4 panels of 32x16", Programs.Hub75("wiring", config, "--svg", folder.PathOf("wall.svg")).Succeeded().Output);
        Assert.Equal("svg", XElement.Load(folder.PathOf("wall.svg")).Name.LocalName);
        Assert.Equal(1, Programs.Hub75("wiring", "--config", config, "--svg", config).ExitCode);
        Assert.Equal(Serpentine, File.ReadAllText(config));
    }

    private static WiringSheet Sheet(string json) => new("wall.json", TestConfigs.Read(json));
}
