using System.Runtime.InteropServices;
using Hub75.Config;
using Hub75.Drawing;
using Hub75.Packing;
using Hub75.Timing;

namespace Hub75.Bench;

/// <summary>A wall's real tables and a random frame, for native programs to read (native-interop/tests/case.h).</summary>
internal static class NativeCase
{
    public static byte[] Create(DeviceConfig config, PixelFormat format, int randomSeed = 75)
    {
        var plan = DisplayPlan.Create(config);
        int[] levels = NativePlan.NewLevels(plan, Tints.Of(config, config.Display.WhiteBalance));
        NativePlan.Write(new Levels(plan.Schedule, config.Display.Brightness), levels);
        var frame = new byte[Pixels.ByteCount(format, plan.Map.FrameWidth * plan.Map.FrameHeight)];
        new Random(randomSeed).NextBytes(frame);
        return Of(NativePlan.Of(plan), levels, plan.Curve, format, frame, ScanPacker.Pack(plan, frame, format, config.Display.Brightness));
    }

    public static byte[] Of(int[] plan, int[] levels, ushort[] curve, PixelFormat format, byte[] frame, byte[] scanBuffer) =>
        [.. Part(plan), .. Part(levels), .. Part(curve), .. Part([(int)format]), .. Part(frame), .. Part(scanBuffer)];

    private static byte[] Part<T>(T[] items)
        where T : struct
    {
        ReadOnlySpan<byte> bytes = MemoryMarshal.AsBytes(items.AsSpan());
        return [.. BitConverter.GetBytes(items.Length), .. bytes, .. new byte[-bytes.Length & 3]];
    }
}
