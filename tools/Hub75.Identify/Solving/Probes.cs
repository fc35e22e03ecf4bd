using System.Numerics;
using Hub75.Config;
using Hub75.Identify.Questions;
using Hub75.Packing;
using Hub75.Spwm;
using Hub75.Timing;

namespace Hub75.Identify.Solving;

/// <summary>The light to send on a lane, for a row address and a position in the chain.</summary>
internal delegate Light Paint(int lane, int address, int position);

/// <summary>Makes probes. They have one bit a colour, so as to fit any board's DMA memory, and are dim, to fit any supply.</summary>
internal static class Probes
{
    public const double MostAmpsForPanel = 0.5;

    // 8 KiB of the device's heap, and 16 or 32 KiB of its DMA memory.
    private const int UsualScanBytes = 8192;
    private const int UsualMostClocks = 1024;
    private const int MostBrightness = 64;

    // For clocks that feed no LED, and the one that a wrong clock phase loses.
    private const int SpareClocks = 48;

    // A trial with few addresses leaves each row on for longer. This holds an LED to 1/32 of the time all the same.
    private const int MostBrightnessForAddress = 8;

    /// <summary>The clocks that a probe has room for while the panel's own are unknown.</summary>
    /// <remarks>For S-PWM chips the device keeps six bytes for each clock and address, so they get half as many.</remarks>
    public static int MostClocks(Facts facts, int addresses) => Math.Min(UsualScanBytes / addresses / (facts.Driver.Spwm is null ? 1 : 2), UsualMostClocks);

    /// <summary>Clocks enough to pass the far end of the first panel, even if its LEDs take up all the room.</summary>
    public static int ClocksForAnyScan(Facts facts, int addresses) =>
        Math.Max(MostClocks(facts, addresses), Math.Max(facts.MountedSize.Width, facts.MountedSize.Height)) + SpareClocks;

    /// <summary>Clocks enough to pass the far end of the first panel, some of whose clocks may feed no LED.</summary>
    public static int ClocksFor(Facts facts) =>
        Math.Max(Math.Min((3 * facts.LedClocks) + 64, MostClocks(facts, facts.Addresses)), facts.LedClocks + (facts.LedClocks / 8) + 16);

    /// <summary>A probe that needs no knowledge of the wiring, spread over so many panels.</summary>
    public static Probe Raw(ConfigEditor editor, Facts facts, int addresses, int clocks, int panels, Paint paint)
    {
        // S-PWM chips take their data a whole chip at a time.
        clocks += facts.Driver.Spwm is null ? 0 : -clocks & (SpwmPlan.Channels - 1);
        if (clocks > ConfigLimits.ChainClocks)
        {
            throw new ObstacleException(Faults.TooLarge($"Probing it takes {clocks} clocks, and the limit is {ConfigLimits.ChainClocks}."));
        }

        var scan = new byte[addresses * clocks];
        for (int at = 0; at < scan.Length; at++)
        {
            (int address, int position) = (at / clocks, clocks - 1 - (at % clocks));
            scan[at] = (byte)((int)paint(0, address, position) | ((int)paint(1, address, position) << Facts.WiresInLane));
        }

        return Dimmed(editor, facts, ConfigGeometry.Unknown(addresses, facts.LanesWithPins, clocks), scan, addresses, panels);
    }

    /// <summary>A picture by way of a config's text and the firmware's own mapping, so that it tests what will be written.</summary>
    public static Probe Of(ConfigEditor editor, Facts facts, ConfigGeometry geometry, LedImage picture)
    {
        DeviceConfig config = ConfigEditor.Read(editor.Trial(facts, geometry, Levels.FullBrightness));
        byte[] frame =
        [
            .. from y in Enumerable.Range(0, picture.Height)
               from x in Enumerable.Range(0, picture.Width)
               from primary in new[] { Light.Red, Light.Green, Light.Blue }
               select (picture[x, y] & primary) == 0 ? byte.MinValue : byte.MaxValue,
        ];
        return Dimmed(editor, facts, geometry, ScanPacker.Pack(DisplayPlan.Create(config), frame, PixelFormat.Rgb24), facts.Addresses, facts.Panels);
    }

    private static Probe Dimmed(ConfigEditor editor, Facts facts, ConfigGeometry geometry, byte[] scan, int addresses, int panels)
    {
        double fullAmps = scan.Sum(lines => BitOperations.PopCount(lines)) * editor.Config.Panel.LedMilliamps / 1000 / addresses;
        double wallAmps = editor.Config.Display.MaxAmps > 0 ? editor.Config.Display.MaxAmps : double.MaxValue;
        double allowed = Levels.FullBrightness * Math.Min(MostAmpsForPanel, wallAmps / facts.Panels) * panels / fullAmps;
        double most = Math.Min(MostBrightness, MostBrightnessForAddress * addresses);

        // In steps of two, most probes keep the trial config of the one before.
        int brightness = 1 << BitOperations.Log2((uint)Math.Clamp(allowed, 1, most));
        return new Probe(editor.Trial(facts, geometry, brightness), scan);
    }
}
