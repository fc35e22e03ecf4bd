using Hub75.Boards;
using Hub75.Electronics;
using Hub75.Json;
using Hub75.Spwm;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>Reads a panel's "driver" and "rowDecoder": a name of this firmware's, or the one printed on the chip.</summary>
internal static class ChipReader
{
    private const string DriverKey = "driver";
    private const string DecoderKey = "rowDecoder";
    private const string ColumnChips = "the name on the column chips, which are the most numerous and have 24 legs";
    private const string RowChips = "the name on the row chips, which are fewer than the column chips and have up to 16 legs";

    public static void ReadDriver(Section section, Board? board, PanelConfig panel)
    {
        JsonItem? value = section.Find(DriverKey);
        string? name = value == null ? board?.Driver ?? panel.Driver.Name : ChipTable.Column(value.Text);
        if (name == panel.Driver.Name)
        {
            return;
        }

        if (SpwmChip.Driver(name) is DriverChip spwm)
        {
            panel.Driver = spwm;
            return;
        }

        DriverChip[] chips = DriverChip.All();
        string[] names = new string[chips.Length];
        for (int i = 0; i < chips.Length; i++)
        {
            names[i] = chips[i].Name;
            if (names[i] == name)
            {
                panel.Driver = chips[i];
                return;
            }
        }

        if (name != null)
        {
            section.Error(DriverKey, Section.Show(value!) + " is not supported: " + (name == ChipTable.OtherSpwm
                ? "it is an S-PWM chip, which keeps the frame in its own memory and takes commands that this firmware does not know"
                : "it is not a shift register") + ", so \"generic\" will not light it either; use a panel with " + Names.List(names)
                + " chips, or with one of the S-PWM chips that are driven: " + Names.List(SpwmChip.Names.Split(' ')));
        }
        else if (!IsMisplaced(section, DriverKey, ChipTable.Row(value!.Text) == null ? null : "a row chip, and belongs in \"rowDecoder\"", ColumnChips))
        {
            section.Refuse(DriverKey, ColumnChips + ", or " + Names.List(names) + ". For a chip that is not known here, try \"generic\" and then"
                + " \"FM6126A\", or let hub75 identify try each; a panel that none of them lights probably has S-PWM chips");
        }
    }

    /// <summary>False where the value has been refused.</summary>
    public static bool ReadDecoder(Section section, PanelConfig panel)
    {
        if (section.Find(DecoderKey) is not JsonItem value)
        {
            return true;
        }

        RowDecoder[] decoders = RowDecoder.All();
        string[] names = new string[decoders.Length];
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = decoders[i].Name;
        }

        int index = Names.IndexOf(names, ChipTable.Row(value.Text) ?? value.Text);
        if (index < 0)
        {
            if (!IsMisplaced(section, DecoderKey, ChipTable.Column(value.Text) == null ? null : "a column chip, and belongs in \"driver\"", RowChips))
            {
                section.Refuse(DecoderKey, RowChips + ", or " + Names.List(names) + ". For a chip that is not known here, try \"binary\" and then"
                    + " \"shift-step\", or let hub75 identify try each");
            }

            return false;
        }

        panel.RowDecoder = decoders[index];
        return true;
    }

    /// <summary>False where the row decoder cannot choose among the panel's addresses.</summary>
    public static bool CheckAddresses(Section section, PanelConfig panel)
    {
        RowDecoder decoder = panel.RowDecoder;
        if (panel.Addresses > decoder.MaxAddresses)
        {
            section.Error(section.Has(DecoderKey) ? DecoderKey : "addresses", "\"" + decoder.Name + "\" chooses among at most " + decoder.MaxAddresses
                + " rows, but the panel has " + panel.Addresses + " addresses; change one of the two. A \"rowDecoder\" such as \"shift-step\" takes "
                + ConfigLimits.ShiftedAddresses);
        }

        return panel.Addresses <= decoder.MaxAddresses;
    }

    /// <summary>Reports a chip that is known, but is not of the kind that the key names.</summary>
    private static bool IsMisplaced(Section section, string key, string? otherKind, string wanted)
    {
        JsonItem value = section.Find(key)!;
        string? kind = otherKind ?? ChipTable.Bystander(value.Text);
        if (kind != null)
        {
            section.Error(key, Section.Show(value) + " is " + kind + "; here give " + wanted);
        }

        return kind != null;
    }
}
