using System.Text.RegularExpressions;

namespace Hub75.Cli.Importing.Code;

internal enum Language
{
    C,
    Python,
}

internal enum TokenKind
{
    Name,
    Number,
    Text,
    Mark,
}

/// <param name="Written">As it stands in the file, with a string's quotes.</param>
/// <param name="Indent">For the first token of a logical line its column, and for any other -1.</param>
/// <param name="FollowsSpace">It tells "#define A (1)" from "#define A(x)".</param>
internal readonly record struct Token(TokenKind Kind, string Written, int Line, int Indent, bool FollowsSpace)
{
    public bool StartsLine => Indent >= 0;

    public bool IsName => Kind == TokenKind.Name;

    public bool Opens => Written is "(" or "[" or "{";

    public bool Closes => Written is ")" or "]" or "}";
}

/// <summary>Splits C, C++ or Python into tokens, and leaves the comments out. No text is too broken for it.</summary>
internal static partial class Lexer
{
    private const RegexOptions Options = RegexOptions.Singleline | RegexOptions.ExplicitCapture;
    private const string Words = @"|(?<number>\.?[0-9][\w.]*)|(?<name>\w+)|::|->|<<|&&|\|\||//|\+\+|--|[-+*/|&=!<>]=|[^ \t]";

    public static List<Token> Read(string text, Language language)
    {
        List<Token> tokens = [];
        (int line, int lineStart, int depth, int end, bool startsLine) = (1, 0, 0, 0, true);
        for (Match match = (language == Language.C ? CToken() : PythonToken()).Match(text); match.Success; match = match.NextMatch())
        {
            if (match.Value == "\n")
            {
                startsLine |= language == Language.C || depth == 0;
                lineStart = match.Index + 1;
            }
            else if (!match.Groups["skip"].Success)
            {
                var token = new Token(KindOf(match), match.Value, line, startsLine ? match.Index - lineStart : -1, match.Index > end);
                tokens.Add(token);
                depth = Math.Max(0, depth + (token.Opens ? 1 : 0) - (token.Closes ? 1 : 0));
                (startsLine, end) = (false, match.Index + match.Length);
            }

            line += match.ValueSpan.Count('\n');
        }

        return tokens;
    }

    private static TokenKind KindOf(Match match) =>
        match.Groups["name"].Success ? TokenKind.Name
        : match.Groups["number"].Success ? TokenKind.Number
        : match.Groups["text"].Success ? TokenKind.Text
        : TokenKind.Mark;

    [GeneratedRegex("""(?<skip>//[^\n]*|/\*.*?(\*/|\z)|\\[ \t]*\n)|(?<text>R"(?<end>\w{0,16})\(.*?(\)\k<end>"|\z)|"(\\.|[^"\\\n])*"?|'(\\.|[^'\\\n])*'?)""" + Words, Options)]
    private static partial Regex CToken();

    [GeneratedRegex("""(?<skip>#[^\n]*|\\[ \t]*\n)|(?<text>[rRbBuUfF]{0,2}((?<end>"{3}|'{3})(\\.|[^\\]|\\\z)*?(\k<end>|\z)|"(\\.|[^"\\\n])*"?|'(\\.|[^'\\\n])*'?))""" + Words, Options)]
    private static partial Regex PythonToken();
}
