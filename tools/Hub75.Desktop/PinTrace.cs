namespace Hub75.Desktop;

/// <summary>The panel connector, one sample a clock. Bit n is signal n of R1 G1 B1 R2 G2 B2 A B C D E LAT OE.</summary>
/// <param name="StartUp">What was clocked out by plain GPIO before DMA began.</param>
/// <param name="Cycle">One steady refresh cycle.</param>
/// <param name="ClockHz">The real pixel clock.</param>
/// <param name="ClockFalling">The signals are steady across CLK's falling edge, and change on its rising edge.</param>
public sealed record PinTrace(ushort[] StartUp, ushort[] Cycle, double ClockHz, bool ClockFalling)
{
    /// <summary>For S-PWM chips, what gave them the picture on show: its upload and its vsync, which <see cref="Cycle"/> follows.</summary>
    public ushort[] Upload { get; init; } = System.Array.Empty<ushort>();
}
