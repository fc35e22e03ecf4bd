using System.CommandLine;
using Hub75.Cli.Forecasting;
using Hub75.Config;

namespace Hub75.Cli.Commands;

/// <summary>--memory and --dma-kib, which give the desktop a board's shortage of memory.</summary>
internal sealed class MemoryOptions
{
    private const int Kibibyte = 1024;

    private readonly Option<bool?> _psram = PsramOption("Have only the memory of the config's board, with or without PSRAM. By default there is no limit.");

    private readonly Option<int?> _dmaKib = new("--dma-kib")
    {
        Description = "Have only this much DMA memory, in KiB.",
        HelpName = "n",
        CustomParser = Parsers.Number(0, int.MaxValue / Kibibyte),
    };

    /// <summary>--memory, whose value is whether the board has PSRAM.</summary>
    public static Option<bool?> PsramOption(string description) => new("--memory")
    {
        Description = description,
        HelpName = "psram|no-psram",
        Arity = ArgumentArity.ExactlyOne,
        CustomParser = Parsers.One<bool?>(text => text.ToLowerInvariant() switch { "psram" => true, "no-psram" => false, _ => null }, "psram or no-psram"),
    };

    /// <exception cref="CommandException">The user asks for PSRAM on a board that has none.</exception>
    public static bool? Possible(bool? psram, DeviceConfig config) => psram == true && BoardFigures.HasPsram(config.Board) == false
        ? throw new CommandException($"The board {config.Board} has no PSRAM. Give --memory no-psram, or name another board.")
        : psram;

    public void AddTo(Command command)
    {
        command.Add(_psram);
        command.Add(_dmaKib);
        command.Validators.Add(result =>
        {
            if (result.GetResult(_psram) is not null && result.GetResult(_dmaKib) is not null)
            {
                result.AddError("Give --memory or --dma-kib, not both.");
            }
        });
    }

    public bool? Psram(ParseResult parsed) => parsed.GetValue(_psram);

    public int DmaBytes(ParseResult parsed, DeviceConfig config) =>
        Possible(Psram(parsed), config) is bool psram ? new BoardOutcome(config, psram).DmaBytes : parsed.GetValue(_dmaKib) * Kibibyte ?? int.MaxValue;
}
