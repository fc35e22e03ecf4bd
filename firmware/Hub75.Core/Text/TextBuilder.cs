using System;

namespace Hub75.Text;

/// <summary>Builds UTF-8 text, for programs that have only mscorlib. Numbers never depend on a culture.</summary>
public sealed class TextBuilder
{
    private byte[] _bytes;

    public TextBuilder(int capacity = 64) => _bytes = new byte[capacity];

    /// <summary>The bytes so far.</summary>
    public int Length { get; private set; }

    public TextBuilder Append(char character) => AppendCodePoint(character);

    public TextBuilder Append(string text)
    {
        // nanoCLR's string indexer walks the whole string on every call.
        char[] chars = text.ToCharArray();
        Reserve(chars.Length);
        for (int i = 0; i < chars.Length; i++)
        {
            int code = chars[i];
            bool isPair = code > 0x7F && i + 1 < chars.Length && Utf8.IsPair(code, chars[i + 1]);
            AppendCodePoint(isPair ? Utf8.Join(code, chars[++i]) : code);
        }

        return this;
    }

    public TextBuilder Append(long number) => Append(number.ToString());

    /// <summary>A number of less than 10^12, rounded to at most six <paramref name="decimals"/>, with no trailing zeros.</summary>
    public TextBuilder Append(double number, int decimals)
    {
        long unit = 1;
        for (int i = 0; i < decimals; i++)
        {
            unit *= 10;
        }

        long rest = (long)(((number < 0 ? -number : number) * unit) + 0.5);
        Append(number < 0 && rest > 0 ? "-" : string.Empty).Append(rest / unit);
        rest %= unit;
        Append(rest > 0 ? "." : string.Empty);
        while (rest > 0)
        {
            unit /= 10;
            Append(rest / unit);
            rest %= unit;
        }

        return this;
    }

    public TextBuilder Append(byte[] bytes, int offset, int count)
    {
        if (count > 0)
        {
            Reserve(count);
            Array.Copy(bytes, offset, _bytes, Length, count);
            Length += count;
        }

        return this;
    }

    /// <summary>Text as a JSON string, with its quotes. It holds no control character, so it is safe in a terminal too.</summary>
    public TextBuilder AppendQuoted(string text)
    {
        char[] chars = text.ToCharArray();
        Append('"');
        for (int i = 0; i < chars.Length; i++)
        {
            int code = chars[i];
            if (code is '"' or '\\')
            {
                Append('\\').AppendCodePoint(code);
            }
            else if (code is < 0x20 or (>= 0x7F and <= 0xA0))
            {
                Append("\\u").Append(code.ToString("X4"));
            }
            else
            {
                bool isPair = i + 1 < chars.Length && Utf8.IsPair(code, chars[i + 1]);
                AppendCodePoint(isPair ? Utf8.Join(code, chars[++i]) : code);
            }
        }

        return Append('"');
    }

    public byte[] ToBytes()
    {
        // A full buffer is never written again, so it can be given away.
        return Length == _bytes.Length ? _bytes : Resized(Length);
    }

    public override string ToString() => Utf8.Decode(_bytes, 0, Length);

    internal TextBuilder AppendCodePoint(int code)
    {
        if (code is >= 0 and < 0x80 && Length < _bytes.Length)
        {
            _bytes[Length++] = (byte)code;
            return this;
        }

        code = Utf8.IsCharacter(code) ? code : Utf8.Replacement;
        int following = code < 0x80 ? 0 : (code < 0x800 ? 1 : (code < 0x10000 ? 2 : 3));
        Reserve(following + 1);
        _bytes[Length++] = (byte)(following == 0 ? code : (0xFF80 >> following) | (code >> (6 * following)));
        while (--following >= 0)
        {
            _bytes[Length++] = (byte)(0x80 | ((code >> (6 * following)) & 0x3F));
        }

        return this;
    }

    private void Reserve(int count)
    {
        if (Length + count > _bytes.Length)
        {
            _bytes = Resized(Length + count + (Length / 2));
        }
    }

    private byte[] Resized(int size)
    {
        byte[] bytes = new byte[size];
        if (Length > 0)
        {
            Array.Copy(_bytes, bytes, Length);
        }

        return bytes;
    }
}
