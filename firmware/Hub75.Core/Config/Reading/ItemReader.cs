using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>Reads an item of the playlist, or a message.</summary>
internal static class ItemReader
{
    private const int LongestSeconds = 86_400;

    /// <summary>Null, with an error, unless it is exactly one kind of item.</summary>
    public static PlaylistItem? Read(Section section)
    {
        if ((section.Has("file") ? 1 : 0) + (section.Has("text") ? 1 : 0) + (section.Has("clock") ? 1 : 0) != 1)
        {
            section.Error("file", "an item has one of \"file\", \"text\" and \"clock\", as in { \"text\": \"Hello\" }");
        }

        // Every value is read, so that all errors are reported at once.
        int errors = section.Errors;
        string file = Words(section, "file", TextItem.MostBytes);
        TextItem text = ReadText(section);
        var clock = new ClockItem
        {
            HasTwelveHours = section.Choice("clock", new[] { "24h", "12h" }) == 1,
            Seconds = text.Seconds,
            Color = text.Color,
            Font = text.Font,
            Scale = text.Scale,
        };
        return section.Errors != errors ? null
            : section.Has("file") ? new FileItem(file) { Seconds = text.Seconds }
            : section.Has("clock") ? clock : section.Has("text") ? text : null;
    }

    public static TextItem ReadText(Section section)
    {
        var item = new TextItem(Bytes(section, "text", TextItem.MostBytes));
        string[] fonts = TextItem.Fonts.Split(' ');
        item.Font = section.Has("font") ? fonts[section.Choice("font", fonts)] : null;
        item.Color = ReadColor(section, item.Color);
        item.Scale = section.Integer("scale", 1, 16, item.Scale);
        item.Speed = section.Integer("speed", 1, 200, item.Speed);
        item.Seconds = section.Integer("seconds", 1, LongestSeconds, 0);
        return item;
    }

    /// <summary>A text of at most so many bytes; empty where the key is absent.</summary>
    public static string Words(Section section, string key, int mostBytes)
    {
        byte[] text = Bytes(section, key, mostBytes);
        return Utf8.Decode(text, 0, text.Length);
    }

    private static byte[] Bytes(Section section, string key, int mostBytes)
    {
        JsonItem? value = section.Find(key);
        byte[] text = value?.TextBytes ?? new byte[0];
        if (value != null && (value.Kind is not (JsonKind.Text or JsonKind.Number) || text.Length > mostBytes))
        {
            section.Refuse(key, "a text in double quotes of at most " + mostBytes + " bytes of UTF-8");
        }

        return text;
    }

    private static int ReadColor(Section section, int fallback)
    {
        if (section.Find("color") is not JsonItem value)
        {
            return fallback;
        }

        char[] digits = value.Text.Trim().ToLower().ToCharArray();
        int color = digits.Length == 7 && digits[0] == '#' ? 0 : -1;
        for (int i = 1; i < digits.Length && color >= 0; i++)
        {
            color = (color << 4) | "0123456789abcdef".IndexOf(digits[i]);
        }

        if (color < 0)
        {
            section.Refuse("color", "\"#RRGGBB\", such as \"#FF8000\"");
        }

        return color;
    }
}
