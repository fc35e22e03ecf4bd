using System.Numerics;
using System.Runtime.Intrinsics;

namespace Hub75.Simulator.Panels;

/// <summary>One run of a trace through a chain's electronics, which counts the lit clocks of every row, column and colour line.</summary>
internal sealed class Exposure : IExposure
{
    private const int Controls = SampleBits.Address | SampleBits.Latch | SampleBits.Dark;

    // A row register that moves a step a cycle is full, and steady, after this many.
    private const int MostCyclesToSettle = 66;

    // For each value of the six colour lines, all ones in the elements of those that are high.
    private static readonly Vector256<int>[] LineMasks =
    [
        .. Enumerable.Range(0, SampleBits.Colors + 1)
            .Select(lines => Vector256.Create<int>([.. Enumerable.Range(0, 8).Select(line => -((lines >> line) & 1))])),
    ];

    private readonly ColumnDrivers _columns;
    private readonly RowSelector _selector;
    private readonly int _clocks;
    private readonly Vector256<int>[] _lit;
    private readonly int[] _rowClocks;
    private ulong _rows;
    private int _uncountedClocks;

    public Exposure(PhysicalWall wall, ColumnChip chip, ushort[] startUp, ushort[] cycle)
    {
        _clocks = wall.Panel.Clocks * wall.Chain.Count;
        _columns = new ColumnDrivers(chip, _clocks, wall.LatchesOnRise, wall.LightsOnLow);
        _selector = new RowSelector(wall.RowDecoder, wall.Panel.Addresses);
        _lit = new Vector256<int>[wall.Panel.Addresses * _clocks];
        _rowClocks = new int[wall.Panel.Addresses];

        Run(startUp, repeats: false, counting: false);
        if (_columns.InPulse)
        {
            // The pins rest between start-up and the scan.
            _columns.LatchFalls();
        }

        for (int pass = 0; pass < MostCyclesToSettle; pass++)
        {
            UInt128 before = _selector.Register;
            Run(cycle, repeats: true, counting: false);
            if (_selector.Register == before)
            {
                break;
            }
        }

        Run(cycle, repeats: true, counting: true);
    }

    /// <summary>The clocks for which the longest-lit row had power and OE: what an LED that is always on would get.</summary>
    public int FullClocks => _rowClocks.Max();

    /// <summary>The lit clocks of R1, G1, B1, R2, G2 and B2 at one place of the chain.</summary>
    public Vector256<int> this[int address, int clock] => _lit[(address * _clocks) + clock];

    public void AverageWith(Exposure other)
    {
        for (int at = 0; at < _lit.Length; at++)
        {
            _lit[at] = (_lit[at] + other._lit[at]) >> 1;
        }
    }

    private void Run(ushort[] trace, bool repeats, bool counting)
    {
        for (int start = 0, end; start < trace.Length; start = end)
        {
            int controls = trace[start] & Controls;
            bool latchHigh = (controls & SampleBits.Latch) != 0;
            bool lit = counting && (controls & SampleBits.Dark) == 0;

            // An open latch shows the data moving, so each of its lit clocks is a picture of its own.
            end = latchHigh && lit && _columns.IsTransparent ? start + 1 : EndOfStretch(trace, start);

            ulong rows = _selector.Drive((controls & SampleBits.Address) >> (int)Signal.A);
            if (rows != _rows || latchHigh || _columns.InPulse)
            {
                Count();
                _rows = rows;
            }

            if (latchHigh)
            {
                _columns.LatchHigh(trace, end, end - start, repeats);
            }
            else if (_columns.InPulse)
            {
                _columns.LatchFalls();
            }

            _uncountedClocks += lit ? end - start : 0;
        }

        Count();
    }

    /// <summary>The first sample after <paramref name="start"/> in which more than the colour lines differs.</summary>
    private static int EndOfStretch(ushort[] trace, int start)
    {
        var mask = new Vector<ushort>(Controls);
        Vector<ushort> same = new Vector<ushort>(trace[start]) & mask;
        int end = start + 1;
        while (end <= trace.Length - Vector<ushort>.Count && (new Vector<ushort>(trace, end) & mask) == same)
        {
            end += Vector<ushort>.Count;
        }

        while (end < trace.Length && ((trace[end] ^ trace[start]) & Controls) == 0)
        {
            end++;
        }

        return end;
    }

    /// <summary>Adds the light given since the rows or the outputs last changed.</summary>
    private void Count()
    {
        Vector256<int> clocks = Vector256.Create(_uncountedClocks);
        ReadOnlySpan<ushort> outputs = _columns.Outputs;
        for (ulong rows = _uncountedClocks == 0 ? 0 : _rows; rows != 0; rows &= rows - 1)
        {
            int address = BitOperations.TrailingZeroCount(rows);
            _rowClocks[address] += _uncountedClocks;
            Span<Vector256<int>> row = _lit.AsSpan(address * _clocks, outputs.Length);
            for (int clock = 0; clock < outputs.Length; clock++)
            {
                row[clock] += LineMasks[outputs[clock] & SampleBits.Colors] & clocks;
            }
        }

        _uncountedClocks = 0;
    }
}
