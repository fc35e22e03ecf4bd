using Hub75.Boards;
using Hub75.Electronics;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>Reads the "panel" section, and tells the other readers which parts of it they can rely on.</summary>
internal sealed class PanelReader
{
    private const string DriverAliases =
        "SHIFTREG=generic FM6126=FM6126A FM6124D=FM6124 FM6124DJ=FM6124 ICND2038S=ICN2038S MBI5124GP=MBI5124";

    private const string DecoderAliases =
        "TYPE138=binary 74HC138=binary TYPE_DIRECT=direct STRAIGHT=direct TYPE595=shift-step SM5368=shift-step"
        + " SM5266P=shift-bank SM5266=shift-bank SHIFTREG_ABC_BIN_DE=shift-bank";

    // The starts of part numbers, since a package code often follows.
    private const string SpwmChips =
        "fm6353 fm6363 fm6373 icn2053 icnd2053 icn2055 icnd2055 icn2153 icnd2153 icn1065 icnd1065 dp3264 dp3265 sm16380"
        + " mbi5051 mbi5052 mbi5053 mbi5151 mbi5152 mbi5153 spwm";

    private readonly Section _section;

    public PanelReader(Section section, Board? board)
    {
        _section = section;
        int errors = section.Errors;
        Panel.Width = section.Integer("width", 1, ConfigLimits.PanelWidth, Panel.Width);
        Panel.Height = section.Integer("height", 1, ConfigLimits.PanelHeight, Panel.Height);
        HasSize = section.Errors == errors;
        Panel.Lanes = section.Integer("lanes", 1, 2, Panel.Lanes);
        if (section.Errors == errors && Panel.Height % Panel.Lanes != 0)
        {
            section.Refuse("height", "an even number, since 2 lanes drive half of the rows each, or set \"lanes\": 1");
        }

        var wiring = new WiringReader(section, Panel, section.Errors == errors);
        HasWiring = wiring.HasWiring;
        HasLines = ReadDecoder(wiring.HasAddresses) && wiring.HasAddresses;
        ReadDriver(board);
        string[] orders = { "rgb", "rbg", "grb", "gbr", "brg", "bgr" };
        Panel.ColorOrder = orders[section.Choice("colorOrder", orders)];
        Panel.LedMilliamps = section.Number("ledMilliamps", 0.1, 100, Panel.LedMilliamps);
    }

    public PanelConfig Panel { get; } = new();

    /// <summary>The width and the height are sound.</summary>
    public bool HasSize { get; }

    /// <summary>The wiring is sound, and so the panel's clocks are known.</summary>
    public bool HasWiring { get; }

    /// <summary>The lanes, addresses and row decoder are sound, and so the pins that the panel needs are known.</summary>
    public bool HasLines { get; }

    private static bool IsSpwm(string name)
    {
        string plain = Names.Plain(name);
        foreach (string chip in SpwmChips.Split(' '))
        {
            if (plain.StartsWith(chip))
            {
                return true;
            }
        }

        return false;
    }

    private bool ReadDecoder(bool hasAddresses)
    {
        const string Key = "rowDecoder";
        if (!_section.Has(Key))
        {
            return true;
        }

        RowDecoder[] decoders = RowDecoder.All();
        string[] names = new string[decoders.Length];
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = decoders[i].Name;
        }

        int errors = _section.Errors;
        RowDecoder decoder = Panel.RowDecoder = decoders[_section.Choice(Key, names, DecoderAliases)];
        if (hasAddresses && Panel.Addresses > decoder.MaxAddresses)
        {
            _section.Error(Key, "\"" + decoder.Name + "\" chooses among at most " + decoder.MaxAddresses
                + " rows, but the panel has " + Panel.Addresses + " addresses; change one of the two");
        }

        return _section.Errors == errors;
    }

    private void ReadDriver(Board? board)
    {
        const string Key = "driver";
        JsonItem? value = _section.Find(Key);
        string wanted = value?.Text ?? board?.Driver ?? Panel.Driver.Name;
        if (wanted == Panel.Driver.Name)
        {
            return;
        }

        DriverChip[] chips = DriverChip.All();
        string[] names = new string[chips.Length];
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = chips[i].Name;
        }

        if (value != null && IsSpwm(wanted))
        {
            _section.Error(Key, Section.Show(value) + " is not supported: it is an S-PWM chip, which keeps the frame in its own memory"
                + " and needs a grey-scale clock, where this firmware shifts out bit planes; use a panel with " + Names.List(names) + " chips");
            return;
        }

        Panel.Driver = chips[value == null ? Names.IndexOf(names, wanted) : _section.Choice(Key, names, DriverAliases)];
    }
}
