using System;
using Hub75.Config;
using Hub75.Electronics;
using Hub75.Geometry;
using Hub75.Packing;
using Hub75.Timing;

namespace Hub75.Drawing;

/// <summary>Writes a plan and its levels as the numbers that the native core reads (plan.h and levels.h).</summary>
internal static class NativePlan
{
    /// <summary>Follows the values of <see cref="PixelFormat"/>.</summary>
    public const int ScanBufferFormat = 3;

    private const int LevelsHeader = 2;

    // Bits in the order of a pin map.
    private const int ColorSignals = 0b111_111;
    private const int OeSignal = 1 << 12;

    public static int[] Of(DisplayPlan plan)
    {
        DeviceConfig config = plan.Config;
        ScanMap map = plan.Map;
        int[] rowLines = RowLines(config.Panel.RowDecoder, map.Addresses);
        int[] startUp = StartUp(config.Panel);
        return Join(new[]
        {
            Shape(plan),
            PortAndMap(plan, SampleBits(config.Panel.ColorOrder)),
            new[] { plan.Ring.Spans.Length / RingLayout.SpanFields },
            plan.Ring.Spans,
            new[] { rowLines.Length },
            rowLines,
            new[] { startUp.Length / 2 },
            startUp,
        });
    }

    /// <summary>What every engine's plan has (frame/port_numbers.h and scan_map.h).</summary>
    public static int[] PortAndMap(DisplayPlan plan, int[] sampleBits)
    {
        DeviceConfig config = plan.Config;
        return Join(new[]
        {
            new[] { (int)config.Chip, plan.Clock.Divider, config.Display.ClockFalling ? 1 : 0, config.Display.DriveStrength, InvertedSignals(config.Panel) },
            config.Pins,
            sampleBits,
            new[] { plan.Map.Runs.Length / ScanMap.RunFields },
            plan.Map.Runs,
            Irregular(plan.Map.Irregular),
        });
    }

    /// <summary>Room for the levels, followed by any tints.</summary>
    public static int[] NewLevels(DisplayPlan plan, Tints? tints)
    {
        var levels = new int[LevelsHeader + plan.Depth];
        return tints == null ? levels : Join(new[] { levels, tints.Numbers });
    }

    public static void Write(Levels levels, int[] numbers)
    {
        numbers[0] = levels.TopCode;
        numbers[1] = levels.CodeShift;
        for (int plane = levels.Depth - 1; plane >= 0; plane--)
        {
            numbers[LevelsHeader + plane] = levels.LitWhileShifting(plane);
        }
    }

    private static int[] Shape(DisplayPlan plan) => new[]
    {
        plan.Map.FrameWidth * plan.Map.FrameHeight,
        plan.Map.Clocks,
        plan.Map.Addresses,
        plan.Map.Lanes,
        plan.Depth,
        plan.Schedule.SlotClocks,
        plan.Config.Panel.RowDecoder.SelectClocks(plan.Map.Addresses),
        plan.Config.Panel.Driver.LatchClocks,
        plan.Config.Display.Blanking,
        plan.Schedule.EntryPlane,
        plan.Ring.Rings,
        plan.Ring.GuardBefore,
        plan.Ring.GuardAfter,
        (int)(plan.ClockHz / 1000),
        plan.Config.Panel.TailClocks,
        Luminance.ColorsOf(plan.Config.Panel),
        plan.Schedule.DitheredPlanes,
        plan.Schedule.RestClocks,
    };

    // The lists of a scan map that follow its runs (scan_map.h).
    private static int[] Irregular(PanelMap? map) => map == null ? new int[4] : Join(new[]
    {
        new[] { map.Places.Length / PanelMap.PlaceFields },
        map.Places,
        new[] { map.Paths.Length / PanelMap.PathFields },
        map.Paths,
        new[] { map.Strips.Length / PanelMap.StripFields },
        map.Strips,
        new[] { map.Rows.Length },
        map.Rows,
    });

    // Polarity is routing too.
    private static int InvertedSignals(PanelConfig panel) => (panel.InvertData ? ColorSignals : 0) | (panel.OeActiveHigh ? OeSignal : 0);

    // Only pixels are to be inverted, so a register's word is inverted twice.
    private static int[] StartUp(PanelConfig panel)
    {
        int[] writes = Join(new[] { panel.Driver.StartUp });
        for (int word = 0; panel.InvertData && word < writes.Length; word += 2)
        {
            writes[word] ^= 0xFFFF;
        }

        return writes;
    }

    // The bit of a sample (sample.h) that drives each signal. Colour order is routing, so it costs nothing per pixel.
    public static int[] SampleBits(string colorOrder)
    {
        int[] bits = { 0, 1, 2, 4, 5, 6, 8, 9, 10, 11, 12, 13, 14 };
        for (int wire = 0; wire < 3; wire++)
        {
            bits[wire] = "rgb".IndexOf(colorOrder[wire]);
            bits[wire + 3] = bits[wire] + 4;
        }

        return bits;
    }

    public static int[] RowLines(RowDecoder decoder, int addresses)
    {
        int perRow = 1 + decoder.SelectClocks(addresses);
        var lines = new int[addresses * perRow];
        for (int row = 0; row < addresses; row++)
        {
            lines[row * perRow] = decoder.Steady(row);
            if (perRow > 1)
            {
                decoder.WriteSelect(row, addresses, lines, (row * perRow) + 1);
            }
        }

        return lines;
    }

    public static int[] Join(int[][] parts)
    {
        int length = 0;
        foreach (int[] part in parts)
        {
            length += part.Length;
        }

        var whole = new int[length];
        int at = 0;
        foreach (int[] part in parts)
        {
            Array.Copy(part, 0, whole, at, part.Length);
            at += part.Length;
        }

        return whole;
    }
}
