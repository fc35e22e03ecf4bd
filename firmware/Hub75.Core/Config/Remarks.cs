using System;
using System.Collections;
using Hub75.Config.Reading;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config;

/// <summary>
/// The free text of a config, where people note passwords: its comments, and the texts under keys that it does not have.
/// A remark is masked byte for byte, so one that comes back masked can be recognised and put right.
/// </summary>
internal sealed class Remarks
{
    private const byte Masked = (byte)'#';

    private readonly JsonSource _source;

    // { start, end } of each, without its delimiters.
    private readonly ArrayList _all = new();

    /// <exception cref="JsonSyntaxException">The text is not JSON.</exception>
    public Remarks(byte[] text)
    {
        _source = new JsonSource(text) { Comments = _all };
        Root = JsonItem.Parse(_source);
        _source.Comments = null;
        AddUnknownTexts(Root, ConfigKeys.Root());
    }

    public JsonItem Root { get; }

    public bool AreMasked
    {
        get
        {
            bool masked = false;
            for (int i = 0; i < _all.Count && !masked; i++)
            {
                masked = IsMasked((int[])_all[i]!);
            }

            return masked;
        }
    }

    /// <summary>The text with every remark masked. No rule can tell a password from other words.</summary>
    public byte[] MaskAll(ArrayList secrets)
    {
        byte[] text = Copy();
        foreach (int[] remark in _all)
        {
            Mask(text, remark, secrets);
        }

        return text;
    }

    /// <summary>Masks those that hold a secret, speak of one, or stand in its section; and comments that run on from them.</summary>
    public byte[] MaskLikelySecrets(ArrayList secrets)
    {
        var sections = new ArrayList();
        for (JsonItem? member = Root.First; member != null; member = member.Next)
        {
            if (Secrets.AreIn(member.Key.Trim().ToLower()))
            {
                sections.Add(new[] { member.Start, member.End });
            }
        }

        byte[] text = Copy();
        int runStart = 0;
        int runEnd = 0;
        foreach (int[] remark in _all)
        {
            string words = Utf8.Decode(_source.Bytes, remark[0], remark[1] - remark[0]);
            if (remark[0] > runStart && remark[0] < runEnd)
            {
                Mask(text, remark, secrets);
            }
            else if (IsIn(sections, remark[0]) || SpeaksOfSecrets(words) || Secrets.AnyIn(words, secrets))
            {
                Mask(text, remark, secrets);
                runStart = remark[0];
                runEnd = _source.SkipBlank(remark[1] + (_source.At(remark[1]) == '*' ? 2 : 0));
            }
        }

        return text;
    }

    /// <summary>The text with the words of another config in each remark that is a masked form of one of that config's.</summary>
    public byte[] Unmask(Remarks original)
    {
        byte[]? text = null;
        int next = 0;
        foreach (int[] remark in _all)
        {
            bool isMasked = IsMasked(remark);

            // From after the last match, so that remarks of one shape keep their order.
            for (int tried = 0; isMasked && tried < original._all.Count; tried++)
            {
                int[] candidate = (int[])original._all[(next + tried) % original._all.Count]!;
                if (Hides(remark, original._source.Bytes, candidate))
                {
                    text ??= Copy();
                    Array.Copy(original._source.Bytes, candidate[0], text, remark[0], remark[1] - remark[0]);
                    next += tried + 1;
                    break;
                }
            }
        }

        return text ?? _source.Bytes;
    }

    private static bool IsIn(ArrayList sections, int at)
    {
        foreach (int[] section in sections)
        {
            if (at > section[0] && at < section[1])
            {
                return true;
            }
        }

        return false;
    }

    private static bool SpeaksOfSecrets(string words)
    {
        string lower = " " + words.ToLower();
        foreach (string sign in "token,bearer,login,credential,auth,key,pw, was, old, prev".Split(','))
        {
            if (lower.Contains(sign))
            {
                return true;
            }
        }

        return ConfigKeys.IsForCredentials(words);
    }

    // A stored config runs in spite of such values, and people write mqtt://user:password@host in both places.
    private static bool MayHoldLogin(string key, JsonItem value) =>
        key == "mqtt" ? value.Kind != JsonKind.Section : key == "host" && value.Text.Contains("@");

    // A few words stay, to show what the remark was about.
    private static void Mask(byte[] text, int[] remark, ArrayList secrets)
    {
        for (int at = remark[0]; at < remark[1]; at++)
        {
            int start = at;
            while (at < remark[1] && text[at] > ' ')
            {
                at++;
            }

            Pause.Sometimes();
            string word = Utf8.Decode(text, start, at - start);
            bool stays = " was old token password ".Contains(" " + word.Trim('"', ':').ToLower() + " ") && !Secrets.AnyIn(word, secrets);
            while (!stays && start < at)
            {
                text[start++] = Masked;
            }
        }
    }

    private bool IsMasked(int[] remark)
    {
        int at = remark[0];
        while (at < remark[1] && _source.Bytes[at] != Masked)
        {
            at++;
        }

        return at < remark[1];
    }

    // The delimiter must be the same too, or the words could end the remark early. Whole words are masked or not.
    private bool Hides(int[] remark, byte[] original, int[] candidate)
    {
        byte[] text = _source.Bytes;
        int shift = candidate[0] - remark[0];
        bool hides = candidate[1] - remark[1] == shift && text[remark[0] - 1] == original[candidate[0] - 1];
        for (int at = remark[0]; hides && at < remark[1]; at++)
        {
            bool startsWord = at == remark[0] || text[at - 1] <= ' ' || text[at - 1] == Masked;
            hides = text[at] == original[at + shift] || (text[at] == Masked && startsWord && original[at + shift] > ' ');
        }

        return hides;
    }

    /// <param name="parent">A section or a list.</param>
    /// <param name="knownKeys">Null within an unknown key.</param>
    private void AddUnknownTexts(JsonItem parent, string[]? knownKeys)
    {
        for (JsonItem? member = parent.First; member != null; member = member.Next)
        {
            bool inList = parent.Kind == JsonKind.List;
            string key = inList || knownKeys == null ? string.Empty : ConfigKeys.Match(knownKeys, member.Key);
            bool isKnown = knownKeys != null && (inList || (key.Length > 0 && !MayHoldLogin(key, member)));
            if (member.First != null)
            {
                AddUnknownTexts(member, !isKnown ? null : inList ? knownKeys : ConfigKeys.Of(key));
            }
            else if (!isKnown && member.Kind == JsonKind.Text)
            {
                _all.Add(new[] { member.Start + 1, member.End - 1 });
            }
        }
    }

    private byte[] Copy()
    {
        byte[] copy = new byte[_source.Bytes.Length];
        Array.Copy(_source.Bytes, copy, copy.Length);
        return copy;
    }
}
