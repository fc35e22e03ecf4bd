using System.Text.Json;
using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Config;
using Hub75.Config.Reading;
using Hub75.Electronics;
using Hub75.Geometry;
using Json.Schema;
using static Hub75.Tests.Support.TestConfigs;

namespace Hub75.Tests.Config;

public class SchemaTests
{
    private static readonly string Text = File.ReadAllText(Repository.PathOf("hub75.schema.json"));
    private static readonly JsonSchema Schema = JsonSchema.FromText(Text);
    private static readonly JsonNode Root = JsonNode.Parse(Text);

    /// <summary>Each key's path and schema; a list's members are "[0]".</summary>
    private static readonly (string Path, JsonNode Rule)[] Keys = [.. Walk(Root, "")];

    [Fact]
    public void It_accepts_the_examples_and_the_fixtures() =>
        Assert.All([.. FormatTests.Examples, FormatTests.EveryKey, FormatTests.Grid], json => Assert.True(Accepts(json)));

    [Fact]
    public void It_has_the_keys_that_the_reader_has()
    {
        foreach (IGrouping<string, string> section in Keys.Select(key => key.Path).Distinct().GroupBy(path => path[..Math.Max(0, path.LastIndexOf('.'))]))
        {
            string[] known = section.Key == "" ? ConfigKeys.Root() : ConfigKeys.Of(section.Key.Split('.')[^1].Replace("[0]", ""));
            Assert.Equal(known.Order(), section.Select(path => path.Split('.')[^1]).Order());
        }
    }

    [Fact]
    public void The_manual_names_every_key()
    {
        string manual = File.ReadAllText(Repository.PathOf("docs/standalone.md")) + File.ReadAllText(Repository.PathOf("docs/home-assistant.md"))
            + File.ReadAllText(Repository.PathOf("docs/configuration.md")) + File.ReadAllText(Repository.PathOf("docs/walls-and-wirings.md"));
        Assert.All(Keys, key => Assert.Matches($@"[`.""]{key.Path.Split('.')[^1].Replace("$", @"\$")}[`.""]", manual));
        Assert.All([.. Board.AllNames(), .. WiringCatalogue.AllNames(), .. GridLayout.AllNames()], name => Assert.Contains($"`{name}`", manual));
    }

    [Fact]
    public void It_has_the_names_that_the_reader_has()
    {
        string[] Names(string path) => Keys.First(key => key.Path == path && key.Rule["enum"] is not null).Rule["enum"].Deserialize<string[]>();
        Assert.Equal(Board.AllNames(), Names("board"));
        Assert.Equal(GridLayout.AllNames(), Names("layout.type"));
        Assert.Equal(WiringCatalogue.AllNames(), Names("panel.wiring"));
        Assert.Equal(DriverChip.All().Select(chip => chip.Name), Names("panel.driver"));
        Assert.Equal(RowDecoder.All().Select(decoder => decoder.Name), Names("panel.rowDecoder"));
        Assert.All(WiringCatalogue.NamesFor(16, 2), name => Assert.True(Accepts(With("panel.wiring", name)), name));
    }

    [Fact]
    public void Its_defaults_are_the_readers()
    {
        string defaults = Meaning(Read("{}"));
        Assert.All(
            Keys.Where(key => key.Rule["default"] is not null && !key.Path.Contains("wiring.", StringComparison.OrdinalIgnoreCase)),
            key => Assert.Equal(defaults, Meaning(Read(With(key.Path, key.Rule["default"])))));
    }

    [Fact]
    public void The_reader_takes_every_listed_value_and_both_refuse_another()
    {
        foreach ((string path, JsonNode rule) in Keys.Where(key => key.Rule["enum"] is not null))
        {
            Assert.All(rule["enum"].AsArray(), value => Assert.False(RefusesValue(path, value), $"{path} {value}"));
            Assert.True(RefusesValue(path, "other") && !Accepts(With(path, "other")), path);
        }
    }

