using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hub75.Cli.Importing.Drivers;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads esp-hub75's options from an ESP-IDF sdkconfig, under the names that <see cref="EspHub75Settings"/> takes.</summary>
internal static partial class Sdkconfig
{
    /// <summary>Options with a value: the pattern of the name after CONFIG_, and the setting.</summary>
    private static readonly (Regex Pattern, string Name)[] Values =
    [
        (Whole("IDF_TARGET"), "variant"),
        (Whole("HUB75_PIN_(.+)"), "$1_pin"),
        (Whole("HUB75_(PANEL_WIDTH|PANEL_HEIGHT|LAYOUT_ROWS|LAYOUT_COLS|BIT_DEPTH|MIN_REFRESH_RATE|BRIGHTNESS|LATCH_BLANKING|SCAN_RATE|SCAN_SEGMENT_WIDTH)"), "$1"),
        (Whole("HUB75_CLK_PHASE_INVERTED"), "clock_phase"),
        (Whole("HUB75_GAMMA_MODE"), "gamma_mode"),
    ];

    /// <summary>Options that are one choice of several, and count where they are y: the pattern, the setting and its value.</summary>
    private static readonly (Regex Pattern, string Name, string Value)[] Choices =
    [
        (Whole("IDF_TARGET_(ESP32[A-Z0-9]*)"), "variant", "$1"),
        (Whole("HUB75_BOARD_(.+)"), "preset", "$1"),
        (Whole("HUB75_WIRING_STANDARD"), "scan_wiring", "STANDARD_TWO_SCAN"),

        // This option was renamed in the change that narrowed its blocks, so under its old name they are full width.
        (Whole("HUB75_WIRING_FOUR_SCAN_32PX"), "scan_wiring", "SCAN_1_8_32PX_FULL"),
        (Whole("HUB75_WIRING_(.+PX)"), "scan_wiring", "$1_HIGH"),
        (Whole("HUB75_WIRING_(.+)"), "scan_wiring", "$1"),
        (Whole("HUB75_DRIVER_(.+)"), "shift_driver", "$1"),
        (Whole("HUB75_ROW_DECODER_(.+)"), "row_decoder", "$1"),
        (Whole("HUB75_SCAN_1_([0-9]+)"), "scan_pattern", "$1"),
        (Whole("(?:HUB75_BIT_)?DEPTH_([0-9]+)"), "bit_depth", "$1"),
        (Whole("HUB75_CLK_(.+)"), "clock_speed", "$1"),
        (Whole("HUB75_ROTATE_(.+)"), "rotation", "$1"),
        (Whole("HUB75_LAYOUT_(.+)"), "layout", "$1"),
        (Whole("(?:HUB75_)?GAMMA_2_2"), "gamma_correct", "GAMMA_2_2"),
        (Whole("HUB75_GAMMA_NONE"), "gamma_correct", "LINEAR"),
        (Whole("(?:HUB75_)?GAMMA_(LINEAR|CIE1931)"), "gamma_correct", "$1"),
    ];

    public static JsonObject? Read(string text, Settings settings)
    {
        (string Name, Setting Setting, bool HasValue)[] options = Options(text);
        if (!options.Any(option => IsOwn(option.Name)))
        {
            return null;
        }

        foreach ((string name, Setting setting, bool hasValue) in options)
        {
            if (hasValue)
            {
                Add(name, setting, settings);
            }
            else if (IsOwn(name))
            {
                settings.Error(setting.Line, $"{Settings.Show(setting.Written)} needs = and a value");
            }
        }

        return EspHub75Settings.Translate(settings, pinsHaveDefaults: true);
    }

    /// <summary>Every option, by its name after CONFIG_ in upper case.</summary>
    public static (string Name, Setting Setting, bool HasValue)[] Options(string text) =>
    [
        .. from line in text.Split('\n').Index()
           let option = Option().Match(line.Item)
           where option.Success
           let name = option.Groups["name"].Value.ToUpperInvariant()
           select (name, new Setting(Settings.Bare(option.Groups["value"].Value), line.Index + 1, $"CONFIG_{name}"), option.Groups["value"].Success),
    ];

    private static bool IsOwn(string name) => name.StartsWith("HUB75_", StringComparison.OrdinalIgnoreCase);

    private static void Add(string name, Setting setting, Settings settings)
    {
        bool? isChosen = Settings.ToBoolean(setting.Value);
        if (Values.FirstOrDefault(rule => rule.Pattern.IsMatch(name)) is (Regex pattern, string valueName))
        {
            settings.Add(pattern.Replace(name, valueName), setting);
        }
        else if (Choices.FirstOrDefault(rule => rule.Pattern.IsMatch(name)) is (Regex choice, string choiceName, string value))
        {
            if (isChosen is null)
            {
                settings.Refuse(setting, "y or n");
            }
            else if (isChosen.Value)
            {
                settings.Add(choiceName, setting with { Value = choice.Replace(name, value) });
            }
        }
        else if (IsOwn(name) && isChosen != false)
        {
            settings.Add(name["HUB75_".Length..], setting);
        }
    }

    private static Regex Whole(string pattern) => new($"^{pattern}$");

    [GeneratedRegex(@"^\s*CONFIG_(?<name>\w+)\s*(=(?<value>([^#/]|/[^/])*))?", RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Option();
}
