using Hub75.Electronics;

namespace Hub75.Spwm;

/// <summary>
/// A column chip with its own frame memory, as one panel sets it up. The length of a LAT pulse is its command. Row-pulse
/// chips take one pulse on OE for each row; grey-clock chips take their PWM's clock there.
/// </summary>
internal sealed class SpwmChip
{
    public const string Names = "FM6373 ICND1065 ICND2055 SM16380SH DP3264 DP3265 DP3364 ICN2053 ICND2153 FM6353 FM6363";

    /// <summary>The vendor's card runs at 10.4 MHz, and no driver is known to work above 13.3.</summary>
    public const double ClockMHz = 10;

    public const int Vsync = 3;

    /// <summary>In <see cref="Words"/>, one of the registers, each in its turn (Command::kNextRegister in spwm/plan.h).</summary>
    public const int NextRegister = -2;

    // Each grey clock takes two samples, and the row changes in a pause after them.
    private const int PauseClocks = 30;

    private const string Dp3264Start = "1100 021F 033F 043F 0504 0642 0700 08BF 0960 0ABE 0B8B ";

    // Fields, since each property's methods would take RAM on every board.
    public int GreyBits;

    /// <summary>For row-pulse chips, what most working drivers use.</summary>
    public int RowClocks = 128;

    /// <summary>Pulses on OE in each row.</summary>
    public int Pulses = 1;

    /// <summary>More of them, straight after a vsync.</summary>
    public int VsyncPulses;

    /// <summary>The length of a cycle's first pulse, for row-pulse chips.</summary>
    public int OpeningClocks;

    public int MostAddresses = 64;

    /// <summary>Of all rows in a cycle; 0 to take them from register 03.</summary>
    public int Passes = 64;

    /// <summary>What is sent after each upload, before any word.</summary>
    public int[] Commands;

    /// <summary>What follows them, for every chip of the chain.</summary>
    public int[] Words;

    /// <summary>A red, a green and a blue word for each register.</summary>
    public ushort[] Registers;

    private SpwmChip(int greyBits, int[] commands, int[] words, string registers)
    {
        GreyBits = greyBits;
        Commands = commands;
        Words = words;
        Registers = SpwmReader.ParseRegisters(registers, out _)!;
    }

    /// <summary>Null unless the name is one of <see cref="Names"/>.</summary>
    public static DriverChip? Driver(string? name)
    {
        SpwmChip? chip = name switch
        {
            "FM6373" => RowPulse(13, true, "0000 0100 021F 033F 0402 0508 0602 0720 0820 0900 0A00 0B00 0C01/08/08 0D01 0E04 0F01 10C2 1121"
                + " 1201 1300 1400 1500 1600 17F0 181F/1F/2F 1900/50/00 1A1F 1B10 1CC1 1D0A 1E42/46/48 1F04/20/20 2008/08/10 2101 221C 7000"
                + " 7100 7200 7300 7400 F000 F100 F200 F300 F400 F500 2300"),
            "ICND1065" => RowPulse(12, true, "0000 025F 0322 0412 0500 0601 0712 0C10 0D02/04/03 0E84 0F01/01/11 1040 1127 1800 1926/08/0A"
                + " 1C60 1D02 1E71/92/B5 2040/60/60 2101 2380/05/00 74A0"),
            "ICND2055" => RowPulse(13, true, "021F 033F 0400 0507 0603 0720 0820 0908 0A08 0B00 0C08 0D01 0E04 0F01 1082 1121 1201 17F0 181F"
                + " 1950 1A1F 1B10 1CCF 1D0A 1E4C 1F20 2008 2101 221C"),
            "SM16380SH" => new(13, new[] { Vsync, 14 }, new[] { 0x00AA, 0x01AA, NextRegister, 0xF003, 0x0055, 0x0155 }, "021F 0300 0400 0500 0600"
                + " 078C 0800 0900 0A02 0B0C 0C08/18/30 0D00 0E05 0F00 1000 1100 1200 1308 1414/22/32 1500 1630 1700 1801 1904/03/03 1A03/01/01"
                + " 1B14 1C12/8F/8F 1D00 1E00 1F0C 2000 2200")
            { OpeningClocks = 10 },
            "DP3264" or "DP3265" => RowPulse(13, false, Dp3264Start + "0C88 0D12"),
            "DP3364" => RowPulse(13, false, Dp3264Start + "0C08 0D12"),
            "ICN2053" or "ICND2153" or "FM6353" => GreyClock(name == "FM6353" ? 14 : 16, 138, 0, 32, "1F70 7DDB/71DB/5DDB 4047 0E40 0008"),
            "FM6363" => GreyClock(13, 74, 4, 64, "1FB0 F39C 20B6 1A00 7E08"),
            _ => null,
        };
        return chip == null ? null : new DriverChip(name!, chip);
    }

    private static SpwmChip RowPulse(int greyBits, bool isLocked, string registers) =>
        new(
            greyBits,
            isLocked ? new[] { Vsync, 11, 14 } : new[] { Vsync, 14 },
            isLocked ? new[] { 0x00AA, 0x01AA, NextRegister, 0x0055, 0x0155 } : new[] { NextRegister },
            registers)
        { OpeningClocks = 12, Passes = 0 };

    private static SpwmChip GreyClock(int greyBits, int pulses, int vsyncPulses, int mostAddresses, string registers) =>
        new(greyBits, new[] { 14, 12, Vsync, 14 }, new[] { NextRegister }, registers)
        { Pulses = pulses, RowClocks = (2 * pulses) + PauseClocks, VsyncPulses = vsyncPulses, MostAddresses = mostAddresses };
}
