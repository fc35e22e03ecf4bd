using System.CommandLine;

namespace Hub75.Cli.Commands;

/// <summary>--dma-kib, which gives the desktop a board's shortage of memory.</summary>
internal sealed class DmaOption : Option<int?>
{
    private const int Kibibyte = 1024;

    public DmaOption()
        : base("--dma-kib")
    {
        Description = "The DMA memory that is free, in KiB, as on a board. By default there is no limit.";
        HelpName = "n";
        CustomParser = Parsers.Number(0, int.MaxValue / Kibibyte);
    }

    public int Bytes(ParseResult parsed) => parsed.GetValue(this) * Kibibyte ?? int.MaxValue;
}
