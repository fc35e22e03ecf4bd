using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Cli.Importing.Trees;
using Hub75.Config;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads one panel's pixel map: for each LED, row by row, its [lane, address, clock].</summary>
internal static class PixelMapFile
{
    private static readonly string[] Keys = ["width", "height", "addresses", "clocks"];

    public static JsonObject? Read(List<TreeItem> mappings, Settings settings)
    {
        TreeItem[] panels = [.. mappings.Where(mapping => mapping.Find("map") is { Text: null } map && (map.Items is [{ Items.Count: > 0 }, ..] || mapping.Find("clocks") is not null))];
        if (panels is not [var panel])
        {
            if (panels.Length > 1)
            {
                settings.Error(panels[1].Line, $"there are {panels.Length} pixel maps here; give a file with one");
            }

            return null;
        }

        foreach (string key in Keys.Where(key => panel.Find(key) is not null))
        {
            settings.Add(key, panel.Find(key)!.AsSetting(key));
        }

        settings.RequireAll(panel.Line, "; a pixel map has \"width\", \"height\", \"addresses\", \"clocks\" and \"map\"", Keys);
        int width = settings.Integer("width", 1, ConfigLimits.PanelWidth) ?? 0;
        int height = settings.Integer("height", 1, ConfigLimits.PanelHeight) ?? 0;
        int addresses = settings.Integer("addresses", 1, ConfigLimits.ShiftedAddresses) ?? 0;
        int clocks = settings.Integer("clocks", 1, ConfigLimits.ChainClocks) ?? 0;
        TreeItem map = panel.Find("map")!;
        if (settings.HasErrors || Leds(map, width, height, settings) is not { } leds)
        {
            return null;
        }

        try
        {
            JsonObject section = PanelSection.Of(width, height, addresses, clocks, leds);
            string decoder = (string?)section["rowDecoder"] ?? "binary";
            settings.Note(0, $"a map tells nothing of chips or pins, so plain column chips, a {decoder} row decoder and the pins of {Board.DefaultName} are assumed");
            return new JsonObject { ["panel"] = section };
        }
        catch (ArgumentException e)
        {
            settings.Error(map.Line, e.Message);
            return null;
        }
    }

    private static (int Lane, int Address, int Clock)[]? Leds(TreeItem map, int width, int height, Settings settings)
    {
        if (map.Items.Count != width * height)
        {
            settings.Error(map.Line, $"the map has {map.Items.Count} LEDs, but a panel of {width}x{height} has {width * height}");
            return null;
        }

        var leds = new (int Lane, int Address, int Clock)[map.Items.Count];
        foreach ((int index, TreeItem led) in map.Items.Index())
        {
            if (led.Items.Select(number => Settings.ToInteger(number.Text ?? "")).ToArray() is not [int lane, int address, int clock])
            {
                settings.Error(led.Line, $"the LED at x {index % width}, y {index / width} needs three whole numbers: [lane, address, clock]");
                return null;
            }

            leds[index] = (lane, address, clock);
        }

        return leds;
    }
}
