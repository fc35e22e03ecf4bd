using System.CommandLine;
using Hub75.Cli.Forecasting;
using Hub75.Config;

namespace Hub75.Cli.Commands;

internal enum MemoryKind
{
    NoPsram,
    Psram,
}

/// <summary>--memory and --dma-kib, which give the desktop a board's shortage of memory.</summary>
internal sealed class MemoryOptions
{
    private const int Kibibyte = 1024;

    private readonly Option<MemoryKind?> _kind = KindOption("Have only the memory of the config's board, with or without PSRAM. By default there is no limit.");

    private readonly Option<int?> _dmaKib = new("--dma-kib")
    {
        Description = "Have only this much DMA memory, in KiB.",
        HelpName = "n",
        CustomParser = Parsers.Number(0, int.MaxValue / Kibibyte),
    };

    public static Option<MemoryKind?> KindOption(string description) => new("--memory")
    {
        Description = description,
        HelpName = "psram|no-psram",
        CustomParser = Parsers.One<MemoryKind?>(text => text.ToLowerInvariant() switch { "psram" => MemoryKind.Psram, "no-psram" => MemoryKind.NoPsram, _ => null }, "psram or no-psram"),
    };

    /// <summary>Whether the board has PSRAM; null if the user has not said.</summary>
    /// <exception cref="CommandException">The user asks for PSRAM on a board that has none.</exception>
    public static bool? HasPsram(MemoryKind? kind, DeviceConfig config) => kind == MemoryKind.Psram && BoardFigures.HasPsram(config.Board) == false
        ? throw new CommandException($"The board {config.Board} has no PSRAM. Give --memory no-psram, or name another board.")
        : kind is null ? null : kind == MemoryKind.Psram;

    public void AddTo(Command command)
    {
        command.Add(_kind);
        command.Add(_dmaKib);
        command.Validators.Add(result =>
        {
            if (result.GetResult(_kind) is not null && result.GetResult(_dmaKib) is not null)
            {
                result.AddError("Give --memory or --dma-kib, not both.");
            }
        });
    }

    public bool? Psram(ParseResult parsed, DeviceConfig config) => HasPsram(parsed.GetValue(_kind), config);

    public int DmaBytes(ParseResult parsed, DeviceConfig config) =>
        Psram(parsed, config) is bool psram ? new BoardOutcome(config, psram).DmaBytes : parsed.GetValue(_dmaKib) * Kibibyte ?? int.MaxValue;
}
