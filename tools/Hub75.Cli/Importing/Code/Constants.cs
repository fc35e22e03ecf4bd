using System.Text.RegularExpressions;

namespace Hub75.Cli.Importing.Code;

/// <summary>Follows the names in a program to the values that the same file gives them.</summary>
internal sealed partial class Constants
{
    private const int MostAssignments = 100;

    private readonly SourceCode _code;
    private readonly ILookup<string, Assignment> _assignments;
    private readonly HashSet<string> _classes;
    private readonly Budget _budget = new();

    public Constants(SourceCode code)
    {
        _code = code;
        _assignments = code.Assignments.ToLookup(assignment => assignment.Path);
        _classes = ["self", "cls", "this", .. code.Mentions(word => word is "class" or "struct" or "namespace").Select(at => code.Word(at + 1))];
    }

    /// <summary>The values of names that the program does not assign, by their last part: the defaults of its command line.</summary>
    public Dictionary<string, Value> Arguments { get; } = [];

    public Value Evaluate(Range tokens) => new Expression(_code.Tokens, tokens, _code.Language, LookUp, _budget).Evaluate();

    /// <summary>A call's arguments as a list, with the names of those that have one.</summary>
    public Value ArgumentsOf(Call call) => Value.List(
        [.. call.Arguments.Select(argument => _code.Word(argument.Start.Value) == "." ? Named(argument, 1) : _code.Word(argument.Start.Value + 1) == "=" ? Named(argument, 0) : (null, Evaluate(argument)))]);

    /// <summary>Each member that is assigned on one of these variables, such as "gpio.e", in the order of the file. One that is never reached is listed as not carried over.</summary>
    public IEnumerable<(string Member, Value Value, int Line)> Members(HashSet<string> variables, Settings settings)
    {
        Block? declaredIn = _code.Mentions(variables.Contains).Select(at => _code.Blocks[at]).FirstOrDefault();
        IEnumerable<IGrouping<string, Assignment>> members =
            from assignment in _code.Assignments
            let parts = assignment.Path.Split('.')
            let owner = Array.FindIndex(parts, variables.Contains)
            where owner >= 0 && owner < parts.Length - 1
            group assignment by string.Join('.', parts[(owner + 1)..]);
        foreach (IGrouping<string, Assignment> member in members)
        {
            int line = _code.Tokens[member.Last().At].Line;
            if (Agreed([.. member.Take(MostAssignments)], declaredIn) is { } value)
            {
                yield return (member.Key, value, line);
            }
            else
            {
                settings.Drop(new Setting("", line, member.Key), "with the values in this file, its condition is not met");
            }
        }
    }

    /// <summary>Whether a token's branches are taken; null where only running the program would tell.</summary>
    /// <param name="given">A block that is known to run, with all that are around it.</param>
    public bool? Runs(int at, Block? given = null)
    {
        HashSet<Block> running = [.. Chain(given, block => block.Parent)];
        bool?[] truths = [.. Chain(_code.Blocks[at], block => block.Parent).Where(block => !running.Contains(block))
            .SelectMany(block => Chain(block.Previous, branch => branch.Previous).Select(branch => !Holds(branch)).Append(Holds(block)))];
        return truths.Contains(false) ? false : truths.Contains(null) ? null : true;

        bool? Holds(Block block) => block.Condition is { } condition ? Evaluate(condition).Truth : true;
    }

    private static IEnumerable<Block> Chain(Block? block, Func<Block, Block?> next)
    {
        const int Longest = 32;
        for (int length = 0; block is not null && length < Longest; block = next(block), length++)
        {
            yield return block;
        }
    }

    private (string?, Value) Named(Range argument, int dots) =>
        (_code.Word(argument.Start.Value + dots), Evaluate(Math.Min(argument.Start.Value + dots + 2, argument.End.Value)..argument.End));

    private Block? FunctionOf(int at) => _code.Blocks[at]?.Function;

