using Hub75.Text;

namespace Hub75.Json;

/// <summary>
/// A value in JSON as people save it: in UTF-8, UTF-16 or UTF-32, with comments, trailing commas and quoted numbers.
/// An item is only a position in the text, so walking a long list takes no lasting memory.
/// </summary>
public sealed class JsonItem
{
    /// <summary>The most brackets that may be open at once.</summary>
    public const int MaxDepth = 16;

    private readonly int[] _index;
    private readonly int _slot;
    private readonly int _parentAfter;

    private JsonItem(JsonSource source, int[] index, int slot, int parentAfter)
    {
        Source = source;
        _index = index;
        _slot = slot;
        _parentAfter = parentAfter;
    }

    public JsonKind Kind => (int)Source.Bytes[Start] switch
    {
        '{' => JsonKind.Section,
        '[' => JsonKind.List,
        '"' => JsonKind.Text,
        'n' or 'N' => JsonKind.Null,
        't' or 'T' or 'f' or 'F' => JsonKind.Boolean,
        _ => JsonKind.Number,
    };

    /// <summary>The key as written; empty outside a section.</summary>
    public string Key => KeyStart == JsonParser.NoKey ? string.Empty : JsonEscapes.Unquote(Source.Bytes, KeyStart);

    /// <summary>The line of the key or, with none, of the value; counted from 1.</summary>
    public int Line => Source.LineAt(KeyStart == JsonParser.NoKey ? Start : KeyStart);

    /// <summary>A string's text, or a number or word as written. Empty for a list or a section.</summary>
    public string Text => Kind switch
    {
        JsonKind.Text => JsonEscapes.Unquote(Source.Bytes, Start),
        JsonKind.List or JsonKind.Section => string.Empty,
        _ => Utf8.Decode(Source.Bytes, Start, End - Start),
    };

    /// <summary>The first member of a list or a section, if any.</summary>
    public JsonItem? First => After > _slot + JsonParser.Fields ? new(Source, _index, _slot + JsonParser.Fields, After) : null;

    /// <summary>The next member of the same list or section, if any.</summary>
    public JsonItem? Next => After < _parentAfter ? new(Source, _index, After, _parentAfter) : null;

    /// <summary>The number of members.</summary>
    public int Count
    {
        get
        {
            int count = 0;
            for (int slot = _slot + JsonParser.Fields; slot < After; slot = _index[slot + JsonParser.AfterField])
            {
                count++;
            }

            return count;
        }
    }

    internal JsonSource Source { get; }

    /// <summary><see cref="Text"/> as UTF-8, without the memory that a string takes to make.</summary>
    internal byte[] TextBytes => Kind == JsonKind.Text ? JsonEscapes.UnquoteBytes(Source.Bytes, Start) : Utf8.Encode(Text);

    /// <summary>For its parent's <see cref="MemberAt"/>. No member's is 0.</summary>
    internal int Slot => _slot;

    internal int KeyStart => _index[_slot + JsonParser.KeyField];

    internal int Start => _index[_slot + JsonParser.StartField];

    internal int End => _index[_slot + JsonParser.EndField];

    private int After => _index[_slot + JsonParser.AfterField];

    /// <exception cref="JsonSyntaxException">The text is not JSON.</exception>
    public static JsonItem Parse(byte[] text) => Parse(new JsonSource(text));

    /// <summary>The first member with this key, in any letter case.</summary>
    public JsonItem? Find(string key)
    {
        key = key.ToLower();
        JsonItem? member = First;
        while (member != null && member.Key.Trim().ToLower() != key)
        {
            member = member.Next;
        }

        return member;
    }

    /// <summary>Reads a number, quoted or not.</summary>
    public bool TryGetNumber(out double value) => Numbers.TryParse(Text.Trim(), out value);

    /// <summary>Reads a whole number, in any form: 64, "64", 64.0 or 6.4e1.</summary>
    public bool TryGetInteger(out int value)
    {
        bool fits = TryGetNumber(out double number) && number >= int.MinValue && number <= int.MaxValue;
        value = fits ? (int)number : 0;
        return fits && value == number;
    }

    /// <summary>Reads true or false, quoted or not, in any letter case.</summary>
    public bool TryGetBoolean(out bool value)
    {
        string word = Text.Trim().ToLower();
        value = word == "true";
        return value || word == "false";
    }

    internal static JsonItem Parse(JsonSource source) => new(source, JsonParser.Index(source), 0, 0);

    internal JsonItem MemberAt(int slot) => new(Source, _index, slot, After);
}
