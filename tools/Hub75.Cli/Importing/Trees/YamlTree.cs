using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace Hub75.Cli.Importing.Trees;

/// <summary>Reads YAML. YamlDotNet's own tree has no limit on nesting and refuses a duplicate key anywhere, where only the display's keys matter here.</summary>
internal static class YamlTree
{
    private const int MostDepth = 64;

    /// <summary>Every mapping in the text, at any depth, in the order in which they end.</summary>
    /// <exception cref="YamlException">The text is not YAML.</exception>
    public static List<TreeItem> Mappings(string text)
    {
        var parser = new Parser(new StringReader(text));
        var anchors = new Dictionary<AnchorName, TreeItem>();
        List<TreeItem> mappings = [];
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

        TreeItem Read(int depth)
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

            var item = new TreeItem((int)start.Start.Line, start is Scalar scalar ? TreeItem.Cut(scalar.Value) : null, start.Tag.IsEmpty ? "" : TreeItem.Cut(start.Tag.Value));
            while (start is SequenceStart && !parser.TryConsume<SequenceEnd>(out _))
            {
                item.Items.Add(Read(depth + 1));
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

    private static Mark? FirstTabIndent(string text, long fromLine) => text.Split('\n').Index()
        .Where(line => line.Index + 1 >= fromLine && line.Item.TrimStart(' ').StartsWith('\t'))
        .Select(line => (Mark?)new Mark(0, line.Index + 1, 1))
        .FirstOrDefault();
}
