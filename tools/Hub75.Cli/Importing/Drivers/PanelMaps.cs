using System.Drawing;
using System.Text.Json.Nodes;

namespace Hub75.Cli.Importing.Drivers;

internal static class PanelMaps
{
    /// <summary>The simplest "panel" section for another driver's formula; null where that gives an LED no place of its own.</summary>
    public static JsonObject? Section(Size size, int addresses, int clocks, Func<int, int, (int Lane, int Address, int Clock)> locate)
    {
        try
        {
            return PanelSection.Of(size.Width, size.Height, addresses, clocks, [.. Enumerable.Range(0, size.Width * size.Height).Select(led => locate(led % size.Width, led / size.Width))]);
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
