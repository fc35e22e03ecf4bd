using System.Collections;
using Hub75.Json;

namespace Hub75.Config.Reading;

/// <summary>Reads the keys that correct colours: the wall's, and those of single panels.</summary>
internal static class ColorReader
{
    public const string BalanceForm = "the gains of red, green and blue, each from 0 to 1, such as [1, 0.9, 0.7]";

    private const string BalanceKey = "whiteBalance";
    private const string OrderKey = "colorOrder";
    private const string BrightnessKey = "brightness";
    private const string OddPanelsKey = "oddPanels";
    private const string PlaceKey = "place";

    public static string ReadOrder(Section section)
    {
        string[] orders = { "rgb", "rbg", "grb", "gbr", "brg", "bgr" };
        return orders[section.Choice(OrderKey, orders)];
    }

    /// <summary>Null where the key is absent or its value has been refused.</summary>
    public static WhiteBalance? ReadBalance(Section section)
    {
        JsonItem? list = section.Find(BalanceKey);
        if (list == null)
        {
            return null;
        }

        WhiteBalance? balance = ParseBalance(list, out JsonItem fault);
        if (balance == null)
        {
            section.Error(BalanceKey, Section.Show(fault) + " is not allowed; use " + BalanceForm);
        }
        else if (balance.Red + balance.Green + balance.Blue == 0)
        {
            section.Warn(BalanceKey, "three gains of 0 give no light; [1, 1, 1] leaves the colours as they are");
        }

        return balance;
    }

    /// <summary>Null unless the value is three gains. <paramref name="fault"/> is then the part that is wrong.</summary>
    public static WhiteBalance? ParseBalance(JsonItem list, out JsonItem fault)
    {
        fault = list;
        if (list.Kind != JsonKind.List || list.Count != 3)
        {
            return null;
        }

        var gains = new double[3];
        int color = 0;
        for (JsonItem? member = list.First; member != null; member = member.Next)
        {
            if (!member.TryGetNumber(out double gain) || gain < 0 || gain > 1)
            {
                fault = member;
                return null;
            }

            gains[color++] = gain;
        }

        return new WhiteBalance(gains[0], gains[1], gains[2]);
    }

    /// <summary>Adds a <see cref="PanelColor"/> if the section has any of its keys.</summary>
    public static void ReadPanel(Section panel, int index, ArrayList colors)
    {
        if (panel.Has(OrderKey) || panel.Has(BrightnessKey) || panel.Has(BalanceKey))
        {
            var color = new PanelColor(index) { ColorOrder = panel.Has(OrderKey) ? ReadOrder(panel) : null };
            color.Brightness = panel.Integer(BrightnessKey, 0, 255, color.Brightness);
            color.WhiteBalance = ReadBalance(panel);
            colors.Add(color);
        }
    }

    /// <summary>Adds the panels of "oddPanels" to those that a list gave, and returns them all; null if there is none.</summary>
    public static PanelColor[]? ReadOddPanels(Section layout, int panels, ArrayList colors)
    {
        const string Example = "{ \"place\": 2, \"brightness\": 200 }";
        JsonItem? list = layout.List(OddPanelsKey, 0, ConfigLimits.Panels, "panels such as " + Example);
        int i = 0;
        for (JsonItem? member = list?.First; member != null; member = member.Next, i++)
        {
            Section panel = layout.Open(member, OddPanelsKey + "[" + i + "]", ConfigKeys.Of(OddPanelsKey));
            panel.Require(PlaceKey, Example);
            int place = panel.Integer(PlaceKey, 1, ConfigLimits.Panels, 0);
            if (place > panels)
            {
                panel.Error(PlaceKey, "the chain has no panel " + place + "; places are counted along the cable, from 1 next to the controller to " + panels);
            }
            else if (place > 0 && Has(colors, place - 1))
            {
                panel.Error(PlaceKey, "panel " + place + " already has colour settings; give them all in one place");
            }

            ReadPanel(panel, place - 1, colors);
        }

        var all = new PanelColor[colors.Count];
        colors.CopyTo(all, 0);
        return all.Length == 0 ? null : all;
    }

    private static bool Has(ArrayList colors, int index)
    {
        foreach (PanelColor color in colors)
        {
            if (color.Index == index)
            {
                return true;
            }
        }

        return false;
    }
}
