using System.Drawing;
using System.Text.Json.Nodes;
using Hub75.Geometry;

namespace Hub75.Cli.Importing.Drivers;

/// <summary>The wirings that rpi-rgb-led-matrix knows by number.</summary>
internal static class PiMultiplexers
{
    private const int AnyHeight = 0;

    /// <summary>By --led-multiplexing, from 1. Most of them are written for panels of one height.</summary>
    private static readonly Multiplexer[] Multiplexers =
    [
        new("stripe", AnyHeight),
        new("checkered", AnyHeight),
        new("U-N-D", AnyHeight, BlocksAcross: 4),
        new("U-P-S", 16, Repeats: true),
        new("z-mirror", 16, Repeats: true),
        new("U-P-S", 32, BlocksAcross: 2),
        new("paired-snake-32", 16, Bands: 4),
        new("L-P-S", 16, Repeats: true),
        new("U-N-D-upside-down", 16, Bands: 4),
        new("L-P-S-4", 20, Repeats: true),
        new("L-N-D", 16, Repeats: true),
        new("L-N-S", 16, Repeats: true),
        new("U-N-D", 16, Repeats: true),
        new("U-P-D", 16, Repeats: true),
        new("paired-32", 16, Bands: 4),
        new("U-N-D-upside-down", 20),
        new("flipped-stripe", AnyHeight),
        new("L-N-D", 16, Bands: 4),
        new("L-P-S", 16, Bands: 4, Lanes: 1),
        new("L-P-S-1", AnyHeight),
        new("L-P-S", AnyHeight, BlocksAcross: 4),
        new("U-N-D", 40, Repeats: true),
    ];

    /// <summary>The "panel" section.</summary>
    public static JsonObject Panel(Settings settings, Size size)
    {
        var panel = new JsonObject { ["width"] = size.Width, ["height"] = size.Height };
        Setting? setting = settings.Take("multiplexing");
        int? number = setting is null ? settings.Assume(0, "no multiplexing") : settings.Integer(setting, 0, Multiplexers.Length);
        if (number is null or 0)
        {
            return panel;
        }

        Multiplexer multiplexer = Multiplexers[number.Value - 1];
        if (multiplexer.Height == AnyHeight || multiplexer.Height == size.Height)
        {
            panel["addresses"] = size.Height / multiplexer.Lanes / multiplexer.Bands;
            panel["lanes"] = multiplexer.Lanes == 1 ? 1 : null;
            panel["wiring"] = multiplexer.Wiring + (multiplexer.BlocksAcross > 0 ? $"-{size.Width / multiplexer.BlocksAcross}" : "");
            return panel;
        }

        if (multiplexer.Repeats && Repeated(multiplexer, size) is { } repeated)
        {
            settings.Note(setting!.Line, $"multiplexing {number} is meant for panels of {multiplexer.Height} rows, and the config repeats its pattern as the library does");
            return repeated;
        }

        settings.Error(setting!.Line, $"{Settings.Show(setting.Written)}: {number} is for panels of {multiplexer.Height} rows, and what it does on {size.Width}x{size.Height}"
            + " is not known here; import without it, and then run hub75 identify");
        return panel;
    }

    /// <summary>The two bands keep their height, and take turns all the way down the panel.</summary>
    private static JsonObject? Repeated(Multiplexer multiplexer, Size size)
    {
        (int bandRows, int addresses) = (multiplexer.Height / 4, size.Height / 4);
        if (addresses == 0 || WiringCatalogue.Find(multiplexer.Wiring, size.Width, 2) is not { } wiring)
        {
            return null;
        }

        List<(int Band, int X)> tile = [.. wiring.Runs.SelectMany(run => Enumerable.Range(0, run.Clocks).Select(step => (run.Band, run.From + (step * Math.Sign(run.To - run.From)))))];
        return PanelMaps.Section(size, addresses, size.Width * 2, (x, y) =>
        {
            (int lane, int address) = Math.DivRem((y / bandRows / 2 * bandRows) + (y % bandRows), addresses);
            return (lane, address, (x / wiring.TileWidth * wiring.TileClocks) + tile.IndexOf((y / bandRows % 2, x % wiring.TileWidth)));
        });
    }

    /// <param name="Repeats">On a taller panel it goes on as it began.</param>
    private sealed record Multiplexer(string Wiring, int Height, int Bands = 2, int Lanes = 2, int BlocksAcross = 0, bool Repeats = false);
}
