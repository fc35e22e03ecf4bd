using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Hub75.Cli.Importing;

/// <summary>
/// A YAML scalar or mapping; a sequence's members are dropped. YamlDotNet's own tree has no limit on nesting and
/// refuses a duplicate key anywhere, where only the display's keys matter here.
/// </summary>
/// <param name="Tag">Such as !secret or !include; empty for none.</param>
internal sealed record YamlItem(int Line, string? Text, string Tag, List<(YamlItem Key, YamlItem Value)> Members)
{
    /// <summary>No setting is this long. Text is cut here, so that aliases of a long one cannot multiply the work.</summary>
    public const int LongestText = 200;

    private const int MostDepth = 64;
    private const string MergeKey = "<<";

    /// <summary>Every mapping in the text, at any depth, in the order in which they end.</summary>
    /// <exception cref="YamlException">The text is not YAML.</exception>
    public static List<YamlItem> Mappings(string text)
    {
        var parser = new Parser(new StringReader(text));
        var anchors = new Dictionary<AnchorName, YamlItem>();
        List<YamlItem> mappings = [];
        Mark reached = Mark.Empty;
        try
        {
            while (parser.MoveNext())
            {
                while (parser.Current is NodeEvent or AnchorAlias)
                {
                    Read(0);
                }
            }
        }
        catch (InvalidOperationException e)
        {
            // YamlDotNet throws this for some unclosed brackets.
            throw new YamlException(reached, reached, "A bracket or quote here is not closed.", e);
        }
        catch (YamlException e) when (e.Message.Contains(" tab ", StringComparison.Ordinal) && FirstTabIndent(text, reached.Line) is { } tab)
        {
            // YamlDotNet gives an earlier line for these, or none.
            throw new YamlException(tab, tab, "This line is indented with a tab; use spaces.", e);
        }

        return mappings;

        YamlItem Read(int depth)
        {
            if (parser.TryConsume<AnchorAlias>(out var alias))
            {
                return anchors.GetValueOrDefault(alias.Value) ?? throw new YamlException(alias.Start, alias.End, "This alias has no anchor before it.");
            }

            NodeEvent start = parser.Consume<NodeEvent>();
            reached = start.Start;
            if (depth > MostDepth)
            {
                throw new YamlException(start.Start, start.End, $"It is nested too deeply; the limit is {MostDepth} levels.");
            }

            var item = new YamlItem((int)start.Start.Line, start is Scalar scalar ? Cut(scalar.Value) : null, start.Tag.IsEmpty ? "" : Cut(start.Tag.Value), []);
            while (start is SequenceStart && !parser.TryConsume<SequenceEnd>(out _))
            {
                Read(depth + 1);
            }

            while (start is MappingStart && !parser.TryConsume<MappingEnd>(out _))
            {
                item.Members.Add((Read(depth + 1), Read(depth + 1)));
            }

            if (start is MappingStart)
            {
                mappings.Add(item);
            }

            if (!start.Anchor.IsEmpty)
            {
                anchors[start.Anchor] = item;
            }

            return item;
        }
    }

    /// <summary>The value of one of its own keys, in any letter case.</summary>
    public YamlItem? Find(string key) => Members.Find(member => key.Equals(member.Key.Text, StringComparison.OrdinalIgnoreCase)).Value;

    /// <summary>Its own members, then those that "&lt;&lt;: *anchor" brings in and it does not override. A merge that cannot be followed stays.</summary>
    public IEnumerable<(YamlItem Key, YamlItem Value)> Merged()
    {
        HashSet<string?> overridden = new(StringComparer.OrdinalIgnoreCase);
        for (YamlItem? item = this; item is not null;)
        {
            YamlItem? merged = item.Find(MergeKey) is { Members.Count: > 0 } mapping ? mapping : null;
            foreach ((YamlItem key, YamlItem value) in item.Members)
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

    private static Mark? FirstTabIndent(string text, long fromLine) => text.Split('\n').Index()
        .Where(line => line.Index + 1 >= fromLine && line.Item.TrimStart(' ').StartsWith('\t'))
        .Select(line => (Mark?)new Mark(0, line.Index + 1, 1))
        .FirstOrDefault();

    private static string Cut(string text) => text[..Math.Min(text.Length, LongestText)];
}
