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

    /// <summary>No driver is known to have run DMA on descriptors shorter than this many samples.</summary>
    internal const int LeastSlotClocks = 32;

    /// <summary><paramref name="stretch"/> is an even number of clocks to add to every slot.</summary>
    internal Schedule(ScanLimits limits, int depth, int shortPlanes, int stretch = 0)
    {
        Limits = limits;
        Depth = depth;
        ShortPlanes = shortPlanes;

        // A slot is longer than the chain where the lowest plane's pulse would otherwise be too short.
        int slot = limits.DarkClocks + (limits.MinPulse << (shortPlanes - DitheredPlanes));
        slot = slot > limits.ChainClocks ? slot : limits.ChainClocks;
        SlotClocks = (slot > LeastSlotClocks ? slot + (slot & 1) : LeastSlotClocks) + stretch;
        Slots = shortPlanes + (1 << (depth - shortPlanes)) - 1;

        Visits = 1;
        int planePerVisit = shortPlanes;
        while (limits.Interleave && planePerVisit < depth - 1 && Visits * (limits.CycleClocks > 0 ? limits.ClockHz / limits.CycleClocks : RefreshHz) < CameraHz)
        {
            Visits *= 2;
            planePerVisit++;
        }

        EntryPlane = Visits == 1 ? 0 : planePerVisit;
        RestClocks = limits.CycleClocks > 0 && SpareClocks >= LeastSlotClocks ? (int)SpareClocks : 0;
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

    /// <summary>1 where plane 0 is lit twice as long, in every other cycle; else 0. Only a short plane can be.</summary>
    internal int DitheredPlanes => Limits.Dither && ShortPlanes > 0 ? 1 : 0;

    /// <summary>Dark clocks at the end of each cycle, which make an exact refresh.</summary>
    internal int RestClocks { get; }

    /// <summary>What an exact refresh leaves of a cycle, once every row has had its slots.</summary>
    internal double SpareClocks => Limits.CycleClocks - (BusyRowClocks * Limits.Addresses);

    /// <summary>A row's share of a cycle.</summary>
    internal double RowClocks => BusyRowClocks + ((double)RestClocks / Limits.Addresses);

    internal int MaxLit => SlotClocks - Limits.DarkClocks;

    /// <summary>The share of the time that white is lit at full brightness, before pulses are rounded to clocks.</summary>
    internal double FullDuty => (double)MaxLit * ((1 << Depth) - 1) / (1 << ShortPlanes) / RowClocks;

    private double BusyRowClocks => ((double)Slots * SlotClocks) + (Visits * Limits.SelectClocks);
}
