using System.Drawing;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Hub75.Config;

namespace Hub75.Cli.Importing;

/// <summary>
/// Another driver's settings by name, and the remarks about them. A reader of one kind of file fills it, and the class that
/// knows that driver takes from it. Whatever is never taken is listed as not carried over.
/// </summary>
/// <param name="namesLines">False where there is no file whose lines a remark could name.</param>
internal sealed partial class Settings(bool namesLines)
{
    private const int MostRemarks = 100;
    private const int LongestShown = 60;
    private const string WriteItIn = "; write the value in, or import the file of settings that has it";

    private readonly Dictionary<string, List<Setting>> _left = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(bool IsError, int Line, string Text)> _remarks = [];
    private readonly List<string> _assumed = [];

    public bool HasErrors { get; private set; }

    /// <summary>The driver or program whose defaults stand in for what the file leaves out.</summary>
    public string Defaults { get; set; } = "";

    /// <summary>A name or value from the user's file, short enough for a message and on one line.</summary>
    public static string Show(string text) =>
        string.Concat(text.Take(LongestShown).Select(letter => char.IsControl(letter) ? ' ' : letter)) + (text.Length > LongestShown ? "..." : "");

    /// <summary>Reads 64, 064 or 64.0.</summary>
    public static int? ToInteger(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsInteger(number) && Math.Abs(number) < int.MaxValue
            ? (int)number
            : null;

    public static bool? ToBoolean(string text) => text.ToLowerInvariant() switch
    {
        "y" or "yes" or "true" or "on" or "enable" or "1" => true,
        "n" or "no" or "false" or "off" or "disable" or "0" => false,
        _ => null,
    };

    /// <summary>Takes off the quotes, and the comma or semicolon that a habit from elsewhere leaves behind.</summary>
    public static string Bare(string value) => value.Trim().TrimEnd(',', ';').Trim().Trim('"', '\'').Trim();

    /// <summary>A second value for a name is a contradiction, if that setting is ever taken.</summary>
    public void Add(string name, Setting setting) =>
        (CollectionsMarshal.GetValueRefOrAddDefault(_left, name, out _) ??= []).Add(setting with { Value = Bare(setting.Value) });

    /// <summary>For a value that overrides any before it.</summary>
    public void Replace(string name, Setting setting)
    {
        _left.Remove(name);
        Add(name, setting);
    }

    public bool Has(string name) => _left.ContainsKey(name);

    /// <summary>Takes away what matters to nobody.</summary>
    public void Forget(params string[] names) => Array.ForEach(names, name => _left.Remove(name));

    public bool SaysTheSameAs(Settings other) => Said().SetEquals(other.Said());

    public void RequireAll(int line, string cure, params string[] names)
    {
        foreach (string name in names.Where(name => !Has(name)))
        {
            Error(line, $"{name} is missing{cure}");
        }
    }

    /// <summary>Null where it is absent, or the file does not tell its value. Whatever is doubtful about it is remarked on.</summary>
    public Setting? Take(string name)
    {
        if (!_left.Remove(name, out List<Setting>? all))
        {
            return null;
        }

        Setting? first = all.Find(setting => setting.Unknown is null);
        foreach (Setting other in all.DistinctBy(setting => setting.Unknown ?? Plain(setting)).Where(setting => setting != first))
        {
            string earlier = first is null ? "" : $"{Show(first.Written)}{(namesLines ? $" on line {first.Line}" : "")}";
            if (other.MayVary)
            {
                Drop(other, other.Unknown ?? $"it is {Show(other.Value)} here, and the config has the {Show(first!.Value)} of {earlier}");
            }
            else
            {
                Error(other.Line, Show(other.Written) + (other.Unknown is null ? $" is a duplicate: {earlier} says otherwise; keep one" : $": {other.Unknown}{(other.Unknown.Contains(';') ? "" : WriteItIn)}"));
            }
        }

        if (first?.Caveat is not null)
        {
            Note(first.Line, $"{Show(first.Written)} is assumed to be {Show(first.Value)}: {first.Caveat}");
        }

        return first;
    }

    /// <summary>Gives a default, and names it in the remarks.</summary>
    public T Assume<T>(T value, string words)
    {
        Assume(words);
        return value;
    }

    public void Assume(string words) => _assumed.Add(words);

    /// <summary>A panel's size. Nothing else spoils a picture so surely, so a default has a note of its own.</summary>
    public Size PanelSize(string widthName, string heightName, Size fallback)
    {
        string[] absent = [.. new[] { (widthName, "width"), (heightName, "height") }.Where(side => !Has(side.Item1)).Select(side => side.Item2)];
        var size = new Size(Integer(widthName, 2, ConfigLimits.PanelWidth) ?? fallback.Width, Integer(heightName, 2, ConfigLimits.PanelHeight) ?? fallback.Height);
        if (absent.Length > 0)
        {
            Note(0, $"no panel {string.Join(" or ", absent)} is given, so the size is assumed to be {size.Width}x{size.Height}, by the default of {Defaults};"
                + $" if that is wrong, set {string.Join(" and ", absent.Select(side => $"panel.{side}"))}");
        }

        return size;
    }

    public int? Integer(string name, int least, int most) => Take(name) is { } setting ? Integer(setting, least, most) : null;

    public int? Integer(Setting setting, int least, int most)
    {
        int? number = ToInteger(setting.Value);
        if (number >= least && number <= most)
        {
            return number;
        }

        Refuse(setting, $"a whole number from {least} to {most}");
        return null;
    }

    /// <summary>The option that the value names, in any letter case.</summary>
    public string? Choice(string name, params string[] options) => Take(name) is { } setting ? Choice(setting, options) : null;

    public string? Choice(Setting setting, params string[] options)
    {
        string value = Plain(setting);
        string? option = options.FirstOrDefault(option => option.Equals(value, StringComparison.OrdinalIgnoreCase));
        if (option is null)
        {
            Refuse(setting, $"one of {string.Join(", ", options)}");
        }

        return option;
    }

    public bool? Boolean(string name)
    {
        Setting? setting = Take(name);
        if (setting is not null && ToBoolean(setting.Value) is null)
        {
            Refuse(setting, "true or false");
        }

        return setting is null ? null : ToBoolean(setting.Value);
    }

    public void Refuse(Setting setting, string allowed)
    {
        string fault = DecimalComma().IsMatch(setting.Value) ? "has a decimal comma or a thousands separator" : "is not understood";
        Error(setting.Line, $"{Show(setting.Written)}: \"{Show(setting.Value)}\" {fault}; use {allowed}");
    }

    public void Error(int line, string message)
    {
        HasErrors = true;
        _remarks.Add((true, line, $"error: {At(line)}{message}"));
    }

    public void Note(int line, string message) => _remarks.Add((false, line, $"note: {At(line)}{message}"));

    /// <summary>Lists a setting, if it is there, as not carried over.</summary>
    public void Drop(string name, string why) => Drop(_left.Remove(name, out List<Setting>? all) ? all[0] : null, why);

    public void Drop(Setting? setting, string why)
    {
        if (setting is not null)
        {
            _remarks.Add((false, setting.Line, $"not carried over: {At(setting.Line)}{Show(setting.Written)}: {why}"));
        }
    }

    /// <summary>Names the defaults that were assumed, and all that was never taken. What by its name moves pixels may not be lost.</summary>
    public void Finish()
    {
        if (_assumed.Count > 0)
        {
            Note(0, $"what is not given is assumed from the defaults of {Defaults}: {string.Join(", ", _assumed)}");
        }

        foreach ((string name, List<Setting> all) in _left.ToArray())
        {
            if (MovesPixels().IsMatch(name) && all.Find(setting => !IsNeutral(setting.Value)) is { } setting)
            {
                Error(setting.Line, $"{Show(setting.Written)} is not understood, and the picture may be wrong without it; take it out, import again, and let hub75 identify find what it did");
            }
            else
            {
                Drop(name, "there is no such setting here");
            }
        }
    }

    public string[] Remarks()
    {
        // With errors there is no config for the other remarks to be about.
        (bool IsError, int Line, string Text)[] all = [.. _remarks.Where(remark => remark.IsError == HasErrors).Distinct()];

        // A long cure that several errors share is given once.
        HashSet<string> cures = [];
        string[] shown = [.. all.OrderBy(remark => remark.Line).Take(MostRemarks).Select(remark =>
            remark.IsError && remark.Text.Split("; ", 2) is [string fault, { Length: > LongestShown } cure] && !cures.Add(cure) ? fault : remark.Text)];
        return all.Length > MostRemarks ? [.. shown, $"note: {all.Length - MostRemarks} more remarks are not shown"] : shown;
    }

    private static string Plain(Setting setting) =>
        ToInteger(setting.Value)?.ToString(CultureInfo.InvariantCulture) ?? setting.Value.Replace(' ', '_').ToUpperInvariant();

    private static bool IsNeutral(string value) => ToBoolean(value) == false || value.ToLowerInvariant() is "" or "none" or "null" or "normal";

    private HashSet<(string, string)> Said() => [.. _left.SelectMany(name => name.Value.Select(setting => (name.Key, setting.Value)))];

    private string At(int line) => namesLines && line > 0 ? $"line {line}: " : "";

    [GeneratedRegex(@"^\d+,\d+$")]
    private static partial Regex DecimalComma();

    [GeneratedRegex("^(rotat(e|ion)|orientation|transform|flip.?[xyhv]?)$|^(mirror|spwm)|wiring|mapper|multiplex|decoder|scan.?(rate|flag|segment|reverse|alternate)", RegexOptions.IgnoreCase)]
    private static partial Regex MovesPixels();
}
