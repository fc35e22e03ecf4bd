using Hub75.Config;
using Hub75.Json;
using Hub75.Simulator.Panels;

namespace Hub75.Cli.Simulating;

/// <summary>
/// The file that --physical names: a config, or one panel given LED by LED, and in either a "faults" section.
/// A file with nothing but faults gives them to the running config's own wall.
/// </summary>
internal static class PhysicalFile
{
    private const int MostBytes = 4 << 20;
    private const string FaultsKey = "faults";

    /// <exception cref="CommandException">The file describes no wall. Its problems have been written to <paramref name="messages"/>.</exception>
    public static PhysicalWall Load(FileInfo file, DeviceConfig running, TextWriter messages)
    {
        byte[] text = ConfigFile.ReadConfig(file, MostBytes);
        var errors = new List<string>();
        try
        {
            JsonItem root = JsonItem.Parse(text);
            JsonItem? faults = root.Find(FaultsKey);
            PhysicalWall? wall =
                root.Kind != JsonKind.Section ? throw new ArgumentException("this must be one config or one panel, in { }; from a list of panels, copy one into a file of its own")
                : root.Find("map") is not null ? FromCase(root).WithConnectorOf(running.Panel)
                : faults is not null && root.Count == 1 ? PhysicalWall.From(running)
                : FromConfig(text, root, file.Name, messages);
            wall = wall is null || faults is null ? wall : Faults.Apply(wall, faults, errors);
            if (wall is not null && errors.Count == 0)
            {
                return wall;
            }
        }
        catch (Exception e) when (e is JsonSyntaxException or ArgumentException)
        {
            errors.Add(e is JsonSyntaxException syntax ? $"line {syntax.Line}: {e.Message}" : e.Message);
        }

        errors.ForEach(error => messages.WriteLine($"{file.Name}: error: {error}"));
        throw new CommandException($"{file.Name} does not describe a wall.");
    }

    private static PhysicalWall FromCase(JsonItem root)
    {
        if ((root.Find("layout") ?? root.Find("panel")) is { } misplaced)
        {
            throw new ArgumentException($"line {misplaced.Line}: a file with a \"map\" is one panel, and takes no \"panel\" or \"layout\"");
        }

        return new PhysicalWall(PanelCase.Read(root));
    }

    private static PhysicalWall? FromConfig(byte[] text, JsonItem root, string name, TextWriter messages)
    {
        ConfigResult result = ConfigReader.Read(text);
        foreach (ConfigProblem problem in result.Problems.Where(problem => !problem.Key.Equals(FaultsKey, StringComparison.OrdinalIgnoreCase)))
        {
            messages.WriteLine($"{name}: {problem}");
        }

        bool statesPins = (root.Find("board") ?? root.Find("pins")) is not null;
        return result.Config is null ? null : PhysicalWall.From(result.Config) with { Pins = statesPins ? result.Config.Pins : null };
    }
}
