using Hub75.Boards;
using Hub75.Electronics;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>Reads the "display" section.</summary>
internal static class DisplayReader
{
    public static void Read(Section section, Board? board, DeviceConfig config)
    {
        DisplayConfig display = config.Display;
        display.Depth = section.Integer("depth", 1, 12, display.Depth);
        display.Gamma = Names.Plain(section.Find("gamma")?.Text ?? string.Empty) switch
        {
            "cie1931" => DisplayConfig.Cie1931,
            "linear" => 1,
            _ => section.Number("gamma", 0.1, 5, display.Gamma, "\"cie1931\", \"linear\" or "),
        };
        display.Brightness = section.Integer("brightness", 0, 255, display.Brightness);
        display.WhiteBalance = ColorReader.ReadBalance(section);
        display.Dither = section.Boolean("dither", display.Dither);
        double usualMHz = config.Panel.LatchOnRise ? Connector.SlowClockMHz : (board == null ? display.ClockMHz : board.ClockMHz);
        usualMHz = config.Panel.Driver.Spwm != null && usualMHz > Spwm.SpwmChip.ClockMHz ? Spwm.SpwmChip.ClockMHz : usualMHz;
        display.ClockMHz = section.Number("clockMHz", 1, 40, usualMHz);
        display.MinRefreshHz = section.Integer("minRefreshHz", 1, 100_000, display.MinRefreshHz);
        display.RefreshHz = section.Number("refreshHz", 24, 10_000, display.RefreshHz);
        if (display.RefreshHz > 0 && display.RefreshHz < display.MinRefreshHz)
        {
            section.Error("refreshHz", "this is below \"minRefreshHz\", " + display.MinRefreshHz + "; an exact refresh needs no least one, so remove that key");
        }

        display.ClockFalling = ReadPhase(section, config.Panel.Driver, board != null && board.ClockFalling);
        display.Blanking = section.Integer("blanking", 1, 32, display.Blanking);
        display.DriveStrength = section.Integer("driveStrength", 0, 3, display.DriveStrength);
        display.MinPulseNs = section.Integer("minPulseNs", 0, 5000, display.MinPulseNs);
        display.Interleave = section.Boolean("interleave", display.Interleave);
        display.MaxAmps = section.Number("maxAmps", 0.1, 1000, display.MaxAmps);
        display.TestRoutine = section.Boolean("testRoutine", display.TestRoutine);
    }

    private static bool ReadPhase(Section section, DriverChip driver, bool boardInverts)
    {
        const string Key = "clockPhase";
        int errors = section.Errors;
        bool isFalling = section.Has(Key) ? section.Choice(Key, new[] { "rising", "falling" }) == 1 : driver.ClockFalling || boardInverts;
        if (driver.ClockFalling && !isFalling && section.Errors == errors)
        {
            section.Warn(Key, "\"rising\" is obeyed, but the " + driver.Name + " is known to work only with \"falling\", its default");
        }

        return isFalling;
    }
}
