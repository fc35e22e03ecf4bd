using System.Text.Json.Nodes;
using Hub75.Config;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Server;

/// <summary>What the page's forms need of the firmware.</summary>
public sealed class CatalogueTests
{
    [Fact]
    public void The_boards_are_those_of_the_manuals_table()
    {
        using var rig = new FakeDevice(""" "board": "adafruit-matrixportal-s3" """);
        JsonNode catalogue = rig.Ask("GET /api/catalogue", token: null).Is(200).Json;
        string[][] rows = [.. File.ReadLines(Repository.PathOf("docs/configuration.md"))
            .Select(line => line.Replace("`", "").Split('|', StringSplitOptions.TrimEntries)).Where(cells => cells.Length == 19 && cells[1] != "---")];

        Assert.Equal("esp32s3", (string)catalogue["chip"]);
        Assert.Equal(rows[0][4..^1], Words(catalogue["signals"]));
        Assert.Equal(
            rows[1..].Select(row => $"{row[1]} {(row[2] == "S3" ? "esp32s3" : "esp32")} [{string.Join(',', row[4..^1]).Replace("-", "-1")}]"),
            catalogue["boards"].AsArray().Select(board => $"{board["name"]} {board["chip"]} {board["pins"].ToJsonString()}"));
    }

    [Theory]
    [InlineData("drivers", "driver", "generic FM6126A MBI5124")]
    [InlineData("columnChips", "driver", "ICN2037 TC5020 FM6373 FM6363")]
    [InlineData("rowDecoders", "rowDecoder", "binary shift-two-wire")]
    [InlineData("rowChips", "rowDecoder", "74HC138 SM5266")]
    public void A_config_takes_every_chip_that_is_offered(string list, string key, string some)
    {
        using var rig = new FakeDevice();
        string[] names = Words(rig.Ask("GET /api/catalogue").Is(200).Json[list]);
        Assert.Subset(names.ToHashSet(), some.Split(' ').ToHashSet());
        Assert.All(names, name => TestConfigs.Read($$"""{ "panel": { "height": 8, "{{key}}": "{{name}}" } }"""));
    }

    [Theory]
    [InlineData(32, 16, 2)]
    [InlineData(32, 16, 4)]
    [InlineData(64, 32, 2)]
    public void The_test_card_looks_wrong_under_every_wiring_but_the_panels_own(int width, int height, int bands)
    {
        using var rig = new FakeDevice();
        string[] configs = [.. Words(rig.Ask($"GET /api/wirings?width={width}&bands={bands}", token: null).Is(200).Json["wirings"]).Select(name =>
            $$"""{ "panel": { "width": {{width}}, "height": {{height}}, "addresses": {{height / 2 / bands}}, "wiring": "{{name}}" }, "display": { "depth": 1 } }""")];
        DeviceConfig[] panels = [.. configs.Select(TestConfigs.Read)];
        string[] maps = [.. panels.Select(panel => string.Concat(TestConfigs.Slots(panel)))];
        Assert.True(maps.Distinct().Count() > 20);
        foreach ((int tried, string config) in configs.Index())
        {
            rig.Ask("PUT /api/config?store=false", config).Is(200);
            rig.Ask("PUT /api/pattern", """{ "pattern": "wiring" }""").Is(200);
            (var pins, byte[] right) = (rig.Pins, rig.Light().ToRgb24());
            Assert.Equal(maps.Select(map => map == maps[tried]), panels.Select(panel => PhysicalWall.From(panel).Light(pins).ToRgb24().SequenceEqual(right)));
        }
    }

    [Fact]
    public void The_test_card_is_a_white_frame_a_yellow_diagonal_and_three_coloured_letters()
    {
        using var rig = new FakeDevice(""" "panel": { "width": 32, "height": 32 } """);
        rig.Ask("PUT /api/pattern", """{ "pattern": "wiring" }""").Is(200);
        string[] wall = rig.Wall();
        Assert.Equal(['w'], (wall[0] + wall[31] + string.Concat(wall.Select(row => $"{row[0]}{row[31]}"))).Distinct());
        Assert.All(Enumerable.Range(1, 30), at => Assert.Contains(wall[at][at], at is < 11 or > 20 ? "y" : "yrgb"));
        Assert.Equal("rgb", string.Concat(Enumerable.Range(0, 32).SelectMany(x => wall.Select(row => row[x])).Where("rgb".Contains).Distinct()));
    }

    [Theory]
    [InlineData("")]
    [InlineData("?width=64")]
    [InlineData("?width=0&bands=2")]
    [InlineData("?width=513&bands=2")]
    [InlineData("?width=64&bands=17")]
    [InlineData("?width=64&bands=-1")]
    [InlineData("?width=99999999999&bands=2")]
    [InlineData("?height=64&bands=2")]
    public void A_bad_query_for_wirings_is_told_the_right_one(string query)
    {
        using var rig = new FakeDevice();
        Assert.Contains("?width=64&bands=2", (string)rig.Ask($"GET /api/wirings{query}").Is(400).Json["error"]);
    }

    [Theory]
    [InlineData("catalogue")]
    [InlineData("wirings?width=480&bands=16")]
    public void A_list_is_not_begun_without_the_memory_for_it(string route)
    {
        using var rig = new FakeDevice();
        rig.Platform.Heap = 12 * 1024;
        rig.Ask($"GET /api/{route}").Is(503);
        rig.Platform.Heap = 20 * 1024;
        rig.Ask($"GET /api/{route}").Is(200);
    }

    private static string[] Words(JsonNode list) => [.. list.AsArray().Select(word => (string)word)];
}
