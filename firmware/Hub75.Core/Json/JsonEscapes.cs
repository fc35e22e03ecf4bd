using Hub75.Text;

namespace Hub75.Json;

/// <summary>The backslash escapes of JSON strings.</summary>
internal static class JsonEscapes
{
    /// <summary>The UTF-16 unit of the escape whose backslash is at <paramref name="at"/>, or -1. Moves to its last byte.</summary>
    public static int Read(byte[] bytes, ref int at)
    {
        int letter = at + 1 < bytes.Length ? bytes[++at] : 0;
        if (letter != 'u')
        {
            return letter switch
            {
                '"' or '\\' or '/' => letter,
                'b' => '\b',
                'f' => '\f',
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                _ => -1,
            };
        }

        int unit = 0;
        for (int i = 0; i < 4; i++)
        {
            int digit = at + 1 < bytes.Length ? bytes[++at] : 0;
            if (digit is not ((>= '0' and <= '9') or (>= 'a' and <= 'f') or (>= 'A' and <= 'F')))
            {
                return -1;
            }

            unit = (unit << 4) | (digit <= '9' ? digit - '0' : (digit | 0x20) - 'a' + 10);
        }

        return unit;
    }

    /// <summary>The text of a string that the parser has accepted, from the offset of its opening quote.</summary>
    public static string Unquote(byte[] bytes, int quote)
    {
        int end = EndOfPlain(bytes, quote);
        if (bytes[end] == '"')
        {
            return Utf8.Decode(bytes, quote + 1, end - quote - 1);
        }

        byte[] text = UnquoteBytes(bytes, quote);
        return Utf8.Decode(text, 0, text.Length);
    }

    /// <summary>That text as UTF-8. Bytes of the source that are not valid UTF-8 stay as they are.</summary>
    public static byte[] UnquoteBytes(byte[] bytes, int quote)
    {
        int plain = EndOfPlain(bytes, quote) - quote - 1;
        TextBuilder text = new TextBuilder(plain).Append(bytes, quote + 1, plain);
        for (int at = quote + 1 + plain; bytes[at] != '"'; at++)
        {
            if (bytes[at] != '\\')
            {
                text.Append(bytes, at, 1);
                continue;
            }

            int code = Read(bytes, ref at);
            int next = at + 1;
            int low = bytes[next] == '\\' ? Read(bytes, ref next) : 0;
            if (Utf8.IsPair(code, low))
            {
                code = Utf8.Join(code, low);
                at = next;
            }

            text.AppendCodePoint(code);
        }

        return text.ToBytes();
    }

    private static int EndOfPlain(byte[] bytes, int quote)
    {
        Pause.Sometimes();
        int at = quote + 1;
        while (bytes[at] != '"' && bytes[at] != '\\')
        {
            at++;
        }

        return at;
    }
}
