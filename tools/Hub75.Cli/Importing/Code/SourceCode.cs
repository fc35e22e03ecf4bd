namespace Hub75.Cli.Importing.Code;

/// <summary>A name that is given a value.</summary>
/// <param name="Path">Such as width, or config.gpio.e.</param>
/// <param name="Value">The tokens after the equals sign; empty where the value is changed, as by +=.</param>
/// <param name="Part">Its place in Python's "a, b = 1, 2".</param>
internal sealed record Assignment(string Path, int At, Range Value, int? Part = null, bool IsDeclaration = false, bool IsParameter = false);

/// <summary>A call, or the making of an object.</summary>
/// <param name="Owner">What stands before the function's name, as "display" does in display->begin().</param>
/// <param name="Target">The variable that it declares or is assigned to; empty for none.</param>
/// <param name="TypeArguments">Those of a template.</param>
internal sealed record Call(string Name, int At, int Line, string Owner, string Target, Range[] TypeArguments, Range[] Arguments);

/// <summary>The assignments and calls in a file of C, C++ or Python. It knows no more of the grammar than finding them takes.</summary>
internal sealed class SourceCode
{
    private const int LongestPath = 16;
    private const int LongestTemplate = 100;

    private readonly int[] _partners;

    public SourceCode(List<Token> tokens, Language language)
    {
        (Tokens, Language, _partners) = (tokens, language, new int[tokens.Count]);
        var open = new Stack<int>();
        for (int at = 0; at < tokens.Count; at++)
        {
            _partners[at] = tokens[at].Opens ? tokens.Count : at;
            if (tokens[at].Opens)
            {
                open.Push(at);
            }
            else if (tokens[at].Closes && open.TryPop(out int opener))
            {
                (_partners[opener], _partners[at]) = (at, opener);
            }
        }

        UnclosedLine = open.Count > 0 ? tokens[open.Last()].Line : null;
        Blocks = Block.Find(tokens, _partners, language);
        Assignments = [.. language == Language.C ? AssignmentsInC() : AssignmentsInPython()];
    }

    public List<Token> Tokens { get; }

    public Language Language { get; }

    /// <summary>The innermost block of each token.</summary>
    public Block?[] Blocks { get; }

    public Assignment[] Assignments { get; }

    /// <summary>The line of the first bracket that is never closed.</summary>
    public int? UnclosedLine { get; }

    public static string PathOf(List<Token> tokens, int start, int end) => string.Concat(tokens[start..end].Select(token => token.Written == "->" ? "." : token.Written));

    public static string Undefined(string name) =>
        $"this file gives {Settings.Show(name)} no value; write the value in, or put the file that has it first, as in cat FIRST SECOND | hub75 import -";

    /// <summary>The token's text; empty outside the file.</summary>
    public string Word(int at) => at >= 0 && at < Tokens.Count ? Tokens[at].Written : "";

    public IEnumerable<int> Mentions(Func<string, bool> isName) => Enumerable.Range(0, Tokens.Count).Where(at => Tokens[at].IsName && isName(Tokens[at].Written));

    public IEnumerable<Call> Calls(params string[] names) => Calls(names.Contains);

    /// <summary>Each "name(...)", and in C++ also "name&lt;...&gt; variable(...)" and its forms with braces or "= { }".</summary>
    public IEnumerable<Call> Calls(Func<string, bool> isName)
    {
        foreach (int at in Mentions(isName).Where(at => Word(at - 1) is not ("def" or "class" or "struct" or "public" or "void")))
        {
            (Range[] types, int next) = TypeArguments(at);
            int start = PathStart(at);
            string target = TargetBefore(Word(start - 1) == "new" ? start - 1 : TemplateStart(start));
            if (Language == Language.C && IsName(next))
            {
                (target, next) = (Word(next), Word(next + 1) == "=" ? next + 2 : next + 1);
            }

            // Brackets that a body follows are those of a function's definition.
            if (Word(next) == "(" ? Word(_partners[next] + 1) != "{" || target == "" : Language == Language.C && Word(next) == "{")
            {
                yield return new Call(Word(at), at, Tokens[at].Line, start < at ? PathOf(Tokens, start, at - 1) : "", target, types, Split(next + 1, _partners[next]));
            }
        }
    }

    /// <summary>The last part of the name of each variable that is declared with such a type, or is given an object of it.</summary>
    public HashSet<string> Variables(Func<string, bool> isType) =>
    [
        .. Calls(isType).Select(call => call.Target.Split('.')[^1]).Where(name => name != ""),
        .. Mentions(isType).Where(_ => Language == Language.C).Select(at => TypeArguments(at).Next)
            .Select(next => Word(next) is "*" or "&" or ">" ? next + 1 : next).Where(IsName).Select(Word),
    ];

    /// <summary>The variables on which one of these members is assigned, wherever they are declared.</summary>
    public HashSet<string> OwnersOf(params string[] members) =>
        [.. Assignments.Select(assignment => assignment.Path.Split('.')).Where(parts => parts is [.., not ("self" or "this"), _] && members.Contains(parts[^1])).Select(parts => parts[^2])];