    private Value LookUp(string path, int at) => _budget.Spend(() =>
    {
        string[] parts = path.Split(['.', ':'], StringSplitOptions.RemoveEmptyEntries);
        return Assigned(path, at)
            ?? (parts.Length == 2 && _classes.Contains(parts[0]) ? Assigned(parts[1], at) : null)
            ?? (parts.Length > 1 ? Arguments.GetValueOrDefault(parts[^1]) : null)
            ?? path switch
            {
                "__name__" => new("__main__"),
                "board.MTX_ADDRESS" => Value.List([.. "ABCDE".Select(line => ((string?)null, new Value($"MTX_ADDR{line}")))]),
                "GPIO_NUM_NC" => Value.Of(-1),
                _ when path.StartsWith("GPIO_NUM_", StringComparison.Ordinal) => new(path["GPIO_NUM_".Length..]),
                _ when LibraryConstant().IsMatch(path) => new(parts[^1]),
                _ => Value.NotKnown(SourceCode.Undefined(path)),
            };
    });

    private Value? Assigned(string path, int at)
    {
        Block? function = FunctionOf(at);
        Assignment[] all = [.. _assignments[path].Take(MostAssignments)];
        Assignment[] global = [.. all.Where(assignment => FunctionOf(assignment.At) is null && (function is not null || assignment.Value.End.Value <= at))];
        Assignment[] local = [.. all.Where(assignment => function is not null && FunctionOf(assignment.At) == function && assignment.Value.End.Value <= at)];

        // Other functions can reach a member of an object, and in C a global variable.
        Assignment[] elsewhere = [.. all.Where(assignment => local.Length == 0 && FunctionOf(assignment.At) is { } other && other != function
            && (path.Contains('.') || (_code.Language == Language.C && !assignment.IsDeclaration)))];
        return Last([.. global, .. local], _code.Blocks[at]) is not { } value ? Agreed(elsewhere, null)
            : elsewhere is [var changed, ..] ? value.Given($"{Settings.Show(path)} is changed on line {_code.Tokens[changed.At].Line}, and its first value is taken")
            : value;
    }

    /// <summary>Functions may run in any order, so each must leave the same value.</summary>
    private Value? Agreed(Assignment[] assignments, Block? given)
    {
        Value[] values = [.. assignments.GroupBy(assignment => FunctionOf(assignment.At)).Select(function => Last([.. function], given)).OfType<Value>()];
        return values.Skip(1).All(value => value.IsSameAs(values[0])) ? values.FirstOrDefault() : Ambiguous(assignments[0], assignments[^1]);
    }

    /// <summary>The last one holds, but where it may not run, those before it must say the same.</summary>
    private Value? Last(Assignment[] assignments, Block? given)
    {
        (Assignment Assignment, Value Value)? last = null;
        foreach (Assignment assignment in Enumerable.Reverse(assignments))
        {
            bool? runs = Runs(assignment.At, given);
            if (runs == false)
            {
                continue;
            }

            Value value = ValueOf(assignment);
            if (last is { } later && !later.Value.IsSameAs(value))
            {
                return Ambiguous(assignment, later.Assignment);
            }

            last ??= (assignment, value);
            if (runs == true)
            {
                return last.Value.Value;
            }
        }

        return last?.Value.Given($"line {_code.Tokens[last.Value.Assignment.At].Line} is under a condition, which is taken as met");
    }

    private Value ValueOf(Assignment assignment)
    {
        Value value = Evaluate(assignment.Value);
        return assignment switch
        {
            { IsParameter: true } => value.Given($"the default of the parameter {Settings.Show(assignment.Path)} is taken"),
            { Part: int part } when value.Unknown is null => value.Items?.ElementAtOrDefault(part).Value ?? Value.NotKnown(SourceCode.Undefined(assignment.Path)),
            _ => value,
        };
    }

    private Value Ambiguous(Assignment first, Assignment second) => Value.NotKnown(
        $"{Settings.Show(first.Path)} is set on line {_code.Tokens[first.At].Line} and on line {_code.Tokens[second.At].Line}, and only running the program would tell which holds; keep one");

    [GeneratedRegex(@"^(HUB75_I2S_CFG::|Hub75\w+::|PANEL_\w+::|board\.|microcontroller\.pin\.|CHAIN_(NONE|RUNTIME|TOP_|BOTTOM_)|(FOUR|EIGHT)_SCAN_|STANDARD_TWO_SCAN|NORMAL_(TWO|ONE)_|ONE_EIGHT_)")]
    private static partial Regex LibraryConstant();
}
