using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Timing;

/// <summary>What the chain, its chips and the settings ask of every schedule. Times are in clocks.</summary>
internal sealed class ScanLimits
{
    public ScanLimits(DeviceConfig config, ScanMap map, PixelClock clock)
    {
        ClockHz = clock.Hz;
        Addresses = map.Addresses;
        ChainClocks = map.Clocks + config.Panel.TailClocks;
        DarkClocks = config.Panel.Driver.LatchClocks + (2 * config.Display.Blanking);
        SelectClocks = config.Panel.RowDecoder.SelectClocks(map.Addresses);
        MinPulse = clock.ClocksIn(config.Display.MinPulseNs);
        Interleave = config.Display.Interleave;
        Dither = config.Display.Dither;

        // DMA reads two samples at a time.
        CycleClocks = config.Display.RefreshHz > 0 ? 2 * (int)((ClockHz / config.Display.RefreshHz / 2) + 0.5) : 0;
    }

    public double ClockHz { get; }

    public int Addresses { get; }

    public int ChainClocks { get; }

    /// <summary>Of each slot: the latch, and the blanking on both sides of it.</summary>
    public int DarkClocks { get; }

    /// <summary>Of each visit to a row.</summary>
    public int SelectClocks { get; }

    public int MinPulse { get; }

    public bool Interleave { get; }

    public bool Dither { get; }

    /// <summary>What an exact refresh gives a cycle; 0 where its length is free.</summary>
    public int CycleClocks { get; }
}
