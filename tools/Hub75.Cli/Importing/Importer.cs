using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hub75.Config;
using Hub75.Text;

namespace Hub75.Cli.Importing;

/// <param name="Config">A valid config's text; null where there are errors.</param>
/// <param name="Remarks">Errors, notes, and the settings that were not carried over.</param>
internal sealed record Imported(string? Config, IReadOnlyList<string> Remarks);

/// <summary>Tells by its content which driver a file is for, and turns its settings into a config.</summary>
internal static partial class Importer
{
    public const int MostBytes = 1024 * 1024;

    public static Imported Import(byte[] file, bool namesLines = true)
    {
        string text = Controls().Replace(Encoding.UTF8.GetString(Utf8.FromFile(file)).Replace("\r\n", "\n").Replace('\r', '\n'), " ");
        var settings = new Settings(namesLines);
        JsonObject? config = Translate(text, settings);
        if (config is null || settings.HasErrors)
        {
            return new Imported(null, settings.Remarks());
        }

        settings.DropTheRest();
        config.Insert(0, "version", ConfigReader.Version);
        RemoveEmpty(config);
        string json = ConfigJson.Write(config);
        ConfigResult result = ConfigReader.Read(json);
        IEnumerable<string> problems = result.Problems.Select(
            problem => $"{(problem.IsError ? "error" : "warning")}: in the config, {problem.Key}{(problem.Key == "" ? "" : ": ")}{problem.Message}");
        return new Imported(result.HasErrors ? null : json, [.. settings.Remarks(), .. problems]);
    }

    private static JsonObject? Translate(string text, Settings settings)
    {
        // ESPHome's YAML can hold sdkconfig options, so it is tried first.
        if (EspHomePlatform().IsMatch(text))
        {
            return EspHomeYaml.Read(text, settings) ? EspHub75Settings.Translate(settings, pinsHaveDefaults: false) : null;
        }

        if (Sdkconfig.Read(text, settings))
        {
            return EspHub75Settings.Translate(settings, pinsHaveDefaults: true);
        }

        if (PiFlags.Read(text, settings))
        {
            return PiSettings.Translate(settings);
        }

        settings.Error(0, "there are no settings here that can be imported; give an sdkconfig with CONFIG_HUB75_* lines,"
            + " ESPHome YAML with a \"platform: hub75\" display, or rpi-rgb-led-matrix's --led-* flags");
        return null;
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

    [GeneratedRegex(@"^[^#\n]*platform[""']?[ \t]*:[ \t]*[""']?hub75\b", RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex EspHomePlatform();
}
