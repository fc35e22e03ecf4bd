using System.Drawing;
using System.Text.Json.Nodes;
using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Cli.Importing.Drivers;

/// <summary>What esp-hub75's settings mean, whether they come from its sdkconfig, from code or from ESPHome. The names are ESPHome's.</summary>
internal static class EspHub75Settings
{
    private const string Name = "esp-hub75";

    public static JsonObject Translate(Settings settings, bool pinsHaveDefaults)
    {
        settings.Defaults = Name;
        Size size = settings.PanelSize("panel_width", "panel_height", new Size(64, 64));
        JsonObject panel = EspHub75Scan.Panel(settings, size);

        // An unknown chip is left to the config's own check, which says what it is or what to try.
        string? driver = settings.Take("shift_driver")?.Value.ToUpperInvariant();
        panel["driver"] = driver is null or "GENERIC" ? null : Settings.Show(driver);
        panel["rowDecoder"] = settings.Choice("row_decoder", "BINARY", "SM5368", "DIRECT") switch { "SM5368" => "shift-step", "DIRECT" => "direct", _ => null };

        JsonObject config = EspHub75Pins.Translate(settings, pinsHaveDefaults);
        config["panel"] = panel;
        int rows = settings.Integer("layout_rows", 1, ConfigLimits.GridSide) ?? 1;
        int cols = settings.Integer("layout_cols", 1, ConfigLimits.GridSide) ?? settings.Assume(1, "1 column of panels");
        GridLayout grid = GridLayout.Find(settings.Choice("layout", GridLayout.AllNames()) ?? "HORIZONTAL")!;
        config["layout"] = Grids.Layout(grid, rows, cols, size).Turned(Grids.Clockwise(settings, "rotation", Name));
        config["display"] = Display(settings);
        return config;
    }

    private static JsonObject Display(Settings settings)
    {
        string[] gammas = ["LINEAR", "CIE1931", "GAMMA_2_2"];
        int? gammaMode = settings.Integer("gamma_mode", 0, gammas.Length - 1);
        string? gamma = settings.Choice("gamma_correct", gammas) ?? (gammaMode is int mode ? gammas[mode] : null);
        string? clock = settings.Choice("clock_speed", "8MHZ", "10MHZ", "16MHZ", "18MHZ", "20MHZ", "23MHZ", "27MHZ", "32MHZ");
        return new JsonObject
        {
            ["depth"] = settings.Integer("bit_depth", 1, 12),
            ["gamma"] = gamma == "GAMMA_2_2" ? JsonValue.Create(2.2) : JsonValue.Create(gamma?.ToLowerInvariant()),
            ["brightness"] = settings.Integer("brightness", 0, 255) ?? settings.Assume(128, "brightness 128"),
            ["clockMHz"] = clock is null ? settings.Assume<int?>(null, "a clock of 20 MHz") : Settings.ToInteger(clock[..^"MHZ".Length]),
            ["minRefreshHz"] = Refresh.Least(settings),
            ["clockPhase"] = settings.Boolean("clock_phase") is bool isInverted ? (isInverted ? "falling" : "rising") : null,
            ["blanking"] = settings.Integer("latch_blanking", 0, 32) is int blanking ? Math.Max(blanking, 1) : null,
        };
    }
}
