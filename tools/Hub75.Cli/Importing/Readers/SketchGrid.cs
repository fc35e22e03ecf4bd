using Hub75.Cli.Importing.Code;
using Hub75.Cli.Importing.Drivers;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads a sketch's virtual panel, in its older class or its template: the grid, the scan and the rotation.</summary>
internal sealed class SketchGrid(SourceCode code, Constants constants, Settings settings)
{
    private const string Template = "VirtualMatrixPanel_T";
    private const string OwnMapping = "moves pixels by code of its own, which cannot be followed; run hub75 init with the panel's true size, and hub75 identify to find its wiring";

    private static readonly string[] GridNames = ["rows", "cols", "panel_width", "panel_height"];

    /// <param name="objects">The variables that hold the library's display or its config.</param>
    /// <param name="putPins">Takes a pin map and its line.</param>
    public static void Gather(SourceCode code, Constants constants, Settings settings, HashSet<string> objects, Action<Value, int> putPins)
    {
        var grid = new SketchGrid(code, constants, settings);
        HashSet<string> variables = code.Variables(IsVirtual);
        foreach (Call call in code.Calls(name => IsVirtual(name) || variables.Contains(name)).Where(call => call.Arguments.Length > 0 && constants.Runs(call.At) != false))
        {
            grid.GatherGrid(call, objects);
        }

        foreach (Call call in code.Calls("makeDMAConfig"))
        {
            // The template takes rows and columns, and a mapping class takes a chain's length.
            bool hasGrid = code.Word(call.At - 2) == Template || code.Mentions(name => name == Template).Any(at => code.TypeArguments(at).Next == call.At - 1);
            string[] names = hasGrid ? ["panel_width", "panel_height", "rows", "cols"] : ["panel_width", "panel_height", "chain_length"];
            grid.Add(names, call.Arguments, call);
            Array.ForEach([.. call.Arguments.Skip(names.Length)], pins => putPins(constants.Evaluate(pins), call.Line));
        }

        grid.GatherTemplates();
        grid.GatherCalls(variables);
        foreach (int at in code.Mentions(name => name == "getCoords").Where(at => code.Word(at - 1) is "::" or "VirtualCoords" && code.Word(at + 2) is "int16_t" or "int"))
        {
            settings.Error(code.Tokens[at].Line, $"getCoords {OwnMapping}");
        }
    }

    public static Setting QuarterTurns(Setting turns) => Settings.ToInteger(turns.Value) is int count ? turns with { Value = $"{(count & 3) * 90}" } : turns;

    private static bool IsVirtual(string name) => name.StartsWith("VirtualMatrixPanel", StringComparison.Ordinal);

    private void GatherGrid(Call call, HashSet<string> objects)
    {
        // The display comes first, and in some forms its config. The template's first release takes four numbers and nothing else.
        bool startsWithDisplay = code.Tokens[call.Arguments[0]] is [{ Written: "*" }, ..] || code.Tokens[call.Arguments[0]].Exists(token => objects.Contains(token.Written));
        Range[] arguments = call.Arguments[(call.Arguments.Length switch { 4 when !startsWithDisplay => 0, 2 or 4 => 2, _ => 1 })..];
        Add(GridNames, arguments, call);
        if (code.Mentions(name => name == Template).Any() || arguments.Length < GridNames.Length)
        {
            return;
        }

        // Release 2 has two flags in place of the chain's type: serpentine, which is the default, and from the top.
        Value[] rest = [.. arguments.Skip(GridNames.Length).Select(constants.Evaluate)];
        double? rows = constants.Evaluate(arguments[0]).Number;
        Value type = rest is [{ Number: null } named, ..] ? named : (rest.ElementAtOrDefault(0)?.Truth ?? true, rest.Length < 2 ? false : rest[1].Truth) switch
        {
            (true, true) => new("CHAIN_TOP_RIGHT_DOWN"),
            (_, false) when rows == 1 => new("CHAIN_NONE"),
            (true, false) => new(rows % 2 == 0 ? "CHAIN_BOTTOM_LEFT_UP" : "CHAIN_BOTTOM_RIGHT_UP") { Caveat = rest.Length == 0 ? "none is given, and release 2 of the library has this default" : null },
            (false, false) => new("CHAIN_BOTTOM_RIGHT_UP_ZZ"),
            _ => Value.NotKnown("this way to chain panels has no name; import without it, and then write layout.panels or run hub75 identify"),
        };
        settings.Add("chain_type", type.AsSetting(call.Line, "the chain's type"));
    }

    private void GatherTemplates()
    {
        foreach (int at in code.Mentions(name => name == Template))
        {
            (Range[] types, int line) = (code.TypeArguments(at).Arguments, code.Tokens[at].Line);
            if (types.Length > 0 && constants.Evaluate(types[0]) is { Text: not "CHAIN_RUNTIME" } chain)
            {
                settings.Add("chain_type", chain.AsSetting(line, "the chain's type"));
            }

            if (types.Length > 1)
            {
                GatherMapping(types[1].Start.Value, line);
            }

            if (types.Length > 2 && constants.Evaluate(types[2]).Number != 1)
            {
                settings.Drop(new Setting("", line, "the scale factor"), "a frame here has a pixel for each LED");
            }
        }
    }

    private void GatherMapping(int at, int line)
    {
        string name = code.Word(at);
        Value[] arguments = [.. code.TypeArguments(at).Arguments.Select(constants.Evaluate)];
        if (name == "ScanTypeMapping" && arguments is [var type])
        {
            settings.Add("scan", type.AsSetting(line, name));
        }
        else if (DmaWall.IsScan(name))
        {
            settings.Add("scan", new Setting(name, line, name));
            foreach ((string key, Value value) in ((string[])["pixel_base", "scan_flags"]).Zip(arguments))
            {
                settings.Add(key, value.AsSetting(line, name));
            }
        }
        else
        {
            settings.Error(line, $"{Settings.Show(name)} {OwnMapping}");
        }
    }

    private void GatherCalls(HashSet<string> variables)
    {
        foreach (Call call in code.Calls("setPhysicalPanelScanRate", "setPixelBase", "setChainType", "setRotation", "setRotate", "setZoomFactor")
            .Where(call => call.Arguments.Length > 0 && constants.Runs(call.At) != false))
        {
            Setting first = constants.Evaluate(call.Arguments[0]).AsSetting(call.Line, call.Name);
            switch (call.Name)
            {
                case "setPhysicalPanelScanRate":
                    settings.Add("scan", first.Value == "FOUR_SCAN_64PX_HIGH" ? first with { Caveat = DmaWall.OlderScanOf64Rows } : first);
                    Add(["pixel_base"], call.Arguments[1..], call);
                    break;
                case "setPixelBase" or "setChainType":
                    settings.Add(call.Name == "setPixelBase" ? "pixel_base" : "chain_type", first);
                    break;
                case "setZoomFactor":
                    settings.Drop(first, "a frame here has a pixel for each LED");
                    break;
                case var _ when variables.Contains(call.Owner.Split('.')[^1]):
                    settings.Add("virtual_rotation", QuarterTurns(first) with { MayVary = true });
                    break;
            }
        }
    }

    private void Add(string[] names, Range[] arguments, Call call)
    {
        foreach ((string name, Range argument) in names.Zip(arguments))
        {
            settings.Add(name, constants.Evaluate(argument).AsSetting(call.Line, $"{Settings.Show(call.Name)}'s {name}"));
        }
    }
}
