using Hub75.Interop;

namespace Hub75.Geometry;

/// <summary>A wiring that follows no pattern. A path is the LEDs that one address drives on one lane, as straight strips.</summary>
public sealed class WiringPaths
{
    /// <summary>The numbers of one strip in <see cref="Strips"/>: Clock, ClockStep, Count, X, XStep, Y, YStep.</summary>
    public const int StripFields = StripRecord.Numbers;

    public WiringPaths(int clocks, int[] strips, int[] stripCounts)
    {
        Clocks = clocks;
        Strips = strips;
        StripCounts = stripCounts;
    }

    /// <summary>The length of one panel's shift register.</summary>
    public int Clocks { get; }

    /// <summary>The strips of one path after those of another, <see cref="StripFields"/> numbers each.</summary>
    public int[] Strips { get; }

    /// <summary>The strips in each path: RGB1's by address, then RGB2's.</summary>
    public int[] StripCounts { get; }
}
