using System.Text.Json;

namespace Hub75.Tests.Support;

/// <summary>Pixel maps made by running other drivers' mapping code, in the folder that HUB75_ORACLES names.</summary>
internal static class Oracles
{
    public static string? Folder { get; } = Environment.GetEnvironmentVariable("HUB75_ORACLES");

    public static JsonElement[] Cases(string file) =>
        JsonSerializer.Deserialize<JsonElement[]>(File.ReadAllBytes(Path.Combine(Folder, file)));
}

[AttributeUsage(AttributeTargets.Method)]
public sealed class OracleFactAttribute : FactAttribute
{
    public OracleFactAttribute()
    {
        if (Oracles.Folder is null)
        {
            Skip = "Set HUB75_ORACLES to a folder of other drivers' pixel maps to run this test.";
        }
    }
}
