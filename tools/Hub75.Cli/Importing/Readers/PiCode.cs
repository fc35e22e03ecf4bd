using System.Text.Json.Nodes;
using Hub75.Cli.Importing.Code;
using Hub75.Cli.Importing.Drivers;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads a program that sets rpi-rgb-led-matrix's options, in Python, C or C++.</summary>
internal sealed class PiCode(SourceCode code, Settings settings)
{
    private const string FlagPrefix = "--led-";

    private readonly Constants _constants = new(code);

    public static JsonObject? Read(CFile file, Settings settings) =>
        file.Mentions("RGBMatrix::", "RGBLedMatrixOptions") && file.Gather(settings, (code, _, into) => new PiCode(code, into).Gather()) ? PiSettings.Translate(settings) : null;

    public static JsonObject? Read(string python, Settings settings) =>
        (python.Contains("RGBMatrix") || python.Contains("add_argument")) && PythonFile.Gather(python, settings, code => new PiCode(code, settings).Gather()) ? PiSettings.Translate(settings) : null;

    private bool Gather()
    {
        (string Name, Value Value, int Line)[] flags = [.. code.Calls("add_argument").SelectMany(Default)];
        HashSet<string> variables = code.Variables(name => name is "RGBMatrixOptions" or "RGBLedMatrixOptions" || (name is "Options" or "RuntimeOptions" && code.Language == Language.C));
        variables = variables.Count > 0 ? variables : code.OwnersOf("chain_length", "hardware_mapping", "gpio_slowdown");
        (string Name, Value Value, int Line)[] options = [.. _constants.Members(variables, settings), .. Arguments()];
        if (options.Length == 0)
        {
            options = flags.Length > 0 ? flags : [.. Dictionaries()];
        }

        foreach ((string name, Value value, int line) in options.Where(option => !option.Value.IsNone))
        {
            PiOptions.Add(settings, name, value.AsSetting(line, name));
        }

        if (options.Length > 0 && (flags.Length > 0 || code.Mentions(name => name is "CreateFromFlags" or "ParseOptionsFromFlags" or "led_matrix_create_from_options").Any()))
        {
            settings.Note(0, "these are the program's defaults; if it is started with --led-* flags, those count instead");
        }

        return options.Length > 0;
    }

    /// <summary>Keeps an argument's default for whatever refers to it, and gives it too if it is one of the library's flags.</summary>
    private IEnumerable<(string, Value, int)> Default(Call call)
    {
        Value arguments = _constants.ArgumentsOf(call);
        string[] names = [.. arguments.Items!.Where(item => item.Key is null).Select(item => item.Value.Text)];
        string name = Array.Find(names, name => name.StartsWith("--", StringComparison.Ordinal)) ?? names.FirstOrDefault() ?? "";
        Value value = arguments.Find("default") ?? arguments.Find("action")?.Text switch { "store_true" => Value.Of(false), "store_false" => Value.Of(true), _ => Value.None };
        _constants.Arguments[arguments.Find("dest")?.Text ?? name.TrimStart('-').Replace('-', '_')] = value;
        return name.StartsWith(FlagPrefix, StringComparison.Ordinal) ? [(name, value, call.Line)] : [];
    }

    /// <summary>Those of RGBMatrix(rows, chains, parallel), and the options that an initializer names.</summary>
    private IEnumerable<(string, Value, int)> Arguments()
    {
        string[] positions = ["rows", "chains", "parallel", "options"];
        return
            from call in code.Calls(code.Language == Language.C ? ["RGBLedMatrixOptions", "Options"] : ["RGBMatrix", "RGBMatrixOptions"])
            from argument in _constants.ArgumentsOf(call).Items!.Index()
            let name = argument.Item.Key ?? (call.Name == "RGBMatrix" && argument.Item.Value.Unknown is null ? positions.ElementAtOrDefault(argument.Index) : null)
            where name is not (null or "options") && !(call.Name == "RGBMatrix" && argument.Item.Value.Number == 0)
            select (name, argument.Item.Value, call.Line);
    }

    /// <summary>Some programs keep the options in a dictionary, and copy them over in a loop.</summary>
    private IEnumerable<(string, Value, int)> Dictionaries() =>
        from assignment in code.Assignments
        where code.Word(assignment.Value.Start.Value) is "{" or "dict"
        let items = (_constants.Evaluate(assignment.Value).Items ?? []).Where(item => item.Key is not null).ToArray()
        where PiOptions.Likeness(items.Select(item => (item.Key!, item.Value.Text))) > 0
        from item in items
        select (item.Key, item.Value, code.Tokens[assignment.At].Line);
}
