using System.Globalization;
using System.Text;
using System.Text.Json;
using CsCheck;
using Hub75.Config;
using Hub75.Json;
using Hub75.Text;
using static Hub75.Tests.Support.TestConfigs;

namespace Hub75.Tests.Config;

public class ConfigFuzzTests
{
    private static readonly string[] Samples =
    [
        FormatTests.EveryKey, FormatTests.Grid, FormatTests.EveryKey, .. FormatTests.Examples,
        """{ "panel": { "width": 4, "height": 2, "wiring": { "paths": ["0,0-3,0 +1", "3,1-1,1 +1 0,1"] }, "connector": "hub08", "colors": 1 } }""",
        """{ "panel": { "laneSplit": "left-right", "lane2Wiring": "standard", "rowOrder": [1, 0], "driver": "FM6124", "driverRegisters": ["37E0", "0040"] } }""",
    ];

    private static readonly string[] Pieces =
        ["{", "}", "[", "]", ",", ":", "\"", "\\", "\\u", "\\ud83d", "\\u0000", "\\n", "//", "/*", "*/", "#", "\n", "\r", "\0", "\uFEFF", "é", "😀", "null", "-", "e", ".", "\"token\": 1,", "{},"];

    [Fact]
    public void A_damaged_config_is_refused_in_words_or_maps_every_led_once()
    {
        int valid = 0;
        Mutations.Check(Samples, Pieces, 6000, file =>
        {
            ConfigResult result = ConfigReader.Read(file);
            Assert.Equal(result.Problems.Any(problem => problem.IsError), result.HasErrors);
            Assert.All(result.Problems, problem => Assert.DoesNotContain(problem.ToString(), char.IsControl));
            if (result.Config is { } config && config.Wall.Width * config.Wall.Height < 10_000)
            {
                valid++;
                Assert.Equal(config.Panel.Width * config.Panel.Height * config.Wall.Panels.Length, Slots(config).Count(slot => slot.HasValue));
            }
        });
        Assert.NotEqual(0, valid);
    }

    [Fact]
    public void The_token_is_in_no_message_and_leaves_and_returns_without_changing_anything_else() =>
        Mutations.Check([FormatTests.EveryKey], Pieces, 4000, file =>
        {
            ConfigResult result = ConfigReader.Read(file);
            if (Encoding.UTF8.GetString(file).Split("not-a-real-secret") is [var before, _] && before.EndsWith("\"token\": \"", StringComparison.Ordinal))
            {
                Assert.All(result.Problems, problem => Assert.DoesNotContain("not-a-real-secret", problem.ToString()));
            }

            if (result.Config is { } config)
            {
                byte[] without = ConfigText.WithoutToken(file);
                Assert.Equal("", ConfigReader.Read(without).Config.Network.Control.Token);
                Assert.Equal(Meaning(config), Meaning(ConfigReader.Read(ConfigText.WithToken(without, config.Network.Control.Token)).Config));
                Assert.Equal(Meaning(config), Meaning(FetchedAndSentBack(file)));
            }
        });

    [Fact]
    public void Every_example_is_shown_to_anyone_with_its_meaning_whole() => Assert.All(
        Samples.Select(Encoding.UTF8.GetBytes),
        file => Assert.Equal(Meaning(ConfigReader.Read(file).Config), Meaning(FetchedAndSentBack(file))));

    [Fact]
    public void Whatever_System_Text_Json_reads_is_read_alike() =>
        Mutations.Check(Samples, Pieces, 6000, file =>
        {
            JsonElement expected = default;
            if (Record.Exception(() => expected = JsonSerializer.Deserialize<JsonElement>(file)) is null && Record.Exception(() => Flatten(expected).ToList()) is null)
            {
                Assert.Equal(Flatten(expected).Select(text => text.Replace('\0', '\uFFFD')), Flatten(JsonItem.Parse(file)));
            }
        });

    [Fact]
    public void Numbers_of_up_to_15_digits_are_read_exactly() =>
        Gen.Select(Gen.Long[-999_999_999, 999_999_999], Gen.Int[0, 999_999], Gen.Int[-9, 9], (whole, part, power) => $"{whole}.{part}e{power}").Sample(
            text => JsonItem.Parse(Encoding.UTF8.GetBytes(text)).TryGetNumber(out double value) && value == double.Parse(text, CultureInfo.InvariantCulture),
            iter: 2000);

    [Fact]
    public void Utf8_and_quoting_agree_with_the_desktops_own() =>
        Gen.OneOf(Gen.Int[1, 0x100], Gen.Int[1, 0xD7FF], Gen.Int[0xE000, 0x10FFFF]).Select(char.ConvertFromUtf32).Array[0, 12].Select(parts => string.Concat(parts)).Sample(
            text =>
            {
                byte[] bytes = Encoding.UTF8.GetBytes(text);
                Assert.Equal(bytes, Utf8.Encode(text));
                Assert.Equal(text, Utf8.Decode(bytes, 0, bytes.Length));
                Assert.Equal(bytes, Utf8.FromFile(Encoding.BigEndianUnicode.GetBytes($"\uFEFF {text}"))[1..]);
                Assert.Equal(text, JsonSerializer.Deserialize<string>(new TextBuilder(0).AppendQuoted(text).ToBytes()));
                Assert.Equal(text, JsonItem.Parse(JsonSerializer.SerializeToUtf8Bytes(text)).Text);
            },
            iter: 2000);

    private static DeviceConfig FetchedAndSentBack(byte[] file) =>
        ConfigReader.Read(ConfigText.WithSecretsOf(ConfigText.ForAnyone(file), file, ConfigReader.Read(file).Config.Network.Control.Token)).Config;

    private static IEnumerable<string> Flatten(JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Object => ["Section", .. value.EnumerateObject().SelectMany(member => Flatten(member.Value).Prepend(member.Name)), "end"],
        JsonValueKind.Array => ["List", .. value.EnumerateArray().SelectMany(member => Flatten(member).Prepend("")), "end"],
        JsonValueKind.String => [value.GetString()],
        _ => [value.GetRawText()],
    };

    private static List<string> Flatten(JsonItem value)
    {
        if (value.Kind is not (JsonKind.Section or JsonKind.List))
        {
            return [value.Text];
        }

        List<string> parts = [value.Kind.ToString()];
        for (JsonItem? member = value.First; member is not null; member = member.Next)
        {
            parts.AddRange([member.Key, .. Flatten(member)]);
        }

        return [.. parts, "end"];
    }
}
