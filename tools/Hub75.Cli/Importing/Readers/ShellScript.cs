using System.Text;
using System.Text.RegularExpressions;
using Hub75.Cli.Importing.Code;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Splits a shell script, a service file or the like into logical lines, without comments and with its own variables filled in.</summary>
internal static partial class ShellScript
{
    /// <summary>Follows a value that is only the default in ${name:-value}. No file's text has it, since control characters are taken out first.</summary>
    public const string DefaultMark = "\u0001";

    private const int LongestValue = 400;
    private const int MostGrowth = 1 << 20;

    /// <summary>A line that goes on keeps its line ends. A variable whose value the file does not tell stays as it is written.</summary>
    public static IEnumerable<(int Line, string Text)> Lines(string text)
    {
        (int Line, string Text)[] lines = [.. Join(text)];

        // A function may use a variable that is set further down, so a first pass finds what each is in the end.
        Dictionary<string, string?> final = [];
        int growth = 0;
        Array.ForEach(lines, line => Assign(line.Text, final, name => final.GetValueOrDefault(name), final.ContainsKey, ref growth));
        Dictionary<string, string?> current = [];
        growth = 0;
        foreach ((int number, string line) in lines)
        {
            Func<string, string?> lookUp = name => current.TryGetValue(name, out string? value) ? value : char.IsWhiteSpace(line.FirstOrDefault()) ? final.GetValueOrDefault(name) : null;
            yield return (number, Assign(line, current, lookUp, current.ContainsKey, ref growth));
        }
    }

    private static IEnumerable<(int, string)> Join(string text)
    {
        var logical = new StringBuilder();
        int first = 1;
        foreach ((int index, string whole) in text.Split('\n').Append("").Index())
        {
            string line = Comment().Replace(whole, "").TrimEnd().Replace("\\\"", "\"");
            logical.Append(line.TrimEnd('\\'));
            if (line.EndsWith('\\') || line.EndsWith(','))
            {
                logical.Append('\n');
                continue;
            }

            yield return (first, logical.ToString());
            (logical.Length, first) = (0, index + 2);
        }
    }

    /// <summary>Takes a line's assignments, and gives it with the variables filled in.</summary>
    private static string Assign(string line, Dictionary<string, string?> variables, Func<string, string?> lookUp, Func<string, bool> isSet, ref int growth)
    {
        if (growth > MostGrowth)
        {
            return line;
        }

        foreach (Match assignment in Assignment().Matches(line))
        {
            string name = assignment.Groups["name"].Value;
            string? value = Fill(assignment.Groups["value"].Value, lookUp, isSet).Trim('"', '\'').Replace('\n', ' ') is { Length: <= LongestValue } filled ? filled : null;

            // An indented line, or one with a test in it, may not run, and then either value may hold.
            bool mayNotRun = char.IsWhiteSpace(line[0]) || Condition().IsMatch(line.AsSpan(0, Math.Min(assignment.Index + 1, LongestValue)));
            variables[name] = mayNotRun && variables.TryGetValue(name, out string? before) && before != value ? null : value;
        }

        string whole = line.Length > MostGrowth / LongestValue ? line : Fill(line, lookUp, isSet);
        growth += whole.Length - line.Length;
        return whole;
    }

    private static string Fill(string text, Func<string, string?> lookUp, Func<string, bool> isSet) => Use().Replace(text, use =>
    {
        string name = use.Groups["name"].Value;
        if (use.Groups["formula"].Success)
        {
            Value result = Expression.Evaluate(use.Groups["formula"].Value.Replace("$", "").Replace("{", "").Replace("}", ""), Language.C, variable => lookUp(variable) is { } value ? new Value(value.Replace(DefaultMark, "")) : Value.NotKnown(variable));
            return result.Number is null ? "$((...))" : result.Text;
        }

        return lookUp(name) ?? (use.Groups["default"].Success && !isSet(name) ? use.Groups["default"].Value + DefaultMark : use.Value);
    });

    [GeneratedRegex(@"(^|\s)(#|//).*|^\s*(;|REM\s).*")]
    private static partial Regex Comment();

    [GeneratedRegex("""(?<=^|[\s;]|Environment="?|" ")(?!Environment=)(?<name>[A-Za-z_]\w{0,60})=(?<value>"[^"]{0,400}"|'[^']{0,400}'|\$\(\([^\n]{0,100}?\)\)|[^\s;"]{0,400})""", RegexOptions.ExplicitCapture)]
    private static partial Regex Assignment();

    [GeneratedRegex(@"\b(then|else)\b|&&|\|\||\)\s")]
    private static partial Regex Condition();

    [GeneratedRegex(@"\$(\(\((?<formula>[^\n]{0,100}?)\)\)|\{(?<name>\w+)(:?[-=](?<default>[^{}\n]{0,100}))?\}|(?<name>\w+))", RegexOptions.ExplicitCapture)]
    private static partial Regex Use();
}
