using System.Text.RegularExpressions;
using YamlDotNet.Core;

namespace Hub75.Cli.Importing;

/// <summary>Reads the settings of ESPHome's hub75 display, and the chip that it runs on.</summary>
internal static partial class EspHomeYaml
{
    private const int MostSubstitutionRounds = 4;

    /// <summary>False where the text cannot be read; the error says why.</summary>
    public static bool Read(string text, Settings settings)
    {
        List<YamlItem> mappings;
        try
        {
            mappings = YamlItem.Mappings(text);
        }
        catch (YamlException e)
        {
            settings.Error((int)e.Start.Line, $"this is not valid YAML: {e.Message.ReplaceLineEndings(" ").Replace('\t', ' ')}");
            return false;
        }

        YamlItem[] displays = [.. mappings.Where(mapping => Settings.Bare(mapping.Find("platform")?.Text ?? "").Equals("hub75", StringComparison.OrdinalIgnoreCase))];
        if (displays.Length == 0)
        {
            settings.Error(0, "no display has \"platform: hub75\" as one of its keys; check the indentation, and the space after the colon");
            return false;
        }

        foreach (YamlItem other in displays.Skip(1))
        {
            settings.Drop(new Setting("", other.Line, "another hub75 display"), "a controller drives one chain");
        }

        // The outermost mapping ends last, and its substitutions override those of packages.
        Dictionary<string, string> substitutions = [];
        foreach ((YamlItem key, YamlItem value) in mappings.Select(mapping => mapping.Find("substitutions")).OfType<YamlItem>()
            .Distinct<YamlItem>(ReferenceEqualityComparer.Instance).SelectMany(section => section.Members))
        {
            if (key.Text is not null && value is { Text: not null, Tag: "" })
            {
                substitutions[key.Text] = value.Text;
            }
        }

        foreach ((YamlItem key, YamlItem value) in displays[0].Merged())
        {
            Add(key, value, substitutions, settings);
        }

        YamlItem? chip = mappings.Select(mapping => mapping.Find("esp32")).LastOrDefault(section => section is not null);
        if ((chip?.Find("variant") ?? chip?.Find("board")) is { Text: not null } variant
            && Variant().Match(Substitute(variant.Text, substitutions)) is { Success: true } named)
        {
            settings.Add("variant", new Setting($"ESP32{named.Groups[1]}", variant.Line, "esp32"));
        }

        settings.Take("platform");
        settings.Take("id");
        settings.RequireAll(displays[0].Line, "panel_width", "panel_height");
        return true;
    }

    private static void Add(YamlItem key, YamlItem value, Dictionary<string, string> substitutions, Settings settings)
    {
        string name = key.Text ?? "";
        if (name.EndsWith("_pin", StringComparison.OrdinalIgnoreCase) && value.Find("number") is { } number)
        {
            if (Settings.ToBoolean(value.Find("inverted")?.Text ?? "") == true)
            {
                settings.Drop(new Setting("", key.Line, $"{name}.inverted"), "ESPHome's hub75 does not apply it either");
            }

            value = number;
        }

        // What a tag such as !secret stands for is in another file.
        bool isElsewhere = value.Tag.StartsWith('!');
        if (name == "<<")
        {
            settings.Error(key.Line, "this merge cannot be followed; import what \"esphome config\" prints instead");
            return;
        }

        settings.Add(name, new Setting(isElsewhere ? value.Tag : Substitute(value.Text ?? "", substitutions), key.Line, name));
    }

    private static string Substitute(string text, Dictionary<string, string> substitutions)
    {
        for (int round = 0; round < MostSubstitutionRounds && text.Length <= YamlItem.LongestText; round++)
        {
            text = Variable().Replace(text, use => substitutions.GetValueOrDefault(use.Groups["name"].Value, use.Value));
        }

        return text;
    }

    [GeneratedRegex(@"\$(\{\s*(?<name>\w+)\s*\}|(?<name>\w+))")]
    private static partial Regex Variable();

    // Variants are such as esp32s3; boards such as esp32dev, esp32-s3-devkitc-1 and adafruit_matrixportal_esp32s3.
    [GeneratedRegex(@"(?:esp32|_)[-_]?(s[23]|c[2356]|p4|h2)(?![a-z0-9])|^esp32(?:dev)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Variant();
}
