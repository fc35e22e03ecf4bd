using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Cli.Importing.Code;
using Hub75.Cli.Importing.Drivers;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads an Arduino sketch, or other C++, for ESP32-HUB75-MatrixPanel-DMA.</summary>
internal sealed class Sketch
{
    private const string ConfigType = "HUB75_I2S_CFG";
    private const string DisplayType = "MatrixPanel_I2S_DMA";
    private const string Pins = "gpio";
    private const string LineDecoder = "line_decoder";

    /// <summary>The arguments of HUB75_I2S_CFG. Older releases have no line decoder.</summary>
    private static readonly string[] Parameters =
        ["mx_width", "mx_height", "chain_length", Pins, "driver", LineDecoder, "double_buff", "i2sspeed", "latch_blanking", "clkphase", "min_refresh_rate", "depth"];

    /// <summary>Macros that change the library's defaults.</summary>
    private static readonly (string Macro, string Name)[] Defaults =
        [("MATRIX_WIDTH", "width"), ("MATRIX_HEIGHT", "height"), ("CHAIN_LENGTH", "chain_length"), ("PIXEL_COLOR_DEPTH_BITS", "depth")];

    private readonly SourceCode _code;
    private readonly Constants _constants;
    private readonly Settings _settings;

    private Sketch(SourceCode code, Settings settings) => (_code, _constants, _settings) = (code, new Constants(code), settings);

    public static JsonObject? Read(CFile file, Settings settings) =>
        file.Mentions(ConfigType, DisplayType) && file.Gather(settings, (code, macros, into) => new Sketch(code, into).Gather(macros))
            ? DmaSettings.Translate(settings)
            : null;

    private bool Gather(Preprocessor macros)
    {
        HashSet<string> configs = [.. _code.Variables(name => name is ConfigType or "makeDMAConfig"), .. _code.OwnersOf("mx_width", "mx_height", "clkphase", "i2sspeed", LineDecoder)];
        HashSet<string> displays = _code.Variables(name => name == DisplayType);
        Call[] made = [.. _code.Calls(name => name == ConfigType || configs.Contains(name)).Where(call => _constants.Runs(call.At) != false)];
        (string Member, Value Value, int Line)[] members = [.. _constants.Members(configs, _settings)];
        if (made.Length == 0 && members.Length == 0 && !_code.Calls("makeDMAConfig").Any() && !IsMadeWithDefaults(displays))
        {
            return false;
        }

        foreach (Call call in made)
        {
            Value[] arguments = [.. call.Arguments.Select(_constants.Evaluate)];
            bool hasDecoder = arguments.ElementAtOrDefault(Array.IndexOf(Parameters, LineDecoder)) is { Number: null, Unknown: null };
            foreach (((string name, Value value), Range tokens) in Parameters.Where(name => hasDecoder || name != LineDecoder).Zip(arguments).Zip(call.Arguments))
            {
                Put(name, value, _code.Tokens.ElementAtOrDefault(tokens.Start.Value).Line, _settings.Add);
            }
        }

        foreach ((string macro, string name) in Defaults)
        {
            if (!_settings.Has(name) && macros.Macro(macro) is (Value value, int line))
            {
                _settings.Add(name, value.AsSetting(line, macro));
            }
        }

        SketchGrid.Gather(_code, _constants, _settings, [.. configs, .. displays], (pins, line) => Put(Pins, pins, line, _settings.Add));
        GatherPinMaps();
        foreach ((string member, Value value, int line) in members)
        {
            Put(member, value, line, _settings.Replace);
        }

        GatherCalls(displays);
        return true;
    }

    /// <summary>The display is made with no config at all, or with one that is never changed.</summary>
    private bool IsMadeWithDefaults(HashSet<string> displays) => _code.Calls(DisplayType).Any(call => call.Arguments.Length == 0)
        || _code.Mentions(name => name is DisplayType or ConfigType).Any(at => _code.Word(at + 2) == ";" && _code.Word(at - 1) != "extern" && _code.Calls("begin").Any(call => displays.Contains(call.Owner)));

    /// <summary>A member of a pin map that is changed after the map's first value, as in pins.e = 18.</summary>
    private void GatherPinMaps()
    {
        foreach ((string member, Value value, int line) in _constants.Members(_code.Variables(name => name == "i2s_pins"), _settings))
        {
            Put($"{Pins}.{member}", value, line, _settings.Replace);
        }
    }

    private void GatherCalls(HashSet<string> displays)
    {
        foreach (Call call in _code.Calls("begin", "setPixelColorDepthBits", "setLatBlanking", "setBrightness8", "setPanelBrightness", "setBrightness", "setRotation"))
        {
            // Other libraries have functions of the shorter names too.
            bool isOurs = displays.Contains(call.Owner.Split('.')[^1]) || call.Name is not ("begin" or "setBrightness" or "setRotation");
            if (!isOurs || call.Arguments.Length == 0 || _constants.Runs(call.At) == false)
            {
                continue;
            }

            Value first = _constants.Evaluate(call.Arguments[0]);
            Setting setting = first.AsSetting(call.Line, call.Name) with { MayVary = true };
            switch (call.Name)
            {
                case "begin" when call.Arguments.Length > 1:
                    Put(Pins, _constants.ArgumentsOf(call), call.Line, _settings.Replace);
                    break;
                case "setPixelColorDepthBits" or "setLatBlanking":
                    _settings.Replace(call.Name == "setLatBlanking" ? "latch_blanking" : "depth", setting);
                    break;
                case "setRotation":
                    _settings.Add("rotation", SketchGrid.QuarterTurns(setting));
                    break;
                case not "begin" when first.Number == 0:
                    _settings.Drop(setting, "a brightness of 0 would keep the wall dark");
                    break;
                case not "begin":
                    _settings.Add("brightness", setting);
                    break;
            }
        }
    }

    private static void Put(string member, Value value, int line, Action<string, Setting> put)
    {
        if (member == Pins && value.Items is { } pins)
        {
            foreach ((string signal, (string? key, Value pin)) in Board.Signals().Zip(pins))
            {
                Put($"{Pins}.{key ?? signal}", pin.Given(value.Caveat), line, put);
            }
        }
        else if (member == Pins)
        {
            // Each pin may yet be assigned by itself.
            Array.ForEach(Board.Signals(), signal => put(PinMaps.NameOf(signal), (value.Unknown is null ? Value.NotKnown("it is no list of pins") : value).AsSetting(line, Pins)));
        }
        else
        {
            string name = member.Split('.') switch
            {
                [Pins, string signal] => PinMaps.NameOf(signal),
                ["mx_width" or "mx_height"] => member["mx_".Length..],
                ["clkphase"] => "clock_phase",
                ["double_buff"] => "double_buffer",
                _ => member,
            };
            put(name, value.AsSetting(line, member) with { MayVary = value.Unknown is not null && name is "i2sspeed" or "latch_blanking" or "min_refresh_rate" or "depth" });
        }
    }
}
