using System.Drawing;
using System.Text.Json.Nodes;
using Hub75.Cli.Importing.Drivers;
using Hub75.Cli.Importing.Trees;
using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads the LED panels of FPP's channeloutputs.json. On a Raspberry Pi, FPP drives them with rpi-rgb-led-matrix.</summary>
internal static class FppOutputs
{
    private const string OnThePi = "RGBMatrix";

    private static readonly string[] Orders = ["rgb", "rbg", "grb", "gbr", "brg", "bgr"];

    /// <summary>FPP's keys, and that library's flags for them.</summary>
    private static readonly (string Key, string Flag)[] Flags =
        [("panelWidth", "cols"), ("panelHeight", "rows"), ("brightness", "brightness"), ("panelColorDepth", "pwm-bits"), ("panelRowAddressType", "row-addr-type"), ("gpioSlowdown", "slowdown-gpio"), ("wiringPinout", "gpio-mapping")];

    public static JsonObject? Read(List<TreeItem> mappings, Settings settings)
    {
        TreeItem[] outputs = [.. mappings.Where(mapping => "LEDPanelMatrix".Equals(mapping.Find("type")?.Text?.Trim(), StringComparison.OrdinalIgnoreCase))
            .OrderBy(output => Settings.ToBoolean(output.Find("enabled")?.Text ?? "") == false)];
        if (outputs is not [var output, .. var others])
        {
            if (mappings[^1].Find("channelOutputs") is { } list)
            {
                settings.Error(list.Line, "these are FPP's outputs, but none is of LED panels, whose \"type\" is \"LEDPanelMatrix\"; import its channeloutputs.json, or run hub75 init");
            }

            return null;
        }

        Array.ForEach(others, other => settings.Drop(other.AsSetting("another LEDPanelMatrix"), "a controller drives one wall"));
        foreach ((string key, string flag) in Flags.Concat([("colorOrder", "rgb-sequence")]).Where(pair => output.Find(pair.Item1) is { Text: not "" }))
        {
            settings.Add(flag, output.Find(key)!.AsSetting(key));
        }

        settings.Defaults = "FPP";
        Size size = settings.PanelSize("cols", "rows", new Size(32, 16));
        ReadElectronics(output, size, settings);
        settings.Drop(output.Find("gamma")?.AsSetting("gamma"), "display.gamma is the only curve here, so let FPP send with a gamma of 1");
        settings.Drop(output.Find("startChannel") is { Text: not "1" } start ? start.AsSetting("startChannel") : null, "it is a setting of FPP's output to this device");
        settings.Drop(output.Find("subMatrices") is { Items.Count: > 0 } parts ? parts.AsSetting("subMatrices") : null, "a frame here is the whole wall");
        return PiSettings.Translate(settings, size, Layout(output, size, settings));
    }

    private static void ReadElectronics(TreeItem output, Size size, Settings settings)
    {
        string kind = output.Find("subType")?.Text ?? OnThePi;
        int Number(string key) => output.Find(key) is { Text: not "" } item ? settings.Integer(item.AsSetting(key), 0, byte.MaxValue) ?? 0 : 0;
        bool isFolded = Number("panelScan") is int scan and > 0 && scan * 2 != size.Height;
        if (kind.Equals(OnThePi, StringComparison.OrdinalIgnoreCase))
        {
            Setting multiplexing = output.Find("panelInterleave")?.AsSetting("panelInterleave") ?? new Setting("0", output.Line, "panelInterleave");
            settings.Add("multiplexing", isFolded ? multiplexing : multiplexing with { Value = "0" });
            settings.Add("panel-type", new Setting(Number("panelType") switch { 1 => "FM6126A", 2 => "FM6127", _ => "" }, output.Line, "panelType"));
            return;
        }

        // A BeagleBone numbers these in its own way, and a receiving card keeps them itself.
        if (isFolded || settings.Integer("row-addr-type", 0, byte.MaxValue) > 0 || Number("panelType") > 0 || Number("panelAddressing") > 0)
        {
            settings.Error(output.Line, $"the scan and the chips of FPP's {Settings.Show(kind)} output are not read; run hub75 init with the panel's size, and then hub75 identify");
        }

        settings.Drop("brightness", "its scale is that output's own");
        settings.Note(output.Line, $"the panels of this {Settings.Show(kind)} output are assumed to be standard ones, with panel 0 nearest the controller; hub75 identify checks that");
    }

    private static JsonObject Layout(TreeItem output, Size size, Settings settings)
    {
        int Number(TreeItem panel, string key) => panel.Find(key) is { } item ? settings.Integer(item.AsSetting(key), 0, short.MaxValue / 2) ?? 0 : 0;
        (TreeItem Item, int Output, int Number)[] panels =
            [.. (output.Find("panels")?.Items ?? []).Select(panel => (panel, Number(panel, "outputNumber"), Number(panel, "panelNumber"))).OrderBy(panel => (panel.Item2, panel.Item3))];
        IGrouping<int, (TreeItem Item, int Output, int Number)>[] chains = [.. panels.GroupBy(panel => panel.Output)];
        if (panels.Length is 0 or > ConfigLimits.Panels || !chains.All(chain => chain.Select(panel => panel.Number).SequenceEqual(Enumerable.Range(0, chain.Count()))))
        {
            settings.Error(output.Line, "\"panels\" must list each output's panels, with panelNumber from 0 and none missing or twice");
            return [];
        }

        if (chains.Length > 1)
        {
            settings.Drop(chains[1].First().Item.AsSetting("outputNumber"), PiSettings.Joined(chains.Length));
        }

        PanelPlacement[] places = [.. panels.Select(panel => new PanelPlacement(Number(panel.Item, "xOffset"), Number(panel.Item, "yOffset"), Rotation(panel.Item, settings), false))];
        var wall = new Wall(size.Width, size.Height, places, 0);
        if (Settings.ToBoolean(output.Find("invertedData")?.Text ?? "") == true)
        {
            settings.Note(output.Line, "the model starts at the bottom left, so the config takes frames from the bottom row up, as FPP did");
            places = [.. places.Select(place => new PanelPlacement(place.X, wall.Height - place.Y - size.Rotated(place.Rotation).Height, (540 - place.Rotation) % 360, true))];
        }

        JsonObject layout = ConfigJson.Layout(new Wall(size.Width, size.Height, places, 0), size.Width, size.Height);
        JsonNode[] odd =
        [
            .. from panel in panels.Index()
               let order = panel.Item.Item.Find("colorOrder") is { Text: not "" } own ? settings.Choice(own.AsSetting("colorOrder"), Orders) : null
               where order is not null && !order.Equals(output.Find("colorOrder")?.Text ?? Orders[0], StringComparison.OrdinalIgnoreCase)
               select new JsonObject { ["place"] = panel.Index + 1, ["colorOrder"] = order },
        ];
        layout["oddPanels"] = odd.Length > 0 ? new JsonArray(odd) : null;
        return layout;
    }

    private static int Rotation(TreeItem panel, Settings settings) =>
        panel.Find("orientation") is { Text: not "" } orientation ? 90 * "NRUL".IndexOf(settings.Choice(orientation.AsSetting("orientation"), "N", "R", "U", "L") ?? "N", StringComparison.Ordinal) : 0;
}
