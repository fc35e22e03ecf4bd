using System.Drawing;
using System.Text.Json.Nodes;
using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Cli.Importing.Drivers;

/// <summary>
/// The panels and the wall of ESP32-HUB75-MatrixPanel-DMA. The library drives a chain of standard panels (width, height,
/// chain_length), and a "virtual" panel may lay the true ones over it (panel_width, panel_height, rows, cols, chain_type, scan).
/// </summary>
internal static class DmaWall
{
    private const ScanFlags ZigZag = ScanFlags.ReverseSlots | ScanFlags.ReverseEvenSlots;

    /// <summary>Its scan types, and its mapping classes.</summary>
    private static readonly Dictionary<string, FoldedScan> Scans = new()
    {
        ["STANDARD_TWO_SCAN"] = FoldedScan.Standard,
        ["NORMAL_TWO_SCAN"] = FoldedScan.Standard,
        ["NORMAL_ONE_SIXTEEN"] = FoldedScan.Standard,
        ["TwoScanMapping"] = FoldedScan.Standard,
        ["FOUR_SCAN_16PX_HIGH"] = new(2, 4),
        ["FOUR_SCAN_32PX_HIGH"] = new(2, 8),
        ["ONE_EIGHT_32"] = new(2, 8),
        ["FOUR_SCAN_40PX_HIGH"] = new(2, 10),
        ["FOUR_SCAN_40_80PX_HFARCAN"] = new(2, 10, 16, ScanFlags.AlternateSegments),
        ["FOUR_SCAN_64PX_HIGH"] = new(2, 8, SwapsRowBits: true),
        ["FourScanMapping"] = new(2),
        ["FourScan16px"] = new(2, 4),
        ["FourScan32px"] = new(2, 8),
        ["FourScan40px"] = new(2, 10),
        ["FourScan64_16S"] = new(2, 16),
        ["FourScan64pxBitSwapMapping"] = new(2, 8, SwapsRowBits: true),
        ["FourScanP8_40x20"] = new(2, 5, 4, ScanFlags.ReverseSlots | ScanFlags.AlternateSegments),
        ["FourScan80x40_ZigZag8"] = new(2, 10, 8, ZigZag),
        ["FourScan80x40_HFarcan"] = new(2, 10, 16, ScanFlags.AlternateSegments),
        ["EightScanMapping"] = new(4),
        ["EightScan32x16_819"] = new(4, 2, 8, ScanFlags.ReverseEvenSlots | ScanFlags.ReverseBlockRows),
        ["EightScan32x16_SM16208"] = new(4, 2, 8, ScanFlags.ReverseSlots | ScanFlags.ReverseOddSlots | ScanFlags.ReverseBlockRows),
    };

    private static readonly Dictionary<string, ScanFlags> Flags = new()
    {
        ["0"] = ScanFlags.None,
        ["FOUR_SCAN_NONE"] = ScanFlags.None,
        ["FOUR_SCAN_SWAP_BLOCKS"] = ScanFlags.ReverseSlots,
        ["FOUR_SCAN_XOR_SEGMENTS"] = ScanFlags.AlternateSegments,
        ["FOUR_SCAN_REVERSE_LEFT"] = ScanFlags.ReverseEvenSlots,
        ["FOUR_SCAN_ZIGZAG_LEFT"] = ScanFlags.ReverseEvenSlots,
        ["FOUR_SCAN_REVERSE_RIGHT"] = ScanFlags.ReverseOddSlots,
        ["FOUR_SCAN_ZIGZAG_RIGHT"] = ScanFlags.ReverseOddSlots,
        ["FOUR_SCAN_ZIGZAG_SM16208"] = ZigZag,
        ["EIGHT_SCAN_NONE"] = ScanFlags.None,
        ["EIGHT_SCAN_REVERSE_BANDS"] = ScanFlags.ReverseSlots,
        ["EIGHT_SCAN_REVERSE_EVEN_SLOTS"] = ScanFlags.ReverseEvenSlots,
        ["EIGHT_SCAN_REVERSE_ODD_SLOTS"] = ScanFlags.ReverseOddSlots,
        ["EIGHT_SCAN_INVERT_ROW_IN_BAND"] = ScanFlags.ReverseBlockRows,
    };

    /// <summary>The older virtual panel means to swap this scan's rows, but in its later releases does not.</summary>
    public const string OlderScanOf64Rows = "the panel is given the wiring that this name aims at, which 64-row panels are known to have; if its rows come out in the wrong order, run hub75 identify";

    public static bool IsScan(string name) => Scans.ContainsKey(name);

    public static (JsonObject Panel, JsonObject Layout) Translate(Settings settings)
    {
        Setting? scanSetting = settings.Take("scan");
        FoldedScan scan = Scan(settings, scanSetting);
        bool hasTrueSize = settings.Has("panel_width");
        Size? driven = hasTrueSize && !settings.Has("width") ? null : settings.PanelSize("width", "height", new Size(64, 32));
        Size size = hasTrueSize ? settings.PanelSize("panel_width", "panel_height", new Size(64, 32)) : new(Math.Max(1, driven!.Value.Width / scan.Bands), driven.Value.Height * scan.Bands);
        int? chain = settings.Integer("chain_length", 1, ConfigLimits.Panels);
        int rows = settings.Integer("rows", 1, ConfigLimits.GridSide) ?? 1;
        int cols = settings.Integer("cols", 1, ConfigLimits.GridSide) ?? chain ?? settings.Assume(1, "a chain of 1");

        var needed = new Size(size.Width * scan.Bands * rows * cols, size.Height / scan.Bands);
        Size had = driven is { } module ? new(module.Width * (chain ?? 1), module.Height) : new(size.Width * scan.Bands * (chain ?? (rows * cols)), needed.Height);
        if (needed != had && !settings.HasErrors)
        {
            settings.Error(0, $"a grid of {rows} by {cols} panels of {size.Width}x{size.Height} needs a chain of {needed.Width}x{needed.Height} in all, but the library is set up"
                + $" for {had.Width}x{had.Height}; check the chain's length and the scan type, or run hub75 identify");
        }

        Setting? type = settings.Take("chain_type");
        GridLayout? grid = GridLayout.Find(type?.Value ?? "CHAIN_NONE");
        if (grid is null)
        {
            settings.Refuse(type!, "CHAIN_NONE, or a name such as CHAIN_TOP_LEFT_DOWN or CHAIN_TOP_RIGHT_DOWN_ZZ");
        }

        int rotation = Grids.Degrees(settings, settings.Take("rotation")) + Grids.Clockwise(settings, "virtual_rotation", "the virtual panel");
        return (scan.Panel(size, settings, scanSetting), grid is null || settings.HasErrors ? [] : Grids.Layout(grid, rows, cols, size).Turned(rotation));
    }

    private static FoldedScan Scan(Settings settings, Setting? setting)
    {
        FoldedScan scan = setting is null ? FoldedScan.Standard : Scans[settings.Choice(setting, [.. Scans.Keys]) ?? "STANDARD_TWO_SCAN"];
        int segment = settings.Integer("pixel_base", 0, ConfigLimits.PanelWidth) ?? 0;
        Setting? flags = settings.Take("scan_flags");
        return scan with
        {
            Segment = scan.Segment == 0 ? segment : scan.Segment,
            Flags = (flags?.Value.Split('|') ?? []).Aggregate(scan.Flags, (all, flag) => all | Flags[settings.Choice(flags! with { Value = flag }, [.. Flags.Keys]) ?? "0"]),
        };
    }
}
