using System.Globalization;
using System.Text.Json.Nodes;
using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Cli.Importing;

/// <summary>What esp-hub75's settings mean, whether they come from its sdkconfig or from ESPHome. The names are ESPHome's.</summary>
internal static class EspHub75Settings
{
    private const int DefaultSide = 64;
    private const int DefaultBrightness = 128;

    public static JsonObject Translate(Settings settings, bool pinsHaveDefaults)
    {
        int width = settings.Integer("panel_width", 1, ConfigLimits.PanelWidth) ?? DefaultSide;
        int height = settings.Integer("panel_height", 1, ConfigLimits.PanelHeight) ?? DefaultSide;
        string? wiring = Wiring(settings, width, height);

        // An unknown chip is left to the config's own check, which knows the S-PWM ones.
        string? driver = settings.Take("shift_driver")?.Value.ToUpperInvariant();
        JsonObject config = EspHub75Pins.Translate(settings, pinsHaveDefaults);
        config["panel"] = new JsonObject
        {
            ["width"] = width,
            ["height"] = height,
            ["addresses"] = wiring is null ? null : height / 4,
            ["wiring"] = wiring,
            ["driver"] = driver is null or "GENERIC" ? null : Settings.Show(driver),
        };
        config["layout"] = Layout(settings, width, height);
        config["display"] = Display(settings);

        settings.Drop("double_buffer", "only whole frames are ever shown here");
        settings.Drop("update_interval", "frames are shown as they arrive");
        settings.Drop("lambda", "send frames over the network, or draw with the C# API");
        return config;
    }

    private static string? Wiring(Settings settings, int width, int height)
    {
        if (settings.Take("scan_wiring") is not { } setting)
        {
            return null;
        }

        string? name = settings.Choice(
            setting, "STANDARD_TWO_SCAN", "SCAN_1_4_16PX_HIGH", "SCAN_1_8_32PX_HIGH", "SCAN_1_8_32PX_FULL", "SCAN_1_8_40PX_HIGH",
            "SCAN_1_8_64PX_HIGH", "FOUR_SCAN_16PX_HIGH", "FOUR_SCAN_32PX_HIGH", "FOUR_SCAN_64PX_HIGH");
        if (name is null or "STANDARD_TWO_SCAN")
        {
            return null;
        }

        string? remark = name switch
        {
            _ when !name.Contains($"_{height}PX", StringComparison.Ordinal) => $"{name} is not for panels of {height} rows; if the picture is scrambled, run hub75 identify",
            "SCAN_1_8_40PX_HIGH" => $"esp-hub75's {name} draws some rows over others; this is the wiring that it aims at",
            "FOUR_SCAN_32PX_HIGH" => $"{name} is taken as SCAN_1_8_32PX_HIGH; if it worked with an esp-hub75 from before 15 January 2026, use \"wiring\": \"stripe\"",
            _ => null,
        };
        if (remark is not null)
        {
            settings.Note(setting.Line, remark);
        }

        return name.EndsWith("32PX_HIGH", StringComparison.Ordinal) ? $"L-P-S-{width / 4}" : "stripe";
    }

    private static JsonObject Layout(Settings settings, int width, int height)
    {
        int rows = settings.Integer("layout_rows", 1, ConfigLimits.GridSide) ?? 1;
        int cols = settings.Integer("layout_cols", 1, ConfigLimits.GridSide) ?? 1;
        GridLayout grid = GridLayout.Find(settings.Choice("layout", GridLayout.AllNames()) ?? "HORIZONTAL")!;

        // esp-hub75 builds walls that its guide's rules forbid, and those become lists. Only HORIZONTAL with several rows is no wall at all.
        JsonObject layout = grid.Allows(rows, cols) || !(grid.IsSerpentine || grid.IsZigzag)
            ? new() { ["rows"] = rows, ["cols"] = cols, ["type"] = grid.Name }
            : ConfigJson.Layout(new Wall(width, height, grid.Place(rows, cols, width, height), 0), width, height);
        if (settings.Take("rotation") is { } setting
            && settings.Choice(setting with { Value = setting.Value.TrimEnd('°') }, "0", "90", "180", "270") is { } degrees and not "0")
        {
            int clockwise = 360 - int.Parse(degrees, CultureInfo.InvariantCulture);
            layout["rotation"] = clockwise;
            if (clockwise != 180)
            {
                settings.Note(setting.Line, $"esp-hub75 turns the picture anticlockwise, so its {degrees} is {clockwise} here");
            }
        }

        return layout;
    }

    private static JsonObject Display(Settings settings)
    {
        string[] gammas = ["LINEAR", "CIE1931", "GAMMA_2_2"];
        int? gammaMode = settings.Integer("gamma_mode", 0, gammas.Length - 1);
        string? gamma = settings.Choice("gamma_correct", gammas) ?? (gammaMode is int mode ? gammas[mode] : null);
        string? clock = settings.Choice("clock_speed", "8MHZ", "10MHZ", "16MHZ", "18MHZ", "20MHZ", "23MHZ", "27MHZ", "32MHZ");
        int? refresh = settings.Integer("min_refresh_rate", 1, ushort.MaxValue);
        if (refresh < 240)
        {
            settings.Note(0, $"without \"minRefreshHz\": {refresh} the planner would aim for a higher refresh rate");
        }

        return new JsonObject
        {
            ["depth"] = settings.Integer("bit_depth", 1, 12),
            ["gamma"] = gamma == "GAMMA_2_2" ? JsonValue.Create(2.2) : JsonValue.Create(gamma?.ToLowerInvariant()),
            ["brightness"] = settings.Integer("brightness", 0, 255) ?? DefaultBrightness,
            ["clockMHz"] = clock is null ? null : Settings.ToInteger(clock[..^"MHZ".Length]),
            ["minRefreshHz"] = refresh,
            ["clockPhase"] = settings.Boolean("clock_phase") is bool isInverted ? (isInverted ? "falling" : "rising") : null,
            ["blanking"] = settings.Integer("latch_blanking", 0, 32) is int blanking ? Math.Max(blanking, 1) : null,
        };
    }
}
