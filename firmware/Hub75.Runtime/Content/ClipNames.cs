using Hub75.Protocols.Transport;
using Hub75.Text;

namespace Hub75.Runtime.Content;

/// <summary>A stored clip's name. On flash it is in hexadecimal, so no name is ever a path, or another's in another case.</summary>
internal static class ClipNames
{
    /// <summary>What Home Assistant offers beside the stored clips, which therefore cannot have these names.</summary>
    public const string Playlist = "Playlist";
    public const string Clock = "Clock";

    public const string Rule = "A name has 1 to 48 bytes of UTF-8, with no control character and no space at either end, and is not Playlist or Clock.";

    private const int MostBytes = 48;
    private const string Digits = "0123456789abcdef";
    private const string Ending = ".h75";

    public static string FileOf(string name)
    {
        byte[] bytes = Utf8.Encode(name);
        char[] digits = Digits.ToCharArray();
        char[] file = new char[2 * bytes.Length];
        for (int i = 0; i < bytes.Length; i++)
        {
            file[2 * i] = digits[bytes[i] >> 4];
            file[(2 * i) + 1] = digits[bytes[i] & 15];
        }

        return new string(file) + Ending;
    }

    /// <summary>Null for a file that is no clip's.</summary>
    public static string? FromFile(string file)
    {
        if (!file.EndsWith(Ending) || file.Length % 2 != 0)
        {
            return null;
        }

        char[] digits = file.ToCharArray();
        byte[] bytes = new byte[(file.Length - Ending.Length) / 2];
        for (int i = 0; i < bytes.Length; i++)
        {
            bytes[i] = ByteAt(digits, 2 * i);
        }

        return Checked(bytes, bytes.Length);
    }

    /// <summary>The name in the query name=..., as a form encodes it. Null unless it is one that is allowed.</summary>
    public static string? FromQuery(string query)
    {
        const string Key = "name=";
        if (!query.StartsWith(Key) || query.IndexOf('&') >= 0)
        {
            return null;
        }

        byte[] bytes = Wire.Ascii(query);
        char[] digits = (query + "  ").ToLower().ToCharArray();
        int count = 0;
        for (int at = Key.Length; at < bytes.Length; at += digits[at] == '%' ? 3 : 1)
        {
            bytes[count++] = digits[at] == '%' ? ByteAt(digits, at + 1) : digits[at] == '+' ? (byte)' ' : bytes[at];
        }

        return Checked(bytes, count);
    }

    // What is not two digits gives 0, which no name has.
    private static byte ByteAt(char[] digits, int at)
    {
        int value = (Digits.IndexOf(digits[at]) << 4) | Digits.IndexOf(digits[at + 1]);
        return (byte)(value < 0 ? 0 : value);
    }

    private static string? Checked(byte[] bytes, int count)
    {
        if (count is 0 or > MostBytes || bytes[0] == ' ' || bytes[count - 1] == ' ')
        {
            return null;
        }

        string name = Utf8.Decode(bytes, 0, count);
        foreach (char character in name.ToCharArray())
        {
            if (character is < ' ' or (>= '\x7F' and <= '\x9F') or '\uFFFD')
            {
                return null;
            }
        }

        return name is Playlist or Clock ? null : name;
    }
}
