using Hub75.Boards;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>Reads "board" and "pins", and checks the pins against the chip and against what the panel needs.</summary>
internal static class PinsReader
{
    // Signals as bits, in the order of a pin map.
    private const int WiresInLane = 3;
    private const int FirstAddressLine = 6;
    private const int LatchEnableClock = 0b111 << 11;

    /// <summary>Null where the name has been refused.</summary>
    public static Board? ReadBoard(Section root)
    {
        string name = root.Find("board")?.Text ?? Board.DefaultName;
        Board? board = Board.Find(name);
        if (board == null && Board.UnportedChip(name) is string chip)
        {
            root.Error("board", Names.Quote(name) + " is not supported: its chip is the " + chip
                + ", for which this firmware has no port; it runs on the ESP32 and the ESP32-S3");
        }
        else if (board == null)
        {
            root.Refuse("board", Names.List(Board.AllNames()) + ". For another board, name the devkit of its chip and give its \"pins\"");
        }

        return board;
    }

    public static void Read(Section root, Board? board, PanelReader reader, DeviceConfig config)
    {
        Section section = root.Open("pins");
        string[] signals = Board.Signals();
        int[] pins = board?.Pins ?? config.Pins;
        int written = 0;
        int refused = 0;
        for (int signal = 0; signal < pins.Length; signal++)
        {
            if (section.Has(signals[signal]))
            {
                int errors = section.Errors;
                pins[signal] = ReadPin(section, signals[signal], board);
                written |= 1 << signal;
                refused |= section.Errors > errors ? 1 << signal : 0;
            }
        }

        if (board == null)
        {
            return;
        }

        PanelConfig panel = reader.Panel;
        int lane = (1 << panel.Colors) - 1;
        int needed = lane | LatchEnableClock;
        if (reader.HasLines)
        {
            needed |= (panel.Lanes == 2 ? lane << WiresInLane : 0) | (panel.RowDecoder.LinesUsed(panel.Addresses) << FirstAddressLine);
        }

        for (int wire = 0; wire < FirstAddressLine; wire++)
        {
            pins[wire] = wire % WiresInLane < panel.Colors || (written >> wire & 1) != 0 ? pins[wire] : Board.NoPin;
        }

        for (int signal = 0; signal < pins.Length; signal++)
        {
            if (pins[signal] == Board.NoPin && ((needed & ~refused) >> signal & 1) != 0)
            {
                JsonItem? where = section.Find(signals[signal]) ?? root.Find("pins") ?? root.Find("board");
                section.Error(where, signals[signal], "the pin is missing: this panel needs " + signals[signal].ToUpper() + ", which has no GPIO"
                    + ((written >> signal & 1) == 0 ? " on \"" + board.Name + "\"" : string.Empty) + "; use a free one of " + PinRules.Usable(board)
                    + (signal < FirstAddressLine && signal % WiresInLane > 0 ? ", or set panel.colors if the panel has only R, or R and G" : string.Empty));
            }
        }

        ResolveShared(section, board, pins, written, needed);
        config.Board = board.Name;
        config.Chip = board.Chip;
        config.Pins = pins;
    }

    private static int ReadPin(Section section, string signal, Board? board)
    {
        JsonItem value = section.Find(signal)!;
        string text = value.Text.Trim().ToLower();
        int pin = text.StartsWith("gpio") ? Numbers.ParseDigits(text.Substring(4)) : Board.NoPin;
        if (value.Kind != JsonKind.Null && pin == Board.NoPin && (!value.TryGetInteger(out pin) || pin < Board.NoPin))
        {
            section.Refuse(signal, "a GPIO number, or -1 for none");
            return Board.NoPin;
        }

        if (board == null || pin == Board.NoPin)
        {
            return Board.NoPin;
        }

        if (PinRules.Refusal(board, pin) is string refusal)
        {
            section.Error(signal, "GPIO " + pin + " " + refusal + "; use one of " + PinRules.Usable(board));
            return Board.NoPin;
        }

        // A board's own map is known to boot, so only pins that the config names get a warning.
        if (PinRules.Caution(board.Chip, pin) is string caution)
        {
            section.Warn(signal, "GPIO " + pin + " " + caution);
        }

        return pin;
    }

    /// <summary>Two signals on one pin are an error, unless one is only the board's default for a line that the panel lacks.</summary>
    private static void ResolveShared(Section section, Board board, int[] pins, int written, int needed)
    {
        for (int signal = 0; written >> signal != 0; signal++)
        {
            for (int other = 0; (written >> signal & 1) != 0 && pins[signal] != Board.NoPin && other < pins.Length; other++)
            {
                bool otherIsWritten = (written >> other & 1) != 0;
                if (pins[other] != pins[signal] || (otherIsWritten && other >= signal))
                {
                    continue;
                }

                if (!otherIsWritten && (needed >> other & 1) == 0)
                {
                    pins[other] = Board.NoPin;
                    continue;
                }

                string[] signals = Board.Signals();
                section.Error(signals[signal], "GPIO " + pins[signal] + " is a duplicate: " + section.PathOf(signals[other]) + " has it too"
                    + (otherIsWritten ? string.Empty : ", by default on \"" + board.Name + "\"") + "; give each signal its own pin");
                break;
            }
        }
    }
}
