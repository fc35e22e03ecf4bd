using System;
using System.Collections;
using Hub75.Boards;
using Hub75.Config.Reading;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config;

/// <summary>Reads and validates hub75.json. It reports every problem at once, and never throws.</summary>
public static class ConfigReader
{
    /// <summary>The "version" of the format that this release reads.</summary>
    public const int Version = 1;

    public static ConfigResult Read(string text) =>
        text.Length > ConfigLimits.FileBytes ? TooLarge() : Read(Utf8.Encode(text));

    public static ConfigResult Read(byte[] file) => Read(file, ProblemList.MostErrors);

    /// <param name="mostProblems">How many errors, and how many warnings, there is memory to describe.</param>
    /// <param name="ignored">The paths of keys that are read as if they were absent.</param>
    internal static ConfigResult Read(byte[] file, int mostProblems, ArrayList? ignored = null)
    {
        if (file.Length > ConfigLimits.FileBytes)
        {
            return TooLarge();
        }

        try
        {
            return Read(JsonItem.Parse(file), mostProblems, ignored);
        }
        catch (JsonSyntaxException e)
        {
            return Refuse(e.Line, e.Message);
        }
        catch (OutOfMemoryException)
        {
            return Refuse(0, "there is too little free memory to read a config of " + file.Length + " bytes; shorten its lists and comments");
        }
    }

    private static ConfigResult Read(JsonItem json, int mostProblems, ArrayList? ignored)
    {
        if (json.Kind != JsonKind.Section)
        {
            return Refuse(json.Line, "a config starts with { and ends with }");
        }

        var problems = new ProblemList(Secrets.ValuesIn(json), mostProblems, ignored);
        var root = new Section(problems, json, string.Empty, ConfigKeys.Root());
        JsonItem? version = root.Find("version");
        if (version != null && (!version.TryGetInteger(out int number) || number != Version))
        {
            root.Refuse("version", Version + ", the only version that this release reads");
        }

        Board? board = PinsReader.ReadBoard(root);
        var panel = new PanelReader(root.Open("panel"), board, root.Find("pins"));
        var config = new DeviceConfig { Panel = panel.Panel };
        PinsReader.Read(root, board, panel, config);
        LayoutReader.Read(root, panel, config);
        DisplayReader.Read(root.Open("display"), board, config);
        NetworkReader.Read(root, config);
        StandaloneReader.Read(root, config);
        return new ConfigResult(problems.Errors == 0 ? config : null, problems.ToArray());
    }

    private static ConfigResult TooLarge() =>
        Refuse(0, "the config is too large; the limit is " + ConfigLimits.FileBytes + " bytes");

    private static ConfigResult Refuse(int line, string message) =>
        new(null, new[] { new ConfigProblem(true, line, string.Empty, message) });
}
