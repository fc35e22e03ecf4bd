using Hub75.Desktop;

namespace Hub75.Simulator.Panels;

/// <summary>What a logic analyser on the connector would read.</summary>
/// <param name="RefreshHz">Whole cycles a second: every plane of every row once.</param>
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

        return new PinMeasures(trace.ClockHz / trace.Cycle.Length, (double)lit / trace.Cycle.Length);
    }
}
