using Hub75.Electronics;
using Hub75.Json;

namespace Hub75.Config.Reading;

/// <summary>Reads "driverRegisters": the words that a panel's column chips get at the start.</summary>
internal static class RegistersReader
{
    private const string Key = "driverRegisters";
    private const string HexDigits = "0123456789ABCDEF";
    private const int WordDigits = 4;

    public static void Read(Section section, PanelConfig panel)
    {
        if (section.Find(Key) is not JsonItem list)
        {
            return;
        }

        // A write that is as short as the data's latch sets no register.
        DriverChip chip = panel.Driver;
        int first = chip.StartUp.Length > 0 && chip.StartUp[1] == chip.LatchClocks ? 2 : 0;
        int registers = (chip.StartUp.Length - first) / 2;
        if (registers == 0)
        {
            section.Error(Key, "\"" + chip.Name + "\" has no such registers; remove this key, or set \"driver\" to the panel's chip, such as \"FM6126A\"");
            return;
        }

        var startUp = new int[chip.StartUp.Length];
        System.Array.Copy(chip.StartUp, startUp, startUp.Length);
        string usual = string.Empty;
        for (int at = first; at < startUp.Length; at += 2)
        {
            usual += (at == first ? "[\"" : "\", \"") + startUp[at].ToString("X4");
        }

        string allowed = "a word of " + WordDigits + " hex digits, in quotes, for each of the " + chip.Name + "'s " + registers + " registers; its defaults are " + usual + "\"]";
        if (list.Kind != JsonKind.List || list.Count != registers)
        {
            section.Refuse(Key, allowed);
            return;
        }

        int index = 0;
        for (JsonItem? item = list.First; item != null; item = item.Next, index++)
        {
            int word = startUp[first + (index * 2)] = item.Kind == JsonKind.Text ? ParseWord(item.Text) : -1;
            if (word < 0)
            {
                section.Error(item, Key + "[" + index + "]", Section.Show(item) + " is not allowed; use " + allowed);
            }
        }

        panel.Driver = chip.WithStartUp(startUp);
    }

    /// <summary>-1 for a text that is no word.</summary>
    private static int ParseWord(string text)
    {
        text = text.Trim().ToUpper();
        text = text.StartsWith("0X") ? text.Substring(2) : text;
        int word = text.Length == WordDigits ? 0 : -1;
        for (int i = 0; word >= 0 && i < WordDigits; i++)
        {
            int digit = HexDigits.IndexOf(text[i]);
            word = digit < 0 ? -1 : (word << 4) | digit;
        }

        return word;
    }
}
