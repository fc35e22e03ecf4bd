using System.Globalization;
using System.Text.RegularExpressions;

namespace Hub75.Cli.Importing.Code;

/// <summary>Works out a constant expression of C or Python. Whatever needs the program to run is not known.</summary>
/// <param name="lookUp">The value of a name such as a.b or a::b, at a token.</param>
internal sealed partial class Expression(List<Token> tokens, Range range, Language language, Func<string, int, Value> lookUp, Budget budget)
{
    private static readonly Value Unfollowed = Value.NotKnown("it is worked out as the program runs");

    private readonly int _end = range.End.GetOffset(tokens.Count);
    private int _at = range.Start.Value;

    private string Next => Peek(0);

    /// <summary>For the arithmetic in a shell script or a template.</summary>
    public static Value Evaluate(string text, Language language, Func<string, Value> lookUp) =>
        new Expression(Lexer.Read(text, language), .., language, (name, _) => lookUp(name), new Budget()).Evaluate();

    /// <summary>Several with commas between are a list, as in Python.</summary>
    public Value Evaluate()
    {
        Value first = Conditional();
        Value value = Take(",") ? Value.List([(null, first), .. Members("").Items ?? []]) : first;
        return _at == _end || value.Unknown is not null ? value : Unfollowed;
    }

    private static Value Choose(Value condition, Value then, Value otherwise) =>
        condition.Truth is bool truth ? (truth ? then : otherwise).Given(condition.Caveat) : then.IsSameAs(otherwise) ? then : condition;

    private static Value Number(string written) => Digits().Match(written) switch
    {
        var hex when hex.Groups["hex"].Success => Value.Of(long.Parse(hex.Groups["hex"].Value, NumberStyles.HexNumber, CultureInfo.InvariantCulture)),
        { Success: true } plain => Value.Of(double.Parse(plain.Groups["plain"].Value, CultureInfo.InvariantCulture)),
        _ => Value.NotKnown($"{Settings.Show(written)} is not read as a number"),
    };

    private static Value Quoted(string written) =>
        written[0] is 'f' or 'F' && written.Contains('{') ? Unfollowed : new(written[written.IndexOfAny(['"', '\''])..].Trim('"', '\''));

    private string Peek(int ahead) => _at + ahead < _end ? tokens[_at + ahead].Written : "";

    private bool Take(string written)
    {
        bool isNext = _at < _end && Next == written;
        _at += isNext ? 1 : 0;
        return isNext;
    }

    private Value Conditional() => budget.Spend(() =>
    {
        Value first = Binary(1);
        if (Take("?") && Conditional() is var then)
        {
            return Take(":") ? Choose(first, then, Conditional()) : Unfollowed;
        }

        return Take("if") && Binary(1) is var condition ? (Take("else") ? Choose(condition, first, Conditional()) : Unfollowed) : first;
    });

    private Value Binary(int loosest)
    {
        Value left = budget.Spend(Unary);
        while (true)
        {
            // The lexer leaves >> in two, since it also ends templates.
            string mark = Next == ">" && Peek(1) == ">" ? ">>" : Next;
            int precedence = Operators.Precedence(mark);
            if (precedence < loosest)
            {
                return left;
            }

            _at += mark == ">>" ? 2 : 1;
            left = Operators.Apply(mark == "is" && Take("not") ? "!=" : mark, left, Binary(precedence + 1), language);
        }
    }

    private Value Unary()
    {
        if (Next is "!" or "not")
        {
            Value operand = tokens[_at++].Written == "not" ? Binary(Operators.Comparison) : budget.Spend(Unary);
            return Choose(operand, Value.Of(false), Value.Of(true));
        }

        if (Next is "-" or "+")
        {
            return Operators.Apply(tokens[_at++].Written, Value.Of(0), budget.Spend(Unary), language);
        }

        Value value = Primary();
        while (Take("["))
        {
            if (Take(":"))
            {
                value = Members("]") is { Items: [{ Value.Number: double count }] } && value.Items is { } all ? Value.List([.. all.Take((int)count)]) : Unfollowed;
                continue;
            }

            Value key = Members("]") is { Items: [var only] } ? only.Value : Unfollowed;
            Value? member = value.Find(key.Text) ?? (key.Number is double index ? value.Items?.ElementAtOrDefault((int)index).Value : null);
            value = value.Unknown is null ? member ?? Unfollowed : value;
        }

        return value;
    }

