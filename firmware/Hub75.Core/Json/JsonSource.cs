using System.Collections;
using Hub75.Text;

namespace Hub75.Json;

/// <summary>The bytes of a JSON text, and what lies between its values: white space, comments and line ends.</summary>
internal sealed class JsonSource
{
    public const int End = -1;

    private int _countedTo;
    private int _line = 1;

    public JsonSource(byte[] file) => Bytes = Utf8.FromFile(file);

    public byte[] Bytes { get; }

    /// <summary>If set, gets { start, end } of the words of each comment that is skipped.</summary>
    public ArrayList? Comments { get; set; }

    public int At(int offset) => offset < Bytes.Length ? Bytes[offset] : End;

    /// <summary>Lines are counted only for messages, from wherever the last one was.</summary>
    public int LineAt(int offset)
    {
        for (; _countedTo < offset; _countedTo++)
        {
            _line += EndsLine(_countedTo) ? 1 : 0;
        }

        for (; _countedTo > offset; _countedTo--)
        {
            _line -= EndsLine(_countedTo - 1) ? 1 : 0;
        }

        return _line;
    }

    public JsonSyntaxException Error(int offset, string message) => new(LineAt(offset), message);

    /// <summary>The offset of the next byte that means something.</summary>
    public int SkipBlank(int at)
    {
        byte[] bytes = Bytes;
        while (at < bytes.Length)
        {
            int next = bytes[at];
            if (next <= ' ')
            {
                at++;
            }
            else if (next is '#' or '/' or > 0x7F)
            {
                int after = next > 0x7F ? SkipWideSpace(at) : SkipComment(at);
                if (after == at)
                {
                    break;
                }

                at = after;
            }
            else
            {
                break;
            }
        }

        return at;
    }

    private bool EndsLine(int at) => Bytes[at] == '\n' || (Bytes[at] == '\r' && At(at + 1) != '\n');

    /// <summary>What pasting leaves behind: no-break spaces (also in Latin-1), U+2000 to U+200F, U+3000 and stray byte-order marks.</summary>
    private int SkipWideSpace(int at)
    {
        int three = (Bytes[at] << 16) | ((At(at + 1) & 0xFF) << 8) | (At(at + 2) & 0xFF);
        if (three is (>= 0xE28080 and <= 0xE2808F) or 0xE280AF or 0xE38080 or 0xEFBBBF)
        {
            return at + 3;
        }

        return at + (three >> 8 == 0xC2A0 ? 2 : (three >> 16 == 0xA0 ? 1 : 0));
    }

    private int SkipComment(int start)
    {
        byte[] bytes = Bytes;
        bool isHash = bytes[start] == '#';
        bool isBlock = !isHash && At(start + 1) == '*';
        if (!isHash && !isBlock && At(start + 1) != '/')
        {
            return start;
        }

        int first = start + (isHash ? 1 : 2);
        int at = first;
        while (at < bytes.Length && (isBlock ? bytes[at] != '*' || At(at + 1) != '/' : bytes[at] != '\n' && bytes[at] != '\r'))
        {
            at++;
        }

        if (isBlock && at == bytes.Length)
        {
            throw Error(start, "this /* comment has no closing */");
        }

        Pause.Now();
        if (Comments != null)
        {
            Comments.Add(new[] { first, at });
        }

        return isBlock ? at + 2 : at;
    }
}
