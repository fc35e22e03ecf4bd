using System.Text.Json.Nodes;
using Hub75.Cli.Importing.Drivers;
using Hub75.Cli.Importing.Trees;
using YamlDotNet.Core;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Finds rpi-rgb-led-matrix's options in a program's own file of settings: JSON, YAML, TOML, INI or .env.</summary>
internal static class PiOptionsFile
{
    public static JsonObject? Read(string text, Settings settings)
    {
        try
        {
            if (Read(YamlTree.Mappings(text), settings) is { } config)
            {
                return config;
            }
        }
        catch (YamlException)
        {
            // It may be one of the others.
        }

        return Read(IniTree.Mappings(text), settings);
    }

    public static JsonObject? Read(List<TreeItem> mappings, Settings settings)
    {
        TreeItem[] alike = [.. mappings.Where(mapping => Likeness(mapping) > 0).OrderByDescending(Likeness)];
        if (alike is not [var options, .. var others])
        {
            return null;
        }

        Array.ForEach(others, other => settings.Drop(other.AsSetting("another set of options"), $"the config has those that start on line {options.Line}"));
        foreach ((TreeItem key, TreeItem value) in options.Members.Where(member => member.Value.Text is not (null or "") || member.Value.Items.Count > 0))
        {
            PiOptions.Add(settings, key.Text ?? "", value.AsSetting(key.Text ?? "") with { Value = value.Text ?? "a list" });
        }

        // The options of the library's run time often have a section of their own.
        foreach ((TreeItem key, TreeItem value) in mappings.Except(alike).SelectMany(mapping => mapping.Members)
            .Where(member => member.Value.Text is not (null or "") && PiOptions.FlagOf(member.Key.Text ?? "")?.Contains('-') == true))
        {
            PiOptions.Add(settings, key.Text!, value.AsSetting(key.Text!));
        }

        return PiSettings.Translate(settings);
    }

    private static int Likeness(TreeItem mapping) =>
        PiOptions.Likeness(mapping.Members.Where(member => member.Value.Text is not null).Select(member => (member.Key.Text ?? "", Settings.Bare(member.Value.Text!))));
}
