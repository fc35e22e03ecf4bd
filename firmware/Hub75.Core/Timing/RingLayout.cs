namespace Hub75.Timing;

/// <summary>A schedule in DMA memory: the order in which a row's buffers play, and how they are kept from tearing.</summary>
public sealed class RingLayout
{
    /// <summary>The numbers of one span in <see cref="Spans"/>: visit, first buffer, buffers, repeats.</summary>
    public const int SpanFields = 4;

    private const int DescriptorBytes = 12;
    private const int MostBytesPerDescriptor = 4092;

    // DMA's reported position may be this many descriptors off (kPositionSlack in port.h).
    private const int PositionSlack = 3;

    // The time allowed for storing one sample of a row, in pixel clocks: 32 CPU cycles at 160 and 20 MHz.
    private const int ClocksToStoreSample = 4;

    private readonly Schedule _schedule;
    private readonly int[] _spans;
    private int _spanNumbers;
    private long _descriptors;

    internal RingLayout(Schedule schedule)
    {
        _schedule = schedule;
        _spans = new int[schedule.Visits * (schedule.Depth + 4) * SpanFields];
        for (int visit = 0; visit < schedule.Visits; visit++)
        {
            AddVisit(visit);
        }

        Spans = new int[_spanNumbers];
        System.Array.Copy(_spans, Spans, _spanNumbers);

        int rows = schedule.Limits.Addresses;
        GuardAfter = (int)((PositionSlack + _descriptors - 1) / _descriptors);
        GuardBefore = GuardAfter + (((schedule.Depth * ClocksToStoreSample) + schedule.Slots - 1) / schedule.Slots);

        // Row 0 has a longer guard than the others (Shape::head_start in plan.h).
        int guardOfFirstRow = (2 * GuardAfter) + GuardBefore + 1 + GuardAfter;

        // An interleaved row is in use all through the cycle, so there is no moment at which to replace it.
        bool hasClearRows = schedule.Visits == 1 && guardOfFirstRow < rows;
        Rings = hasClearRows ? 1 : 2;
        Bytes = ((_descriptors * DescriptorBytes) + BytesOf(0, schedule.Depth + 1)) * rows * Rings;
    }

    /// <summary>Runs of neighbouring buffers, in the order played. Buffer n holds plane n; buffer Depth selects the row.</summary>
    public int[] Spans { get; }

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

    private void Add(int visit, int firstBuffer, int buffers, int repeats)
    {
        if (buffers == 0)
        {
            return;
        }

        _spans[_spanNumbers++] = visit;
        _spans[_spanNumbers++] = firstBuffer;
        _spans[_spanNumbers++] = buffers;
        _spans[_spanNumbers++] = repeats;
        _descriptors += (BytesOf(firstBuffer, buffers) + MostBytesPerDescriptor - 1) / MostBytesPerDescriptor * repeats;
    }

    private long BytesOf(int firstBuffer, int buffers)
    {
        bool endsWithSelect = firstBuffer + buffers > _schedule.Depth;
        long planes = endsWithSelect ? buffers - 1 : buffers;
        return 2 * ((planes * _schedule.SlotClocks) + (endsWithSelect ? _schedule.Limits.SelectClocks : 0));
    }
}
