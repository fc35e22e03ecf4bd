using System.Text.Json;

namespace Hub75.Simulator.Panels;

/// <summary>A panel given LED by LED in JSON, as made by running another driver's mapping code.</summary>
public static class PanelCase
{
    private const int MostClocks = 16384;

    /// <summary>Reads "width", "height", "addresses", "clocks" and a "map" of [lane, address, clock], row by row.</summary>
    /// <exception cref="ArgumentException">It is no such case. The message is meant for users.</exception>
    public static PhysicalPanel Read(JsonElement panelCase)
    {
        if (!panelCase.TryGetProperty("map", out JsonElement map) || map.ValueKind != JsonValueKind.Array)
        {
            throw new ArgumentException("\"map\" must be a list with a [lane, address, clock] for each LED.");
        }

        return new PhysicalPanel(Size("width"), Size("height"), Size("addresses"), Size("clocks"), map.EnumerateArray().Select(Slot));

        int Size(string key) =>
            panelCase.TryGetProperty(key, out JsonElement value) && Whole(value) is > 0 and <= MostClocks and int number
                ? number
                : throw new ArgumentException($"Beside \"map\", \"{key}\" must be a whole number from 1 to {MostClocks}.");
    }

    private static LedSlot Slot(JsonElement entry, int index) =>
        entry.ValueKind == JsonValueKind.Array && entry.GetArrayLength() == 3
        && (Whole(entry[0]), Whole(entry[1]), Whole(entry[2])) is (int lane, int address, int clock)
            ? new LedSlot(lane, address, clock)
            : throw new ArgumentException($"Entry {index} of \"map\" must be three whole numbers: [lane, address, clock].");

    private static int? Whole(JsonElement value) => value.ValueKind == JsonValueKind.Number && value.TryGetInt32(out int number) ? number : null;
}
