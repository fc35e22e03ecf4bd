using System.Text.RegularExpressions;

namespace Hub75.Cli;

/// <summary>For commands that are printed, to be pasted into this system's usual shell.</summary>
internal static partial class Shell
{
    public static string Quote(string argument) =>
        PlainWord().IsMatch(OperatingSystem.IsWindows() ? argument.Replace('\\', '/') : argument)
            ? argument
            : $"'{argument.Replace("'", OperatingSystem.IsWindows() ? "''" : @"'\''", StringComparison.Ordinal)}'";

    [GeneratedRegex(@"^[\w./:-]+\z")]
    private static partial Regex PlainWord();
}
