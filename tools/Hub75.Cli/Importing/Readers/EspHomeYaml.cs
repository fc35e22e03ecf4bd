using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hub75.Cli.Importing.Code;
using Hub75.Cli.Importing.Drivers;
using Hub75.Cli.Importing.Trees;
using Hub75.Config;
using YamlDotNet.Core;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads ESPHome's own hub75 display, or the hub75_matrix_display that wraps ESP32-HUB75-MatrixPanel-DMA, and the chip that it runs on.</summary>
internal static partial class EspHomeYaml
{
    public const string Cure = "import what \"esphome config\" prints for the device's main file, which has its packages and variables filled in";

    private const string Wrapper = "hub75_matrix_display";
    private const int MostSubstitutionRounds = 4;

    public static JsonObject? Read(string text, Settings settings)
    {
        if (!Platform().IsMatch(text) || Parse(text, settings) is not { } mappings)
        {
            return null;
        }

        // The wrapper's switches and numbers have its platform too, and name their display.
        if (mappings.Where(mapping => PlatformOf(mapping) is "hub75" or Wrapper && mapping.Find("matrix_id") is null).ToArray() is not [var display, .. var others])
        {
            settings.Error(0, "no display has \"platform: hub75\" as one of its keys; check the indentation and the space after the colon, or " + Cure);
            return null;
        }

        Array.ForEach(others, other => settings.Drop(other.AsSetting("another hub75 display"), "a controller drives one chain"));
        bool isWrapper = PlatformOf(display) == Wrapper;
        Dictionary<string, string> substitutions = Substitutions(mappings);
        foreach (TreeItem part in mappings.Where(mapping => mapping.Find("id") is { Tag: "!extend" } id && id.Text == display.Find("id")?.Text).Prepend(display))
        {
            foreach ((TreeItem key, TreeItem value) in part.Merged())
            {
                (part == display ? settings.Add : (Action<string, Setting>)settings.Replace)(key.Text ?? "", ValueOf(key, value, substitutions, settings));
            }
        }

        ReadChip(mappings, substitutions, settings);
        if (mappings[^1].Find("packages") is { } packages)
        {
            settings.Note(packages.Line, $"packages in other files are not read; if one of them sets the display or the board, {Cure}");
        }

        settings.Forget("platform", "id");
        settings.Drop("update_interval", "frames are shown as they arrive");
        settings.Drop("lambda", "send frames over the network, or draw with the C# API");
        settings.RequireAll(display.Line, $"; if another file gives it, {Cure}", isWrapper ? ["width", "height"] : ["panel_width", "panel_height"]);
        return isWrapper ? DmaSettings.Translate(settings, defaultPinsOf: Chip.Esp32) : EspHub75Settings.Translate(settings, pinsHaveDefaults: false);
    }

    private static List<TreeItem>? Parse(string text, Settings settings)
    {
        try
        {
            return YamlTree.Mappings(text);
        }
        catch (YamlException e)
        {
            settings.Error((int)e.Start.Line, $"this is not valid YAML: {e.Message.ReplaceLineEndings(" ").Replace('\t', ' ')}");
            return null;
        }
    }

    private static string PlatformOf(TreeItem mapping) => Settings.Bare(mapping.Find("platform")?.Text ?? "").ToLowerInvariant();

    /// <summary>A package's defaults give way to substitutions. The outermost mapping ends last, and its substitutions override those of packages.</summary>
    private static Dictionary<string, string> Substitutions(List<TreeItem> mappings)
    {
        Dictionary<string, string> substitutions = [];
        foreach ((TreeItem key, TreeItem value) in ((string[])["defaults", "substitutions"]).SelectMany(name => mappings.Select(mapping => mapping.Find(name)))
            .OfType<TreeItem>().Distinct().SelectMany(section => section.Members))
        {
            if (key.Text is not null && value is { Text: not null, Tag: "" })
            {
                substitutions[key.Text] = value.Text;
            }
        }

        return substitutions;
    }

    private static void ReadChip(List<TreeItem> mappings, Dictionary<string, string> substitutions, Settings settings)
    {
        TreeItem? chip = mappings.Select(mapping => mapping.Find("esp32")).LastOrDefault(section => section is not null);
        if ((chip?.Find("variant") ?? chip?.Find("board")) is { Text: not null } variant
            && Variant().Match(Substitute(variant.Text, substitutions)) is { Success: true } named)
        {
            settings.Add("variant", new Setting($"ESP32{named.Groups[1]}", variant.Line, "esp32"));
        }
    }

    private static Setting ValueOf(TreeItem key, TreeItem value, Dictionary<string, string> substitutions, Settings settings)
    {
        string name = key.Text ?? "";
        if (name == TreeItem.MergeKey)
        {
            settings.Error(key.Line, $"this merge cannot be followed; {Cure}");
        }

        if (name.EndsWith("_pin", StringComparison.OrdinalIgnoreCase) && value.Find("number") is { } number)
        {
            if (Settings.ToBoolean(value.Find("inverted")?.Text ?? "") == true)
            {
                settings.Drop(key.AsSetting($"{name}.inverted"), "ESPHome does not apply it either");
            }

            value = number;
        }

        // What a tag such as !secret stands for is in another file.
        string text = value.Tag.StartsWith('!') ? value.Tag : Substitute(value.Text ?? string.Join(',', value.Items.Take(10).Select(item => item.Text)), substitutions);
        bool isElsewhere = text.StartsWith('!') || text.Contains('$');
        return new Setting(value.Members.Count > 0 ? "a section" : text, key.Line, name) { Unknown = isElsewhere ? $"{Settings.Show(text)} has no value in this file; {Cure}" : null };
    }

    private static string Substitute(string text, Dictionary<string, string> substitutions)
    {
        for (int round = 0; round < MostSubstitutionRounds && text.Length <= TreeItem.LongestText; round++)
        {
            text = Variable().Replace(text, use => substitutions.GetValueOrDefault(use.Groups["name"].Value.Trim()) ?? Calculate(use.Groups["name"].Value) ?? use.Value);
        }

        return text;

        string? Calculate(string formula) => Expression.Evaluate(formula, Language.Python, name =>
            substitutions.GetValueOrDefault(name) is { } value && !value.Contains('$') ? new Value(value) : Value.NotKnown(name)) is { Unknown: null } result ? result.Text : null;
    }

    [GeneratedRegex(@"\$(\{(?<name>[^{}]*)\}|(?<name>\w+))")]
    private static partial Regex Variable();

    // Variants are such as esp32s3; boards such as esp32dev, esp32-s3-devkitc-1 and adafruit_matrixportal_esp32s3.
    [GeneratedRegex(@"(?:esp32|_)[-_]?(s[23]|c[2356]|p4|h2)(?![a-z0-9])|^esp32(?:dev)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Variant();

    [GeneratedRegex(@"^[^#\n]*platform[""']?[ \t]*:[ \t]*[""']?hub75(_matrix_display)?\b", RegexOptions.Multiline | RegexOptions.IgnoreCase | RegexOptions.NonBacktracking)]
    private static partial Regex Platform();
}
