namespace Hub75.Electronics;

/// <summary>How a panel's lines A to E choose a row. In every value here, A is bit 0.</summary>
public sealed class RowDecoder
{
    private const int A = 1;
    private const int B = 2;
    private const int C = 4;
    private const int D = 8;
    private const int E = 16;
    private const int OneBitPerRow = -1;

    // Row shift registers are slower than column drivers, so each level of their clock lasts this many pixel clocks.
    private const int ClocksPerLevel = 2;

    private int _binaryLines;
    private bool _linePerRow;
    private int _shiftedBits;
    private int _dataLine;
    private int _enableLine;

    // With two wires the data is active low, and A is also the storage clock: it takes one more pulse, and rests high.
    private bool _twoWires;

    private RowDecoder(string name) => Name = name;

    public string Name { get; }

    public int MaxAddresses => _linePerRow ? 4 : (_binaryLines == 0 ? Config.ConfigLimits.ShiftedAddresses : Config.ConfigLimits.Addresses);

    private int IdleHigh => _twoWires ? A : 0;

    public static RowDecoder Binary() => new("binary") { _binaryLines = A | B | C | D | E };

    public static RowDecoder[] All() => new RowDecoder[]
    {
        Binary(),
        new("direct") { _linePerRow = true },
        new("shift-step") { _shiftedBits = 1, _dataLine = C, _enableLine = B },
        new("shift-reload") { _shiftedBits = OneBitPerRow, _dataLine = C },
        new("shift-two-wire") { _shiftedBits = OneBitPerRow, _dataLine = B, _twoWires = true },
        new("shift-bank") { _shiftedBits = 8, _dataLine = B, _enableLine = C, _binaryLines = D | E },
    };

    /// <summary>The lines that need a pin.</summary>
    public int LinesUsed(int addresses)
    {
        if (_linePerRow)
        {
            return (1 << addresses) - 1;
        }

        int counted = 0;
        while (counted < addresses - 1)
        {
            counted = (counted << 1) | 1;
        }

        return (counted & _binaryLines) | (_shiftedBits == 0 ? 0 : A | _dataLine | _enableLine);
    }

    /// <summary>The lines while a row is lit.</summary>
    public int Steady(int row) => _linePerRow ? (A | B | C | D) & ~(1 << row) : (row & _binaryLines) | IdleHigh;

    /// <summary>The dark clocks it takes to choose a row; 0 where <see cref="Steady"/> is enough.</summary>
    public int SelectClocks(int addresses) =>
        _shiftedBits == 0 ? 0 : (((Bits(addresses) + (_twoWires ? 1 : 0)) * 2) + 1) * ClocksPerLevel;

    /// <summary>Writes the lines for each of those clocks. Rows must be chosen in order.</summary>
    public void WriteSelect(int row, int addresses, int[] into, int at)
    {
        int bits = Bits(addresses);
        int chosen = bits == 1 ? row : row % (bits == 0 ? 1 : bits);
        int clocks = SelectClocks(addresses);
        for (int clock = 0; clock < clocks; clock++)
        {
            int level = clock / ClocksPerLevel;
            int bit = level / 2 < bits ? bits - 1 - (level / 2) : 0;
            int data = (bit == chosen) != _twoWires ? _dataLine : 0;
            int rowClock = level % 2 == 1 ? A : 0;
            bool isLast = clock >= clocks - ClocksPerLevel;
            into[at + clock] = (row & _binaryLines) | _enableLine | data | (isLast ? IdleHigh : rowClock);
        }
    }

    private int Bits(int addresses) => _shiftedBits == OneBitPerRow ? addresses : _shiftedBits;
}
