using System.Drawing;
using System.Text.Json.Nodes;
using Hub75.Config;

namespace Hub75.Cli.Importing.Drivers;

/// <summary>What esp-hub75's scan wirings, scan rate, segments and flags mean.</summary>
internal static class EspHub75Scan
{
    private const string Standard = "STANDARD_TWO_SCAN";
    private const string Interleaved = "SCAN_1_8_32PX_INTERLEAVED";

    /// <summary>Each wiring's name, and then the names that it has had.</summary>
    private static readonly (string[] Names, FoldedScan Scan)[] Wirings =
    [
        ([Standard], FoldedScan.Standard),
        (["SCAN_1_4_16PX_FULL", "SCAN_1_4_16PX_HIGH", "FOUR_SCAN_16PX_HIGH"], new(2, 4)),
        ([Interleaved, "SCAN_1_8_32PX_HIGH", "FOUR_SCAN_32PX_HIGH"], new(2, 8)),
        (["SCAN_1_8_32PX_FULL"], new(2, 8)),
        (["SCAN_1_10_40PX_FULL", "SCAN_1_8_40PX_HIGH"], new(2, 10)),
        (["SCAN_1_16_64PX_BITSWAP", "SCAN_1_8_64PX_HIGH", "FOUR_SCAN_64PX_HIGH"], new(2, 8, SwapsRowBits: true)),
    ];

    private static readonly string[] FlagNames = ["REVERSE_SLOTS", "ALTERNATE_SEGMENTS", "REVERSE_EVEN_SLOTS", "REVERSE_ODD_SLOTS", "REVERSE_BLOCK_ROWS", "NONE"];

    public static JsonObject Panel(Settings settings, Size size)
    {
        Setting? wiring = settings.Take("scan_wiring");
        FoldedScan scan = wiring is null ? FoldedScan.Standard : Named(settings, wiring, size);
        Setting? rate = settings.Take("scan_rate");
        if (rate is not null && settings.Integer(rate, 0, byte.MaxValue) is int addresses and > 0)
        {
            int[] fitting = scan.Bands == 1 ? [1, 2, 4] : [scan.Bands];
            int bands = Array.Find(fitting, count => count * 2 * addresses == size.Height);
            if (bands == 0)
            {
                settings.Refuse(rate, $"the panel's addresses, which here are its height divided by {string.Join(" or ", fitting.Select(count => count * 2))}");
            }

            scan = scan with { Bands = Math.Max(bands, 1) };
        }

        FoldedScan tuned = scan with { Segment = settings.Integer("scan_segment_width", 0, ConfigLimits.PanelWidth) is int segment and > 0 ? segment : scan.Segment, Flags = Flags(settings) };
        if (scan.Bands == 1 && tuned != scan && !settings.HasErrors)
        {
            settings.Error(rate?.Line ?? 0, "scan_segment_width and scan_flags need a scan_rate of a quarter or an eighth of the height, or a scan_wiring");
        }

        if (rate is not null && tuned is { Bands: > 1, Segment: 0 })
        {
            settings.Assume("segments as wide as the panel");
        }

        settings.Drop("scan_pattern", "the addresses follow from the height and the wiring");
        return tuned.Panel(size, settings, rate ?? wiring);
    }

    private static FoldedScan Named(Settings settings, Setting setting, Size size)
    {
        string name = settings.Choice(setting, [.. Wirings.SelectMany(wiring => wiring.Names)]) ?? Standard;
        (string[] names, FoldedScan scan) = Array.Find(Wirings, wiring => wiring.Names.Contains(name));
        string? remark = name switch
        {
            Standard => null,
            _ when !name.Contains($"_{size.Height}PX", StringComparison.Ordinal) => $"{name} is not meant for panels of {size.Height} rows; if the picture is scrambled, run hub75 identify",
            "SCAN_1_8_40PX_HIGH" => $"before esp-hub75 0.4.0, {name} draws some rows over others; this is the wiring that it aims at",
            "FOUR_SCAN_32PX_HIGH" => $"{name} is taken as {Interleaved}; if it worked with an esp-hub75 from before 15 January 2026, use \"wiring\": \"stripe\"",
            _ => null,
        };
        if (remark is not null)
        {
            settings.Note(setting.Line, remark);
        }

        return names[0] == Interleaved ? scan with { Segment = size.Width / Math.Max(1, size.Height / 8) } : scan;
    }

    private static ScanFlags Flags(Settings settings) => settings.Take("scan_flags") is not { } setting ? ScanFlags.None : setting.Value
        .Split(['|', ','], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
        .Select(flag => settings.Choice(setting with { Value = flag }, FlagNames) ?? "NONE")
        .Aggregate(ScanFlags.None, (flags, name) => flags | Enum.Parse<ScanFlags>(name.Replace("_", ""), ignoreCase: true));
}
