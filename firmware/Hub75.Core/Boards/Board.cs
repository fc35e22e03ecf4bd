using Hub75.Config;
using Hub75.Text;

namespace Hub75.Boards;

/// <summary>A chip and the way it is wired to the panel connector.</summary>
public sealed class Board
{
    public const string DefaultName = "esp32-devkit";

    /// <summary>The value in a pin map for a signal that is not wired.</summary>
    public const int NoPin = -1;

    // Name, chip, whether the pins that PSRAM could take are free, the panel's driver chip, the clock's phase, its MHz and its
    // cautious MHz, then the GPIO of R1 G1 B1 R2 G2 B2 A B C D E LAT OE CLK. The first board of each chip suits any module; the
    // second is for modules that leave those pins free, and has ESP32-HUB75-MatrixPanel-DMA's default wiring, with an E added.
    private const string DefaultRow = DefaultName + " esp32 psram generic rising 20 10 25 26 27 14 12 13 23 19 5 21 18 4 15 22";
    private const string Table = DefaultRow
        + "|esp32-no-psram esp32 free generic rising 20 10 25 26 27 14 12 13 23 19 5 17 18 4 15 16"
        + "|esp32-trinity esp32 free generic rising 20 10 25 26 27 14 12 13 23 19 5 17 18 4 15 16"
        + "|tidbyt-gen1 esp32 psram FM6126A falling 10 10 21 2 22 23 4 27 26 5 25 18 - 19 32 33"
        + "|tidbyt-gen1-swapped esp32 psram FM6126A falling 10 10 2 22 21 4 27 23 26 5 25 18 - 19 32 33"
        + "|tidbyt-gen2 esp32 psram FM6126A rising 10 10 5 23 4 2 22 32 25 21 26 19 - 18 27 15"
        + "|esp32s3-devkit s3 psram generic rising 20 10 4 5 6 7 15 16 18 8 3 42 9 40 2 41"
        + "|esp32s3-no-octal-psram s3 free generic rising 20 10 4 5 6 7 15 16 18 8 3 42 9 40 2 41"
        + "|adafruit-matrixportal-s3 s3 free generic rising 20 10 42 41 40 38 39 37 45 36 48 35 21 47 14 2"
        + "|apollo-m1-rev4 s3 free generic rising 20 20 42 41 40 38 39 37 45 36 48 35 21 47 14 2"
        + "|apollo-m1-rev6 s3 psram generic rising 20 20 1 5 6 7 13 9 16 48 47 21 38 8 4 18"
        + "|huidu-hd-wf2 s3 free generic rising 20 20 2 6 10 3 7 11 39 38 37 36 21 33 35 34"
        + "|waveshare-s3-rgb-matrix s3 psram generic rising 20 20 4 5 6 7 15 16 18 8 3 42 9 40 2 41";

    private const string Aliases =
        "esp32=esp32-devkit esp32s3=esp32s3-devkit trinity=esp32-trinity matrixportal-s3=adafruit-matrixportal-s3"
        + " adafruit-matrix-portal-s3=adafruit-matrixportal-s3 apollo-automation-m1-rev4=apollo-m1-rev4"
        + " apollo-automation-m1-rev6=apollo-m1-rev6 moonhub75=apollo-m1-rev6 hd-wf2=huidu-hd-wf2 huidu-wf2=huidu-hd-wf2"
        + " waveshare-esp32-s3-rgb-matrix=waveshare-s3-rgb-matrix";

    // Part of a board's name, and the chip that it tells of.
    private const string Unported =
        "wf1=ESP32-S2 esp32s2=ESP32-S2 esp32c3=ESP32-C3 esp32c5=ESP32-C5 esp32c6=ESP32-C6 esp32p4=ESP32-P4 portalm4=SAMD51"
        + " interstate75=RP2040/RP2350 pipico=RP2040/RP2350 teensy=Teensy";

    private const int FirstPinField = 7;

    /// <param name="row">One of <see cref="Rows"/>.</param>
    internal Board(string row)
    {
        string[] fields = row.Split(' ');
        Name = fields[0];
        Chip = fields[1] == "s3" ? Chip.Esp32S3 : Chip.Esp32;
        PsramPinsAreFree = fields[2] == "free";
        Driver = fields[3];
        ClockFalling = fields[4] == "falling";
        ClockMHz = Numbers.ParseDigits(fields[5]);
        CautiousClockMHz = Numbers.ParseDigits(fields[6]);
        Pins = new int[fields.Length - FirstPinField];
        for (int signal = 0; signal < Pins.Length; signal++)
        {
            Pins[signal] = Numbers.ParseDigits(fields[FirstPinField + signal]);
        }
    }

    public string Name { get; }

    public Chip Chip { get; }

    /// <summary>The GPIO of each of <see cref="Signals"/>, or <see cref="NoPin"/>.</summary>
    public int[] Pins { get; }

    /// <summary>The board has no PSRAM (ESP32) or no octal PSRAM (ESP32-S3), so it can use those pins, and its nanoCLR image must leave them alone.</summary>
    public bool PsramPinsAreFree { get; }

    /// <summary>The default for "panel.driver", since some boards come with their panel.</summary>
    public string Driver { get; }

    /// <summary>The board's maker inverts CLK, so "display.clockPhase" defaults to "falling".</summary>
    public bool ClockFalling { get; }

    /// <summary>The default for "display.clockMHz".</summary>
    public int ClockMHz { get; }

    /// <summary>The clock for a first trial. It is below <see cref="ClockMHz"/> where that may be too fast for jumper wires, or may disturb Wi-Fi.</summary>
    public int CautiousClockMHz { get; }

    /// <summary>The keys of the "pins" section, in the order of a pin map.</summary>
    public static string[] Signals() => "r1 g1 b1 r2 g2 b2 a b c d e lat oe clk".Split(' ');

    public static string[] AllNames()
    {
        string[] rows = Rows();
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = rows[i].Substring(0, rows[i].IndexOf(' '));
        }

        return rows;
    }

    /// <summary>By name, in any letter case; null if there is none.</summary>
    public static Board? Find(string name)
    {
        if (name == DefaultName)
        {
            return new Board(DefaultRow);
        }

        int at = Names.IndexOf(AllNames(), Names.Resolve(Aliases, name));
        return at < 0 ? null : new Board(Rows()[at]);
    }

    internal static string[] Rows() => Table.Split('|');

    /// <summary>The chip of a board that this firmware has no port for; null where the name tells of none.</summary>
    internal static string? UnportedChip(string name)
    {
        string plain = Names.Plain(Names.Clip(name));
        string[] pairs = Unported.Split(' ', '=');
        for (int i = 0; i < pairs.Length; i += 2)
        {
            if (plain.Contains(pairs[i]))
            {
                return pairs[i + 1];
            }
        }

        return null;
    }
}
