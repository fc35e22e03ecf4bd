namespace Hub75.Cli.Importing.Trees;

/// <summary>A value of a JSON, YAML or INI file: a scalar, a list or a mapping.</summary>
/// <param name="text">Null unless it is a scalar.</param>
/// <param name="tag">YAML's, such as !secret or !include; empty for none.</param>
internal sealed class TreeItem(int line, string? text, string tag = "")
{
    /// <summary>No setting is this long. Text is cut here, so that aliases of a long one cannot multiply the work.</summary>
    public const int LongestText = 400;

    public const string MergeKey = "<<";

    public int Line => line;

    public string? Text => text;

    public string Tag => tag;

    public List<TreeItem> Items { get; } = [];

    public List<(TreeItem Key, TreeItem Value)> Members { get; } = [];

    public static string Cut(string text) => text[..Math.Min(text.Length, LongestText)];

    public Setting AsSetting(string written) => new(Text ?? "", Line, written);

    /// <summary>The value of one of its own keys, in any letter case.</summary>
    public TreeItem? Find(string key) => Members.Find(member => key.Equals(member.Key.Text?.Trim(), StringComparison.OrdinalIgnoreCase)).Value;

    /// <summary>Its own members, then those that "&lt;&lt;: *anchor" brings in and it does not override. A merge that cannot be followed stays.</summary>
    public IEnumerable<(TreeItem Key, TreeItem Value)> Merged()
    {
        HashSet<string?> overridden = new(StringComparer.OrdinalIgnoreCase);
        for (TreeItem? item = this; item is not null;)
        {
            TreeItem? merged = item.Find(MergeKey) is { Members.Count: > 0 } mapping ? mapping : null;
            foreach ((TreeItem key, TreeItem value) in item.Members)
            {
                if (key.Text == MergeKey ? !ReferenceEquals(value, merged) : !overridden.Contains(key.Text))
                {
                    yield return (key, value);
                }
            }

            overridden.UnionWith(item.Members.Select(member => member.Key.Text));
            item = merged;
        }
    }
}
