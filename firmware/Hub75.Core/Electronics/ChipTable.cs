using Hub75.Text;

namespace Hub75.Electronics;

/// <summary>What the name printed on a panel's chip means here. Strings stay in flash and are searched natively, so a look-up costs little.</summary>
internal static class ChipTable
{
    /// <summary>A column chip with its own frame memory, of a kind that is not driven.</summary>
    public const string OtherSpwm = "S-PWM";

    /// <summary>A column chip with some other protocol that is not driven.</summary>
    public const string OtherProtocol = "other";

    // Each table is groups of " NAME NAME =meaning;". A name is in upper case, without hyphens or underscores, and with ICN for
    // ICND. It covers every suffix that has no entry of its own, and a ? stands for a last digit that has none.
    private const string Columns =
        " GENERIC SHIFTREG 74HC595 CYT62726 DP5020 DP5125 DP5135 FM6047 ICN2026 ICN2028 ICN2037 ICN2038 ICN2045 ICN2046 JXI5020"
        + " MBI5020 MBI5024 MBI5025 MBI5026 MBI5120 MP5020 SM16106 SM16126 SM16206 SM16208 SM16306 SUM2016 TB62726 TC5020 =generic;"
        + " FM6126 =FM6126A;"
        + " FM6124 =FM6124;"
        + " ICN2038S =ICN2038S;"
        + " FM6127 =FM6127;"
        + " DP3246 =DP3246;"
        + " MBI5124 =MBI5124;"
        + " FM6373 =FM6373; ICN1065 =ICND1065; ICN2055 =ICND2055; SM16380SH =SM16380SH; DP3264 =DP3264; DP3265 =DP3265; DP3364 =DP3364;"
        + " ICN2053 =ICN2053; ICN2153 =ICND2153; FM6353 =FM6353; FM6363 =FM6363;"
        + " SPWM DP325? DP326? DP336? FM635? FM636? FM637? HX6158 HX886? ICN106? ICN205? ICN206? ICN215? ICN216? LS992? LS993? MBI505?"
        + " MBI515? MBI525? MBI526? MBI535? MBI6024 RUL6024 SM16169 SM16259 SM1638? SUM203? TLC5958 TLC5958? =" + OtherSpwm + ";"
        + " SM1620B =" + OtherProtocol + ";";

    private const string Rows =
        " TYPE138 138 74HC138 74HCT138 74LS138 CFD2138 DP32019 ICN2012 ICN2013 RUC7258 SM5166 TC7258 TC7262 =binary;"
        + " TYPEDIRECT STRAIGHT =direct;"
        + " TYPE595 SHIFTREGABC 595 5958 74HC595 DP32020 HX6158 ICN2018 MW5566 RT5957 RT5958 RU5958 RUL5158 SM5368 SM5388 TC7558 TC7559"
        + " VOD5958 =shift-step;"
        + " SHIFTREGABCBINDE RUL5358 SM5266 =shift-bank;";

    private const string Bystanders = " 74HC245 74HCT245 DP245 MW245 SM245 74HC04 74HC123 =a buffer or gate; 4953 APM4953 =a power switch;";

    private const int LongestName = 24;
    private const int LongestSuffix = 2;
    private const int FewestDigits = 3;

    /// <summary>A <see cref="DriverChip.Name"/>, <see cref="OtherSpwm"/> or <see cref="OtherProtocol"/>; null for an unknown chip.</summary>
    public static string? Column(string printed) => Find(Columns, printed);

    /// <summary>A <see cref="RowDecoder.Name"/>; null for an unknown chip.</summary>
    public static string? Row(string printed) => Find(Rows, printed);

    /// <summary>What a chip is that panels carry but no setting concerns; null for any other.</summary>
    public static string? Bystander(string printed) => Find(Bystanders, printed);

    /// <summary>The printed names of the row chips, or of the column chips, that are driven.</summary>
    public static string[] Driven(bool rowChips)
    {
        string names = string.Empty;
        string[] groups = (rowChips ? Rows : Columns).Split('=', ';');
        for (int i = 1; i < groups.Length; i += 2)
        {
            names += groups[i] is OtherSpwm or OtherProtocol ? string.Empty : groups[i - 1].TrimEnd(' ');
        }

        return names.Substring(1).Split(' ');
    }

    private static string? Find(string table, string printed)
    {
        if (printed.Length > LongestName)
        {
            return null;
        }

        string name = WithoutMaker(Names.Plain(printed).ToUpper());
        int end = NumberEnd(name);
        int at = -1;
        for (int length = name.Length < end + LongestSuffix ? name.Length : end + LongestSuffix; at < 0 && length >= end; length--)
        {
            at = table.IndexOf(" " + name.Substring(0, length) + " ");
        }

        if (at < 0 && end > 0 && IsDigit(name[end - 1]))
        {
            at = table.IndexOf(" " + name.Substring(0, end - 1) + "? ");
        }

        // nanoCLR's Substring would copy the whole table first.
        int meaning = at < 0 ? 0 : table.IndexOf('=', at) + 1;
        return meaning == 0 ? null : new string(table.ToCharArray(meaning, table.IndexOf(';', meaning) - meaning));
    }

    /// <summary>Chipone prints its name, and both ICN and ICND. Each maker of 74-series logic puts its own letters first.</summary>
    private static string WithoutMaker(string name)
    {
        int chipone = name.IndexOf("ICN");
        if (chipone >= 0)
        {
            string rest = name.Substring(chipone + "ICN".Length);
            return "ICN" + (rest.StartsWith("D") ? rest.Substring(1) : rest);
        }

        int logic = name.IndexOf("74HC");
        logic = logic < 0 ? name.IndexOf("74LS") : logic;
        return logic > 0 ? name.Substring(logic) : name;
    }

    /// <summary>Where the part number's digits end and its suffix starts; the length where it has none.</summary>
    private static int NumberEnd(string name)
    {
        int digits = 0;
        for (int i = 0; i < name.Length; i++)
        {
            bool isDigit = IsDigit(name[i]);
            if (!isDigit && digits >= FewestDigits)
            {
                return i;
            }

            digits = isDigit ? digits + 1 : 0;
        }

        return name.Length;
    }

    private static bool IsDigit(char letter) => letter is >= '0' and <= '9';
}
