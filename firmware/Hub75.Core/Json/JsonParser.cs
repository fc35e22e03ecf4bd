using System;
using Hub75.Text;

namespace Hub75.Json;

/// <summary>
/// Checks a text's syntax and notes where each value lies, in one array. A tree of objects for a list of 64 panels
/// would take half of a board's managed heap.
/// </summary>
internal sealed class JsonParser
{
    // The numbers noted for each value: three offsets in the text, and the place in the index after its members.
    public const int KeyField = 0;
    public const int StartField = 1;
    public const int EndField = 2;
    public const int AfterField = 3;
    public const int Fields = 4;
    public const int NoKey = -1;

    private readonly JsonSource _source;
    private int[] _index = new int[16 * Fields];
    private int _used;

    private JsonParser(JsonSource source) => _source = source;

    public static int[] Index(JsonSource source)
    {
        int start = source.SkipBlank(0);
        if (source.At(start) == JsonSource.End)
        {
            throw source.Error(0, "the text is empty; the least is {}");
        }

        var parser = new JsonParser(source);
        int end = source.SkipBlank(parser.ReadValue(NoKey, start, 0));
        if (source.At(end) != JsonSource.End)
        {
            throw source.Error(end, "there is more text after the JSON has ended; look for a } too many, or a missing { at the start");
        }

        return parser._index;
    }

    private int ReadValue(int key, int start, int depth)
    {
        Pause.Sometimes();
        int slot = _used;
        _used += Fields;
        if (_used > _index.Length)
        {
            int[] larger = new int[_used + (slot / 2)];
            Array.Copy(_index, larger, slot);
            _index = larger;
        }

        int end = _source.At(start) switch
        {
            '{' => ReadMembers(start, '}', depth + 1),
            '[' => ReadMembers(start, ']', depth + 1),
            '"' => ReadString(start),
            _ => ReadWord(start, key != NoKey),
        };
        _index[slot + KeyField] = key;
        _index[slot + StartField] = start;
        _index[slot + EndField] = end;
        _index[slot + AfterField] = _used;
        return end;
    }

    private int ReadMembers(int start, char close, int depth)
    {
        if (depth > JsonItem.MaxDepth)
        {
            throw _source.Error(start, "brackets are nested too deeply; the limit is " + JsonItem.MaxDepth + " levels");
        }

        int at = _source.SkipBlank(start + 1);
        while (_source.At(at) != close)
        {
            RequireOpen(at, start, close);
            int end = close == '}' ? ReadValue(at, ReadKey(at), depth) : ReadValue(NoKey, at, depth);
            at = _source.SkipBlank(end);
            if (_source.At(at) == ',')
            {
                at = _source.SkipBlank(at + 1);
            }
            else if (_source.At(at) != close)
            {
                RequireOpen(at, start, close);
                throw _source.Error(end, "a comma or " + close + " is missing after this value");
            }
        }

        return at + 1;
    }

    private void RequireOpen(int at, int start, char close)
    {
        int next = _source.At(at);
        if (next is JsonSource.End or '}' or ']')
        {
            string cause = next == JsonSource.End ? "the text ends here, but the " : "this bracket does not match: the ";
            throw _source.Error(at, cause + (char)_source.At(start) + " on line " + _source.LineAt(start) + " needs a closing " + close);
        }
    }

    /// <summary>Returns where the value starts.</summary>
    private int ReadKey(int start)
    {
        if (_source.At(start) != '"')
        {
            throw Unexpected(start, "a key in double quotes is expected here");
        }

        int colon = _source.SkipBlank(ReadString(start));
        if (_source.At(colon) != ':')
        {
            throw _source.Error(start, "a colon is missing after this key");
        }

        return _source.SkipBlank(colon + 1);
    }

    private int ReadString(int start)
    {
        byte[] bytes = _source.Bytes;
        for (int at = start + 1; at < bytes.Length; at++)
        {
            int next = bytes[at];
            if (next == '"')
            {
                return at + 1;
            }

            if (next is '\n' or '\r')
            {
                break;
            }

            if (next == '\\' && JsonEscapes.Read(bytes, ref at) < 0)
            {
                throw _source.Error(at, "this backslash starts no escape that JSON has; write \\\\ for a backslash");
            }
        }

        throw _source.Error(start, "a closing \" is missing on this line");
    }

    /// <summary>
    /// A number, true, false or null. What only starts like a number passes, such as 2,2 or 20MHz: whoever asks for
    /// its value knows the key and what is allowed, and so can say more.
    /// </summary>
    private int ReadWord(int start, bool hasKey)
    {
        byte[] bytes = _source.Bytes;
        bool isNumber = _source.At(start) is (>= '0' and <= '9') or '-' or '+' or '.';
        int at = start;
        while (at < bytes.Length
            && (bytes[at] is (byte)'-' or (byte)'+' or (byte)'.' or (>= (byte)'0' and <= (byte)'9')
                || (bytes[at] | 0x20) is >= 'a' and <= 'z'
                || (bytes[at] == ',' && isNumber && hasKey && _source.At(at + 1) is >= '0' and <= '9')))
        {
            at++;
        }

        if (!isNumber && (at - start > 5 || Utf8.Decode(bytes, start, at - start).ToLower() is not ("true" or "false" or "null")))
        {
            throw Unexpected(start, at > start ? "text must be in double quotes" : "a value is expected here");
        }

        return at;
    }

    private JsonSyntaxException Unexpected(int at, string expected) => _source.Error(at, expected + _source.At(at) switch
    {
        '\'' => "; use \" and not '",
        ',' => ", but there is a comma",
        JsonSource.End => ", but the text ends",
        0x93 or 0x94 => "; use straight quotes and not curly ones",
        0xE2 when _source.At(at + 1) == 0x80 && _source.At(at + 2) is >= 0x98 and <= 0x9F => "; use straight quotes and not curly ones",
        _ => string.Empty,
    });
}
