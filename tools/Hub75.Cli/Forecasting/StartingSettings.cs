using Hub75.Boards;
using Hub75.Config;
using Hub75.Timing;

namespace Hub75.Cli.Forecasting;

/// <summary>The clock and the depth that init writes for a wall on its board.</summary>
/// <param name="ClockMHz">Null to leave the board's own.</param>
/// <param name="Depth">Null for chips that have their own.</param>
/// <param name="Notes">Why either is less than it might be.</param>
internal sealed record StartingSettings(double? ClockMHz, int? Depth, string[] Notes)
{
    private const string Caution = "a fast one may not survive loose wires, or may disturb this board's Wi-Fi";
    private const int MostDepth = 12;
    private const int GoodRefreshHz = 240;
    private const double GoodDuty = 0.8;
    private const double FairDuty = 0.75;

    /// <summary>Null where the planner's own choice is as good.</summary>
    public int? MinRefreshHz { get; private init; }

    /// <param name="config">A config that states no depth. It is changed to have what is chosen.</param>
    /// <param name="psram">Null if the user has not said. The depth is then for the least of the boards that can start the wall.</param>
    /// <param name="keepClock">The user has chosen the clock.</param>
    public static StartingSettings Choose(DeviceConfig config, bool? psram, bool keepClock)
    {
        if (config.Panel.Driver.Spwm is not null)
        {
            return new(keepClock ? config.Display.ClockMHz : null, null, [$"The {config.Panel.Driver.Name} is an S-PWM chip. If the panel stays dark, docs/spwm.md says what to try."]);
        }

        double ownMHz = config.Display.ClockMHz;
        string? clockNote = keepClock ? null : SlowDown(config);
        int askedDepth = DisplayPlan.Create(config).Depth;
        BoardOutcome[] starting = [.. BoardForecast.Of(config, psram).Outcomes.Where(outcome => outcome.Plan is not null)];
        int depth = config.Display.Depth = starting is [var least, ..] ? ChooseDepth(config, least) : config.Display.Depth;
        string? depthNote = depth >= askedDepth ? null
            : $"warning: {starting[0].Name} has memory for a depth of only {depth} on this wall, not {askedDepth}."
                + (starting is [_, var most] ? $" If the board has PSRAM, add --memory psram for {most.Plan!.Depth}." : "");
        return new(keepClock || config.Display.ClockMHz != ownMHz ? config.Display.ClockMHz : null, depth, [.. new[] { clockNote, depthNote }.OfType<string>()])
        {
            MinRefreshHz = starting is [var board, ..] ? AskForGoodRefresh(config, board) : null,
        };
    }

    /// <summary>Unasked, the planner halves the refresh rather than fall just short of its duty, as for 64x64 at a cautious clock.</summary>
    private static int? AskForGoodRefresh(DeviceConfig config, BoardOutcome board)
    {
        DisplayPlan unasked = DisplayPlan.Create(config, board.DmaBytes);
        config.Display.MinRefreshHz = GoodRefreshHz;
        bool helps = unasked.RefreshHz < GoodRefreshHz && new BoardOutcome(config, board.Psram).Plan is { } fast && fast.Depth == unasked.Depth && fast.Duty(Levels.FullBrightness) >= FairDuty;
        config.Display.MinRefreshHz = helps ? GoodRefreshHz : 0;
        return helps ? GoodRefreshHz : null;
    }

    /// <summary>Sets a cautious clock where the board needs one, unless the wall would then flicker, or lose depth or much light.</summary>
    private static string? SlowDown(DeviceConfig config)
    {
        DisplayConfig display = config.Display;
        double ownMHz = display.ClockMHz;
        double cautiousMHz = Board.Find(config.Board)!.CautiousClockMHz;
        if (ownMHz <= cautiousMHz)
        {
            return null;
        }

        display.ClockMHz = cautiousMHz;
        if (DisplayPlan.Create(config) is { Notes: [] } slow && slow.Duty(Levels.FullBrightness) >= GoodDuty)
        {
            return $"The clock is a cautious {display.ClockMHz} MHz, since {Caution}. If all is well, --clock {ownMHz} gives more refresh or depth.";
        }

        display.ClockMHz = ownMHz;
        return $"This wall needs the full clock of {ownMHz} MHz, though {Caution}. In case of trouble, lower display.clockMHz.";
    }

    // Below the default depth a plane less buys hardly any refresh, so only memory or flicker take it lower.
    private static int ChooseDepth(DeviceConfig config, BoardOutcome board)
    {
        int usual = config.Display.Depth;
        for (int depth = MostDepth; depth > usual; depth--)
        {
            config.Display.Depth = depth;
            DisplayPlan plan = DisplayPlan.Create(config);
            if (plan.Depth == depth && plan.DmaBytes <= board.DmaBytes && plan.RefreshHz >= GoodRefreshHz && plan.Duty(Levels.FullBrightness) >= GoodDuty)
            {
                return depth;
            }
        }

        // The planner may have squeezed its last plane in by giving up much of the light.
        int most = config.Display.Depth = board.Plan!.Depth;
        return most > 1 && most < usual && DisplayPlan.Create(config).DmaBytes > board.DmaBytes ? most - 1 : most;
    }
}
