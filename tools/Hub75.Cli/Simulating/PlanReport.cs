using System.Text.Json;
using Hub75.Cli.Forecasting;
using Hub75.Config;
using Hub75.Timing;

namespace Hub75.Cli.Simulating;

/// <summary>What `check` found: a config's problems and, if it can run, its figures and what its board will do with it.</summary>
internal sealed class PlanReport
{
    private static readonly JsonSerializerOptions Json = new(JsonSerializerDefaults.Web) { WriteIndented = true };

    private readonly List<Finding> _findings;
    private readonly DisplayPlan? _plan;
    private readonly BoardForecast? _forecast;

    /// <summary>The report on a file that could not be read.</summary>
    public PlanReport(string error) => _findings = [Finding.Of(isError: true, error)];

    /// <param name="configText">The file.</param>
    /// <param name="memoryOf">Gives the DMA memory to plan in, and whether the board has PSRAM where the user has said.</param>
    public PlanReport(byte[] configText, Func<DeviceConfig, (int DmaBytes, bool? Psram)> memoryOf)
    {
        ConfigResult result = ConfigReader.Read(configText);
        _findings = [.. result.Problems.Select(problem => new Finding(problem.IsError, problem.Line, problem.Key, problem.Message, problem.ToString()))];
        if (result.Config is not { } config)
        {
            return;
        }

        try
        {
            (int dmaBytes, bool? psram) = memoryOf(config);
            _plan = DisplayPlan.Create(config, dmaBytes);
            _forecast = BoardForecast.Of(config, psram);

            // With a board's memory the plan is the board's, and its notes already say what was given up.
            _findings.AddRange(_plan.Notes.Concat(psram is null ? _forecast.Warnings : []).Select(note => Finding.Of(isError: false, note)));
        }
        catch (DisplayException e)
        {
            _findings.Add(Finding.Of(isError: true, e.Message));
        }
    }

    public bool CanRun => _plan is not null;

    public IEnumerable<string> Problems => _findings.Select(finding => finding.Text);

    private int Brightness => _plan!.Config.Display.Brightness;

    public IEnumerable<string> Figures()
    {
        if (_plan is null)
        {
            yield break;
        }

        DeviceConfig config = _plan.Config;
        int panels = config.Wall.Panels.Length;
        double mostAmps = _plan.WhiteAmps(Levels.FullBrightness);
        string dimmed = Brightness < Levels.FullBrightness ? $" at brightness {Brightness}, and {mostAmps:0.0} A at {Levels.FullBrightness}" : "";
        string limit = config.Display.MaxAmps > 0 && config.Display.MaxAmps < mostAmps ? $", dimmed to {config.Display.MaxAmps:0.#} A by maxAmps" : "";
        string rows = _plan.Spwm is null ? "" : $"; each row is lit {_plan.RefreshHz * _plan.Spwm.Passes:0} times a second";
        yield return $"Size        {_plan.Map.FrameWidth}x{_plan.Map.FrameHeight}: {panels} panel{(panels == 1 ? "" : "s")} of {config.Panel.Width}x{config.Panel.Height}, 1/{config.Panel.Addresses} scan";
        if (_plan.Spwm is { } spwm)
        {
            yield return $"Chips       {config.Panel.Driver.Name}, S-PWM, for about {spwm.FramesPerSecond(_plan.ClockHz):0} frames a second; no real panel has confirmed its settings";
        }

        yield return $"Frame       {FrameBytes(_plan)} bytes of {config.Network.Stream.Format.ToString().ToLowerInvariant()}";
        yield return $"Refresh     {_plan.RefreshHz:0.#} Hz at {_plan.ClockHz / 1e6:0.##} MHz{rows}";
        yield return $"Duty        {(_plan.Spwm is null ? "" : "at most ")}{_plan.Duty(Brightness) * 100:0.#} % at brightness {Brightness}";
        yield return $"Greys       {_plan.Greys(Brightness)} a colour, from {_plan.GreyBits} bit{(_plan.GreyBits == 1 ? "" : "s")}";
        yield return $"DMA memory  {_plan.DmaBytes / 1024.0:0.#} KiB ({_plan.DmaBytes} bytes)";
        yield return $"Supply      about {_plan.WhiteAmps(Brightness):0.0} A at 5 V for full white{dimmed}{limit} (an estimate, at {config.Panel.LedMilliamps:0.#} mA an LED)";
        yield return "";
        foreach (string line in _forecast!.Lines())
        {
            yield return line;
        }
    }

    /// <summary>The figures are null for a config that cannot run.</summary>
    public string ToJson() => JsonSerializer.Serialize(
        new
        {
            Valid = CanRun,
            Errors = Findings(errors: true),
            Warnings = Findings(errors: false),
            Width = _plan?.Map.FrameWidth,
            Height = _plan?.Map.FrameHeight,
            FrameBytes = _plan is null ? (int?)null : FrameBytes(_plan),
            _plan?.ClockHz,
            _plan?.RefreshHz,
            Duty = _plan?.Duty(Brightness),
            Depth = _plan?.GreyBits,
            Greys = _plan?.Greys(Brightness),
            _plan?.DmaBytes,
            WhiteAmps = _plan?.WhiteAmps(Brightness),
            FullBrightnessAmps = _plan?.WhiteAmps(Levels.FullBrightness),
            OnBoard = _forecast?.Outcomes.Select(outcome => new
            {
                outcome.Psram,
                Starts = outcome.Plan is not null,
                Depth = outcome.Plan?.GreyBits,
                outcome.Plan?.RefreshHz,
                FreeDmaBytes = outcome.DmaBytes,
                FramesPerSecond = outcome.Rates,
                outcome.Guess,
            }),
        },
        Json);

    private static int FrameBytes(DisplayPlan plan) => Pixels.ByteCount(plan.Config.Network.Stream.Format, plan.Map.FrameWidth * plan.Map.FrameHeight);

    private IEnumerable<object> Findings(bool errors) =>
        _findings.Where(finding => finding.IsError == errors).Select(finding => new { finding.Line, finding.Key, finding.Message });

    private sealed record Finding(bool IsError, int Line, string Key, string Message, string Text)
    {
        /// <summary>A finding that has no one place in the file.</summary>
        public static Finding Of(bool isError, string message) => new(isError, 0, "", message, $"{(isError ? "error" : "warning")}: {message}");
    }
}
