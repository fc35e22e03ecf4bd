namespace Hub75.Simulator.Panels;

/// <summary>
/// The column drivers of a whole chain, on all six colour lines. A shift register holds nothing but the latest
/// samples, so it is not stepped: it is read from the trace when LAT asks for it.
/// </summary>
internal sealed class ColumnDrivers
{
    private const int ColorLines = 6;

    private readonly ColumnChip _kind;
    private readonly bool _latchesOnRise;
    private readonly bool _lightsOnLow;
    private readonly ushort[] _shifted;

    // For each register and chip, the colour lines on which the word is good. Chip 0 is next to the controller.
    private readonly int[][] _setUp;
    private int _latchClocks;

    public ColumnDrivers(ColumnChip kind, int clocks, bool latchesOnRise, bool lightsOnLow)
    {
        int chips = (clocks + ColumnChip.Outputs - 1) / ColumnChip.Outputs;
        (_kind, _latchesOnRise, _lightsOnLow) = (kind, latchesOnRise && kind.DataLatchClocks is null, lightsOnLow);
        _shifted = new ushort[chips * ColumnChip.Outputs];
        _setUp = [.. kind.Registers.Select(_ => new int[chips])];
        Outputs = new ushort[clocks];
    }

    /// <summary>The colour lines that sink current at each clock of the chain while OE is low, the far end first.</summary>
    public ushort[] Outputs { get; }

    /// <summary>The outputs follow the shift register for as long as LAT is high.</summary>
    public bool IsTransparent => _kind.DataLatchClocks is null && !_latchesOnRise;

    /// <summary>LAT has been high, and the chips have yet to see it fall.</summary>
    public bool InPulse => _latchClocks > 0;

    /// <summary>LAT is high for <paramref name="clocks"/> more samples, the last of them just before <paramref name="end"/>.</summary>
    public void LatchHigh(ReadOnlySpan<ushort> trace, int end, int clocks, bool repeats)
    {
        if (_latchesOnRise && !InPulse)
        {
            // LAT rises with the data, half a clock before the edge that shifts them in.
            ReadShiftRegister(trace, end - clocks, repeats);
            LatchData();
        }

        _latchClocks += clocks;
        ReadShiftRegister(trace, end, repeats);
        if (IsTransparent)
        {
            LatchData();
        }
    }

    public void LatchFalls()
    {
        if (_kind.DataLatchClocks?.Contains(_latchClocks) == true)
        {
            LatchData();
        }

        for (int register = 0; register < _setUp.Length; register++)
        {
            if (_kind.Registers[register].LatchClocks == _latchClocks)
            {
                WriteRegister(register);
            }
        }

        _latchClocks = 0;
    }

    private void ReadShiftRegister(ReadOnlySpan<ushort> trace, int end, bool repeats)
    {
        int missing = _shifted.Length;
        do
        {
            int count = Math.Min(missing, end);
            trace.Slice(end - count, count).CopyTo(_shifted.AsSpan(missing - count));
            missing -= count;
            end = trace.Length;
        }
        while (missing > 0 && repeats);

        _shifted.AsSpan(0, missing).Clear();
    }

    private void LatchData()
    {
        _shifted.AsSpan(_shifted.Length - Outputs.Length).CopyTo(Outputs);
        for (int clock = 0; _lightsOnLow && clock < Outputs.Length; clock++)
        {
            Outputs[clock] ^= SampleBits.Colors;
        }

        foreach (int[] goodLines in _setUp)
        {
            for (int chip = 0; chip < goodLines.Length; chip++)
            {
                int end = Outputs.Length - (chip * ColumnChip.Outputs);
                for (int clock = Math.Max(0, end - ColumnChip.Outputs); goodLines[chip] != SampleBits.Colors && clock < end; clock++)
                {
                    Outputs[clock] &= (ushort)goodLines[chip];
                }
            }
        }
    }

    private void WriteRegister(int register)
    {
        int[] goodLines = _setUp[register];
        for (int chip = 0; chip < goodLines.Length; chip++)
        {
            ReadOnlySpan<ushort> highBitFirst = _shifted.AsSpan(_shifted.Length - ((chip + 1) * ColumnChip.Outputs), ColumnChip.Outputs);
            goodLines[chip] = 0;
            for (int line = 0; line < ColorLines; line++)
            {
                int word = 0;
                foreach (ushort sample in highBitFirst)
                {
                    word = (word << 1) | ((sample >> line) & 1);
                }

                goodLines[chip] |= _kind.Registers[register].IsGood(word) ? 1 << line : 0;
            }
        }
    }
}
