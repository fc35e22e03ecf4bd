using Hub75.Desktop;
using Hub75.Simulator.Panels;

namespace Hub75.Tests.Simulator;

/// <summary>Writes a trace by hand, in the way that other drivers move their pins, with none of the firmware.</summary>
internal sealed class PeerSignals
{
    public const int A = 1, B = 2, C = 4, D = 8, E = 16;
    public const int Red1 = 1, Green1 = 2, Blue1 = 4, Red2 = 8, White = 63;

    private readonly List<ushort> _samples = [];
    private int _lines;

    public ushort[] Samples => [.. _samples];

    public PinTrace AsCycle(PeerSignals startUp = null, bool clockFalling = false) => new(startUp?.Samples ?? [], Samples, 10e6, clockFalling);

    /// <summary>Shifts colours in the dark, with LAT high for the last of them.</summary>
    public PeerSignals Shift(int clocks, Func<int, int> colorsAt, int latchClocks = 1)
    {
        for (int clock = 0; clock < clocks; clock++)
        {
            Add(colorsAt(clock) | SampleBits.Dark | (clock >= clocks - latchClocks ? SampleBits.Latch : 0));
        }

        return this;
    }

    /// <summary>Repeats a word on all colour lines, high bit first.</summary>
    public PeerSignals Register(int clocks, int word, int latchClocks) =>
        Shift(clocks, clock => ((word >> (15 - (clock % 16))) & 1) * White, latchClocks);

    /// <summary>One dark clock for each level of the lines A to E, the last of which stays.</summary>
    public PeerSignals Address(params int[] levels)
    {
        foreach (int level in levels)
        {
            _lines = level;
            Add(SampleBits.Dark);
        }

        return this;
    }

    public PeerSignals Light(int clocks)
    {
        for (int clock = 0; clock < clocks; clock++)
        {
            Add(0);
        }

        return this;
    }

    private void Add(int signals) => _samples.Add((ushort)(signals | (_lines << (int)Signal.A)));
}
