using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hub75.Cli.Importing.Readers;
using Hub75.Cli.Importing.Trees;
using Hub75.Config;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Cli.Importing;

/// <param name="Config">A valid config's text; null where there are errors.</param>
/// <param name="Remarks">Errors, notes, and the settings that were not carried over.</param>
internal sealed record Imported(string? Config, IReadOnlyList<string> Remarks);

/// <summary>Tells by its content which driver a file is for, and turns its settings into a config.</summary>
internal static partial class Importer
{
    public const int MostBytes = 4 * 1024 * 1024;

    /// <param name="readHeader">The bytes of a header that C or C++ includes; null where there is none.</param>
    public static Imported Import(byte[] file, bool namesLines = true, Func<string, byte[]?>? readHeader = null)
    {
        string text = Decode(file);
        var code = new CFile(text, name => readHeader?.Invoke(name) is { } header ? Decode(header) : null);
        var settings = new Settings(namesLines);

        // A kind that can hold another's words comes before it.
        JsonObject? config = FirstOf(
            settings,
            () => EspHomeYaml.Read(text, settings),
            () => ReadJson(text, settings),
            () => Sketch.Read(code, settings),
            () => EspHub75Code.Read(code, settings),
            () => Tronbyt.Read(text, settings),
            () => Sdkconfig.Read(text, settings),
            () => CircuitPython.Read(text, settings),
            () => PiCode.Read(code, settings),
            () => PiCode.Read(text, settings),
            () => PiFlags.Read(text, settings),
            () => PiOptionsFile.Read(text, settings));
        if (config is null && !settings.HasErrors)
        {
            settings.Error(0, UnreadKinds.Explain(text));
        }

        settings.Finish();
        if (config is null || settings.HasErrors)
        {
            return new Imported(null, settings.Remarks());
        }

        config.Insert(0, "version", ConfigReader.Version);
        RemoveEmpty(config);
        string json = ConfigJson.Write(config);
        ConfigResult result = ConfigReader.Read(json);
        IEnumerable<string> problems = result.Problems.Select(
            problem => $"{(problem.IsError ? "error" : "warning")}: in the config, {problem.Key}{(problem.Key == "" ? "" : ": ")}{problem.Message}");
        return new Imported(result.HasErrors ? null : json, [.. settings.Remarks(), .. problems]);
    }

    private static string Decode(byte[] file) =>
        Controls().Replace(Pasted().Replace(Encoding.UTF8.GetString(Utf8.FromFile(file)).Replace("\r\n", "\n").Replace('\r', '\n'), ""), " ");

    /// <summary>A reader gives null, and reports no error, where the file is not of its kind.</summary>
    private static JsonObject? FirstOf(Settings settings, params Func<JsonObject?>[] readers) =>
        readers.TakeWhile(_ => !settings.HasErrors).Select(read => read()).FirstOrDefault(config => config is not null);

    private static JsonObject? ReadJson(string text, Settings settings)
    {
        try
        {
            return JsonStart().IsMatch(text) && JsonTree.Mappings(text, settings) is var tree
                ? FirstOf(settings, () => PixelMapFile.Read(tree, settings), () => WledConfig.Read(tree, settings), () => FppOutputs.Read(tree, settings), () => PiOptionsFile.Read(tree, settings))
                : null;
        }
        catch (JsonSyntaxException e)
        {
            settings.Error(e.Line, e.Message);
            return null;
        }
    }

    private static void RemoveEmpty(JsonObject section)
    {
        foreach ((string key, JsonNode? value) in section.ToArray())
        {
            if (value is JsonObject inner)
            {
                RemoveEmpty(inner);
            }

            if (value is null or JsonObject { Count: 0 })
            {
                section.Remove(key);
            }
        }
    }

    [GeneratedRegex(@"[\p{Cc}\p{Cf}\p{Z}\uFFFE\uFFFF-[\n\t ]]")]
    private static partial Regex Controls();

    // A terminal's colours, and the fences of a forum's block of code.
    [GeneratedRegex(@"\e\[[0-9;]*m|^```.*", RegexOptions.Multiline)]
    private static partial Regex Pasted();

    // Comments may stand before a bracket and before the first key.
    [GeneratedRegex("""\A(\s|(//|#)[^\n]*\n|/\*([^*]|\*+[^*/])*\*+/)*(\[\s*)?\{(\s|(//|#)[^\n]*\n|/\*([^*]|\*+[^*/])*\*+/)*["'\u201C]""", RegexOptions.NonBacktracking)]
    private static partial Regex JsonStart();
}
