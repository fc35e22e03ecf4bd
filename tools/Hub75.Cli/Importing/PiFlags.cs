using System.Text.RegularExpressions;

namespace Hub75.Cli.Importing;

/// <summary>Finds rpi-rgb-led-matrix's --led-* flags in a command line, a script or a service file.</summary>
internal static partial class PiFlags
{
    private static readonly string[] Switches =
        ["show-refresh", "inverse", "swap-green-blue", "hardware-pulse", "busy-waiting", "daemon", "drop-privs", "help"];

    /// <summary>Names each setting as its flag, without --led-. False where there is no flag.</summary>
    public static bool Read(string text, Settings settings)
    {
        bool found = false;
        string[] lines = [.. text.Split('\n').Select(line => Comment().Replace(line, ""))];
        foreach ((int index, string line) in lines.Index())
        {
            foreach (Match flag in Flag().Matches(line))
            {
                found = true;
                string name = flag.Groups["name"].Value.ToLowerInvariant();
                bool isNegated = name.StartsWith("no-", StringComparison.Ordinal);
                string value = flag.Groups["value"].Value;
                if (isNegated || Switches.Contains(name))
                {
                    value = isNegated ? "false" : (flag.Groups["equals"].Success ? value : "true");
                }
                else if (value == "" && index + 1 < lines.Length && line.AsSpan(flag.Index + flag.Length).Trim() is "\\")
                {
                    value = lines[index + 1].Trim().Split(' ')[0];
                }

                settings.Add(isNegated ? name["no-".Length..] : name, new Setting(value, index + 1, $"--led-{name}"));
            }
        }

        return found;
    }

    [GeneratedRegex(@"(^|\s)(#|//).*")]
    private static partial Regex Comment();

    // The value follows =, spaces, or the quotes and comma between two strings of a list; it is quoted, or runs to a space.
    [GeneratedRegex(
        """--led-(?<name>[\w-]+)(((?>\s*)(?<equals>=)(?>\s*)|(?>["']?,?\s+)|["'],)(?!["']?--)(?<value>"[^"]*"|'[^']*'|[^\s"'\\]+))?""",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Flag();
}
