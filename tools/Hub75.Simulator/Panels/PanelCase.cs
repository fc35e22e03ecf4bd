using System.Text.Json;
using Hub75.Json;

namespace Hub75.Simulator.Panels;

/// <summary>A panel given LED by LED in JSON, as made by running another driver's mapping code.</summary>
public static class PanelCase
{
    private const int MostClocks = 16384;

    /// <inheritdoc cref="Read(JsonItem)"/>
    public static PhysicalPanel Read(JsonElement panelCase) => Read(JsonItem.Parse(JsonSerializer.SerializeToUtf8Bytes(panelCase)));

    /// <summary>Reads "width", "height", "addresses", "clocks" and a "map" of [lane, address, clock], row by row.</summary>
    /// <exception cref="ArgumentException">It is no such case. The message is meant for users.</exception>
    public static PhysicalPanel Read(JsonItem panelCase)
    {
        return panelCase.Find("map") is { Kind: JsonKind.List } map
            ? new PhysicalPanel(Size("width"), Size("height"), Size("addresses"), Size("clocks"), map.Members().Select(Slot))
            : throw new ArgumentException("\"map\" must be a list with a [lane, address, clock] for each LED.");

        int Size(string key) => Whole(panelCase.Find(key)) is > 0 and <= MostClocks and int number
            ? number
            : throw new ArgumentException($"Beside \"map\", \"{key}\" must be a whole number from 1 to {MostClocks}.");
    }

    private static LedSlot Slot(JsonItem entry, int index) =>
        entry.Kind == JsonKind.List && entry.Members().Select(Whole).ToArray() is [int lane, int address, int clock]
            ? new LedSlot(lane, address, clock)
            : throw new ArgumentException($"Entry {index} of \"map\" must be three whole numbers: [lane, address, clock].");

    private static int? Whole(JsonItem? value) => value is not null && value.TryGetInteger(out int number) ? number : null;
}
