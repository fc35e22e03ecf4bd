using Hub75.Desktop;

namespace Hub75.Simulator.Panels;

/// <summary>What becomes of the controller's signals before the panel's logic acts on them: wrong wires and late edges.</summary>
internal sealed class Cable(PhysicalWall wall, ColumnChip chip)
{
    private readonly ushort[]? _rewired = wall.Crossed.Count + wall.Disconnected.Count == 0 ? null : Rewire(wall);

    /// <summary>Start-up is clocked slowly, by plain GPIO, so only wrong wires spoil it.</summary>
    public ushort[] StartUp(PinTrace trace) => Carry(trace.StartUp);

    public ushort[] Cycle(PinTrace trace)
    {
        // On the wrong phase the data changes at the very edge that reads it, and the old level is taken.
        bool wrongPhase = trace.ClockFalling != (wall.WantsFallingClock && !chip.NeedsRisingEdge);
        ushort[] cycle = Delay(Carry(trace.Cycle), SampleBits.Colors, wrongPhase ? 1 : 0);
        return Delay(cycle, SampleBits.Address, (int)Math.Round(wall.RowLagNs * trace.ClockHz / 1e9));
    }

    private static ushort[] Delay(ushort[] cycle, int signals, int clocks)
    {
        if (clocks == 0)
        {
            return cycle;
        }

        var delayed = new ushort[cycle.Length];
        for (int at = 0; at < cycle.Length; at++)
        {
            int later = (at + clocks) % cycle.Length;
            delayed[later] = (ushort)((cycle[later] & ~signals) | (cycle[at] & signals));
        }

        return delayed;
    }

    private static ushort[] Rewire(PhysicalWall wall)
    {
        int open = wall.Disconnected.Aggregate(0, (mask, signal) => mask | (1 << (int)signal));
        var table = new ushort[SampleBits.All + 1];
        for (int sent = 0; sent < table.Length; sent++)
        {
            int sample = sent;
            foreach ((Signal one, Signal other) in wall.Crossed)
            {
                int differ = ((sample >> (int)one) ^ (sample >> (int)other)) & 1;
                sample ^= (differ << (int)one) | (differ << (int)other);
            }

            table[sent] = (ushort)((sample & ~open) | (open & SampleBits.Dark));
        }

        return table;
    }

    private ushort[] Carry(ushort[] samples) =>
        _rewired is null ? samples : Array.ConvertAll(samples, sample => _rewired[sample & SampleBits.All]);
}
