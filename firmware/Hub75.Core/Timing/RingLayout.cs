using Hub75.Interop;

namespace Hub75.Timing;

/// <summary>A schedule in DMA memory: the order in which a row's buffers play, and how they are kept from tearing.</summary>
public sealed class RingLayout
{
    /// <summary>The numbers of one span in <see cref="Spans"/>: visit, first buffer, buffers, repeats.</summary>
    public const int SpanFields = SpanRecord.Numbers;

    private const int DescriptorBytes = 12;
    private const int MostBytesPerDescriptor = 4092;

    // DMA's reported position may be this many descriptors off (kPositionSlack in port.h).
    private const int PositionSlack = 3;

    // The time allowed for storing one sample of a row, in pixel clocks: 32 CPU cycles at 160 and 20 MHz.
    private const int ClocksToStoreSample = 4;

    // A rest plays one buffer of at most this many clocks, as often as it takes (kRestBufferClocks in ring.cpp).
    private const int RestBufferClocks = 256;

    private readonly Schedule _schedule;
    private int[] _spans;
    private int _spanNumbers;
    private long _descriptors;

    internal RingLayout(Schedule schedule)
    {
        _schedule = schedule;
        int cycles = 1 + schedule.DitheredPlanes;
        _spans = new int[cycles * schedule.Visits * (schedule.Depth + 5) * SpanFields];
        for (int visit = 0; visit < schedule.Visits; visit++)
        {
            AddVisit(visit);
        }

        GuardAfter = (int)((PositionSlack + _descriptors - 1) / _descriptors);
        if (cycles == 2)
        {
            AddCycleWithoutPlane0();
        }

        var used = new int[_spanNumbers];
        System.Array.Copy(_spans, used, _spanNumbers);
        _spans = used;

        int rows = schedule.Limits.Addresses;
        GuardBefore = GuardAfter + (((schedule.Depth * ClocksToStoreSample) + schedule.Slots - 1) / schedule.Slots);

        // Row 0 has a longer guard than the others (Shape::head_start in plan.h).
        int guardOfFirstRow = (2 * GuardAfter) + GuardBefore + 1 + GuardAfter;

        // An interleaved row is in use all through the cycle, so there is no moment at which to replace it.
        bool hasClearRows = schedule.Visits == 1 && guardOfFirstRow < rows;
        Rings = hasClearRows ? 1 : 2;
        long rowBytes = (_descriptors * DescriptorBytes) + BytesOf(0, schedule.Depth + cycles);
        int rest = schedule.RestClocks;
        int restBytes = (cycles * ((rest + RestBufferClocks - 1) / RestBufferClocks) * DescriptorBytes) + (2 * (rest < RestBufferClocks ? rest : RestBufferClocks));
        Bytes = ((rowBytes * rows) + restBytes) * Rings;
    }

    /// <summary>
    /// Runs of neighbouring buffers, in the order played. Buffer n holds plane n; buffer Depth selects the row. With dithering
    /// the ring is two cycles long, and in the second, buffer Depth + 1 stands in for plane 0's: it is the same but for having no colours.
    /// </summary>
    public int[] Spans => _spans;

    /// <summary>1 where rows are written in place, clear of DMA; 2 where a hidden ring is written and then shown.</summary>
    public int Rings { get; }

    /// <summary>With one ring, a row is left alone while DMA is reported up to this many rows before it.</summary>
    public int GuardBefore { get; }

    /// <summary>With one ring, a row is left alone while DMA is reported up to this many rows after it.</summary>
    public int GuardAfter { get; }

    /// <summary>Buffers and descriptors together.</summary>
    internal long Bytes { get; }

    private void AddVisit(int visit)
    {
        int depth = _schedule.Depth;
        int entry = _schedule.EntryPlane;
        if (_schedule.Limits.SelectClocks > 0)
        {
            Add(visit, entry, 1, 1);
            Add(visit, depth, 1, 1);
            Add(visit, entry + 1, depth - entry - 1, 1);
        }
        else
        {
            Add(visit, entry, depth - entry, 1);
        }

        // Each plane plays twice as often as the one below. Playing "this plane and all above" halves the descriptors.
        int playedOnce = _schedule.Visits == 1 ? _schedule.ShortPlanes : entry;
        for (int plane = playedOnce + 1; plane < depth; plane++)
        {
            Add(visit, plane, depth - plane, 1 << (plane - playedOnce - 1));
        }

        if (_schedule.Visits > 1)
        {
            AddPlanesBelowEntry(visit);
        }
    }

    // The first visit takes the short planes and the one that lights the last of them. The others are dealt out like
    // the marks on a ruler: the plane below the entry in every second visit, the next in every fourth, and so on.
    private void AddPlanesBelowEntry(int visit)
    {
        if (visit == 0)
        {
            Add(visit, 0, _schedule.ShortPlanes + 1, 1);
            return;
        }

        int plane = _schedule.EntryPlane - 1;
        for (int rest = visit; rest % 2 == 0; rest /= 2)
        {
            plane--;
        }

        Add(visit, plane, plane > _schedule.ShortPlanes ? 1 : 0, 1);
    }

    private void AddCycleWithoutPlane0()
    {
        int end = _spanNumbers;
        for (int at = 0; at < end; at += SpanFields)
        {
            int visit = _schedule.Visits + _spans[at + SpanRecord.Visit];
            int replaced = _spans[at + SpanRecord.FirstBuffer] == 0 ? 1 : 0;
            Add(visit, _schedule.Depth + 1, replaced, 1);
            Add(visit, _spans[at + SpanRecord.FirstBuffer] + replaced, _spans[at + SpanRecord.Buffers] - replaced, _spans[at + SpanRecord.Repeats]);
        }
    }

    private void Add(int visit, int firstBuffer, int buffers, int repeats)
    {
        if (buffers == 0)
        {
            return;
        }

        _spans[_spanNumbers + SpanRecord.Visit] = visit;
        _spans[_spanNumbers + SpanRecord.FirstBuffer] = firstBuffer;
        _spans[_spanNumbers + SpanRecord.Buffers] = buffers;
        _spans[_spanNumbers + SpanRecord.Repeats] = repeats;
        _spanNumbers += SpanFields;
        _descriptors += (BytesOf(firstBuffer, buffers) + MostBytesPerDescriptor - 1) / MostBytesPerDescriptor * repeats;
    }

    private long BytesOf(int firstBuffer, int buffers)
    {
        bool hasSelect = firstBuffer <= _schedule.Depth && firstBuffer + buffers > _schedule.Depth;
        long slots = hasSelect ? buffers - 1 : buffers;
        return 2 * ((slots * _schedule.SlotClocks) + (hasSelect ? _schedule.Limits.SelectClocks : 0));
    }
}
