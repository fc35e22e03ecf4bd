using System.Text.Json;
using Hub75.Simulator.Panels;
using Hub75.Simulator.Spwm;

namespace Hub75.Tests.Spwm;

/// <summary>The pins of a vendor's card or of another driver, from the spwm folder of HUB75_ORACLES.</summary>
internal sealed class Recording(string name)
{
    private readonly JsonElement _json = JsonSerializer.Deserialize<JsonElement>(File.ReadAllBytes(Path.Combine(Folder, name)));

    public static string Folder => Path.Combine(Oracles.Folder, "spwm");

    public int Width => _json.GetProperty("width").GetInt32();

    public int Addresses => _json.GetProperty("addresses").GetInt32();

    public SpwmKind Kind => SpwmKind.Find(SpwmKind.Names.Single(_json.GetProperty("chip").GetString().StartsWith));

    /// <summary>The red, green and blue lists of the panel's vendor file; none where the trace writes its own.</summary>
    public int[][] Registers => _json.TryGetProperty("registers", out JsonElement lists)
        ? [.. "RGB".Select(color => lists.GetProperty($"{color}").GetString().Split(' ').Select(word => Convert.ToInt32(word, 16)).ToArray())]
        : [];

    public int[] this[string array] => [.. Expand(_json.GetProperty(array))];

    public ushort[] Samples()
    {
        (int[] rgb, int[] address, int[] lat, int[] oe) = (this["rgb"], this["address"], this["lat"], this["oe"]);
        return [.. rgb.Select((colors, at) => (ushort)(colors | (address[at] << (int)Signal.A) | (lat[at] << (int)Signal.LAT) | (oe[at] << (int)Signal.OE)))];
    }

    /// <summary>The chain at the trace's end, with the light since its last vsync.</summary>
    public SpwmChain Play()
    {
        // A decoder with no enable line steps in the same way however many bits come at once.
        string decoder = _json.GetProperty("rowDecoder").GetString() == "binary" ? "binary" : "shift-reload";
        var chain = new SpwmChain(Kind, Width / SpwmChain.Channels, Addresses, decoder);
        chain.Commanded = (latchClocks, _) =>
        {
            if (latchClocks == 3)
            {
                chain.ForgetLight();
            }
        };

        int[][] registers = Registers;
        for (int number = 0; registers.Length > 0 && number < registers[0].Length; number++)
        {
            chain.Registers.Preload(
                registers[0][number] >> 8, [.. Enumerable.Range(0, Width / SpwmChain.Channels * SpwmChain.Lines).Select(index => (ushort)registers[index % 3][number])]);
        }

        // A capture of one frame starts with its vsync, so its picture shows when it is played again.
        (ushort[] samples, int[] rises, int[] restarts) = (Samples(), this["oeRises"], this["latRestarts"]);
        for (int at = 0; at < samples.Length * (registers.Length > 0 ? 2 : 1); at++)
        {
            chain.Step(samples[at % samples.Length], rises[at % samples.Length], restarts[at % samples.Length] != 0);
        }

        return chain;
    }

    /// <summary>Two numbers are a value and its count, and [n, [...]] repeats a list.</summary>
    private static List<int> Expand(JsonElement list)
    {
        JsonElement[] items = [.. list.EnumerateArray()];
        var values = new List<int>();
        for (int at = 0; at < items.Length; at++)
        {
            values.AddRange(items[at].ValueKind == JsonValueKind.Array
                ? Enumerable.Repeat(Expand(items[at][1]), items[at][0].GetInt32()).SelectMany(inner => inner)
                : Enumerable.Repeat(items[at].GetInt32(), items[++at].GetInt32()));
        }

        return values;
    }
}
