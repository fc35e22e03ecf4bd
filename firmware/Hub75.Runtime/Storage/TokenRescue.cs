using Hub75.Config;
using Hub75.Json;
using Hub75.Protocols.Transport;

namespace Hub75.Runtime.Storage;

/// <summary>Finds control.token in a config that cannot run, and may not even be JSON.</summary>
internal static class TokenRescue
{
    // The key in its quotes, and each of its bytes' bit of case.
    private const long Key = 0x22_746F6B656E_22;
    private const long KeyMask = 0xFF_FFFFFFFFFF_FF;
    private const long LowerCase = 0x00_2020202020_00;

    /// <summary>The text after the first "token": that is not in a comment, or nothing. It takes no memory to speak of.</summary>
    public static string Find(byte[] file)
    {
        var source = new JsonSource(file);
        byte[] text = source.Bytes;
        long recent = 0;
        bool quoted = false;
        try
        {
            for (int at = source.SkipBlank(0); at < text.Length; at = quoted ? at + 1 : source.SkipBlank(at + 1))
            {
                recent = ((recent << 8) | text[at]) & KeyMask;
                quoted = text[at] == '"' ? !quoted : quoted && text[at] != '\n';
                if ((recent | LowerCase) == Key)
                {
                    int start = source.SkipBlank(at + 1);
                    return ValueAt(text, source.At(start) == ':' ? source.SkipBlank(start + 1) : start);
                }
            }
        }
        catch (JsonSyntaxException)
        {
            // A comment that never ends.
        }

        return string.Empty;
    }

    private static string ValueAt(byte[] text, int start)
    {
        int end = start + 1;
        while (end < text.Length && text[end] != '"' && end - start < 2 * ConfigLimits.TokenLength)
        {
            end += text[end] == '\\' ? 2 : 1;
        }

        return end < text.Length && text[start] == '"' ? JsonItem.Parse(Wire.Ascii(Wire.ReadAscii(text, start, end + 1 - start))).Text.Trim() : string.Empty;
    }
}
