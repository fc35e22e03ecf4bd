using System.Drawing;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hub75.Boards;
using Hub75.Cli.Importing.Code;
using Hub75.Cli.Importing.Drivers;
using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads CircuitPython's rgbmatrix.RGBMatrix, and the classes of adafruit_matrixportal that make one.</summary>
internal static partial class CircuitPython
{
    private const string Library = "adafruit_matrixportal";

    private static readonly string[] ControlPins = ["latch_pin", "output_enable_pin", "clock_pin"];

    /// <summary>The arguments of that library's classes that concern the panel. They have many more.</summary>
    private static readonly string[] LibraryArguments = ["width", "height", "bit_depth", "color_order", "serpentine", "tile_rows", "rotation", "alt_addr_pins"];

    public static JsonObject? Read(string text, Settings settings)
    {
        JsonObject? config = null;
        return (text.Contains("rgb_pins") || text.Contains("MTX_COMMON") || text.Contains(Library)) && PythonFile.Gather(text, settings, code => (config = Read(code, settings)) is not null) ? config : null;
    }

    private static JsonObject? Read(SourceCode code, Settings settings)
    {
        var constants = new Constants(code);
        Call[] calls = [.. code.Calls("RGBMatrix").Where(call => constants.Runs(call.At) != false)];
        bool isLibrary = calls.Length == 0 && code.Mentions(name => name == Library).Any();
        calls = isLibrary ? [.. code.Calls("Matrix", "MatrixPortal", "Graphics")] : calls;
        if (calls.Length == 0)
        {
            return null;
        }

        settings.Defaults = isLibrary ? Library : "CircuitPython";
        foreach (Call call in calls)
        {
            foreach ((string? key, Value value) in constants.ArgumentsOf(call).Items!.Where(item => item.Key is not null && !item.Value.IsNone && (!isLibrary || LibraryArguments.Contains(item.Key))))
            {
                Add(key == "tile_rows" ? "tile" : key!, value, call.Line, settings);
            }
        }

        foreach ((Value rotation, int line) in Rotations(code, constants))
        {
            settings.Add("rotation", rotation.AsSetting(line, "rotation") with { MayVary = true });
        }

        return Translate(settings, calls[0].Line, isLibrary, isMatrixPortal: isLibrary || code.Mentions(name => name.StartsWith("MTX_", StringComparison.Ordinal)).Any());
    }

    private static IEnumerable<(Value, int)> Rotations(SourceCode code, Constants constants) =>
        code.Calls("FramebufferDisplay").Select(call => (Value: constants.ArgumentsOf(call).Find("rotation")!, call.Line)).Where(found => found.Value is not null)
            .Concat(code.Assignments.Where(assignment => assignment.Path.EndsWith("display.rotation", StringComparison.OrdinalIgnoreCase))
                .Select(assignment => (constants.Evaluate(assignment.Value), code.Tokens[assignment.At].Line)));

    /// <summary>A list of pins becomes their names, with spaces between.</summary>
    private static void Add(string name, Value value, int line, Settings settings) => settings.Add(name, name.EndsWith("_pin", StringComparison.Ordinal) || name.EndsWith("_pins", StringComparison.Ordinal)
        ? new Setting(string.Join(' ', (value.Items ?? (name.EndsWith('s') ? [] : [(null, value)])).Select(pin => pin.Value.Text == "" ? "?" : pin.Value.Text)), line, name)
        : value.AsSetting(line, name));

    private static string[] Pins(Settings settings, string name) => settings.Take(name)?.Value.Split(' ', StringSplitOptions.RemoveEmptyEntries) ?? [];

