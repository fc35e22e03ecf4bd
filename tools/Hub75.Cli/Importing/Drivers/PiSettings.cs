using System.Drawing;
using System.Text.Json.Nodes;
using Hub75.Boards;
using Hub75.Config;

namespace Hub75.Cli.Importing.Drivers;

/// <summary>What rpi-rgb-led-matrix's flags mean.</summary>
internal static class PiSettings
{
    private const int MostParallel = 6;

    /// <summary>By --led-row-addr-type.</summary>
    private static readonly string[] RowDecoders = ["binary", "shift-two-wire", "direct", "shift-reload", "shift-bank", "shift-step"];

    private static readonly string[] OnlyForThePi =
        ["gpio-mapping", "slowdown-gpio", "hardware-pulse", "busy-waiting", "rp1-rio", "daemon", "drop-privs", "drop-priv-user", "drop-priv-group"];

    public static JsonObject Translate(Settings settings)
    {
        settings.Defaults = "rpi-rgb-led-matrix";
        Size size = settings.PanelSize("cols", "rows", new Size(32, 32));
        int chain = settings.Integer("chain", 1, ConfigLimits.Panels / MostParallel) ?? settings.Assume(1, "a chain of 1");
        int parallel = 1;
        if (settings.Take("parallel") is { } setting && settings.Integer(setting, 1, MostParallel) is int chains and > 1)
        {
            parallel = chains;
            settings.Drop(setting, Joined(chains));
        }

        return Translate(settings, size, new PiWall(size.Width, size.Height, chain, parallel).Layout(settings));
    }

    public static string Joined(int chains) => $"a controller has one output, so the config joins the {chains} chains: cable each one's last OUT to the next one's first IN";

    /// <summary>For a program that places the panels itself.</summary>
    public static JsonObject Translate(Settings settings, Size size, JsonObject layout)
    {
        var config = new JsonObject
        {
            ["panel"] = Panel(settings, size),
            ["layout"] = layout,
            ["display"] = new JsonObject { ["depth"] = settings.Integer("pwm-bits", 1, 12), ["brightness"] = Brightness(settings) },
        };
        settings.Note(0, $"the other controller's pins do not carry over, so the config has those of {Board.DefaultName}; hub75 wiring shows them");
        Array.ForEach(OnlyForThePi, name => settings.Drop(name, "it concerns only the Raspberry Pi"));
        settings.Drop("pwm-lsb-nanoseconds", "if dark tones are uneven, try display.minPulseNs");
        settings.Drop("pwm-dither-bits", "it trades tones for refresh, which the planner does here");
        settings.Drop("scan-mode", "for cameras, try display.interleave");
        settings.Drop("limit-refresh", "refresh is steady here; display.minRefreshHz sets its least");
        settings.Drop("show-refresh", "hub75 check and hub75 status show it");
        return config;
    }

    private static JsonObject Panel(Settings settings, Size size)
    {
        JsonObject panel = PiMultiplexers.Panel(settings, size);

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
        if (settings.Boolean("inverse") == true)
        {
            panel["invertData"] = true;
            settings.Note(0, "inverted data is usual on panels of one colour; for one with a HUB12 or HUB08 connector, set panel.connector too");
        }

        return panel;
    }

    /// <summary>The library's percentage is of CIE 1931 lightness; a config's brightness is in proportion to light.</summary>
    private static int? Brightness(Settings settings)
    {
        if (settings.Take("brightness") is not { } setting || settings.Integer(setting, 1, 100) is not int percent)
        {
            return settings.Assume<int?>(null, "full brightness");
        }

        double light = percent <= 8 ? percent / 903.3 : Math.Pow((percent + 16) / 116.0, 3);
        int brightness = Math.Max(1, (int)Math.Round(255 * light));
        if (percent < 100)
        {
            settings.Note(setting.Line, $"a brightness of {percent} % is lightness there, and gives the light of {brightness} out of 255");
        }

        return brightness;
    }
}
