namespace Hub75.Cli.Importing.Code;

/// <summary>The binary operators of C and Python that settings are written with.</summary>
internal static class Operators
{
    public const int Comparison = 3;

    private const int LongestText = 400;

    private static readonly string[][] ByPrecedence =
    [
        ["||", "or"], ["&&", "and"], ["==", "!=", "<", ">", "<=", ">=", "is"], ["|"], ["&"], ["<<", ">>"], ["+", "-"], ["*", "/", "//", "%"],
    ];

    /// <summary>From 1 for the loosest; 0 for what is no operator.</summary>
    public static int Precedence(string mark) => Array.FindIndex(ByPrecedence, marks => marks.Contains(mark)) + 1;

    public static Value Apply(string mark, Value left, Value right, Language language) => (mark, left.Truth, right.Truth) switch
    {
        ("||" or "or", true, _) or ("&&" or "and", false, _) => left,
        ("||" or "or", false, _) or ("&&" or "and", true, _) => right.Given(left.Caveat),
        ("||", _, true) or ("&&" or "and", _, false) => right,
        (_, null, _) => left,
        (_, _, null) => right,
        _ => (Calculate(mark, left, right, language) ?? Value.NotKnown("it is worked out in a way that is not followed")).Given(left.Caveat ?? right.Caveat),
    };

    private static Value? Calculate(string mark, Value left, Value right, Language language) => (mark, left.Number, right.Number) switch
    {
        ("==" or "is", _, _) => Value.Of(left.IsSameAs(right)),
        ("!=", _, _) => Value.Of(!left.IsSameAs(right)),
        (_, double a, double b) => Arithmetic(mark, a, b, language) is double result && double.IsFinite(result) ? Value.Of(result + 0) : null,
        _ when left.Items is not null || right.Items is not null || left.Text.Length + right.Text.Length > LongestText => null,
        ("+", _, _) => new(left.Text + right.Text),

        // A library's flags stay names.
        ("|", _, _) => new($"{left.Text}|{right.Text}"),
        _ => null,
    };

    private static double? Arithmetic(string mark, double a, double b, Language language) => mark switch
    {
        "+" => a + b,
        "-" => a - b,
        "*" => a * b,
        "/" => language == Language.C && double.IsInteger(a) && double.IsInteger(b) ? Math.Truncate(a / b) : a / b,
        "//" => Math.Floor(a / b),
        "%" => a % b,
        "|" => (long)a | (long)b,
        "&" => (long)a & (long)b,
        "<<" => (long)a << (int)b,
        ">>" => (long)a >> (int)b,
        "<" => a < b ? 1 : 0,
        ">" => a > b ? 1 : 0,
        "<=" => a <= b ? 1 : 0,
        ">=" => a >= b ? 1 : 0,
        _ => null,
    };
}
