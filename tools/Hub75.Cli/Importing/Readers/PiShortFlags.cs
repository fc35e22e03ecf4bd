using System.Text.RegularExpressions;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads the flags that stand beside --led-* ones. The library's samples have short forms of some, and the rest are a program's own.</summary>
internal static partial class PiShortFlags
{
    private const string OwnFlag = "it is the program's own flag; if it arranges or turns the panels, as -U, -L and -R do in some, set \"layout\" to match";

    private static readonly Dictionary<char, (string Name, int Least, int Most)> ShortForms = new()
    {
        ['r'] = ("rows", 8, 64),
        ['c'] = ("chain", 1, 32),
        ['P'] = ("parallel", 1, 3),
        ['p'] = ("pwm-bits", 1, 11),
        ['b'] = ("brightness", 1, 100),
    };

    /// <summary>The library's programs in which those letters mean other things.</summary>
    private static readonly string[] OtherMeanings = ["text-scroller", "video-viewer", "text-example", "scrolling-text-example", "clock", "pixel-mover"];

    /// <summary>False where the line runs no program of the library's.</summary>
    /// <param name="given">The long flags in the line. A short form beside its long one must mean something else.</param>
    public static bool Read(string line, int first, HashSet<string> given, Settings settings)
    {
        bool isFound = false;
        (int number, int counted) = (first, 0);
        foreach (Match command in Command().Matches(line))
        {
            Match[] words = Word().Matches(command.Value).ToArray();
            int program = Array.FindLastIndex([.. words.TakeWhile(word => !IsLong(word))], word => Known().IsMatch(word.Value));
            if (!words.Any(IsLong) && !(program >= 0 && Rows().IsMatch(command.Value)))
            {
                continue;
            }

            isFound = true;
            program = program >= 0 || words[0].Value.StartsWith('-') ? program : Array.FindIndex(words, word => !Launcher().IsMatch(word.Value));
            bool hasShortForms = program < 0 || !OtherMeanings.Contains(Path.GetFileName(words[program].Value));
            foreach ((int at, Match word) in words.Index().Skip(program + 1).Where(word => !IsLong(word.Item) && Flag().IsMatch(word.Item.Value)))
            {
                (number, counted) = (number + line.AsSpan(counted..(command.Index + word.Index)).Count('\n'), command.Index + word.Index);
                string written = Flag().Match(word.Value).Value;
                string value = word.Length > written.Length ? word.Value[written.Length..].TrimStart('=') : words.ElementAtOrDefault(at + 1)?.Value ?? "";
                if (hasShortForms && ShortForms.TryGetValue(written[1], out var form) && !given.Contains(form.Name)
                    && PiFlags.ValueOf(form.Name, value, number, written) is var setting
                    && (Settings.ToInteger(setting.Value) is int count ? count >= form.Least && count <= form.Most : setting.Unknown is not null && form.Name == "rows"))
                {
                    settings.Add(form.Name, setting);
                    settings.Note(number, $"{written} is taken as {PiFlags.Prefix}{form.Name}, as in the library's samples");
                }
                else
                {
                    settings.Drop(new Setting("", number, written), OwnFlag);
                }
            }
        }

        return isFound;
    }

    private static bool IsLong(Match word) => word.Value.StartsWith(PiFlags.Prefix, StringComparison.OrdinalIgnoreCase);

    // Pixel mappers have ; and | too, but never beside a space.
    [GeneratedRegex(@"([^;|&]|[;|&](?![\s;|&]))+", RegexOptions.ExplicitCapture)]
    private static partial Regex Command();

    [GeneratedRegex("""[^\s"',\[\]()]+""")]
    private static partial Regex Word();

    [GeneratedRegex(@"^(--[A-Za-z][\w-]*|-[A-Za-z])")]
    private static partial Regex Flag();

    [GeneratedRegex(@"\s-r\s*(8|16|32|64)\b")]
    private static partial Regex Rows();

    [GeneratedRegex(@"\.py$|(^|/)(demo|led-matrix|led-image-viewer)$")]
    private static partial Regex Known();

    [GeneratedRegex(@"^[-@*0-9]|=$|(^|[/=])(sudo|env|exec|nohup|nice|taskset|timeout|screen|bash|sh|python[0-9.]*|then|do|CMD|ENTRYPOINT)$")]
    private static partial Regex Launcher();
}
