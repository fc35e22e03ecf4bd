namespace Hub75.Simulator.Panels;

/// <summary>The connector's signals other than CLK. Each value is the signal's bit in a sample of a pin trace.</summary>
public enum Signal
{
    R1,
    G1,
    B1,
    R2,
    G2,
    B2,
    A,
    B,
    C,
    D,
    E,
    LAT,
    OE,
}

/// <summary>Masks for the samples of a pin trace.</summary>
public static class SampleBits
{
    public const int Colors = 0b111111 << (int)Signal.R1;
    public const int Address = 0b11111 << (int)Signal.A;
    public const int Latch = 1 << (int)Signal.LAT;

    /// <summary>OE is active low on HUB75, so such a panel is dark while this bit is set.</summary>
    public const int Dark = 1 << (int)Signal.OE;

    public const int All = Colors | Address | Latch | Dark;
}
