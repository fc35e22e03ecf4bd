using Hub75.Simulator.Panels;

namespace Hub75.Tests.Spwm;

/// <summary>A LAT pulse, and the last 16 bits of R1, G1 and B1 at its end.</summary>
internal readonly record struct Command(int Clocks, int Red, int Green, int Blue)
{
    public override string ToString() => Clocks is 1 or 3 or > 10 ? $"LAT {Clocks}" : $"LAT {Clocks} {Red:X4}/{Green:X4}/{Blue:X4}";
}

/// <summary>What a logic analyser would list.</summary>
internal static class Analyser
{
    /// <summary>Where a signal is high, but for a pulse that the samples cut short.</summary>
    public static List<(int Start, int Clocks)> Pulses(ushort[] samples, int signal)
    {
        var pulses = new List<(int, int)>();
        for (int at = 0, start = 0; at < samples.Length; at++)
        {
            if ((samples[at] & signal) == 0)
            {
                pulses.AddRange(at > start ? [(start, at - start)] : []);
                start = at + 1;
            }
        }

        return pulses;
    }

    public static Command[] Commands(ushort[] samples) =>
    [
        .. from pulse in Pulses(samples, SampleBits.Latch)
           let last = samples[Math.Max(0, pulse.Start + pulse.Clocks - 16)..(pulse.Start + pulse.Clocks)]
           select new Command(pulse.Clocks, Word(last, 0), Word(last, 1), Word(last, 2)),
    ];

    /// <summary>The first clock of each vsync.</summary>
    public static int[] Vsyncs(ushort[] samples) => [.. Pulses(samples, SampleBits.Latch).Where(pulse => pulse.Clocks == 3).Select(pulse => pulse.Start)];

    private static int Word(ushort[] highBitFirst, int line) => highBitFirst.Aggregate(0, (word, sample) => (word << 1) | ((sample >> line) & 1));
}
