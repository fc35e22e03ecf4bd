using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Hub75.Cli.Importing.Drivers;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Finds rpi-rgb-led-matrix's --led-* flags in a command line, a script or a service file.</summary>
internal static partial class PiFlags
{
    public const string Prefix = "--led-";

    private static readonly string[] Switches =
        ["show-refresh", "inverse", "swap-green-blue", "hardware-pulse", "busy-waiting", "daemon", "drop-privs", "help"];

    public static JsonObject? Read(string text, Settings settings)
    {
        bool hasLongFlags = text.Contains(Prefix, StringComparison.OrdinalIgnoreCase);
        if (!hasLongFlags && !text.Contains(" -r"))
        {
            return null;
        }

        bool isFound = false;
        foreach ((int first, string line) in ShellScript.Lines(text))
        {
            HashSet<string> given = [];
            (int number, int counted) = (first, 0);
            foreach (Match flag in Flag().Matches(line))
            {
                (number, counted) = (number + line.AsSpan(counted..flag.Index).Count('\n'), flag.Index);
                given.Add(Add(flag, number, settings));
            }

            isFound |= PiShortFlags.Read(line, first, given, settings) || given.Count > 0;
        }

        return isFound ? PiSettings.Translate(settings) : null;
    }

    /// <summary>A flag's value as the shell leaves it, which may yet hold a variable.</summary>
    public static Setting ValueOf(string name, string value, int line, string written) => new(value.Replace(ShellScript.DefaultMark, "").TrimEnd(')', ']', '&'), line, written)
    {
        MayVary = PiOptions.MayVary(name),
        Unknown = value.AsSpan().ContainsAny('$', '`') ? $"this file does not give {Settings.Show(Settings.Bare(value))} one value; write the value in" : null,
        Caveat = value.Contains(ShellScript.DefaultMark, StringComparison.Ordinal) ? "that is the default of a variable that this file does not set" : null,
    };

    private static string Add(Match flag, int line, Settings settings)
    {
        string written = flag.Groups["name"].Value.ToLowerInvariant();
        bool isNegated = written.StartsWith("no-", StringComparison.Ordinal);
        string name = isNegated ? written["no-".Length..] : written;
        name = PiOptions.FlagOf(name) ?? name;
        string value = isNegated ? "false" : Switches.Contains(name) && !flag.Groups["equals"].Success ? "true" : flag.Groups["value"].Value;
        settings.Add(name, ValueOf(name, value, line, Prefix + written));
        return name;
    }

    // The value follows =, spaces, or the quotes and comma between two strings of a list; it is quoted, or runs to a space.
    [GeneratedRegex(
        """--led-(?<name>[\w-]+)(((?>\s*)(?<equals>=)(?>\s*)|(?>["']?,?\s+)|["'],)(?!["']?--)(?<value>"[^"]*"|'[^']*'|[^\s"'\\]+))?""",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Flag();
}
