using System.Collections;
using Hub75.Json;

namespace Hub75.Config.Reading;

/// <summary>Collects problems in the order of their lines. Past a limit it only counts them, to spare a board's memory.</summary>
internal sealed class ProblemList
{
    private const int MostErrors = 50;
    private const int MostWarnings = 20;

    private readonly ArrayList _problems = new();
    private int _warnings;

    public int Errors { get; private set; }

    public bool KeepsWarnings => _warnings < MostWarnings;

    public void Add(bool isError, JsonItem? where, string key, string message)
    {
        if (isError ? ++Errors > MostErrors : ++_warnings > MostWarnings)
        {
            return;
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
        if (Errors > MostErrors)
        {
            _problems.Add(new ConfigProblem(true, 0, string.Empty, "errors not shown: " + (Errors - MostErrors)));
        }

        if (_warnings > MostWarnings)
        {
            _problems.Add(new ConfigProblem(false, 0, string.Empty, "warnings not shown: " + (_warnings - MostWarnings)));
        }

        var problems = new ConfigProblem[_problems.Count];
        for (int i = 0; i < problems.Length; i++)
        {
            problems[i] = (ConfigProblem)_problems[i]!;
        }

        return problems;
    }
}
