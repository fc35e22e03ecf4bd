using System.Numerics;

namespace Hub75.Simulator.Panels;

/// <summary>A panel's row decoder: from the levels of lines A to E, and their past, to the rows that have power.</summary>
public sealed class RowSelector
{
    private const int A = 1;
    private const int B = 2;
    private const int C = 4;
    private const int DAndE = 8 | 16;

    private static readonly Kind[] Kinds =
    [
        new("binary", Rows: (_, lines, wired) => 1UL << (lines & wired)),
        new("direct", Rows: (_, lines, _) => (ulong)(~lines & 0b1111)),
        new("shift-step", Rows: (register, _, _) => (ulong)register, Data: C, Enable: B),
        new("shift-reload", Rows: (register, _, _) => (ulong)register, Data: C),

        // Its shift and storage clocks are one wire, so the outputs are a clock behind.
        new("shift-two-wire", Rows: (register, _, _) => (ulong)(register >> 1), Data: B, ActiveLow: true),

        // Eight rows to a register; D and E say which register has power.
        new("shift-bank", Rows: (register, lines, wired) => (ulong)(register & 0xFF) << (lines & wired & DAndE), Data: B, Enable: C),
    ];

    private readonly Kind _kind;
    private readonly ulong _allRows;
    private readonly int _wiredLines;
    private int _lines;

    internal RowSelector(string name, int addresses)
    {
        _kind = Array.Find(Kinds, kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            ?? throw new ArgumentException($"The panel model has no row decoder \"{name}\". It has {string.Join(", ", Names)}.");
        _allRows = ulong.MaxValue >> (64 - addresses);
        _wiredLines = (int)BitOperations.RoundUpToPowerOf2((uint)addresses) - 1;
    }

    private delegate ulong RowsOf(UInt128 register, int lines, int wiredLines);

    public static IReadOnlyList<string> Names { get; } = [.. Kinds.Select(kind => kind.Name)];

    /// <summary>The shift register, if this kind has one, with 1 for a chosen row whatever its level on the wire.</summary>
    internal UInt128 Register { get; private set; }

    /// <summary>Applies new levels, A being bit 0, and gives a bit for each row address that then has power.</summary>
    internal ulong Drive(int lines)
    {
        bool clockRose = (lines & ~_lines & A) != 0;
        if (clockRose && _kind.Data != 0 && (lines & _kind.Enable) == _kind.Enable)
        {
            bool chosen = (lines & _kind.Data) != 0 != _kind.ActiveLow;
            Register = ((Register << 1) | (chosen ? 1UL : 0)) & (((UInt128)_allRows << 1) | 0xFF);
        }

        _lines = lines;
        return _kind.Rows(Register, lines, _wiredLines) & _allRows;
    }

    /// <summary>Where there is a <paramref name="Data"/> line, A's rising edge shifts it in while <paramref name="Enable"/> is high.</summary>
    private sealed record Kind(string Name, RowsOf Rows, int Data = 0, int Enable = 0, bool ActiveLow = false);
}
