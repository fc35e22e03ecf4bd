using Hub75.Geometry;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>Reads where a panel's LEDs are: its "wiring" and "addresses", each of which gives the other's default, and the keys that qualify them.</summary>
internal sealed class WiringReader
{
    private const string WiringKey = "wiring";
    private const string SecondKey = "lane2Wiring";
    private const string SplitKey = "laneSplit";
    private const string AddressesKey = "addresses";
    private const string Hub12Wiring = "L-P-S";
    private const int UsualBands = 2;

    private readonly Section _section;
    private readonly PanelConfig _panel;
    private readonly IrregularWiring _irregular = new();

    /// <summary>Sets the panel's wiring and addresses. Unless its size and lanes are sound, only the values themselves are checked.</summary>
    public WiringReader(Section section, PanelConfig panel, bool hasSize, bool isHub12)
    {
        _section = section;
        _panel = panel;
        panel.Irregular = _irregular;
        Section? spelt = OpenIfSpelt(WiringKey);
        if (spelt != null && spelt.Has(PathsReader.Key))
        {
            ReadPaths(spelt, hasSize);
            return;
        }

        ReadTiles(spelt, ReadSplit(hasSize), isHub12 && !section.Has(WiringKey));
        _irregular.RowOrder = RowOrderReader.Read(section, hasSize ? panel.Height : 0);
        if (_irregular.LaneSplit == LaneSplit.TopBottom && _irregular.SecondLane == null && _irregular.RowOrder == null)
        {
            panel.Irregular = null;
        }
    }

    public bool HasAddresses { get; private set; }

    public bool HasWiring { get; private set; }

    private static void RefuseEach(Section section, string keys, string reason)
    {
        foreach (string key in keys.Split(' '))
        {
            if (section.Has(key))
            {
                section.Error(key, reason + "; remove this key");
            }
        }
    }

    private Section? OpenIfSpelt(string key) => _section.Find(key) is JsonItem value && value.Kind == JsonKind.Section ? _section.Open(key) : null;

    private void ReadPaths(Section spelt, bool hasSize)
    {
        const string Reason = "\"paths\" already says where every LED is";
        int errors = _section.Errors;
        RefuseEach(spelt, "tileWidth runs upsideDown", Reason);
        RefuseEach(_section, SecondKey + " " + SplitKey + " " + RowOrderReader.Key, Reason);
        int addresses = _section.Integer(AddressesKey, 1, ConfigLimits.ShiftedAddresses, 0);
        JsonItem? list = spelt.List(PathsReader.Key, 1, _panel.Lanes * ConfigLimits.ShiftedAddresses, "texts, one for each lane and address");
        if (list == null || !hasSize || _section.Errors > errors)
        {
            return;
        }

        _panel.Addresses = addresses > 0 ? addresses : (list.Count + _panel.Lanes - 1) / _panel.Lanes;
        if (list.Count != _panel.Lanes * _panel.Addresses)
        {
            spelt.Refuse(PathsReader.Key, _panel.Lanes * _panel.Addresses + " texts, one for each lane and address, or change \"lanes\" or \"addresses\"");
            return;
        }

        _panel.Wiring = WiringCatalogue.Build(WiringCatalogue.Standard, _panel.Width, 1)!;
        _irregular.Paths = new PathsReader(spelt, _panel).Read(list);
        HasAddresses = true;
        HasWiring = _irregular.Paths != null;
    }

    /// <summary>True where the size of a lane is known.</summary>
    private bool ReadSplit(bool hasSize)
    {
        int errors = _section.Errors;
        if (_panel.Lanes == 1)
        {
            RefuseEach(_section, SecondKey + " " + SplitKey, "the panel has only one lane");
            return hasSize && _section.Errors == errors;
        }

        _irregular.LaneSplit = (LaneSplit)_section.Choice(SplitKey, new[] { "top-bottom", "left-right", "right-left" });
        bool isStacked = _irregular.LaneSplit == LaneSplit.TopBottom;
        if (hasSize && _section.Errors == errors && (isStacked ? _panel.Height : _panel.Width) % 2 != 0)
        {
            _section.Refuse(isStacked ? "height" : "width", "an even number, since 2 lanes drive half of the " + (isStacked ? "rows" : "columns") + " each, or set \"lanes\": 1");
        }

        return hasSize && _section.Errors == errors;
    }

