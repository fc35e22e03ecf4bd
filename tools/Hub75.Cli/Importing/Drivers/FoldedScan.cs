using System.Drawing;
using System.Text.Json.Nodes;

namespace Hub75.Cli.Importing.Drivers;

/// <summary>By the names that ESPHome gives them, without the underscores.</summary>
[Flags]
internal enum ScanFlags
{
    None = 0,
    ReverseSlots = 1,
    AlternateSegments = 2,
    ReverseEvenSlots = 4,
    ReverseOddSlots = 8,
    ReverseBlockRows = 16,
}

/// <summary>
/// How esp-hub75 and ESP32-HUB75-MatrixPanel-DMA describe an outdoor panel. Its rows form blocks, and its columns segments.
/// Each segment takes one slot of the chain for each band: of two bands the lower goes first, and of four the top.
/// </summary>
/// <param name="BlockRows">0 for as many as there are addresses.</param>
/// <param name="Segment">0 for the panel's width.</param>
/// <param name="SwapsRowBits">The second and third blocks of every four change places first.</param>
internal sealed record FoldedScan(int Bands, int BlockRows = 0, int Segment = 0, ScanFlags Flags = ScanFlags.None, bool SwapsRowBits = false)
{
    public static readonly FoldedScan Standard = new(1);

    /// <summary>The "panel" section. Where the scan does not fit the size, an error is reported at that setting.</summary>
    public JsonObject Panel(Size size, Settings settings, Setting? blamed)
    {
        if (Bands == 1)
        {
            return new JsonObject { ["width"] = size.Width, ["height"] = size.Height };
        }

        int addresses = size.Height / 2 / Bands;
        int segment = Segment == 0 ? size.Width : Segment;
        if (addresses > 0 && size.Height == addresses * 2 * Bands && size.Width % segment == 0
            && PanelMaps.Section(size, addresses, size.Width * Bands, (x, y) => Locate(x, y, addresses, segment)) is { } panel)
        {
            return panel;
        }

        settings.Error(blamed?.Line ?? 0, $"{Settings.Show(blamed?.Written ?? "the scan")} does not fit a panel of {size.Width}x{size.Height}: "
            + (size.Width % segment != 0 ? $"segments of {segment} do not divide its width" : "some of its rows would have no address") + "; check the size, or run hub75 identify");
        return [];
    }

    private (int Lane, int Address, int Clock) Locate(int x, int y, int addresses, int segment)
    {
        int rows = BlockRows == 0 ? addresses : BlockRows;
        (int block, int row) = Math.DivRem(y, rows);
        block += !SwapsRowBits ? 0 : (block % 4) switch { 1 => 1, 2 => -1, _ => 0 };
        (int column, int offset) = Math.DivRem(x, segment);
        bool isLastFirst = (Bands == 2) ^ Flags.HasFlag(ScanFlags.ReverseSlots) ^ (Flags.HasFlag(ScanFlags.AlternateSegments) && column % 2 == 1);
        int slot = isLastFirst ? Bands - 1 - (block % Bands) : block % Bands;
        bool isMirrored = Flags.HasFlag(slot % 2 == 0 ? ScanFlags.ReverseEvenSlots : ScanFlags.ReverseOddSlots);
        (int lane, int address) = Math.DivRem((block / Bands * rows) + (Flags.HasFlag(ScanFlags.ReverseBlockRows) ? rows - 1 - row : row), addresses);
        return (lane, address, (((column * Bands) + slot) * segment) + (isMirrored ? segment - 1 - offset : offset));
    }
}
