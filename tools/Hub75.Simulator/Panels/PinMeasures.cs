using Hub75.Desktop;

namespace Hub75.Simulator.Panels;

/// <summary>What a logic analyser on the connector would read.</summary>
/// <param name="RefreshHz">Whole cycles a second: every plane of every row once, or with dithering every plane but the lowest.</param>
/// <param name="Duty">The share of the time, 0 to 1, for which OE is low.</param>
public readonly record struct PinMeasures(double RefreshHz, double Duty)
{
    public static PinMeasures Of(PinTrace trace)
    {
        int lit = 0;
        foreach (ushort sample in trace.Cycle)
        {
            lit += (sample & SampleBits.Dark) == 0 ? 1 : 0;
        }

        return new PinMeasures(trace.ClockHz * CyclesIn(trace.Cycle) / trace.Cycle.Length, (double)lit / trace.Cycle.Length);
    }

    // Dithering makes a trace of two cycles, which differ only in their colours. One row's slots can repeat within a cycle.
    private static int CyclesIn(ushort[] samples)
    {
        int half = samples.Length / 2;
        bool repeats = Enumerable.Range(0, half).All(clock => ((samples[clock] ^ samples[half + clock]) & ~SampleBits.Colors) == 0);
        return repeats && samples.Any(sample => ((sample ^ samples[0]) & SampleBits.Address) != 0) ? 2 : 1;
    }
}
