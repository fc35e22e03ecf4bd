using System.Text.RegularExpressions;

namespace Hub75.Cli.Importing.Trees;

/// <summary>Reads lines of "key = value" or "key: value", as INI, TOML and .env files have them.</summary>
internal static partial class IniTree
{
    /// <summary>A mapping for each [section], and one for what comes before the first.</summary>
    public static List<TreeItem> Mappings(string text)
    {
        List<TreeItem> sections = [new(1, null)];
        foreach ((int index, string line) in text.Split('\n').Index())
        {
            if (line.TrimStart().StartsWith('['))
            {
                sections.Add(new TreeItem(index + 1, null));
            }
            else if (Pair().Match(line) is { Success: true } pair)
            {
                sections[^1].Members.Add((new TreeItem(index + 1, pair.Groups["key"].Value), new TreeItem(index + 1, TreeItem.Cut(pair.Groups["value"].Value))));
            }
        }

        return sections;
    }

    [GeneratedRegex("""^(?>\s*)(export\s+)?(?<key>[\w.-]{1,60})(?>\s*)[=:](?>\s*)(?<value>.{0,400}?)(\s(#|;|//).*)?$""", RegexOptions.ExplicitCapture)]
    private static partial Regex Pair();
}
