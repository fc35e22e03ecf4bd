using System.Text;
using System.Text.RegularExpressions;
using Hub75.Cli.Importing;
using Hub75.Config;

namespace Hub75.Tests.Importing;

internal static class Imports
{
    public static Imported Import(string text) => Importer.Import(Encoding.UTF8.GetBytes(text));

    public static DeviceConfig ConfigOf(string text)
    {
        Imported imported = Import(text);
        Assert.True(imported.Config is not null, string.Join('\n', imported.Remarks));
        return TestConfigs.Read(imported.Config);
    }

    public static IEnumerable<string> NotCarriedOver(Imported imported) => imported.Remarks
        .Select(remark => Regex.Match(remark, @"^not carried over: (line \d+: [^:]+)")).Where(match => match.Success).Select(match => match.Groups[1].Value);

    /// <summary>Such as "7 of 64x32".</summary>
    public static string Panels(DeviceConfig config) => $"{config.Wall.Panels.Length} of {config.Panel.Width}x{config.Panel.Height}";

    /// <summary>Each panel's x, y and rotation in cable order, with an m where it is mirrored.</summary>
    public static string Places(DeviceConfig config) =>
        string.Join(' ', config.Wall.Panels.Select(panel => $"{panel.X},{panel.Y},{panel.Rotation}{(panel.Mirror ? "m" : "")}"));

    public static void AssertMeans(string expected, string? actual)
    {
        Assert.NotNull(actual);
        Assert.Equal(TestConfigs.Meaning(TestConfigs.Read(expected)), TestConfigs.Meaning(TestConfigs.Read(actual)));
    }

    public static void AssertImportsAs(string expected, string text)
    {
        ConfigOf(text);
        Assert.DoesNotContain(Import(text).Remarks, remark => remark.Contains("unknown key"));
        AssertMeans(expected, Import(text).Config);
    }

    /// <summary>The text is imported, and one remark has all of these words.</summary>
    public static void AssertRemarks(string text, params string[] words)
    {
        ConfigOf(text);
        Assert.Contains(Import(text).Remarks, remark => words.All(remark.Contains));
    }

    public static void AssertRefused(string text, params string[] words)
    {
        Imported imported = Import(text);
        Assert.Null(imported.Config);
        Assert.All(words, word => Assert.Contains(imported.Remarks, remark => remark.StartsWith("error", StringComparison.Ordinal) && remark.Contains(word)));
    }

    /// <summary>Whatever is done to the samples gives a valid config or an error, in remarks of one line each.</summary>
    public static void Fuzz(string[] samples, string[] pieces, int quickRounds) => Mutations.Check(samples, pieces, quickRounds, file =>
    {
        Imported imported = Importer.Import(file);
        Assert.Equal(imported.Config is null, imported.Remarks.Any(remark => remark.StartsWith("error", StringComparison.Ordinal)));
        Assert.All(imported.Remarks, remark => Assert.DoesNotContain(remark, char.IsControl));
        TestConfigs.Read(imported.Config ?? "{}");
    });
}
