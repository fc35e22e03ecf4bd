using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hub75.Boards;
using Hub75.Cli.Importing.Code;
using Hub75.Cli.Importing.Drivers;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads C++ that fills esp-hub75's Hub75Config.</summary>
internal static partial class EspHub75Code
{
    private const string ConfigType = "Hub75Config";

    public static JsonObject? Read(CFile file, Settings settings) =>
        file.Mentions(ConfigType) && file.Gather(settings, (code, _, into) => Gather(code, into)) ? EspHub75Settings.Translate(settings, pinsHaveDefaults: false) : null;

    private static bool Gather(SourceCode code, Settings settings)
    {
        var constants = new Constants(code);
        (string Member, Value Value, int Line)[] members =
        [
            .. code.Calls(ConfigType).SelectMany(call => constants.ArgumentsOf(call).Items!.Where(item => item.Key is not null).Select(item => (item.Key!, item.Value, call.Line))),
            .. constants.Members(code.Variables(name => name == ConfigType), settings),
        ];
        foreach ((string member, Value value, int line) in members)
        {
            Put(member, value, line, settings);
        }

        // What a function gives, such as the examples' one that reads the sdkconfig, is not in this file.
        foreach (int at in code.Mentions(name => name == ConfigType).Where(at => code.Word(at + 2) == "=" && code.Word(at + 3) is not ("{" or ConfigType)))
        {
            settings.Error(code.Tokens[at].Line, "this config comes from elsewhere; import the project's sdkconfig, or the file that fills it");
        }

        return members.Length > 0 || settings.HasErrors;
    }

    private static void Put(string member, Value value, int line, Settings settings)
    {
        if (member == "pins")
        {
            foreach ((string signal, (string? key, Value pin)) in Board.Signals().Zip(value.Items ?? [(null, value)]))
            {
                Put($"pins.{key ?? signal}", pin, line, settings);
            }

            return;
        }

        string name = member.Split('.') switch
        {
            ["pins", string signal] => PinMaps.NameOf(signal),
            ["output_clock_speed"] => "clock_speed",
            ["clk_phase_inverted"] => "clock_phase",
            _ => member,
        };
        Setting setting = value.AsSetting(line, member);
        settings.Replace(name, setting with { Value = Speed().Replace(setting.Value, "$1MHZ").Replace("ROTATE_", "") });
    }

    [GeneratedRegex("^HZ_([0-9]+)M$")]
    private static partial Regex Speed();
}