    private void ReadTiles(Section? spelt, bool hasSize, bool isUsualHub12)
    {
        int rows = _panel.LaneHeight;
        int errors = _section.Errors;
        bool isP10 = isUsualHub12 && rows % ConnectorReader.Hub12Addresses == 0;
        int addresses = _section.Integer(AddressesKey, 1, ConfigLimits.ShiftedAddresses, isP10 ? ConnectorReader.Hub12Addresses : 0);
        if (hasSize && addresses > 0 && rows % addresses != 0)
        {
            _section.Refuse(AddressesKey, "a number that divides the " + rows + " rows of a lane" + (_irregular.LaneSplit == LaneSplit.TopBottom ? " (height / lanes)" : string.Empty)
                + (addresses == _panel.Height && _panel.Lanes == 2 ? ", or set \"lanes\": 1 if RGB1 drives the whole panel" : string.Empty));
        }

        bool isSound = hasSize && _section.Errors == errors;
        TileReader? tile = spelt == null ? null : new TileReader(spelt);
        string usual = isP10 ? Hub12Wiring : WiringCatalogue.Standard;
        Wiring? wiring = tile != null ? tile.Wiring : ReadName(WiringKey, usual, isSound && addresses > 0 ? rows / addresses : UsualBands);
        HasAddresses = isSound && (addresses > 0 || (wiring != null && InferAddresses(wiring, tile != null, out addresses)));
        _panel.Addresses = addresses;
        if (HasAddresses && wiring != null)
        {
            HasWiring = tile != null ? tile.Check(_panel) : CheckNamed(WiringKey, usual, wiring);
            _panel.Wiring = wiring;
        }

        if (_section.Has(SecondKey))
        {
            ReadSecondLane();
        }
    }

    private void ReadSecondLane()
    {
        const string Standard = WiringCatalogue.Standard;
        TileReader? tile = OpenIfSpelt(SecondKey) is Section spelt ? new TileReader(spelt) : null;
        Wiring? wiring = tile != null ? tile.Wiring : ReadName(SecondKey, Standard, HasAddresses ? _panel.LaneHeight / _panel.Addresses : UsualBands);
        if (wiring == null || !HasWiring || !(tile != null ? tile.Check(_panel) : CheckNamed(SecondKey, Standard, wiring)))
        {
            return;
        }

        _irregular.SecondLane = wiring;
        long clocks = wiring.ClocksAcross(_panel.LaneWidth);
        if (clocks != _panel.UncheckedClocks)
        {
            _section.Error(SecondKey, "it takes " + clocks + " clocks and \"wiring\" takes " + _panel.UncheckedClocks + ", but the lanes share one clock; add a \"skip\" to the shorter");
        }
    }

    private Wiring? ReadName(string key, string usual, int bands)
    {
        Wiring? wiring = WiringCatalogue.Build(_section.Find(key)?.Text ?? usual, _panel.LaneWidth, bands);
        if (wiring == null)
        {
            _section.Refuse(key, "a tile in { }, or " + Names.List(WiringCatalogue.AllNames()) + ". A block width other than 8 follows"
                + " the letters, as in \"L-P-S-16\". hub75 import translates other drivers' names, and hub75 identify finds an unknown wiring");
        }

        return wiring;
    }

    private bool InferAddresses(Wiring wiring, bool isTile, out int addresses)
    {
        int rows = _panel.LaneHeight;
        bool divides = rows % wiring.Bands == 0;
        addresses = divides ? rows / wiring.Bands : rows;
        if (!divides && !isTile)
        {
            _section.Error(WiringKey, Section.Show(_section.Find(WiringKey)!) + " has " + wiring.Bands + " bands, which do not divide the "
                + rows + " rows of a lane; check \"height\" and \"lanes\", or set \"addresses\"");
            return false;
        }

        if (addresses > ConfigLimits.Addresses && addresses > _panel.RowDecoder.MaxAddresses)
        {
            _section.Error("height", _panel.Height + " rows would need " + addresses + " addresses, but lines A to E give at most " + ConfigLimits.Addresses
                + ", or " + ConfigLimits.ShiftedAddresses + " with a \"rowDecoder\" such as \"shift-step\"; give the size of one panel here and the wall's in"
                + " \"layout\", or set \"addresses\" and \"wiring\"");
            return false;
        }

        return true;
    }

    private bool CheckNamed(string key, string usual, Wiring wiring)
    {
        int rows = _panel.LaneHeight;
        int bands = rows / _panel.Addresses;
        if (wiring.Bands == bands && _panel.LaneWidth % wiring.TileWidth == 0)
        {
            return true;
        }

        JsonItem? value = _section.Find(key);
        string name = value == null ? "the " + usual + " wiring" : Section.Show(value);
        string fault = " repeats every " + wiring.TileWidth + " pixels, which does not divide " + TileReader.WidthName(_panel);
        if (wiring.Bands != bands)
        {
            fault = " with " + _panel.Addresses + " addresses "
                + (wiring.Bands < bands ? "misses " + TileReader.LedName(_panel, wiring, wiring.Bands, 0) : "has too many bands")
                + ": each address lights " + bands + " of a lane's " + rows + " rows, and this wiring has " + wiring.Bands;
        }

        string advice = bands == 1 ? "\"standard\"" : "\"stripe\", \"U-P-S-n\" with a block width n, or another that fits";
        _section.Error(value == null ? AddressesKey : key, name + fault + "; set \"" + key + "\" to " + advice + ", or let hub75 identify find it");
        return false;
    }
}
