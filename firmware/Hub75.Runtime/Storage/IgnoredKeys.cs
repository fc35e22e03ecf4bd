using System.Collections;
using Hub75.Config;
using Hub75.Config.Reading;

namespace Hub75.Runtime.Storage;

/// <summary>The <see cref="LaterKeys"/> that a stored config runs without, because of their values.</summary>
internal sealed class IgnoredKeys
{
    private readonly ArrayList _reasons = new();

    public ArrayList Paths { get; } = new();

    /// <summary>Ignores the keys that a result's errors blame, where that may be done. False if there is no new one.</summary>
    public bool AddBlamedIn(ConfigResult result)
    {
        int before = Paths.Count;
        foreach (ConfigProblem problem in result.Problems)
        {
            if (problem.IsError && LaterKeys.In(problem.Key) is string path && !Paths.Contains(path))
            {
                Add(path, problem.Key == path ? problem.Message : problem.Key + ": " + problem.Message);
            }
        }

        return Paths.Count > before;
    }

    public void Add(string path, string reason)
    {
        Paths.Add(path);
        _reasons.Add(reason);
    }

    /// <summary>Those that a change leaves as they are; null if there is none.</summary>
    public IgnoredKeys? Outside(ConfigScope scope)
    {
        var left = new IgnoredKeys();
        for (int i = 0; i < Paths.Count; i++)
        {
            if (!scope.Touches((string)Paths[i]!))
            {
                left.Add((string)Paths[i]!, (string)_reasons[i]!);
            }
        }

        return left.Paths.Count == 0 ? null : left;
    }

    public string Describe(int index, string file) => file + ": " + (string)Paths[index]! + " is ignored: " + (string)_reasons[index]!;
}
