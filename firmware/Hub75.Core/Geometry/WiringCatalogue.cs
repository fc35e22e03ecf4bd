using System.Collections;
using Hub75.Text;

namespace Hub75.Geometry;

/// <summary>The wirings that have names. A panel's bands are its height / lanes / addresses.</summary>
public static class WiringCatalogue
{
    internal const string Standard = "standard";

    private const int UsualBlockWidth = 8;
    private const string UpsideDown = "-upside-down";

    // Blocks of LEDs, one from each band in turn: from the Upper or the Lower band; the top band's block in the
    // Positive or the Negative direction; each next band's in the Same or a Different one.
    private const string BlockPatterns = "L-P-S U-P-S U-N-D L-N-D U-P-D L-N-S L-P-D U-N-S";

    // Name, block pattern, and blocks across the panel.
    private const string WideBlocks = "stripe L-P-S 1 flipped-stripe U-P-S 1 checkered L-P-S 2";

    // Name, tile width, and runs as band:from-to or as a count of clocks skipped.
    private const string Tiles =
        "z-mirror 8 0:0-3 1:0-7 0:4-7"
        + "|alternating-80 80 1:0-15 0:0-31 1:16-47 0:32-63 1:48-79 0:64-79"
        + "|gapped-stripe-104 104 1:0-47 4 1:48-55 4 1:56-103 0:0-47 4 0:48-55 4 0:56-103"
        + "|paired-16 16 2:0-7 3:0-7 2:8-15 3:8-15 0:0-7 1:0-7 0:8-15 1:8-15"
        + "|paired-32 32 3:0-7 2:0-7 3:8-15 2:8-15 3:16-23 2:16-23 3:24-31 2:24-31"
        + " 1:0-7 0:0-7 1:8-15 0:8-15 1:16-23 0:16-23 1:24-31 0:24-31"
        + "|paired-snake-32 32 2:7-0 3:0-7 2:15-8 3:8-15 2:23-16 3:16-23 2:31-24 3:24-31"
        + " 0:7-0 1:0-7 0:15-8 1:8-15 0:23-16 1:16-23 0:31-24 1:24-31"
        + "|crossed-snake-32 32 3:0-7 2:7-0 1:0-7 0:7-0 3:8-15 2:15-8 1:8-15 0:15-8"
        + " 1:16-23 0:23-16 3:16-23 2:23-16 3:24-31 2:31-24 1:24-31 0:31-24";

    /// <summary>Every name, without the block widths and the "-upside-down" that may follow it.</summary>
    public static string[] AllNames()
    {
        var names = new ArrayList { Standard };
        string[] wide = WideBlocks.Split(' ');
        for (int i = 0; i < wide.Length; i += 3)
        {
            names.Add(wide[i]);
        }

        foreach (string pattern in BlockPatterns.Split(' '))
        {
            names.Add(pattern);
        }

        foreach (string tile in Tiles.Split('|'))
        {
            names.Add(tile.Substring(0, tile.IndexOf(' ')));
        }

        return (string[])names.ToArray(typeof(string));
    }

    /// <summary>
    /// The names that fit a panel, with every block width, the commoner first. Two of them may give one wiring.
    /// Of the upside-down forms it has only the one that real panels are known to need.
    /// </summary>
    public static string[] NamesFor(int panelWidth, int bands)
    {
        if (bands == 1)
        {
            return new[] { Standard };
        }

        var names = new ArrayList();
        foreach (string name in AllNames())
        {
            AddIfItFits(names, name, panelWidth, bands);
        }

        AddIfItFits(names, "U-N-D" + UpsideDown, panelWidth, bands);
        for (int block = panelWidth; block > 0; block--)
        {
            if (block != UsualBlockWidth && panelWidth % block == 0)
            {
                foreach (string pattern in BlockPatterns.Split(' '))
                {
                    names.Add(pattern + "-" + block);
                }
            }
        }

        return (string[])names.ToArray(typeof(string));
    }

    /// <summary>The wiring of that name for such a panel; null if the name is unknown or does not fit.</summary>
    public static Wiring? Find(string name, int panelWidth, int bands)
    {
        Wiring? wiring = Build(name, panelWidth, bands);
        return wiring != null && wiring.Bands == bands && panelWidth % wiring.TileWidth == 0 ? wiring : null;
    }

    /// <summary>The wiring of that name, whether or not it fits. Only block patterns follow <paramref name="bands"/>.</summary>
    internal static Wiring? Build(string name, int panelWidth, int bands)
    {
        string plain = Names.Plain(name);
        string ending = Names.Plain(UpsideDown);
        bool upsideDown = plain.EndsWith(ending);
        plain = upsideDown ? plain.Substring(0, plain.Length - ending.Length) : plain;
        if (plain is Standard or "standardtwoscan")
        {
            return new Wiring(panelWidth, new[] { WiringRun.Leds(0, 0, panelWidth - 1) }, upsideDown);
        }

        if (plain.Length >= 3 && Names.IndexOf(BlockPatterns.Split(' '), plain.Substring(0, 3)) >= 0)
        {
            int block = plain.Length == 3 ? UsualBlockWidth : Numbers.ParseDigits(plain.Substring(3));
            return block > 0 ? Blocks(plain, block, bands, upsideDown) : null;
        }

        string[] wide = WideBlocks.Split(' ');
        for (int i = 0; i < wide.Length; i += 3)
        {
            if (Names.Plain(wide[i]) == plain)
            {
                int across = Numbers.ParseDigits(wide[i + 2]);
                return Blocks(Names.Plain(wide[i + 1]), (panelWidth + across - 1) / across, bands, upsideDown);
            }
        }

        foreach (string tile in Tiles.Split('|'))
        {
            if (Names.Plain(tile.Substring(0, tile.IndexOf(' '))) == plain)
            {
                return Tile(tile.Split(' '), upsideDown);
            }
        }

        return null;
    }

    private static void AddIfItFits(ArrayList names, string name, int panelWidth, int bands)
    {
        Pause.Now();
        if (Find(name, panelWidth, bands) != null)
        {
            names.Add(name);
        }
    }

    private static Wiring Blocks(string letters, int block, int bands, bool upsideDown)
    {
        var runs = new WiringRun[bands];
        for (int i = 0; i < bands; i++)
        {
            int band = letters[0] == 'u' ? i : bands - 1 - i;
            bool leftwards = (letters[1] == 'n') != (letters[2] == 'd' && band % 2 == 1);
            runs[i] = leftwards ? WiringRun.Leds(band, block - 1, 0) : WiringRun.Leds(band, 0, block - 1);
        }

        return new Wiring(block, runs, upsideDown);
    }

    private static Wiring Tile(string[] fields, bool upsideDown)
    {
        var runs = new WiringRun[fields.Length - 2];
        for (int i = 0; i < runs.Length; i++)
        {
            string[] run = fields[i + 2].Split(':', '-');
            int first = Numbers.ParseDigits(run[0]);
            runs[i] = run.Length == 1 ? WiringRun.Skipped(first) : WiringRun.Leds(first, Numbers.ParseDigits(run[1]), Numbers.ParseDigits(run[2]));
        }

        return new Wiring(Numbers.ParseDigits(fields[1]), runs, upsideDown);
    }
}
