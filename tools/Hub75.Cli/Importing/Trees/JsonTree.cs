using System.Text;
using Hub75.Json;

namespace Hub75.Cli.Importing.Trees;

/// <summary>Reads JSON as a config is read: with comments and trailing commas, and with no key twice.</summary>
internal static class JsonTree
{
    /// <summary>Every mapping in the text, at any depth, in the order in which they end.</summary>
    /// <exception cref="JsonSyntaxException">The text is not JSON.</exception>
    public static List<TreeItem> Mappings(string text, Settings settings)
    {
        List<TreeItem> mappings = [];
        Read(JsonItem.Parse(Encoding.UTF8.GetBytes(text)), mappings, settings);
        return mappings;
    }

    private static TreeItem Read(JsonItem json, List<TreeItem> mappings, Settings settings)
    {
        var item = new TreeItem(json.Line, json.Kind switch { JsonKind.List or JsonKind.Section => null, JsonKind.Null => "", _ => TreeItem.Cut(json.Text) });
        Dictionary<string, TreeItem>? seen = null;
        for (JsonItem? member = json.First; member is not null; member = member.Next)
        {
            TreeItem value = Read(member, mappings, settings);
            if (json.Kind == JsonKind.List)
            {
                item.Items.Add(value);
                continue;
            }

            string key = TreeItem.Cut(member.Key.Trim());
            if (!(seen ??= []).TryAdd(key, value) && (value.Text is null || value.Text != seen[key].Text))
            {
                settings.Error(value.Line, $"\"{Settings.Show(key)}\" is a duplicate: line {seen[key].Line} has it too; keep one");
            }

            item.Members.Add((new TreeItem(value.Line, key), value));
        }

        if (json.Kind == JsonKind.Section)
        {
            mappings.Add(item);
        }

        return item;
    }
}
