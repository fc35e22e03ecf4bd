using System;
using Hub75.Config;
using Hub75.Electronics;
using Hub75.Geometry;
using Hub75.Interop;
using Hub75.Packing;
using Hub75.Timing;

namespace Hub75.Drawing;

/// <summary>Writes a plan and its levels as the numbers that the native core reads (plan.h and levels.h).</summary>
internal static class NativePlan
{
    // Bits in the order of a pin map.
    private const int ColorSignals = (1 << (int)PortSignal.A) - 1;
    private const int OeSignal = 1 << (int)PortSignal.Oe;

    public static int[] Of(DisplayPlan plan) => Join(new[]
    {
        Shape(plan),
        PortAndMap(plan, SampleBits(plan.Config.Panel.ColorOrder)),
        List(plan.Ring.Spans, SpanRecord.Numbers),
        List(RowLines(plan.Config.Panel.RowDecoder, plan.Map.Addresses), 1),
        List(StartUp(plan.Config.Panel), RegisterWriteRecord.Numbers),
    });

    /// <summary>What every engine's plan has (frame/port_numbers.h and scan_map.h).</summary>
    public static int[] PortAndMap(DisplayPlan plan, int[] sampleBits)
    {
        DeviceConfig config = plan.Config;
        int[] port = new int[PortRecord.Numbers];
        port[PortRecord.Chip] = (int)config.Chip;
        port[PortRecord.ClockDivider] = plan.Clock.Divider;
        port[PortRecord.ClockFalling] = config.Display.ClockFalling ? 1 : 0;
        port[PortRecord.DriveStrength] = config.Display.DriveStrength;
        port[PortRecord.Inverted] = InvertedSignals(config.Panel);
        config.Pins.CopyTo(port, PortRecord.Gpio);
        sampleBits.CopyTo(port, PortRecord.SampleBit);

        PanelMap? odd = plan.Map.Irregular;
        return Join(new[]
        {
            port,
            List(plan.Map.Runs, RunRecord.Numbers),
            List(odd?.Places, PlaceRecord.Numbers),
            List(odd?.Paths, PathRecord.Numbers),
            List(odd?.Strips, StripRecord.Numbers),
            List(odd?.Rows, 1),
        });
    }

    /// <summary>Records of so many numbers each, after their count.</summary>
    public static int[] List(int[]? records, int numbersInEach) =>
        records == null ? new int[1] : Join(new[] { new[] { records.Length / numbersInEach }, records });

    /// <summary>Room for the levels, followed by any tints.</summary>
    public static int[] NewLevels(DisplayPlan plan, Tints? tints)
    {
        var levels = new int[LevelsRecord.Lit + plan.Depth];
        return tints == null ? levels : Join(new[] { levels, tints.Numbers });
    }

    public static void Write(Levels levels, int[] numbers)
    {
        numbers[LevelsRecord.TopCode] = levels.TopCode;
        numbers[LevelsRecord.CodeShift] = levels.CodeShift;
        for (int plane = levels.Depth - 1; plane >= 0; plane--)
        {
            numbers[LevelsRecord.Lit + plane] = levels.LitWhileShifting(plane);
        }
    }

    private static int[] Shape(DisplayPlan plan)
    {
        int[] shape = new int[ShapeRecord.Numbers];
        shape[ShapeRecord.Pixels] = plan.Map.FrameWidth * plan.Map.FrameHeight;
        shape[ShapeRecord.Clocks] = plan.Map.Clocks;
        shape[ShapeRecord.Addresses] = plan.Map.Addresses;
        shape[ShapeRecord.Lanes] = plan.Map.Lanes;
        shape[ShapeRecord.Depth] = plan.Depth;
        shape[ShapeRecord.SlotClocks] = plan.Schedule.SlotClocks;
        shape[ShapeRecord.SelectClocks] = plan.Config.Panel.RowDecoder.SelectClocks(plan.Map.Addresses);
        shape[ShapeRecord.LatchClocks] = plan.Config.Panel.Driver.LatchClocks;
        shape[ShapeRecord.Blanking] = plan.Config.Display.Blanking;
        shape[ShapeRecord.EntryPlane] = plan.Schedule.EntryPlane;
        shape[ShapeRecord.Rings] = plan.Ring.Rings;
        shape[ShapeRecord.GuardBefore] = plan.Ring.GuardBefore;
        shape[ShapeRecord.GuardAfter] = plan.Ring.GuardAfter;
        shape[ShapeRecord.ClockKhz] = (int)(plan.ClockHz / 1000);
        shape[ShapeRecord.TailClocks] = plan.Config.Panel.TailClocks;
        shape[ShapeRecord.Colors] = Luminance.ColorsOf(plan.Config.Panel);
        shape[ShapeRecord.DitheredPlanes] = plan.Schedule.DitheredPlanes;
        shape[ShapeRecord.RestClocks] = plan.Schedule.RestClocks;
        return shape;
    }

    // Polarity is routing too.
    private static int InvertedSignals(PanelConfig panel) => (panel.InvertData ? ColorSignals : 0) | (panel.OeActiveHigh ? OeSignal : 0);

    // Only pixels are to be inverted, so a register's word is inverted twice.
    private static int[] StartUp(PanelConfig panel)
    {
        int[] writes = Join(new[] { panel.Driver.StartUp });
        for (int word = RegisterWriteRecord.Word; panel.InvertData && word < writes.Length; word += RegisterWriteRecord.Numbers)
        {
            writes[word] ^= 0xFFFF;
        }

        return writes;
    }

    // The bit of a sample (sample.h) that drives each signal. Colour order is routing, so it costs nothing per pixel.
    public static int[] SampleBits(string colorOrder)
    {
        int[] bits = new int[(int)PortSignal.Clk];
        for (int wire = 0; wire < 3; wire++)
        {
            bits[(int)PortSignal.R1 + wire] = "rgb".IndexOf(colorOrder[wire]);
            bits[(int)PortSignal.R2 + wire] = bits[(int)PortSignal.R1 + wire] + Shared.LowerLaneBit;
        }

        for (int line = 0; line <= PortSignal.E - PortSignal.A; line++)
        {
            bits[(int)PortSignal.A + line] = Shared.AddressBit + line;
        }

        bits[(int)PortSignal.Lat] = Shared.LatchBit;
        bits[(int)PortSignal.Oe] = Shared.OeBit;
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
