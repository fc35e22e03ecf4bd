using Hub75.Config;

namespace Hub75.Boards;

/// <summary>The GPIOs that cannot drive a panel, and those that can but have another job too.</summary>
internal static class PinRules
{
    /// <summary>Why the board cannot use this pin, in words that follow "GPIO n"; null if it can.</summary>
    public static string? Refusal(Board board, int pin) => board.Chip == Chip.Esp32
        ? pin switch
        {
            24 or (>= 28 and <= 31) or > 39 => "does not exist on the ESP32",
            >= 34 => "is input-only",
            >= 6 and <= 11 => "is wired to the flash chip",
            1 or 3 => "belongs to the serial port, which nanoCLR keeps for itself",
            16 or 17 when !board.PsramPinsAreFree => "is a PSRAM pin (for a module without PSRAM, set \"board\": \"esp32-no-psram\")",
            _ => null,
        }
        : pin switch
        {
            (>= 22 and <= 25) or > 48 => "does not exist on the ESP32-S3",
            >= 26 and <= 32 => "is wired to the flash chip or its PSRAM",
            >= 33 and <= 37 when !board.PsramPinsAreFree =>
                "is an octal PSRAM pin (for a module without octal PSRAM or flash, set \"board\": \"esp32s3-no-octal-psram\")",
            _ => null,
        };

    /// <summary>What may go wrong with a pin that is allowed, in words that follow "GPIO n"; null if nothing.</summary>
    public static string? Caution(Chip chip, int pin)
    {
        const string Strapping = "is a strapping pin: if the panel pulls it the wrong way at reset, the board does not boot";
        return chip == Chip.Esp32
            ? pin switch
            {
                0 or 2 or 5 or 12 or 15 => Strapping,
                20 => "is missing from most ESP32 modules",
                _ => null,
            }
            : pin switch
            {
                0 or 3 or 45 or 46 => Strapping,
                43 or 44 => "belongs to the serial port, which is used for flashing and the log",
                19 or 20 => "belongs to the USB port, which is used for flashing and the log",
                _ => null,
            };
    }

    /// <summary>The pins that <see cref="Refusal"/> allows, such as "0, 2, 4-5, 12-15".</summary>
    public static string Usable(Board board)
    {
        const int PastEveryChip = 49;
        string ranges = string.Empty;
        for (int first = 0; first < PastEveryChip; first++)
        {
            int end = first;
            while (Refusal(board, end) == null)
            {
                end++;
            }

            if (end > first)
            {
                ranges += (ranges.Length > 0 ? ", " : string.Empty) + first + (end - 1 > first ? "-" + (end - 1) : string.Empty);
                first = end;
            }
        }

        return ranges;
    }
}
