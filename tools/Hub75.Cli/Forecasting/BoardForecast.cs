using Hub75.Config;
using Hub75.Timing;

namespace Hub75.Cli.Forecasting;

/// <summary>What the board that a config names will really do with its wall, in words. Every figure is an estimate.</summary>
internal sealed class BoardForecast
{
    private readonly DisplayPlan? _asked;

    private BoardForecast(DisplayPlan? asked, BoardOutcome[] outcomes) => (_asked, Outcomes) = (asked, outcomes);

    /// <summary>The one with less memory first. None for a config that no amount of memory would start.</summary>
    public IReadOnlyList<BoardOutcome> Outcomes { get; }

    /// <summary>A sentence for each kind of board that has too little memory for the wall as it is configured.</summary>
    public IEnumerable<string> Warnings => Outcomes.Where(FallsShort).Select(outcome =>
        $"{outcome.Name} has too little memory for this wall: {Loss(outcome)}. "
        + $"The wall asks for {Kibibytes(_asked!.Bytes)} of DMA memory, and {(outcome.DmaBytes == 0 ? "none" : $"about {Kibibytes(outcome.DmaBytes)}")} will be left beside its frame. {Cure(outcome)}");

    /// <param name="config">A valid config.</param>
    /// <param name="psram">Whether the board has PSRAM, where the user has said. Otherwise each kind that is sold is forecast.</param>
    public static BoardForecast Of(DeviceConfig config, bool? psram = null)
    {
        bool[] kinds = (psram ?? BoardFigures.HasPsram(config.Board)) is bool known ? [known] : [false, true];
        try
        {
            return new(DisplayPlan.Create(config), [.. kinds.Select(kind => new BoardOutcome(config, kind))]);
        }
        catch (DisplayException)
        {
            return new(null, []);
        }
    }

    /// <summary>A heading, and a line for each kind of board.</summary>
    public IEnumerable<string> Lines() => _asked is null ? [] :
    [
        $"On {_asked.Config.Board} (estimates from an emulator, not from a board):",
        .. Outcomes.Select(outcome => $"  {(outcome.Psram ? "with" : "without") + " PSRAM",-15}" + (outcome is { Plan: { } plan, Rates: { } rates }
            ? $"{Bits(plan.GreyBits)} at {plan.RefreshHz:0} Hz; frames a second: about {rates.Tcp} by TCP, {rates.Ddp} by DDP, {rates.Universes} by Art-Net or sACN"
            : "does not start") + (outcome.Guess is { } guess ? $" (a guess: {guess})" : "")),
    ];

    /// <summary>Writes the warnings, then the lines.</summary>
    public void Report(TextWriter messages)
    {
        foreach (string line in Warnings.Select(warning => $"warning: {warning}").Concat(Lines()))
        {
            messages.WriteLine(line);
        }
    }

    private static string Bits(int depth) => depth == 1 ? "1 bit" : $"{depth} bits";

    private static string Kibibytes(int bytes) => $"{bytes / 1024.0:0} KiB";

    private bool FallsShort(BoardOutcome outcome) => _asked!.Spwm is null || outcome.Plan is null
        ? outcome.DmaBytes < _asked.Bytes
        : outcome.Plan.Spwm!.FramesPerSecond(_asked.ClockHz) < _asked.Spwm.FramesPerSecond(_asked.ClockHz);

    // With a little too little memory the planner keeps the depth, and takes a schedule with fewer descriptors.
    private string Loss(BoardOutcome outcome) =>
        outcome.Plan is not { } plan ? "it will not start"
        : plan.Spwm is { } spwm ? $"it will show about {spwm.FramesPerSecond(plan.ClockHz):0} frames a second at most, not {_asked!.Spwm!.FramesPerSecond(plan.ClockHz):0}"
        : plan.Depth < _asked!.Depth ? $"it will show {Bits(plan.Depth)} a colour, not {_asked.Depth}"
        : $"it will keep {Bits(plan.Depth)} a colour, but be lit {plan.Duty(Levels.FullBrightness) * 100:0} % of the time, not {_asked.Duty(Levels.FullBrightness) * 100:0} %";

    private string Cure(BoardOutcome outcome) => !outcome.Psram && !FallsShort(new BoardOutcome(_asked!.Config, psram: true))
        ? "A board with PSRAM holds it."
        : "Use fewer panels, or share them among several controllers.";
}