    [Fact]
    public void Each_range_ends_where_the_readers_does()
    {
        foreach ((string path, JsonNode rule) in Keys.Where(key => key.Rule["minimum"] is not null && !key.Path.StartsWith("pins.", StringComparison.Ordinal)))
        {
            (double least, double most) = ((double)rule["minimum"], (double)rule["maximum"]);
            double step = (string)rule["type"] == "integer" ? 1 : 0.01;
            Assert.Equal(
                (path, true, false, false, true, step == 1),
                (path, RefusesValue(path, least - step), RefusesValue(path, least), RefusesValue(path, most), RefusesValue(path, most + step), RefusesValue(path, least + 0.5)));
        }
    }

    [Theory]
    [InlineData("""{ "name": "-x" }""")]
    [InlineData("""{ "name": "my wall" }""")]
    [InlineData("""{ "pins": { "a": -2 } }""")]
    [InlineData("""{ "pins": { "a": 49 } }""")]
    [InlineData("""{ "panel": [] }""")]
    [InlineData("""{ "panel": { "width": null } }""")]
    [InlineData("""{ "panel": { "wiring": "U-P-S-0" } }""")]
    [InlineData("""{ "panel": { "wiring": { "tileWidth": 32 } } }""")]
    [InlineData("""{ "panel": { "wiring": { "tileWidth": 32, "runs": [ { "from": 0 } ] } } }""")]
    [InlineData("""{ "panel": { "wiring": { "tileWidth": 32, "runs": [ { "from": 0, "to": 31, "skip": 1 } ] } } }""")]
    [InlineData("""{ "layout": { "panels": [] } }""")]
    [InlineData("""{ "layout": { "panels": [ {} ], "cols": 1 } }""")]
    [InlineData("""{ "display": { "interleave": 2 } }""")]
    [InlineData("""{ "control": { "token": "é" } }""")]
    [InlineData("""{ "inputs": { "allow": [ "10.0.0.256" ] } }""")]
    [InlineData("""{ "inputs": { "allow": [ "10.0.0.010" ] } }""")]
    public void Both_refuse(string json) => Assert.Equal((false, true), (Accepts(json), ConfigReader.Read(json).HasErrors));

    private static bool Accepts(string json) => Schema.Evaluate(JsonSerializer.Deserialize<JsonElement>(json)).IsValid;

    /// <summary>The value is refused for itself, and not for how it goes with others.</summary>
    private static bool RefusesValue(string path, JsonNode value) => ConfigReader.Read(WithChipFor(path, value)).Problems
        .Any(problem => problem.Key == path && problem.Message.Contains("is not allowed") && !problem.Message.Contains("divides") && !problem.Message.Contains("even"));

    private static string WithChipFor(string path, JsonNode value) => With(path, value).Replace("\"spwm\":", "\"driver\": \"FM6373\", \"spwm\":");

    private static string With(string path, JsonNode value) => path.Split('.').Reverse().Aggregate(
        value.ToJsonString(),
        (inner, key) => key.EndsWith("[0]", StringComparison.Ordinal) ? $"{{ \"{key[..^3]}\": [ {inner} ] }}" : $"{{ \"{key}\": {inner} }}");

    private static IEnumerable<(string, JsonNode)> Walk(JsonNode rule, string path)
    {
        rule = (string)rule["$ref"] is { } reference ? Root["$defs"][reference.Split('/')[^1]] : rule;
        IEnumerable<(string, JsonNode)> inner = rule switch
        {
            _ when rule["properties"] is JsonObject properties => properties.SelectMany(key => Walk(key.Value, $"{path}.{key.Key}".TrimStart('.'))),
            _ when rule["anyOf"] is JsonArray forms => forms.SelectMany(form => Walk(form, path)),
            _ when rule["items"] is { } items => Walk(items, $"{path}[0]"),
            _ => [],
        };
        return path == "" || path.EndsWith(']') ? inner : inner.Prepend((path, rule));
    }
}
