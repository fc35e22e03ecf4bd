using System.Globalization;
using System.Text.RegularExpressions;

namespace Hub75.Cli.Importing;

/// <param name="Written">How the user's file names it.</param>
internal sealed record Setting(string Value, int Line, string Written);

/// <summary>Another driver's settings by name, and the remarks about them. Whatever is never taken is listed as not carried over.</summary>
/// <param name="namesLines">False where there is no file whose lines a remark could name.</param>
internal sealed partial class Settings(bool namesLines)
{
    private const int MostRemarks = 100;
    private const int LongestShown = 60;

    private readonly Dictionary<string, Setting> _left = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<(bool IsError, int Line, string Text)> _remarks = [];

    public bool HasErrors { get; private set; }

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

    public void Add(string name, Setting setting)
    {
        setting = setting with { Value = Bare(setting.Value) };
        if (!_left.TryAdd(name, setting) && _left[name] is var first && Plain(first) != Plain(setting))
        {
            Error(setting.Line, $"{Show(setting.Written)} is a duplicate: {Show(first.Written)}{(namesLines ? $" on line {first.Line}" : "")} says otherwise; keep one");
        }
    }

    public void RequireAll(int line, params string[] names)
    {
        foreach (string name in names.Where(name => !_left.ContainsKey(name)))
        {
            Error(line, $"{name} is missing");
        }
    }

    public Setting? Take(string name) => _left.Remove(name, out Setting? setting) ? setting : null;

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
    public void Drop(string name, string why) => Drop(Take(name), why);

    public void Drop(Setting? setting, string why)
    {
        if (setting is not null)
        {
            _remarks.Add((false, setting.Line, $"not carried over: {At(setting.Line)}{Show(setting.Written)}: {why}"));
        }
    }

    public void DropTheRest()
    {
        foreach (string name in _left.Keys.ToArray())
        {
            Drop(name, "there is no such setting here");
        }
    }

    public string[] Remarks()
    {
        string[] shown = [.. _remarks.OrderByDescending(remark => remark.IsError).Take(MostRemarks).OrderBy(remark => remark.Line).Select(remark => remark.Text)];
        return _remarks.Count > MostRemarks ? [.. shown, $"note: {_remarks.Count - MostRemarks} more remarks are not shown"] : shown;
    }

    private static string Plain(Setting setting) =>
        ToInteger(setting.Value)?.ToString(CultureInfo.InvariantCulture) ?? setting.Value.Replace(' ', '_').ToUpperInvariant();

    private string At(int line) => namesLines && line > 0 ? $"line {line}: " : "";

    [GeneratedRegex(@"^\d+,\d+$")]
    private static partial Regex DecimalComma();
}
