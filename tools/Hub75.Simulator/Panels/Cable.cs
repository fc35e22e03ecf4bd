using Hub75.Desktop;

namespace Hub75.Simulator.Panels;

/// <summary>What becomes of the controller's signals before the panel's logic acts on them: wrong wires and late edges.</summary>
internal sealed class Cable
{
    private const int Clock = (int)Signal.OE + 1;
    private const int Nothing = -1;

    private readonly ushort[] _upload;
    private readonly ushort[] _cycle;

    public Cable(PhysicalWall wall, PinTrace trace, IReadOnlyList<int>? drivenPins)
    {
        int[] sources = Sources(wall, drivenPins);
        int high = wall.StuckHigh.Aggregate(0, (mask, signal) => mask | (1 << (int)signal));
        ushort[]? rewired = high == 0 && sources.SequenceEqual(Enumerable.Range(0, sources.Length)) ? null : Rewire(sources, high);

        // Past the cable, OE's bit is set for dark whichever level that is.
        int flipped = wall.OeActiveHigh ? SampleBits.Dark : 0;
        int dark = sources[(int)Signal.OE] == Nothing || sources[Clock] != Clock ? SampleBits.Dark : 0;
        ushort[] Carry(ushort[] samples) => rewired is null && (flipped | dark) == 0
            ? samples
            : Array.ConvertAll(samples, sample => (ushort)(((rewired?[sample & SampleBits.All] ?? sample) ^ flipped) | dark));

        StartUp = Carry(trace.StartUp);
        _upload = Carry(trace.Upload);
        _cycle = Delay(Carry(trace.Cycle), SampleBits.Address, (int)Math.Round(wall.RowLagNs * trace.ClockHz / 1e9));
    }

    /// <summary>Start-up is clocked slowly, by plain GPIO, so only wrong wires spoil it.</summary>
    public ushort[] StartUp { get; }

    /// <param name="readLate">On the wrong phase the data changes at the very edge that reads it, and the old level is taken.</param>
    public ushort[] Cycle(bool readLate) => Delay(_cycle, SampleBits.Colors, readLate ? 1 : 0);

    /// <summary>All that comes before the cycle.</summary>
    public ushort[] History(bool readLate) => _upload.Length == 0 ? StartUp : [.. StartUp, .. Delay(_upload, SampleBits.Colors, readLate ? 1 : 0)];

    /// <summary>For each of the panel's inputs, the controller's signal that reaches it.</summary>
    private static int[] Sources(PhysicalWall wall, IReadOnlyList<int>? drivenPins)
    {
        int[] sources = wall.Pins is null || drivenPins is null
            ? [.. Enumerable.Range(0, Clock + 1)]
            : [.. wall.Pins.Select(gpio => gpio < 0 ? Nothing : drivenPins.ToList().IndexOf(gpio))];
        foreach ((Signal one, Signal other) in wall.Crossed)
        {
            (sources[(int)one], sources[(int)other]) = (sources[(int)other], sources[(int)one]);
        }

        foreach (Signal signal in wall.Disconnected)
        {
            sources[(int)signal] = Nothing;
        }

        return sources;
    }

    private static ushort[] Rewire(int[] sources, int high)
    {
        var table = new ushort[SampleBits.All + 1];
        table[0] = (ushort)high;
        for (int signal = 0; signal < Clock; signal++)
        {
            int inputs = Enumerable.Range(0, Clock).Sum(input => sources[input] == signal ? 1 << input : 0);
            for (int lower = 0; lower < 1 << signal; lower++)
            {
                table[(1 << signal) | lower] = (ushort)(table[lower] | inputs);
            }
        }

        return table;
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
}
