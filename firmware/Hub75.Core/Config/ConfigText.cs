using System.Collections;
using Hub75.Config.Reading;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config;

/// <summary>Takes the token out of a config's text and puts it back, keeping its layout and comments. Results are UTF-8.</summary>
public static class ConfigText
{
    private const string Control = "control";
    private const string Token = "token";

    /// <summary>
    /// Removes every key with "token" in its name and every unknown key that holds the token, so a misplaced or misspelt
    /// one goes too, and masks the token in comments. Wi-Fi settings and passwords, which people add in vain, go as well.
    /// </summary>
    /// <exception cref="JsonSyntaxException">The text is not JSON, so its token cannot be found.</exception>
    public static byte[] WithoutToken(byte[] file)
    {
        var root = JsonItem.Parse(file);
        byte[] bytes = root.Source.Bytes;
        var cuts = new ArrayList();
        string token = root.Find(Control)?.Find(Token)?.Text.Trim(' ') ?? string.Empty;
        FindCuts(root, ConfigKeys.Root(), token, cuts);
        var kept = new TextBuilder(bytes.Length + 1);
        int at = 0;
        foreach (int[] cut in cuts)
        {
            kept.Append(bytes, at, cut[0] - at);
            at = cut[1];
        }

        byte[] text = kept.Append(bytes, at, bytes.Length - at).ToBytes();
        return token.Length == 0 ? text : MaskInComments(text, Utf8.Encode(token));
    }

    /// <summary>Sets control.token. No line changes its number.</summary>
    /// <exception cref="JsonSyntaxException">The text is not JSON, or it or its "control" is not a section.</exception>
    public static byte[] WithToken(byte[] file, string token)
    {
        var root = JsonItem.Parse(file);
        JsonItem? control = root.Find(Control);
        JsonItem parent = control ?? root;
        if (root.Kind != JsonKind.Section || parent.Kind != JsonKind.Section)
        {
            throw root.Source.Error(parent.Start, "a section in { } is expected here");
        }

        byte[] bytes = root.Source.Bytes;
        JsonItem? old = control?.Find(Token);
        var text = new TextBuilder(bytes.Length + token.Length + 32);
        int at = old == null ? parent.Start + 1 : old.Start;
        text.Append(bytes, 0, at);
        if (old != null)
        {
            text.AppendQuoted(token);
            at = old.End;
        }
        else
        {
            text.Append(control == null ? " \"control\": { \"token\": " : " \"token\": ").AppendQuoted(token);
            text.Append(control == null ? " }" : string.Empty).Append(parent.First == null ? ' ' : ',');
        }

        return text.Append(bytes, at, bytes.Length - at).ToBytes();
    }

    // A known key stays whatever it holds, or a config that was fetched and sent back would change.
    private static bool IsSecret(JsonItem member, string[] knownKeys, string token)
    {
        string key = member.Key;
        return key.ToLower().Contains(Token) || ConfigKeys.IsForCredentials(key)
            || (token.Length > 0 && key.Length > 0 && Names.IndexOf(knownKeys, key) < 0 && Holds(member, token));
    }

    private static bool Holds(JsonItem item, string token)
    {
        bool holds = item.Key.Contains(token) || item.Text.Contains(token);
        for (JsonItem? member = item.First; member != null && !holds; member = member.Next)
        {
            holds = Holds(member, token);
        }

        return holds;
    }

    /// <summary>Adds { start, end } of each stretch to remove, in order. What is left gains no trailing comma.</summary>
    private static void FindCuts(JsonItem parent, string[] knownKeys, string token, ArrayList cuts)
    {
        int lastKept = -1;
        for (JsonItem? member = parent.First; member != null; member = member.Next)
        {
            lastKept = IsSecret(member, knownKeys, token) ? lastKept : member.Start;
        }

        JsonSource source = parent.Source;
        for (JsonItem? member = parent.First; member != null; member = member.Next)
        {
            bool isSecret = IsSecret(member, knownKeys, token);
            if (isSecret)
            {
                cuts.Add(new[] { StartOfSpaceBefore(source, member), member.End });
            }
            else if (member.First != null)
            {
                FindCuts(member, parent.Kind == JsonKind.List ? knownKeys : ConfigKeys.Of(member.Key.Trim().ToLower()), token, cuts);
            }

            int comma = source.SkipBlank(member.End);
            if (source.At(comma) == ',' && (isSecret || (member.Start == lastKept && member.Next != null)))
            {
                cuts.Add(new[] { comma, comma + 1 });
            }
        }
    }

    /// <summary>Takes in the line break before a member only if the member has its line to itself, since the break may end a comment.</summary>
    private static int StartOfSpaceBefore(JsonSource source, JsonItem member)
    {
        int start = member.KeyStart;
        while (source.At(start - 1) is ' ' or '\t')
        {
            start--;
        }

        if (source.At(start - 1) == '\n' && source.At(member.End + (source.At(member.End) == ',' ? 1 : 0)) is '\r' or '\n')
        {
            start -= source.At(start - 2) == '\r' ? 2 : 1;
        }

        return start;
    }

    private static byte[] MaskInComments(byte[] text, byte[] token)
    {
        var source = new JsonSource(text) { Comments = new ArrayList() };
        JsonParser.Index(source);
        byte[] bytes = source.Bytes;
        foreach (int[] comment in source.Comments)
        {
            for (int at = comment[0]; at + token.Length <= comment[1]; at++)
            {
                int same = 0;
                while (same < token.Length && bytes[at + same] == token[same])
                {
                    same++;
                }

                for (int i = 0; same == token.Length && i < same; i++)
                {
                    bytes[at + i] = (byte)'#';
                }
            }
        }

        return bytes;
    }
}
