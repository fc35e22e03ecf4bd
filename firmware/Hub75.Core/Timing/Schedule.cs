namespace Hub75.Timing;

/// <summary>
/// One way to give the planes binary weights. A slot is the time it takes to shift one plane of one row, and lights
/// the plane latched before it. The short planes are lit for 1/2, 1/4, ... of one slot; the others for 1, 2, 4, ...
/// whole slots. Each further short plane nearly doubles the refresh, and costs some light.
/// </summary>
public sealed class Schedule
{
    /// <summary>With interleaving, the rate at which each row should pulse.</summary>
    internal const int CameraHz = 1000;

    // No driver is known to have run DMA on descriptors shorter than this many samples.
    private const int LeastSlotClocks = 32;

    internal Schedule(ScanLimits limits, int depth, int shortPlanes)
    {
        Limits = limits;
        Depth = depth;
        ShortPlanes = shortPlanes;

        // A slot is longer than the chain where the lowest plane's pulse would otherwise be too short.
        int slot = limits.DarkClocks + (limits.MinPulse << shortPlanes);
        slot = slot > limits.ChainClocks ? slot : limits.ChainClocks;
        SlotClocks = slot > LeastSlotClocks ? slot + (slot & 1) : LeastSlotClocks;
        Slots = shortPlanes + (1 << (depth - shortPlanes)) - 1;

        Visits = 1;
        int planePerVisit = shortPlanes;
        while (limits.Interleave && planePerVisit < depth - 1 && Visits * RefreshHz < CameraHz)
        {
            Visits *= 2;
            planePerVisit++;
        }

        EntryPlane = Visits == 1 ? 0 : planePerVisit;
    }

    public int Depth { get; }

    public int ShortPlanes { get; }

    public int SlotClocks { get; }

    /// <summary>How often a cycle comes to each row: 1 unless interleaved.</summary>
    public int Visits { get; }

    /// <summary>The plane that is shifted first in each visit, while the row before is still lit.</summary>
    public int EntryPlane { get; }

    /// <summary>Whole cycles a second.</summary>
    public double RefreshHz => Limits.ClockHz / (RowClocks * Limits.Addresses);

    internal ScanLimits Limits { get; }

    /// <summary>The slots that a cycle spends on each row.</summary>
    internal int Slots { get; }

    internal double RowClocks => ((double)Slots * SlotClocks) + (Visits * Limits.SelectClocks);

    internal int MaxLit => SlotClocks - Limits.DarkClocks;

    /// <summary>The share of the time that white is lit at full brightness, before pulses are rounded to clocks.</summary>
    internal double FullDuty => (double)MaxLit * ((1 << Depth) - 1) / (1 << ShortPlanes) / RowClocks;
}
