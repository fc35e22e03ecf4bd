using System.Reflection;
using Hub75.Bench;

string repository = Assembly.GetExecutingAssembly().GetCustomAttributes<AssemblyMetadataAttribute>()
    .Single(attribute => attribute.Key == "RepositoryRoot").Value!;

var parts = new Dictionary<string, Action>
{
    ["picture"] = PictureBench.Print,
    ["colour"] = ColorBench.Print,
    ["instructions"] = () => InstructionBench.Print(repository),
    ["stream"] = StreamBench.Print,
    ["odd"] = () => OddPanelBench.Print(repository),
    ["scaling"] = ScalingBench.Print,
    ["plot"] = () => RampPlot.Write(repository),
    ["timing"] = () => TimingPlot.Write(repository),
};

if (!args.All(parts.ContainsKey))
{
    Console.Error.WriteLine($"Name any of these parts, or none for all: {string.Join(", ", parts.Keys)}.");
    return 2;
}

int status = 0;
foreach (string part in args.Length > 0 ? args : [.. parts.Keys])
{
    try
    {
        parts[part]();
    }
    catch (InvalidOperationException e)
    {
        Console.Error.WriteLine($"error: {part}: {e.Message}");
        status = 1;
    }
}

return status;
