namespace Hub75.Cli.Importing.Code;

/// <summary>
/// Follows a C file's own #define and #if lines, and its aliases of types. A macro that the file does not define may
/// come from a header or the build, so the conditions that name one are kept as doubts.
/// </summary>
internal sealed class Preprocessor
{
    public const string AssumedTarget = "CONFIG_IDF_TARGET_ESP32";

    private const int MostNesting = 16;

    private static readonly string[] Predefined = ["ARDUINO", "ARDUINO_ARCH_ESP32", "ESP32", "ESP_PLATFORM", "__cplusplus"];

    private readonly Dictionary<string, List<Token>?> _macros = [];
    private readonly Stack<(bool WasOn, bool IsSettled)> _conditions = [];
    private readonly int _overruled;
    private int _conditionNumber;
    private int _expansionsLeft = 1_000_000;
    private bool _isOn = true;

    /// <param name="overruled">The number of a condition to take the other way, to see whether it matters.</param>
    public Preprocessor(List<Token> source, int overruled = 0)
    {
        _overruled = overruled;
        Array.ForEach(Predefined, name => _macros[name] = Lexer.Read("1", Language.C));
        for (int at = 0, end; at < source.Count; at = end)
        {
            end = LineEnd(source, at);
            if (source[at].Written == "#")
            {
                Obey(source[(at + 1)..end], source[end..LineEnd(source, end)]);
            }
            else if (_isOn && !TakeAlias(source, at, ref end))
            {
                Expand(source[at..end], Tokens, []);
            }
        }
    }

    public List<Token> Tokens { get; } = [];

    /// <summary>Each condition that rests on a macro from elsewhere, and the first such macro.</summary>
    public List<(int Number, int Line, string Macro)> Doubts { get; } = [];

    /// <summary>A macro's value at the end of the file, and its line; null where it has none.</summary>
    public (Value Value, int Line)? Macro(string name) =>
        _macros.GetValueOrDefault(name) is [var first, ..] body ? (Evaluate(body, other => Value.NotKnown(SourceCode.Undefined(other))), first.Line) : null;

    private static int LineEnd(List<Token> source, int at) =>
        at < source.Count && source.FindIndex(at + 1, token => token.StartsLine) is >= 0 and var next ? next : source.Count;

    private void Obey(List<Token> line, List<Token> nextLine)
    {
        switch (line)
        {
            case [{ Written: "if" or "ifdef" or "ifndef" }, ..]:
                _conditions.Push((_isOn, !_isOn));
                Branch(line, nextLine);
                break;
            case [{ Written: "elif" or "else" }, ..] when _conditions.Count > 0:
                Branch(line, nextLine);
                break;
            case [{ Written: "endif" }, ..] when _conditions.Count > 0:
                _isOn = _conditions.Pop().WasOn;
                break;
            case [{ Written: "define" }, var name, .. var body] when _isOn:
                _macros[name.Written] = body is [{ Written: "(", FollowsSpace: false }, ..] ? [name] : body;
                break;
            case [{ Written: "undef" }, var name, ..] when _isOn:
                _macros[name.Written] = null;
                break;
        }
    }

    private void Branch(List<Token> line, List<Token> nextLine)
    {
        (bool wasOn, bool isSettled) = _conditions.Pop();
        _isOn = !isSettled && (line[0].Written == "else" || Holds(line, nextLine) != (_conditionNumber == _overruled));
        _conditions.Push((wasOn, isSettled || _isOn));
    }

    private bool Holds(List<Token> line, List<Token> nextLine)
    {
        _conditionNumber++;
        string? foreign = null;
        List<Token> condition = [];
        for (int at = 1; at < line.Count; at++)
        {
            bool isAsked = line[0].Written is "ifdef" or "ifndef" || line[at - 1].Written == "defined" || (line[at - 1].Written == "(" && line[at - 2].Written == "defined");
            if (line[at].Written != "defined")
            {
                condition.Add(isAsked && line[at].IsName ? line[at] with { Kind = TokenKind.Number, Written = Outside(line[at].Written).Text } : line[at]);
            }
        }

        bool holds = Evaluate(condition, Outside).Truth == true != (line[0].Written == "ifndef");

        // A guard, or a default that the file gives itself.
        if (foreign is not null && !(nextLine is [_, { Written: "define" }, var defined, ..] && defined.Written == foreign))
        {
            Doubts.Add((_conditionNumber, line[0].Line, foreign));
        }

        return holds;

        Value Outside(string name)
        {
            foreign ??= _macros.ContainsKey(name) ? null : name;
            return Value.Of(_macros.GetValueOrDefault(name) is not null || name == AssumedTarget);
        }
    }

    /// <summary>"using A = B;" and "typedef B A;" work as macros do.</summary>
    private bool TakeAlias(List<Token> source, int at, ref int end)
    {
        const int LongestAlias = 100;
        int stop = source[at].Written is "using" or "typedef" ? source.FindIndex(at, Math.Min(LongestAlias, source.Count - at), token => token.Written is ";" or "{") : -1;
        (string? name, List<Token>? body) = (stop < 0 ? [] : source[at..(stop + 1)]) switch
        {
            [{ Written: "using" }, var alias, { Written: "=" }, .. var type, { Written: ";" }] => (alias.Written, type),
            [{ Written: "typedef" }, .. var type, var alias, { Written: ";" }] => (alias.Written, type),
            _ => (null, null),
        };
        if (name is not null)
        {
            (_macros[name], end) = (body, stop + 1);
        }

        return name is not null;
    }

    private void Expand(List<Token> tokens, List<Token> into, HashSet<string> open, int? line = null)
    {
        foreach (Token token in tokens)
        {
            if (token.IsName && _macros.GetValueOrDefault(token.Written) is { } body && open.Count < MostNesting && _expansionsLeft > 0 && open.Add(token.Written))
            {
                _expansionsLeft -= body.Count + 1;
                Expand(body, into, open, line ?? token.Line);
                open.Remove(token.Written);
            }
            else
            {
                into.Add(token with { Line = line ?? token.Line });
            }
        }
    }

    private Value Evaluate(List<Token> tokens, Func<string, Value> lookUp)
    {
        List<Token> expanded = [];
        Expand(tokens, expanded, []);
        return new Expression(expanded, .., Language.C, (name, _) => lookUp(name), new Budget()).Evaluate();
    }
}
