using System.Collections;
using Hub75.Config;
using Hub75.Config.Reading;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Spwm;

/// <summary>Reads "panel.spwm", which changes what the chip's name chose.</summary>
internal static class SpwmReader
{
    public const string Keys = "registers greyBits rowClocks passes commands";

    public const int Colors = 3;
    public const int ScanRegister = 2;
    public const int GreyClockRegisters = 5;
    public const int FewestPasses = 8;

    private const string SectionKey = "spwm";
    private const string RegistersKey = "registers";
    private const int MostRegisters = 128;

    public static void Read(Section panelSection, PanelConfig panel)
    {
        if (panel.Driver.Spwm is not SpwmChip chip)
        {
            if (panelSection.Has(SectionKey))
            {
                panelSection.Warn(SectionKey, "ignored, since \"driver\" names no S-PWM chip");
            }

            return;
        }

        if (panel.Addresses > chip.MostAddresses)
        {
            panelSection.Error("driver", "the " + panel.Driver.Name + " holds at most " + chip.MostAddresses + " rows, but the panel has "
                + panel.Addresses + " addresses; check the name on the chips, and the scan");
        }

        if (panel.Colors != Colors || panel.InvertData)
        {
            panelSection.Error("driver", "S-PWM chips are driven in full colour and with data that is not inverted; leave out \"connector\", \"colors\" and \"invertData\"");
        }

        Section section = panelSection.Open(SectionKey);
        chip.GreyBits = section.Integer("greyBits", 8, 16, chip.GreyBits);
        chip.RowClocks = section.Integer("rowClocks", chip.Pulses == 1 ? 48 : (2 * chip.Pulses) + 8, 1024, chip.RowClocks);
        chip.Passes = section.Integer("passes", FewestPasses, 256, chip.Passes);
        ReadCommands(section, chip);
        if (section.Find(RegistersKey) is JsonItem value)
        {
            chip.Registers = ReadRegisters(section, value, chip.Pulses == 1) ?? chip.Registers;

            // Bits 5 and 4 of a grey-clock chip's first word set the pulses in a row, and so does the FM6363's bit 14.
            if (chip.Pulses > 1 && (chip.Registers[0] & (chip.VsyncPulses > 0 ? 0x4030 : 0x0030)) != 0x0030)
            {
                section.Warn(RegistersKey, "the first word asks for rows of other than " + chip.Pulses + " pulses, so rows will slip; set its bits 5 and 4"
                    + (chip.VsyncPulses > 0 ? ", and clear bit 14" : string.Empty));
            }
        }
    }

    /// <summary>Words in hex, such as "021F, 0x0C01/08/08", as three for each register. Null after a <paramref name="bad"/> one.</summary>
    public static ushort[]? ParseRegisters(string text, out string bad)
    {
        var words = new ArrayList();
        foreach (string word in text.Split(' ', ',', '\t', '\r', '\n'))
        {
            if (word.Length > 0)
            {
                words.Add(word);
            }
        }

        var registers = new ushort[words.Count * Colors];
        int at = 0;
        foreach (string word in words)
        {
            string[] parts = word.Split('/');
            for (int color = 0; color < Colors; color++, at++)
            {
                string part = parts.Length == Colors ? parts[color] : word;
                string digits = part.StartsWith("0x") || part.StartsWith("0X") ? part.Substring(2) : part;

                // Green and blue may give the value alone, and then share red's address.
                bool isValue = color > 0 && digits.Length == 2;
                int number = isValue ? registers[at - color] >> 8 : (digits.Length == 4 ? 0 : -1);
                foreach (char digit in digits.ToUpper().ToCharArray())
                {
                    int value = "0123456789ABCDEF".IndexOf(digit);
                    number = number < 0 || value < 0 ? -1 : (number << 4) | value;
                }

                if (number < 0)
                {
                    bad = word;
                    return null;
                }

                registers[at] = (ushort)number;
            }
        }

        bad = string.Empty;
        return registers;
    }

    private static ushort[]? ReadRegisters(Section section, JsonItem value, bool isRowPulse)
    {
        const string Form = "four hex digits for each word, in one text such as \"021F 033F 0C01/08/08\", or in a list of three texts for red, green and blue";
        bool isList = value.Kind == JsonKind.List && value.Count == Colors;
        ushort[]? registers = null;
        JsonItem? item = isList ? value.First : value;
        for (int color = 0; color < (isList ? Colors : 1); color++, item = item.Next)
        {
            if (item!.Kind != JsonKind.Text)
            {
                section.Refuse(RegistersKey, Form);
                return null;
            }

            ushort[]? words = ParseRegisters(item.Text, out string bad);
            registers ??= words;
            if (words == null || words.Length != registers!.Length)
            {
                section.Error(RegistersKey, words == null ? Names.Quote(bad) + " is not a word; use " + Form : "the three colours need as many words each");
                return null;
            }

            for (int at = color; at < words.Length; at += Colors)
            {
                registers[at] = words[at];
            }
        }

        int count = registers!.Length / Colors;
        if (isRowPulse ? count is 0 or > MostRegisters : count != GreyClockRegisters)
        {
            section.Error(RegistersKey, "there are " + count + " words, and this chip takes "
                + (isRowPulse ? "1 to " + MostRegisters : "five: those for LAT pulses of 4, 6, 8, 10 and 2 clocks, in that order"));
            return null;
        }

        return registers;
    }

    private static void ReadCommands(Section section, SpwmChip chip)
    {
        const string Key = "commands";
        const string What = "lengths of LAT pulse from 2 to 16, of which just one is 3, the vsync";
        if (section.List(Key, 1, 8, What) is not JsonItem list)
        {
            return;
        }

        int[] commands = new int[list.Count];
        int count = 0;
        int vsyncs = 0;
        for (JsonItem? item = list.First; item != null && item.TryGetInteger(out int clocks) && clocks is >= 2 and <= 16; item = item.Next)
        {
            commands[count++] = clocks;
            vsyncs += clocks == SpwmChip.Vsync ? 1 : 0;
        }

        if (count < commands.Length || vsyncs != 1)
        {
            section.Refuse(Key, What);
        }

        chip.Commands = commands;
    }
}
