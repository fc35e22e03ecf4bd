using Hub75.Boards;
using Hub75.Electronics;
using Hub75.Json;
using Hub75.Text;

namespace Hub75.Config.Reading;

/// <summary>Reads a panel's "connector", and the keys whose defaults it gives.</summary>
internal static class ConnectorReader
{
    public const string Hub12 = "hub12";

    // HUB12 has no address lines but A and B.
    public const int Hub12Addresses = 4;

    private const string Key = "connector";
    private const string LatchKey = "latchOnRise";
    private const string Hub75 = "hub75";
    private const string Hub08 = "hub08";

    public static string ReadName(Section section)
    {
        string[] names = { Hub75, Hub12, Hub08 };
        return names[section.Choice(Key, names, "hub75e=hub75")];
    }

    /// <summary>Null for a plain HUB75 panel. The panel's lanes, addresses and driver have been read.</summary>
    public static Connector? Read(Section section, string name, JsonItem? pins, PanelConfig panel)
    {
        int wired = !Lacks(pins, "b", panel.Lanes) ? 3 : (Lacks(pins, "g", panel.Lanes) ? 1 : 2);
        int usual = name == Hub75 ? 3 : (name == Hub08 ? 2 : 1);
        int colors = section.Integer("colors", 1, 3, wired < usual ? wired : usual);
        if (!section.Has(Key) && colors == 1 && panel.Lanes == 1 && panel.Addresses <= Hub12Addresses)
        {
            name = Hub12;
        }

        bool isPlainChip = panel.Driver.Name == DriverChip.Generic().Name;
        bool has595 = name != Hub75 || Names.Plain(section.Find("driver")?.Text ?? string.Empty).StartsWith("74hc595");
        var connector = new Connector
        {
            Name = name,
            Colors = colors,
            OeActiveHigh = section.Has("oeActive") ? section.Choice("oeActive", new[] { "low", "high" }) == 1 : name == Hub12 || panel.Driver.Spwm != null,
            InvertData = section.Boolean("invertData", name == Hub12),
            LatchOnRise = section.Boolean(LatchKey, has595 && isPlainChip),
        };
        if (connector.LatchOnRise && !isPlainChip)
        {
            section.Error(LatchKey, "the " + panel.Driver.Name + " does not latch as LAT rises; remove this key, or set \"driver\" to \"generic\"");
        }

        return name == Hub75 && colors == 3 && !connector.OeActiveHigh && !connector.InvertData && !connector.LatchOnRise ? null : connector;
    }

    private static bool Lacks(JsonItem? pins, string color, int lanes) =>
        pins?.Find(color + lanes) is JsonItem pin
        && (pin.Kind == JsonKind.Null || (pin.TryGetInteger(out int gpio) && gpio == Board.NoPin))
        && (lanes == 1 || Lacks(pins, color, 1));
}
