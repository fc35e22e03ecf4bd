using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config;

/// <summary>Changes one value in a config's text, and leaves its comments and its layout.</summary>
internal static class ConfigEdit
{
    /// <param name="keys">The value's path. Sections that are missing are added.</param>
    /// <param name="value">One JSON value; null removes the key.</param>
    /// <exception cref="JsonSyntaxException">Either is not JSON, or the path leads through what is no section.</exception>
    public static byte[] With(byte[] file, string[] keys, byte[] value)
    {
        var given = JsonItem.Parse(value);
        var item = JsonItem.Parse(file);
        int depth = 0;
        while (depth < keys.Length && item.Kind == JsonKind.Section && item.Find(keys[depth]) is JsonItem member)
        {
            item = member;
            depth++;
        }

        bool exists = depth == keys.Length;
        if (!exists && item.Kind != JsonKind.Section)
        {
            throw item.Source.Error(item.Start, "a section in { } is expected here");
        }

        if (given.Kind == JsonKind.Null)
        {
            return exists ? Without(item) : file;
        }

        byte[] bytes = item.Source.Bytes;
        var text = new TextBuilder(bytes.Length + value.Length + 64).Append(bytes, 0, exists ? item.Start : item.Start + 1);
        for (int i = depth; i < keys.Length; i++)
        {
            text.Append(i > depth ? "{ " : depth == 0 ? "\n  " : " ").AppendQuoted(keys[i]).Append(": ");
        }

        text.Append(given.Source.Bytes, given.Start, given.End - given.Start);
        for (int i = depth + 1; i < keys.Length; i++)
        {
            text.Append(" }");
        }

        int rest = exists ? item.End : item.Start + 1;
        return text.Append(exists ? string.Empty : item.First == null ? " " : ",").Append(bytes, rest, bytes.Length - rest).ToBytes();
    }

    // The comma after it goes too. One before it may be left at the end, which the reader takes.
    private static byte[] Without(JsonItem member)
    {
        byte[] bytes = member.Source.Bytes;
        int comma = member.Source.SkipBlank(member.End);
        int rest = bytes[comma] == ',' ? comma + 1 : comma;
        int start = member.KeyStart;
        while (bytes[start - 1] == ' ')
        {
            start--;
        }

        start -= bytes[start - 1] == '\n' && rest == member.End + 1 && bytes[rest] == '\n' ? 1 : 0;
        return new TextBuilder(bytes.Length).Append(bytes, 0, start).Append(bytes, member.End, comma - member.End).Append(bytes, rest, bytes.Length - rest).ToBytes();
    }
}
