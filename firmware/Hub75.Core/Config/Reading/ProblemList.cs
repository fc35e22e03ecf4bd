using System.Collections;
using Hub75.Json;

namespace Hub75.Config.Reading;

/// <summary>Collects problems in the order of their lines. Past a limit it only counts them, to spare a board's memory.</summary>
internal sealed class ProblemList
{
    public const int MostErrors = 50;

    private const int MostWarnings = 20;

    private readonly ArrayList _problems = new();
    private readonly ArrayList _secrets;
    private readonly ArrayList? _ignored;
    private readonly int _mostErrors;
    private readonly int _mostWarnings;
    private int _warnings;

    /// <param name="secrets">The texts that no problem may show, wherever they have been put.</param>
    /// <param name="most">Of each kind.</param>
    /// <param name="ignored">The paths of keys that are read as if they were absent.</param>
    public ProblemList(ArrayList secrets, int most, ArrayList? ignored = null)
    {
        _ignored = ignored;
        _secrets = secrets;
        _mostErrors = most < MostErrors ? most : MostErrors;
        _mostWarnings = most < MostWarnings ? most : MostWarnings;
    }

    public int Errors { get; private set; }

    public bool KeepsWarnings => _warnings < _mostWarnings;

    public bool Ignores(string section, string key) =>
        _ignored != null && _ignored.Contains(LaterKeys.WithoutIndices(section.Length == 0 ? key : section + "." + key));

    public void Add(bool isError, JsonItem? where, string key, string message)
    {
        if (isError ? ++Errors > _mostErrors : ++_warnings > _mostWarnings)
        {
            return;
        }

        if (where != null && ShowsSecret(where, key + " " + message))
        {
            key = Secrets.AnyIn(where.Key, _secrets) ? string.Empty : key;
            message = "this holds a secret (not shown), which does not belong here";
        }

        int line = where == null ? 0 : where.Line;
        int at = _problems.Count;
        while (at > 0 && ((ConfigProblem)_problems[at - 1]!).Line > line)
        {
            at--;
        }

        _problems.Insert(at, new ConfigProblem(isError, line, key, message));
    }

    public ConfigProblem[] ToArray()
    {
        if (Errors > _mostErrors)
        {
            _problems.Add(new ConfigProblem(true, 0, string.Empty, "errors not shown: " + (Errors - _mostErrors)));
        }

        if (_warnings > _mostWarnings)
        {
            _problems.Add(new ConfigProblem(false, 0, string.Empty, "warnings not shown: " + (_warnings - _mostWarnings)));
        }

        var problems = new ConfigProblem[_problems.Count];
        for (int i = 0; i < problems.Length; i++)
        {
            problems[i] = (ConfigProblem)_problems[i]!;
        }

        return problems;
    }

    // A message may cut a value short. A secret of a few letters is left alone, as it would be found in any word.
    private bool ShowsSecret(JsonItem where, string text)
    {
        const int Telling = 6;
        foreach (string secret in _secrets)
        {
            if (secret.Length >= Telling && text.Contains(secret.Substring(0, Telling)) && (where.Key.Contains(secret) || where.Text.Contains(secret)))
            {
                return true;
            }
        }

        return false;
    }
}
