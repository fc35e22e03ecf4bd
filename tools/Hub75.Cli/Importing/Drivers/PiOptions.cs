using System.Text.RegularExpressions;

namespace Hub75.Cli.Importing.Drivers;

/// <summary>The names that rpi-rgb-led-matrix's flags have in its bindings, and in the files of the programs that use them.</summary>
internal static partial class PiOptions
{
    /// <summary>A flag without --led-, and then its other names.</summary>
    private static readonly string[] Names =
    [
        "rows", "cols columns", "chain chain_length chains", "parallel", "multiplexing", "pixel-mapper pixel_mapper_config", "row-addr-type row_address_type",
        "rgb-sequence", "panel-type", "inverse inverse_colors", "swap-green-blue", "brightness", "pwm-bits", "pwm-lsb-nanoseconds", "pwm-dither-bits", "scan-mode",
        "gpio-mapping hardware_mapping", "slowdown-gpio gpio_slowdown", "hardware-pulse no-hardware-pulse disable_hardware_pulsing", "show-refresh show_refresh_rate",
        "limit-refresh limit_refresh_rate_hz", "busy-waiting disable_busy_waiting", "rp1-rio", "daemon", "drop-privs no-drop-privs drop_privileges", "drop-priv-user", "drop-priv-group",
    ];

    private static readonly Dictionary<string, string> Flags = Names.Select(names => names.Split(' '))
        .SelectMany(names => names.Select(name => (Key: Plain(name), Flag: names[0]))).ToDictionary();

    /// <summary>The flag that a name stands for, such as chain for chainLength or LED_CHAIN; null for none.</summary>
    public static string? FlagOf(string name) => Flags.GetValueOrDefault(Plain(name)) ?? Flags.GetValueOrDefault(Prefix().Replace(Plain(name), ""));

    /// <summary>Any value of it leaves the picture whole.</summary>
    public static bool MayVary(string flag) => flag is "brightness" or "pwm-bits";

    /// <summary>Whether these are the keys of the library's options, and not words that any file might have.</summary>
    public static int Likeness(IEnumerable<(string Name, string Value)> keys)
    {
        (string? Flag, string Value)[] known = [.. keys.Select(key => (FlagOf(key.Name), key.Value)).Where(key => key.Item1 is not null)];
        bool isTelling = known.Any(key => key.Flag!.Contains('-') || key.Flag is "chain" or "multiplexing") || known.Count(key => key.Flag is "rows" or "cols" && Settings.ToInteger(key.Value) >= 8) > 1;
        return isTelling && known.Any(key => key.Flag is "rows" or "cols" or "chain") && known.Length > 1 ? known.Length : 0;
    }

    /// <summary>Adds an option under its flag's name, if it has one.</summary>
    public static void Add(Settings settings, string name, Setting setting) =>
        settings.Add(FlagOf(name) ?? name, setting with { MayVary = setting.Unknown is not null && MayVary(FlagOf(name) ?? name) });

    private static string Plain(string name) => string.Concat(name.Where(char.IsAsciiLetterOrDigit)).ToLowerInvariant();

    [GeneratedRegex("^(rgb)?(led)?(matrix|panel|display)?")]
    private static partial Regex Prefix();
}
