namespace Hub75.Text;

/// <summary>UTF-8 for programs that have only mscorlib. What cannot be converted becomes U+FFFD.</summary>
public static class Utf8
{
    internal const int Replacement = 0xFFFD;

    public static byte[] Encode(string text) => new TextBuilder(text.Length).Append(text).ToBytes();

    /// <summary>NUL is replaced too, because a nanoCLR string would end there.</summary>
    public static string Decode(byte[] bytes, int offset, int count)
    {
        char[] chars = new char[count];
        int length = 0;
        int end = offset + count;
        while (offset < end)
        {
            int code = bytes[offset++];
            if (code is 0 or > 0x7F)
            {
                code = ReadRest(code, bytes, ref offset, end);
                if (code > 0xFFFF)
                {
                    chars[length++] = (char)(0xD800 + ((code - 0x10000) >> 10));
                    code = 0xDC00 + (code & 0x3FF);
                }
            }

            chars[length++] = (char)code;
        }

        return new string(chars, 0, length);
    }

    /// <summary>
    /// A text file as UTF-8 with no byte-order mark, whether it was saved as that or as UTF-16 or UTF-32. Bytes of
    /// other code pages pass through. The result is <paramref name="file"/> itself where nothing needs to change.
    /// </summary>
    public static byte[] FromFile(byte[] file)
    {
        if (file.Length >= 3 && file[0] == 0xEF && file[1] == 0xBB && file[2] == 0xBF)
        {
            return new TextBuilder(file.Length - 3).Append(file, 3, file.Length - 3).ToBytes();
        }

        // With no mark, the zeros of an ASCII first character tell the width and the order.
        bool bigEndian = file.Length >= 2 && (file[0] == 0 || (file[0] == 0xFE && file[1] == 0xFF));
        bool littleEndian = file.Length >= 2 && (file[1] == 0 || (file[0] == 0xFF && file[1] == 0xFE));
        if (!bigEndian && !littleEndian)
        {
            return file;
        }

        int high = bigEndian ? 0 : 2;
        int width = file.Length >= 4 && file[high] == 0 && file[high + 1] == 0 ? 4 : 2;
        var text = new TextBuilder(file.Length / width);
        for (int at = 0; at + width <= file.Length; at += width)
        {
            int code = Unit(file, at, width, bigEndian);
            int next = at + width + width <= file.Length ? Unit(file, at + width, width, bigEndian) : 0;
            if (IsPair(code, next))
            {
                code = Join(code, next);
                at += width;
            }

            if (at > 0 || code != 0xFEFF)
            {
                text.AppendCodePoint(code);
            }
        }

        return text.ToBytes();
    }

    internal static bool IsPair(int high, int low) => high is >= 0xD800 and <= 0xDBFF && low is >= 0xDC00 and <= 0xDFFF;

    internal static int Join(int high, int low) => 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);

    internal static bool IsCharacter(int code) => code is (>= 0 and < 0xD800) or (> 0xDFFF and <= 0x10FFFF);

    private static int Unit(byte[] file, int at, int width, bool bigEndian)
    {
        int code = 0;
        for (int i = 0; i < width; i++)
        {
            code = (code << 8) | file[at + (bigEndian ? i : width - 1 - i)];
        }

        return code;
    }

    private static int ReadRest(int lead, byte[] bytes, ref int at, int end)
    {
        if (lead is < 0xC2 or > 0xF4)
        {
            return Replacement;
        }

        int following = lead < 0xE0 ? 1 : (lead < 0xF0 ? 2 : 3);
        int least = lead < 0xE0 ? 0x80 : (lead < 0xF0 ? 0x800 : 0x10000);
        int code = lead & (0x3F >> following);
        for (; following > 0; following--)
        {
            if (at == end || (bytes[at] & 0xC0) != 0x80)
            {
                return Replacement;
            }

            code = (code << 6) | (bytes[at++] & 0x3F);
        }

        return code >= least && IsCharacter(code) ? code : Replacement;
    }
}
