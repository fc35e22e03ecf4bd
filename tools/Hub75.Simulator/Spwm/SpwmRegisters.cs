namespace Hub75.Simulator.Spwm;

/// <summary>The registers of every chip of a chain. A word's index is six times its chip, from the far end, plus its colour line.</summary>
public sealed class SpwmRegisters(SpwmKind kind)
{
    private const int RowPulseWrite = 5;
    private const int PreActivate = 14;

    private readonly Dictionary<int, ushort[]> _written = [];
    private bool _isActive;
    private int _keys;

    /// <summary>By the word's high byte for row-pulse chips, and by the length of the LAT pulse for the others.</summary>
    public IReadOnlyDictionary<int, ushort[]> Written => _written;

    /// <summary>The rows that one chip counts through; 0 until it has been told.</summary>
    public int ScanOf(int index) => _written.TryGetValue(kind.IsRowPulse ? 2 : 4, out ushort[]? words)
        ? ((words[index] >> (kind.IsRowPulse ? 0 : 8)) & kind.ScanMask) + 1
        : 0;

    /// <summary>Sets a register as if it had been written earlier.</summary>
    public void Preload(int register, ushort[] words) => _written[register] = words;

    /// <summary>Sees every command but a latch.</summary>
    internal void Obey(int latchClocks, ushort[] words)
    {
        bool writes = _isActive && (kind.IsRowPulse ? latchClocks == RowPulseWrite : latchClocks is 2 or 4 or 6 or 8 or 10);
        _isActive = latchClocks == PreActivate || (writes && kind.IsRowPulse);
        if (!writes)
        {
            return;
        }

        ushort nearest = words[^6];
        if (kind.NeedsKeys && (_keys < 2 || nearest == 0x0055))
        {
            _keys = nearest == 0x00AA ? 1 : (nearest == 0x01AA && _keys == 1 ? 2 : 0);
        }
        else
        {
            _written[kind.IsRowPulse ? nearest >> 8 : latchClocks] = [.. words];
        }
    }
}
