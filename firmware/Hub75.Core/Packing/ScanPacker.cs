using System;
using Hub75.Config;
using Hub75.Geometry;
using Hub75.Timing;

namespace Hub75.Packing;

/// <summary>
/// Turns pixels into a scan buffer: a byte for each address, plane (lowest first) and clock (first shifted first), with
/// R1 G1 B1 R2 G2 B2 in bits 0 to 5. This is the definition that the native packer must equal. It is far too slow to
/// stream with on a board.
/// </summary>
public static class ScanPacker
{
    /// <summary>Packs a frame for showing at a brightness, which matters only when it is very low, with the config's gains.</summary>
    public static byte[] Pack(DisplayPlan plan, byte[] frame, PixelFormat format, int brightness = Levels.FullBrightness)
    {
        ScanMap map = plan.Map;
        int needed = Pixels.ByteCount(format, map.FrameWidth * map.FrameHeight);
        if (frame.Length != needed)
        {
            throw new ArgumentException("A frame of this display has " + needed + " bytes, not " + frame.Length + ".", nameof(frame));
        }

        var levels = new Levels(plan.Schedule, brightness);
        DeviceConfig config = plan.Config;

        // The first bits shifted travel furthest.
        var tints = new int[config.Wall.Panels.Length][];
        for (int panel = 0; panel < tints.Length; panel++)
        {
            tints[tints.Length - 1 - panel] = Tints.OfPanel(config, config.Display.WhiteBalance, panel);
        }

        var scan = new byte[plan.ScanBufferBytes];
        var pixels = new int[map.Clocks];
        int colors = Luminance.ColorsOf(config.Panel);
        int panelClocks = config.Panel.Clocks;
        for (int row = 0; row < map.Addresses * map.Lanes; row++)
        {
            int address = row % map.Addresses;
            int lane = row / map.Addresses;
            map.PixelsOf(lane, address, pixels);
            for (int clock = 0; clock < pixels.Length; clock++)
            {
                if (pixels[clock] != ScanMap.NoPixel)
                {
                    int rgb = Luminance.WithOnly(colors, Pixels.Read(frame, format, pixels[clock]), plan.Curve);
                    PackLed(plan, levels, rgb, tints[clock / panelClocks], lane, scan, (address * plan.Depth * pixels.Length) + clock);
                }
            }
        }

        return scan;
    }

    private static void PackLed(DisplayPlan plan, Levels levels, int rgb, int[] tint, int lane, byte[] scan, int at)
    {
        int clocks = plan.Map.Clocks;
        for (int color = 0; color < Tints.Colors; color++)
        {
            int value = (rgb >> (16 - (8 * color))) & 255;
            int bit = (lane * Tints.Colors) + tint[Tints.Colors + color];
            int planes = levels.CodeOf(Tints.Tinted(plan.Curve[value], tint[color]));
            for (int to = at; planes != 0; planes >>= 1, to += clocks)
            {
                scan[to] |= (byte)((planes & 1) << bit);
            }
        }
    }
}