    private static JsonObject Translate(Settings settings, int line, bool isLibrary, bool isMatrixPortal)
    {
        (string[] colors, string[] address) = (Pins(settings, "rgb_pins"), Pins(settings, isLibrary ? "alt_addr_pins" : "addr_pins"));
        int rows = settings.Integer("tile", 1, ConfigLimits.GridSide) ?? 1;
        if (address.Length is > 0 and <= 5)
        {
            // Two lanes of as many addresses as the pins can count.
            settings.Add("height", new Setting($"{(2 << address.Length) * rows}", line, "the height that the address pins give"));
        }

        if (!isLibrary)
        {
            settings.RequireAll(line, "; write it in, as a number", "width", "height");
        }

        if (colors.Length > 6)
        {
            settings.Error(line, "rgb_pins has more than one chain, and a controller has one output; run hub75 init with the wall's rows and columns");
        }

        int width = settings.Integer("width", 2, ConfigLimits.PanelWidth) ?? settings.Assume(64, "a width of 64");
        var size = new Size(width, Math.Max(1, (settings.Integer("height", 2, ConfigLimits.PanelHeight * rows) ?? settings.Assume(32, "a height of 32")) / rows));
        if (width > 2 * size.Height)
        {
            settings.Note(line, $"the file does not say where one panel ends, so each row of them is one panel of {size.Width}x{size.Height} in the config, which lights them alike");
        }

        GridLayout grid = GridLayout.Find(settings.Boolean("serpentine") ?? true ? "TOP_RIGHT_DOWN" : "TOP_RIGHT_DOWN_ZIGZAG")!;
        JsonObject config = Wiring(settings, colors, address, isMatrixPortal);
        config["panel"] = new JsonObject { ["width"] = size.Width, ["height"] = size.Height, ["colorOrder"] = ColorOrder(settings, colors, isMatrixPortal) };
        config["layout"] = Grids.Layout(grid, rows, 1, size).Turned(Grids.Degrees(settings, settings.Take("rotation")));
        settings.Drop("bit_depth", "few bits save memory there, and the config keeps its 8");
        settings.Drop("doublebuffer", "only whole frames are ever shown here");
        return config;
    }

    private static JsonObject Wiring(Settings settings, string[] colors, string[] address, bool isMatrixPortal)
    {
        string[] control = [.. ControlPins.SelectMany(name => Pins(settings, name))];
        int?[] pins = [.. colors.Concat(address).Concat(Enumerable.Repeat("", Math.Max(0, 5 - address.Length))).Concat(control)
            .Select(name => name == "" ? Board.NoPin : Settings.ToInteger(Gpio().Match(name).Groups[1].Value))];
        if (pins.Length == Board.Signals().Length && pins.All(pin => pin is not null))
        {
            return PinMaps.Spelled(settings, PinMaps.Guess(settings, pins), pins, new int[pins.Length]);
        }

        settings.Note(0, isMatrixPortal
            ? "the board is assumed to be a MatrixPortal S3; the MatrixPortal M4 is no ESP32, and cannot run this firmware"
            : $"the names of CircuitPython's pins do not tell their GPIOs, so the config has those of {Board.DefaultName}; hub75 wiring shows them");
        return isMatrixPortal ? PinMaps.Named(PinMaps.MatrixPortal, []) : [];
    }

    /// <summary>The library's order, like a config's, is the colours that the wires light. A list of pins is the other way round: the wire for each colour.</summary>
    private static string? ColorOrder(Settings settings, string[] colors, bool isMatrixPortal)
    {
        string wires = string.Concat(colors.Take(3).Select(pin => ColorPin().Match(pin).Groups[1].Value)).ToLowerInvariant();
        return settings.Choice("color_order", "rgb", "rbg", "grb", "gbr", "brg", "bgr")
            ?? (isMatrixPortal && string.Concat(wires.Order()) == "bgr" && wires != "rgb" ? string.Concat("rgb".Select(wire => "rgb"[wires.IndexOf(wire)])) : null);
    }

    [GeneratedRegex("^(?:GP)?IO([0-9]{1,2})$")]
    private static partial Regex Gpio();

    [GeneratedRegex("^MTX_([RGB])1$")]
    private static partial Regex ColorPin();
}
