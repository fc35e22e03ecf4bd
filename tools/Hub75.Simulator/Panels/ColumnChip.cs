namespace Hub75.Simulator.Panels;

/// <summary>
/// A kind of column driver: a 16-bit shift register, a latch and, in most, registers that are written by holding LAT
/// high for a number of clocks. The facts are those that working drivers rely on, not the firmware's tables.
/// </summary>
public sealed class ColumnChip
{
    /// <summary>Stands for the chips with their own frame memory that <see cref="Spwm.SpwmKind"/> lacks. Nothing lights them.</summary>
    public const string SPwm = "S-PWM";

    internal const int Outputs = 16;

    private static readonly Register Gain = new(LatchClocks: 11, word => word != 0);
    private static readonly Register OutputEnable = new(LatchClocks: 12, word => (word & 0x0040) != 0);
    private static readonly int[] ShortPulse = [1, 2, 3];

    private static readonly ColumnChip[] Kinds =
    [
        new("generic"),
        new("FM6126A") { DataLatchClocks = ShortPulse, Registers = [Gain, OutputEnable] },
        new("FM6124") { DataLatchClocks = ShortPulse, Registers = [Gain, OutputEnable] },
        new("ICN2038S") { DataLatchClocks = ShortPulse, Registers = [Gain, OutputEnable] },
        new("FM6127") { DataLatchClocks = ShortPulse, Registers = [Gain, OutputEnable, new(LatchClocks: 10, word => word != 0)] },

        // The first register's low byte is the gain. The second's low three bits, unless 0, shift data on both edges.
        new("DP3246")
        {
            DataLatchClocks = [3],
            NeedsFallingClock = true,
            Registers = [new(LatchClocks: 11, word => (word & 0xFF) != 0), new(LatchClocks: 12, word => word != 0 && (word & 7) == 0)],
        },
        new("MBI5124") { NeedsFallingClock = true },
        new(SPwm) { DataLatchClocks = [] },
    ];

    private ColumnChip(string name) => Name = name;

    public static IReadOnlyList<string> Names { get; } = [.. Kinds.Select(kind => kind.Name)];

    internal string Name { get; }

    /// <summary>The lengths of LAT pulse that latch data as they end; null for a latch that is open while LAT is high.</summary>
    internal int[]? DataLatchClocks { get; private init; }

    /// <summary>The drivers that work with this chip invert CLK for it, though they call that the positive edge.</summary>
    internal bool NeedsFallingClock { get; private init; }

    /// <summary>All of them must hold a good word before the chip gives light.</summary>
    internal Register[] Registers { get; private init; } = [];

    internal static ColumnChip Named(string name) =>
        Array.Find(Kinds, kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
        ?? throw new ArgumentException($"The panel model has no driver \"{name}\". It has {string.Join(", ", Names.Concat(Spwm.SpwmKind.Names))}.");

    internal sealed record Register(int LatchClocks, Func<int, bool> IsGood);
}
