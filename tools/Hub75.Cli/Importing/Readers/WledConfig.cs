using System.Globalization;
using System.Text.Json.Nodes;
using Hub75.Cli.Importing.Drivers;
using Hub75.Cli.Importing.Trees;

namespace Hub75.Cli.Importing.Readers;

/// <summary>Reads the HUB75 output of WLED's cfg.json, and of its MoonModules fork's.</summary>
internal static class WledConfig
{
    private const int TwoScan = 65;
    private const int FourScan = 66;
    private const int FirstOfMoonModules = 101;
    private const int Bgr = 4;

    /// <summary>The fork has a type for each size: these at two scans, and then the same at four.</summary>
    private static readonly (int Width, int Height)[] MoonModulesSizes = [(32, 32), (64, 32), (64, 64), (128, 64)];

    public static JsonObject? Read(List<TreeItem> mappings, Settings settings)
    {
        TreeItem root = mappings[^1];
        if (root.Find("hw")?.Find("led") is not { } led)
        {
            return null;
        }

        TreeItem[] outputs = [.. led.Find("ins")?.Items ?? []];
        if (outputs.FirstOrDefault(IsHub75) is not { } output)
        {
            settings.Error(led.Line, "this is WLED's config, but it has no HUB75 output; for a new panel, run hub75 init");
            return null;
        }

        foreach (TreeItem other in outputs.Where(other => other != output))
        {
            settings.Drop(other.AsSetting("another LED output"), "a controller drives one chain of panels");
        }

        ReadOutput(output, settings);
        ReadMatrix(led.Find("matrix")?.Find("panels"), settings);
        if (root.Find("def")?.Find("bri") is { } brightness)
        {
            settings.Add("brightness", brightness.AsSetting("def.bri"));
        }

        settings.Drop(Number(led.Find("maxpwr")) > 0 ? led.Find("maxpwr")!.AsSetting("maxpwr") : null, "display.maxAmps limits the current");
        settings.Add("board", new Setting(PinMaps.NoPsram, 0, "board"));
        settings.Note(0, $"WLED's pins are in its build and not in this file, so those of its ESP32 build are assumed; for another, set \"board\", such as {PinMaps.MatrixPortal},"
            + " huidu-hd-wf2, waveshare-s3-rgb-matrix, or moonhub75 for the MoonHub75 and the Apollo M-1");
        JsonObject config = DmaSettings.Translate(settings);
        if (double.TryParse(root.Find("light")?.Find("gc")?.Find("col")?.Text, CultureInfo.InvariantCulture, out double gamma) && gamma is >= 1 and <= 5)
        {
            config["display"]!["gamma"] = Math.Round(gamma, 2);
        }

        return config;
    }

    private static int? Number(TreeItem? item) => Settings.ToInteger(item?.Text ?? "");

    private static bool IsOn(TreeItem? item) => Settings.ToBoolean(item?.Text?.Trim() ?? "") == true;

    private static bool IsHub75(TreeItem output) => Number(output.Find("type")) is TwoScan or FourScan or (>= FirstOfMoonModules and < FirstOfMoonModules + 8);

    private static void ReadOutput(TreeItem output, Settings settings)
    {
        int type = Number(output.Find("type"))!.Value;
        TreeItem pin = output.Find("pin") ?? output;
        int? height = Number(pin.Items.ElementAtOrDefault(1));
        bool isFolded = type == FourScan || type >= FirstOfMoonModules + MoonModulesSizes.Length;
        string[] names = ["panel_width", "panel_height", "chain_length", "rows", "cols"];
        if (type >= FirstOfMoonModules)
        {
            (int width, height) = MoonModulesSizes[(type - FirstOfMoonModules) % MoonModulesSizes.Length];
            Put("panel_width", $"{width}");
            Put("panel_height", $"{height}");
            Put("latch_blanking", IsOn(output.Find("ref")) ? "1" : "2");
            names = ["chain_length"];
        }

        // WLED takes a chain of 0 for 1, and lays out a grid only where that has several panels. 255 is a pin that was never set.
        int[] counts = [.. pin.Items.Skip(2).Select(item => Number(item) is int count and < byte.MaxValue ? count : 0)];
        bool isGrid = names.Length > 1 && counts is [> 1, _, _, ..] && Math.Max(counts[1], counts[2]) > 1;
        foreach ((string name, TreeItem value) in names.Take(isGrid ? 5 : 3).Zip(pin.Items))
        {
            settings.Add(name, value.AsSetting($"pin's {name}") with { Value = name == "chain_length" && Number(value) is 0 or byte.MaxValue ? "1" : value.Text ?? "" });
        }

        settings.RequireAll(pin.Line, "; \"pin\" holds the width, the height, the chain's length, the rows and the columns", "panel_width", "panel_height");
        Put("chain_type", isGrid ? "CHAIN_TOP_RIGHT_DOWN" : "CHAIN_NONE");
        Put("driver", isFolded ? "FM6124" : "SHIFTREG");
        settings.Add("clock_phase", output.Find("rev")?.AsSetting("rev") ?? new Setting("false", output.Line, "rev"));
        if (isFolded)
        {
            settings.Add("scan", new Setting($"FOUR_SCAN_{height}PX_HIGH", output.Line, "the four-scan type") { Caveat = height == 64 ? DmaWall.OlderScanOf64Rows : null });
        }

        // Its other orders leave the colours as they are.
        if (type < FirstOfMoonModules && Number(output.Find("order")) == Bgr)
        {
            Put("color_order", "bgr");
        }

        void Put(string name, string value) => settings.Add(name, new Setting(value, output.Line, "type"));
    }

    /// <summary>Its 2D settings say how the picture lies on the LEDs: from the bottom, from the right, by columns, and as a snake.</summary>
    private static void ReadMatrix(TreeItem? panels, Settings settings)
    {
        if (panels is null or { Items.Count: 0 })
        {
            return;
        }

        string? degrees = (panels.Items.Count, string.Concat("brvs".Where(flag => IsOn(panels.Items[0].Find($"{flag}"))))) switch
        {
            (1, "") => "0",
            (1, "bv") => "90",
            (1, "br") => "180",
            (1, "rv") => "270",
            _ => null,
        };
        settings.Add("rotation", new Setting(degrees ?? "", panels.Line, "matrix.panels")
        {
            Unknown = degrees is null ? "these 2D settings do more than turn the picture; take \"matrix\" out, import again, and then write layout.panels or run hub75 identify" : null,
        });
    }
}
