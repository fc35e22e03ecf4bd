using System;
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
    /// <summary>Packs a frame for showing at a brightness, which matters only when it is very low.</summary>
    public static byte[] Pack(DisplayPlan plan, byte[] frame, PixelFormat format, int brightness = Levels.FullBrightness)
    {
        ScanMap map = plan.Map;
        int needed = Pixels.ByteCount(format, map.FrameWidth * map.FrameHeight);
        if (frame.Length != needed)
        {
            throw new ArgumentException("A frame of this display has " + needed + " bytes, not " + frame.Length + ".", nameof(frame));
        }

        var levels = new Levels(plan.Schedule, brightness);
        var codes = new int[ToneCurve.Values];
        for (int value = 0; value < codes.Length; value++)
        {
            codes[value] = levels.CodeOf(plan.Curve[value]);
        }

        var scan = new byte[plan.ScanBufferBytes];
        var pixels = new int[map.Clocks];
        int colors = Luminance.ColorsOf(plan.Config.Panel);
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
                    PackLed(plan, rgb, codes, lane, scan, (address * plan.Depth * pixels.Length) + clock);
                }
            }
        }

        return scan;
    }

    private static void PackLed(DisplayPlan plan, int rgb, int[] codes, int lane, byte[] scan, int at)
    {
        int red = codes[rgb >> 16];
        int green = codes[(rgb >> 8) & 255];
        int blue = codes[rgb & 255];
        for (int plane = 0; plane < plan.Depth; plane++, at += plan.Map.Clocks)
        {
            int bits = ((red >> plane) & 1) | (((green >> plane) & 1) << 1) | (((blue >> plane) & 1) << 2);
            scan[at] |= (byte)(bits << (lane * 3));
        }
    }
}
