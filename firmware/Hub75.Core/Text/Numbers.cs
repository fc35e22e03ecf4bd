namespace Hub75.Text;

/// <summary>Reads decimal numbers in the same way on the board and on the desktop, whose own parsers differ.</summary>
internal static class Numbers
{
    // Past this power of ten every double is zero or infinite.
    private const int LargestExponent = 400;

    /// <summary>Digits with an optional sign, decimal point and exponent.</summary>
    public static bool TryParse(string text, out double value)
    {
        char[] chars = text.ToCharArray();
        int at = 0;
        int sign = ReadSign(chars, ref at);
        value = 0;
        int digits = ReadDigits(chars, ref at, ref value);
        double exponent = 0;
        if (at < chars.Length && chars[at] == '.')
        {
            at++;
            int decimals = ReadDigits(chars, ref at, ref value);
            digits += decimals;
            exponent = -decimals;
        }

        if (at < chars.Length && chars[at] is 'e' or 'E')
        {
            at++;
            int exponentSign = ReadSign(chars, ref at);
            double written = 0;
            digits = ReadDigits(chars, ref at, ref written) > 0 ? digits : 0;
            exponent += exponentSign * written;
        }

        double scale = 1;
        for (int i = 0; i < LargestExponent && (i < exponent || i < -exponent); i++)
        {
            scale *= 10;
        }

        value = sign * (exponent < 0 ? value / scale : value * scale);
        return digits > 0 && at == chars.Length && !double.IsNaN(value) && !double.IsInfinity(value);
    }

    /// <summary>One to nine digits and nothing else; -1 for any other text.</summary>
    public static int ParseDigits(string text)
    {
        char[] chars = text.ToCharArray();
        int at = 0;
        double value = 0;
        return ReadDigits(chars, ref at, ref value) is > 0 and < 10 && at == chars.Length ? (int)value : -1;
    }

    private static int ReadSign(char[] chars, ref int at) =>
        at < chars.Length && chars[at] is '-' or '+' && chars[at++] == '-' ? -1 : 1;

    private static int ReadDigits(char[] chars, ref int at, ref double value)
    {
        int start = at;
        while (at < chars.Length && chars[at] is >= '0' and <= '9')
        {
            value = (value * 10) + (chars[at++] - '0');
        }

        return at - start;
    }
}
