using Hub75.Geometry;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>Reads a panel's "wiring" and "addresses", each of which gives the other's default.</summary>
internal sealed class WiringReader
{
    private const string WiringKey = "wiring";
    private const string AddressesKey = "addresses";
    private const int UsualBands = 2;

    private readonly Section _section;
    private readonly PanelConfig _panel;
    private readonly int _laneRows;

    /// <summary>Sets the panel's wiring and addresses. Unless its size and lanes are sound, only the values themselves are checked.</summary>
    public WiringReader(Section section, PanelConfig panel, bool hasSize)
    {
        _section = section;
        _panel = panel;
        _laneRows = panel.Height / panel.Lanes;
        int errors = section.Errors;
        int addresses = section.Integer(AddressesKey, 1, ConfigLimits.Addresses, 0);
        if (hasSize && addresses > 0 && _laneRows % addresses != 0)
        {
            section.Refuse(AddressesKey, "a number that divides the " + _laneRows + " rows of a lane (height / lanes)"
                + (addresses == panel.Height && panel.Lanes == 2 ? ", or set \"lanes\": 1 if RGB1 drives the whole panel" : string.Empty));
        }

        bool isSound = hasSize && section.Errors == errors;
        JsonItem? value = section.Find(WiringKey);
        TileReader? tile = value != null && value.Kind == JsonKind.Section ? new TileReader(section.Open(WiringKey)) : null;
        Wiring? wiring = tile != null ? tile.Wiring : ReadName(value, isSound && addresses > 0 ? _laneRows / addresses : UsualBands);
        HasAddresses = isSound && (addresses > 0 || (wiring != null && InferAddresses(wiring, tile != null, out addresses)));
        panel.Addresses = addresses;
        if (HasAddresses && wiring != null)
        {
            HasWiring = tile != null ? tile.Check(panel) : CheckNamed(value, wiring);
            panel.Wiring = wiring;
        }
    }

    public bool HasAddresses { get; }

    public bool HasWiring { get; }

    private Wiring? ReadName(JsonItem? value, int bands)
    {
        Wiring? wiring = WiringCatalogue.Build(value?.Text ?? WiringCatalogue.Standard, _panel.Width, bands);
        if (wiring == null)
        {
            _section.Refuse(WiringKey, "a tile in { }, or " + Names.List(WiringCatalogue.AllNames()) + ". A block width other than 8 follows"
                + " the letters, as in \"L-P-S-16\". hub75 import translates other drivers' names, and hub75 identify finds an unknown wiring");
        }

        return wiring;
    }

    private bool InferAddresses(Wiring wiring, bool isTile, out int addresses)
    {
        bool divides = _laneRows % wiring.Bands == 0;
        addresses = divides ? _laneRows / wiring.Bands : _laneRows;
        if (!divides && !isTile)
        {
            _section.Error(WiringKey, Section.Show(_section.Find(WiringKey)!) + " has " + wiring.Bands + " bands, which do not divide the "
                + _laneRows + " rows of a lane; check \"height\" and \"lanes\", or set \"addresses\"");
            return false;
        }

        if (addresses > ConfigLimits.Addresses)
        {
            _section.Error("height", _panel.Height + " rows would need " + addresses + " addresses, but lines A to E give at most "
                + ConfigLimits.Addresses + "; give the size of one panel here and the wall's in \"layout\", or set \"addresses\" and \"wiring\"");
            return false;
        }

        return true;
    }

    private bool CheckNamed(JsonItem? value, Wiring wiring)
    {
        int bands = _laneRows / _panel.Addresses;
        if (wiring.Bands == bands && _panel.Width % wiring.TileWidth == 0)
        {
            return true;
        }

        string name = value == null ? "the standard wiring" : Section.Show(value);
        string fault = " repeats every " + wiring.TileWidth + " pixels, which does not divide the width of " + _panel.Width;
        if (wiring.Bands != bands)
        {
            fault = " with " + _panel.Addresses + " addresses "
                + (wiring.Bands < bands ? "misses " + TileReader.LedName(_panel, wiring, wiring.Bands, 0) : "has too many bands")
                + ": each address lights " + bands + " of a lane's " + _laneRows + " rows, and this wiring has " + wiring.Bands;
        }

        string advice = bands == 1 ? "\"standard\"" : "\"stripe\", \"U-P-S-n\" with a block width n, or another that fits";
        _section.Error(value == null ? AddressesKey : WiringKey, name + fault + "; set \"wiring\" to " + advice + ", or let hub75 identify find it");
        return false;
    }
}
