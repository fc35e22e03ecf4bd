using System.Collections;
using Hub75.Config.Reading;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config;

/// <summary>Takes the secrets out of a config's text and puts them back, keeping its layout. Results are UTF-8.</summary>
public static class ConfigText
{
    internal const string TokenPath = "control.token";

    /// <summary>
    /// The text for the token's holder. It lacks the token and every other secret, and each unknown key that holds one or
    /// is named like one, as Wi-Fi settings are. Comments stay, but those that may hold a secret are masked.
    /// </summary>
    /// <exception cref="JsonSyntaxException">The text is not JSON, so its token cannot be found.</exception>
    public static byte[] WithoutToken(byte[] file)
    {
        var root = JsonItem.Parse(file);
        ArrayList secrets = Secrets.ValuesIn(root);
        return new Remarks(Cut(root, secrets)).MaskLikelySecrets(secrets);
    }

    /// <summary>Sets control.token. No line changes its number.</summary>
    /// <exception cref="JsonSyntaxException">The text is not JSON, or it or its "control" is not a section.</exception>
    public static byte[] WithToken(byte[] file, string token) => With(JsonItem.Parse(file), TokenPath.Split('.'), token);

    /// <summary>As <see cref="WithoutToken"/>, with every comment masked, and every text under an unknown key.</summary>
    internal static byte[] ForAnyone(byte[] file)
    {
        var root = JsonItem.Parse(file);
        ArrayList secrets = Secrets.ValuesIn(root);
        return new Remarks(Cut(root, secrets)).MaskAll(secrets);
    }

    /// <summary>
    /// Gives a config the running one's secrets where it has their sections and not their keys, and the words of its
    /// masked remarks. Text that is no config is returned as it is.
    /// </summary>
    /// <param name="token">The one in force, which after a fallback is not the running text's. It stays unless there is a new one.</param>
    /// <param name="ownKey">The path of the one key that is being set. If that is a secret, it is not put back.</param>
    internal static byte[] WithSecretsOf(byte[] file, byte[] running, string token, string ownKey = "")
    {
        try
        {
            var sent = new Remarks(file);
            file = sent.AreMasked ? sent.Unmask(new Remarks(running)) : file;
            foreach (string path in Secrets.Paths())
            {
                string[] keys = path.Split('.');
                JsonItem? section = sent.Root.Find(keys[0]);
                JsonItem? given = section?.Find(keys[1]);
                string? secret = path == TokenPath
                    ? given == null || (given.Kind == JsonKind.Text && given.Text.Trim(' ').Length == 0) ? token : null
                    : section != null && given == null && path != ownKey ? JsonItem.Parse(running).Find(keys[0])?.Find(keys[1])?.Text : null;
                if (secret != null && secret.Length > 0)
                {
                    file = With(file == sent.Root.Source.Bytes ? sent.Root : JsonItem.Parse(file), keys, secret);
                }
            }
        }
        catch (JsonSyntaxException)
        {
            // Reading it will say what is wrong.
        }

        return file;
    }

    private static byte[] With(JsonItem root, string[] keys, string value)
    {
        JsonItem? section = root.Find(keys[0]);
        JsonItem parent = section ?? root;
        if (root.Kind != JsonKind.Section || parent.Kind != JsonKind.Section)
        {
            throw root.Source.Error(parent.Start, "a section in { } is expected here");
        }

        byte[] bytes = root.Source.Bytes;
        JsonItem? old = section?.Find(keys[1]);
        var text = new TextBuilder(bytes.Length + value.Length + 32);
        int at = old == null ? parent.Start + 1 : old.Start;
        text.Append(bytes, 0, at);
        if (old != null)
        {
            text.AppendQuoted(value);
            at = old.End;
        }
        else
        {
            text.Append(section == null ? " \"" + keys[0] + "\": {" : string.Empty).Append(" \"" + keys[1] + "\": ").AppendQuoted(value);
            text.Append(section == null ? " }" : string.Empty).Append(parent.First == null ? ' ' : ',');
        }

        return text.Append(bytes, at, bytes.Length - at).ToBytes();
    }

    private static byte[] Cut(JsonItem root, ArrayList secrets)
    {
        var cuts = new ArrayList();
        FindCuts(root, string.Empty, ConfigKeys.Root(), secrets, cuts);
        byte[] bytes = root.Source.Bytes;
        var kept = new TextBuilder(bytes.Length + 1);
        int at = 0;
        foreach (int[] cut in cuts)
        {
            kept.Append(bytes, at, cut[0] - at);
            at = cut[1];
        }

        return kept.Append(bytes, at, bytes.Length - at).ToBytes();
    }

    // Any other known key stays whatever it holds, or a config that was fetched and sent back would change.
    private static bool MustGo(JsonItem member, string path, string[] knownKeys, ArrayList secrets)
    {
        string key = member.Key.Trim().ToLower();
        if (path.Length > 0 && ConfigKeys.Match(Secrets.Paths(), path + key).Length > 0)
        {
            return true;
        }

        if (ConfigKeys.Match(knownKeys, key).Length > 0)
        {
            return false;
        }

        return key.Contains("token") || ConfigKeys.IsForCredentials(key) || Secrets.AnyIn(member, secrets);
    }

    /// <summary>Adds { start, end } of each stretch to remove, in order. What is left gains no trailing comma.</summary>
    private static void FindCuts(JsonItem parent, string path, string[] knownKeys, ArrayList secrets, ArrayList cuts)
    {
        bool isList = parent.Kind == JsonKind.List;
        int lastKept = -1;
        for (JsonItem? member = parent.First; member != null && !isList; member = member.Next)
        {
            lastKept = MustGo(member, path, knownKeys, secrets) ? lastKept : member.Start;
        }

        JsonSource source = parent.Source;
        for (JsonItem? member = parent.First; member != null; member = member.Next)
        {
            bool goes = !isList && MustGo(member, path, knownKeys, secrets);
            if (goes)
            {
                cuts.Add(new[] { StartOfSpaceBefore(source, member), member.End });
            }
            else if (member.First != null)
            {
                string key = member.Key.Trim().ToLower();
                FindCuts(member, isList ? path : path + key + ".", isList ? knownKeys : ConfigKeys.Of(ConfigKeys.Match(knownKeys, key)), secrets, cuts);
            }

            int comma = source.SkipBlank(member.End);
            if (source.At(comma) == ',' && (goes || (member.Start == lastKept && member.Next != null)))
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
}
