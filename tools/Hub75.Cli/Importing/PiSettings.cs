using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Config;

namespace Hub75.Cli.Importing;

/// <summary>What rpi-rgb-led-matrix's flags mean.</summary>
internal static class PiSettings
{
    private const int DefaultSide = 32;
    private const int MostParallel = 6;
    private const int AnyHeight = 0;

    /// <summary>By --led-multiplexing, from 1. Most of them fit panels of one height only.</summary>
    private static readonly Multiplexer[] Multiplexers =
    [
        new("stripe", AnyHeight),
        new("checkered", AnyHeight),
        new("U-N-D", AnyHeight, BlocksAcross: 4),
        new("U-P-S", 16),
        new("z-mirror", 16),
        new("U-P-S", 32, BlocksAcross: 2),
        new("paired-snake-32", 16, Bands: 4),
        new("L-P-S", 16),
        new("U-N-D-upside-down", 16, Bands: 4),
        new("L-P-S-4", 20),
        new("L-N-D", 16),
        new("L-N-S", 16),
        new("U-N-D", 16),
        new("U-P-D", 16),
        new("paired-32", 16, Bands: 4),
        new("U-N-D-upside-down", 20),
        new("flipped-stripe", AnyHeight),
        new("L-N-D", 16, Bands: 4),
        new("L-P-S", 16, Bands: 4, Lanes: 1),
        new("L-P-S-1", AnyHeight),
        new("L-P-S", AnyHeight, BlocksAcross: 4),
        new("U-N-D", 40),
    ];

    /// <summary>By --led-row-addr-type.</summary>
    private static readonly string[] RowDecoders = ["binary", "shift-two-wire", "direct", "shift-reload", "shift-bank", "shift-step"];

    private static readonly string[] OnlyForThePi =
        ["gpio-mapping", "slowdown-gpio", "hardware-pulse", "busy-waiting", "rp1-rio", "daemon", "drop-privs", "drop-priv-user", "drop-priv-group"];

    public static JsonObject Translate(Settings settings)
    {
        int width = settings.Integer("cols", 2, ConfigLimits.PanelWidth) ?? DefaultSide;
        int height = settings.Integer("rows", 2, ConfigLimits.PanelHeight) ?? DefaultSide;
        int chain = settings.Integer("chain", 1, ConfigLimits.Panels / MostParallel) ?? 1;
        int parallel = 1;
        if (settings.Take("parallel") is { } setting && settings.Integer(setting, 1, MostParallel) is int chains and > 1)
        {
            parallel = chains;
            settings.Drop(setting, $"a controller has one output, so the config joins the {chains} chains: cable each one's last OUT to the next one's first IN");
        }

        var config = new JsonObject
        {
            ["panel"] = Panel(settings, width, height),
            ["layout"] = new PiWall(width, height, chain, parallel).Layout(settings),
            ["display"] = new JsonObject { ["depth"] = settings.Integer("pwm-bits", 1, 12), ["brightness"] = Brightness(settings) },
        };
        settings.Note(0, $"a Raspberry Pi's pins do not carry over, so the config has those of {Board.DefaultName}; hub75 wiring shows them");
        Array.ForEach(OnlyForThePi, name => settings.Drop(name, "it concerns only the Raspberry Pi"));
        settings.Drop("pwm-lsb-nanoseconds", "if dark tones are uneven, try display.minPulseNs");
        settings.Drop("scan-mode", "for cameras, try display.interleave");
        settings.Drop("limit-refresh", "refresh is steady here; display.minRefreshHz sets its least");
        settings.Drop("show-refresh", "hub75 check and hub75 status show it");
        return config;
    }

    private static JsonObject Panel(Settings settings, int width, int height)
    {
        var panel = new JsonObject { ["width"] = width, ["height"] = height };
        if (settings.Take("multiplexing") is { } setting && settings.Integer(setting, 0, Multiplexers.Length) is int number and > 0)
        {
            Multiplexer multiplexer = Multiplexers[number - 1];
            panel["addresses"] = height / multiplexer.Lanes / multiplexer.Bands;
            panel["lanes"] = multiplexer.Lanes == 1 ? 1 : null;
            panel["wiring"] = multiplexer.Wiring + (multiplexer.BlocksAcross > 0 ? $"-{width / multiplexer.BlocksAcross}" : "");
            if (multiplexer.Height != AnyHeight && multiplexer.Height != height)
            {
                settings.Drop(setting, $"{number} is for panels of {multiplexer.Height} rows; on {height} it also reorders rows, and the config has only its blocks, so run hub75 identify");
            }
        }

        // The library looks only at how the name starts.
        string? type = settings.Take("panel-type")?.Value.ToUpperInvariant();
        panel["driver"] = type switch
        {
            null or "" => null,
            _ when type.StartsWith("FM6126", StringComparison.Ordinal) => "FM6126A",
            _ when type.StartsWith("FM6127", StringComparison.Ordinal) => "FM6127",
            _ => Settings.Show(type),
        };
        panel["rowDecoder"] = settings.Integer("row-addr-type", 0, RowDecoders.Length - 1) is int decoder ? RowDecoders[decoder] : null;
        string? order = settings.Choice("rgb-sequence", "rgb", "rbg", "grb", "gbr", "brg", "bgr");
        panel["colorOrder"] = settings.Boolean("swap-green-blue") == true && (order ?? "rgb") is var before ? $"{before[0]}{before[2]}{before[1]}" : order;
        return panel;
    }

    /// <summary>The library's percentage is of CIE 1931 lightness; a config's brightness is in proportion to light.</summary>
    private static int? Brightness(Settings settings)
    {
        if (settings.Take("brightness") is not { } setting || settings.Integer(setting, 1, 100) is not int percent)
        {
            return null;
        }

        double light = percent <= 8 ? percent / 903.3 : Math.Pow((percent + 16) / 116.0, 3);
        int brightness = Math.Max(1, (int)Math.Round(255 * light));
        if (percent < 100)
        {
            settings.Note(setting.Line, $"a brightness of {percent} % is lightness there, and gives the light of {brightness} out of 255");
        }

        return brightness;
    }

    private sealed record Multiplexer(string Wiring, int Height, int Bands = 2, int Lanes = 2, int BlocksAcross = 0);
}