    private Value Primary()
    {
        if (_at == _end)
        {
            return Unfollowed;
        }

        Token token = tokens[_at++];
        return token switch
        {
            { Kind: TokenKind.Number } => Number(token.Written),
            { Kind: TokenKind.Text } => Quoted(token.Written),
            { Kind: TokenKind.Name } => Named(_at - 1),
            { Written: "(" } when SkipCast(")") => budget.Spend(Unary),
            { Written: "(" } => Members(")") is var inner && inner.Items is [var only] ? only.Value : inner,
            { Written: "[" } => Members("]"),
            { Written: "{" } => Members("}"),
            _ => Unfollowed,
        };
    }

    /// <summary>Passes a type's name and the bracket after it, if that is what comes next.</summary>
    private bool SkipCast(string closer)
    {
        int length = Peek(1) == "::" ? 3 : 1;
        bool isCast = language == Language.C && Peek(length) == closer && TypeName().IsMatch(Peek(length - 1));
        _at += isCast ? length + 1 : 0;
        return isCast;
    }

    private Value Named(int start)
    {
        while (Next is "." or "->" or "::" && _at + 1 < _end && tokens[_at + 1].IsName)
        {
            _at += 2;
        }

        string path = SourceCode.PathOf(tokens, start, _at);
        if (path == "static_cast" && Take("<") && SkipCast(">"))
        {
            return budget.Spend(Unary);
        }

        if (language == Language.C && TypeName().IsMatch(tokens[_at - 1].Written) && Take("{"))
        {
            return Members("}");
        }

        return Take("(") ? Called(path, start, Members(")")) : path switch
        {
            "true" or "True" => Value.Of(true),
            "false" or "False" => Value.Of(false),
            "None" => Value.None,
            _ => lookUp(path, start),
        };
    }

    private Value Called(string path, int start, Value arguments)
    {
        string function = path[(path.LastIndexOfAny(['.', ':']) + 1)..];
        if (function == "dict" || arguments.Items is not { } items)
        {
            return arguments;
        }

        if (TypeName().IsMatch(function) && items is [var converted])
        {
            return function == "int" && converted.Value.Number is double number ? Value.Of(Math.Truncate(number)).Given(converted.Value.Caveat) : converted.Value;
        }

        if (!function.StartsWith("get", StringComparison.Ordinal) || items.Count == 0)
        {
            return Value.NotKnown($"it comes from {Settings.Show(path)}(), as the program runs");
        }

        // A look-up with a default, in a dictionary, the environment or a stored file.
        Value? fallback = arguments.Find("fallback") ?? arguments.Find("default") ?? (items.Count == 2 && !function.StartsWith("getint", StringComparison.Ordinal) ? items[1].Value : null);
        Value owner = path.Length > function.Length ? lookUp(path[..^(function.Length + 1)], start) : Unfollowed;
        return owner.Items is not null
            ? owner.Find(items[0].Value.Text) ?? fallback ?? Value.None
            : fallback?.Given($"it is read as the program runs, and the default in {Settings.Show(function)}() is taken") ?? Unfollowed;
    }

    /// <summary>Reads up to and past a closing bracket. Keys are as in name=1, "name": 1 and .name = 1.</summary>
    private Value Members(string closer)
    {
        List<(string? Key, Value Value)> items = [];
        while (_at < _end && Next != closer)
        {
            bool isNamed = Take(".") | Peek(1) == "=";
            string? key = isNamed || Peek(1) == ":" ? Next.Trim('"', '\'') : null;
            _at = Math.Min(_end, _at + (key is null ? 0 : 2));
            Value member = Conditional();
            items.Add((key, SkipRest() && member.Unknown is null ? Unfollowed : member));
            if (!Take(","))
            {
                break;
            }
        }

        return Take(closer) || closer == "" ? Value.List(items) : Unfollowed;
    }

    /// <summary>Passes what is left of a member that was not understood, and tells whether there was any.</summary>
    private bool SkipRest()
    {
        int start = _at;
        for (int depth = 0; _at < _end && (depth > 0 || !(Next == "," || tokens[_at].Closes)); _at++)
        {
            depth += (tokens[_at].Opens ? 1 : 0) - (tokens[_at].Closes ? 1 : 0);
        }

        return _at > start;
    }

    [GeneratedRegex(@"^(0[xX](?<hex>[0-9a-fA-F]{1,15})|(?<plain>[0-9]{1,18}(\.[0-9]*)?|\.[0-9]+)[fF]?)[uUlL]*$", RegexOptions.ExplicitCapture)]
    private static partial Regex Digits();

    [GeneratedRegex(@"^(int|bool|byte|char|short|long|unsigned|float|str|const|\w+_t|i2s_pins|Hub75Pins|shift_driver|line_driver|clk_speed|PANEL_CHAIN_TYPE)$")]
    private static partial Regex TypeName();
}