    /// <summary>What stands in the angle brackets after a name, and the token after them.</summary>
    public (Range[] Arguments, int Next) TypeArguments(int name)
    {
        int depth = 0;
        for (int at = name + 1; Word(name + 1) == "<" && at < name + LongestTemplate; at++)
        {
            depth += Word(at) switch { "<" => 1, ">" => -1, _ => 0 };
            if (depth == 0)
            {
                return (Split(name + 2, at, inTemplate: true), at + 1);
            }
        }

        return ([], name + 1);
    }

    private bool IsName(int at) => at >= 0 && at < Tokens.Count && Tokens[at].IsName;

    private int PathStart(int last)
    {
        int start = last;
        while (Word(start - 1) is "." or "->" or "::" && IsName(start - 2) && last - start < LongestPath)
        {
            start -= 2;
        }

        return start;
    }

    /// <summary>For the name in "Template&lt;...&gt;::name", where the template's name is; for any other, where it is itself.</summary>
    private int TemplateStart(int name) => Word(name - 1) != "::" || Word(name - 2) != ">"
        ? name
        : Enumerable.Range(name - LongestTemplate, LongestTemplate).FirstOrDefault(at => IsName(at) && TypeArguments(at).Next == name - 1, name);

    private string TargetBefore(int at) => Word(at - 1) == "=" && IsName(at - 2) ? PathOf(Tokens, PathStart(at - 2), at - 1) : "";

    private Range[] Split(int start, int end, bool inTemplate = false)
    {
        List<Range> parts = [];
        for (int at = start, depth = 0; at <= end; at = at < end && Tokens[at].Opens ? Math.Min(end, _partners[at] + 1) : at + 1)
        {
            depth += inTemplate ? Word(at) switch { "<" => 1, ">" => -1, _ => 0 } : 0;
            if (at == end ? at > start : Word(at) == "," && depth == 0)
            {
                parts.Add(start..at);
                start = at + 1;
            }
        }

        return [.. parts];
    }

    private IEnumerable<Assignment> AssignmentsInC()
    {
        for (int at = 1; at < Tokens.Count; at++)
        {
            int last = (Word(at - 1) == "]" ? _partners[at - 1] : at) - 1;
            int start = PathStart(last);
            bool isDeclaration = IsName(start - 1) && Word(start - 1) is not ("else" or "struct" or "class" or "enum" or "namespace" or "public");
            if (!IsName(last) || Word(start - 1) == ".")
            {
                continue;
            }

            Range? value = Word(at) switch
            {
                "=" => (at + 1)..Block.Seek(Tokens, _partners, at + 1, token => token.Written is ";" or ","),
                "{" when isDeclaration => at..Math.Min(Tokens.Count, _partners[at] + 1),
                "+=" or "-=" or "*=" or "/=" or "|=" or "&=" or "++" or "--" => at..at,
                _ => null,
            };
            if (value is { } range)
            {
                yield return new Assignment(PathOf(Tokens, start, last + 1), start, range, IsDeclaration: isDeclaration);
            }
        }
    }

    private IEnumerable<Assignment> AssignmentsInPython()
    {
        for (int at = 0; at < Tokens.Count; at = Tokens[at].Opens ? _partners[at] + 1 : at + 1)
        {
            if (Word(at) == "def" && Word(at + 2) == "(")
            {
                foreach (Range parameter in Split(at + 3, _partners[at + 2]))
                {
                    (int name, int end) = (parameter.Start.Value, parameter.End.Value);
                    int sign = Block.Seek(Tokens, _partners, name, token => token.Written is "=" or ",");
                    yield return new Assignment(Word(name), name, Math.Min(end, sign + 1)..end, IsParameter: true);
                }
            }
            else if (Word(at) is "=" or "+=" or "-=" or "*=" or "/=" && at > 0)
            {
                Range value = Word(at) == "=" ? (at + 1)..Block.Seek(Tokens, _partners, at + 1, token => token.StartsLine || token.Written == ";") : at..at;
                Range[] targets = TargetsInPython(at);
                foreach ((int part, Range target) in targets.Index())
                {
                    yield return new Assignment(PathOf(Tokens, target.Start.Value, target.End.Value), target.Start.Value, value, targets.Length > 1 ? part : null);
                }
            }
        }
    }

    /// <summary>The names before an equals sign, without a type that is given to one.</summary>
    private Range[] TargetsInPython(int sign)
    {
        int start = PathStart(sign - 1);
        if (Word(start - 1) == ":" && IsName(start - 2) && PathStart(start - 2) is var annotated && Tokens[annotated].StartsLine && Word(annotated) is not ("else" or "try"))
        {
            return [annotated..(start - 1)];
        }

        while (!Tokens[start].StartsLine && Word(start - 1) == "," && IsName(start - 2) && sign - start < LongestPath * LongestPath)
        {
            start = PathStart(start - 2);
        }

        return IsName(start) ? Split(start, sign) : [];
    }
}
