using Hub75.Config;
using Hub75.Electronics;
using Hub75.Identify.Questions;
using Hub75.Spwm;

namespace Hub75.Identify.Solving;

/// <summary>Gets light out of the panel, and finds which colour each wire lights. Solid fills look the same under any wiring.</summary>
internal static class SignalStage
{
    private const string WireOrder = "rgb";

    private static readonly Light[] Primaries = [Light.Red, Light.Green, Light.Blue];

    public static async Task RunAsync(SolverContext context)
    {
        string configuredOrder = context.Facts.ColorOrder;
        context.Facts = context.Facts with { ColorOrder = WireOrder };
        try
        {
            bool allWhite = await FindStartUpAsync(context);
            Light[] colors = (allWhite ? await AskBothLanesAsync(context) : null) ?? await AskEachLaneAsync(context);
            configuredOrder = string.Concat(colors.Select(color => WireOrder[Array.IndexOf(Primaries, color)]));
        }
        finally
        {
            context.Facts = context.Facts with { ColorOrder = configuredOrder };
        }
    }

    /// <summary>The facts with each start-up that differs from the others, the present one first: a chip may still hold it.</summary>
    public static IEnumerable<Facts> StartUps(Facts facts) =>
        DriverChip.All().Select(driver => facts with { Driver = driver, ClockFalling = facts.ClockFalling || driver.ClockFalling })
            .Prepend(facts)
            .DistinctBy(trial => (string.Join(',', trial.Driver.StartUp), trial.Driver.LatchClocks, trial.ClockFalling, trial.Driver.Spwm is null));

    /// <summary>Tries start-ups until the panel lights. True if it is then all white.</summary>
    private static async Task<bool> FindStartUpAsync(SolverContext context)
    {
        Facts before = context.Facts;
        string hint = "It is dim on purpose, and other panels may show anything. If another program or an earlier try has lit it, its chips may "
            + "still be set up: switch its supply off and on, then press “Show it again”.";
        foreach (Facts trial in StartUps(before))
        {
            string why = ReferenceEquals(trial, before) ? hint : $"Some driver chips stay dark until they are set up. This try is for {trial.Driver.Name} chips.";
            if (await TryAsync(context, trial, why) is { } allWhite)
            {
                return allWhite;
            }
        }

        context.Facts = before;
        DriverChip chip = await ChipName.AskAsync(context);
        foreach (bool falling in new[] { false, true })
        {
            Facts trial = before with { Driver = chip, ClockFalling = falling, ClockMHz = Math.Min(before.ClockMHz, SpwmChip.ClockMHz) };
            if (await TryAsync(context, trial, falling ? "This try has the other clock phase." : $"This try speaks to {chip.Name} chips, which are of the S-PWM kind.") is { } allWhite)
            {
                return allWhite;
            }
        }

        context.Facts = before;
        throw new ObstacleException(Faults.DarkSpwm(chip.Name));
    }

    /// <summary>Whether the panel is all white; null if it is dark.</summary>
    private static Task<bool?> TryAsync(SolverContext context, Facts trial, string hint)
    {
        context.Facts = trial;
        return context.ChooseAsync<bool?>(
            Topic.StartUp,
            "What does the first panel show?",
            hint,
            Fill(context, Light.White, Light.White),
            [
                (new Choice("White, on all or part of it", Color: Light.White), true),
                (new Choice("Colours other than white", Color: Light.Magenta), false),
                (new Choice("Nothing: it is dark", Color: Light.Off), null),
            ]);
    }

    /// <summary>The colours of the R, G and B wires; null if the lanes differ or a wire lights nothing.</summary>
    private static async Task<Light[]?> AskBothLanesAsync(SolverContext context)
    {
        var colors = new Light[Primaries.Length];
        for (int wire = 0; wire < colors.Length; wire++)
        {
            colors[wire] = await AskColorAsync(context, $"This is colour {wire + 1} of {colors.Length}.", Fill(context, Primaries[wire], Primaries[wire]));
            if (!Primaries.Contains(colors[wire]))
            {
                return null;
            }

            if (Array.IndexOf(colors, colors[wire]) < wire)
            {
                context.ExplainRetry($"Two different wires cannot both light {colors[wire].Name()}. Here are the colours again.");
                wire = -1;
            }
        }

        return colors;
    }

    /// <summary>The colours of the first lane's wires. The second lane's pins are exchanged to match.</summary>
    private static async Task<Light[]> AskEachLaneAsync(SolverContext context)
    {
        var lanes = new[] { new Light[Primaries.Length], new Light[Primaries.Length] };
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            for (int wire = 0; wire < Primaries.Length; wire++)
            {
                Probe probe = lane == 0 ? Fill(context, Primaries[wire], Light.Off) : Fill(context, Light.Off, Primaries[wire]);
                lanes[lane][wire] = await AskColorAsync(context, $"This is wire {Faults.SignalName((lane * Facts.WiresInLane) + wire)} alone.", probe);
            }

            if (lane == 1 && lanes[1].All(color => color == Light.Off))
            {
                return lanes[0];
            }

            if (!lanes[lane].Order().SequenceEqual(Primaries))
            {
                int dead = Array.IndexOf(lanes[lane], Light.Off);
                throw new ObstacleException(dead < 0 ? Faults.ShortedColorWires : Faults.DeadColorWire((lane * Facts.WiresInLane) + dead));
            }
        }

        int[] pins = [.. context.Facts.Pins];
        for (int wire = 0; wire < Primaries.Length; wire++)
        {
            pins[Facts.WiresInLane + wire] = context.Facts.Pins[Facts.WiresInLane + Array.IndexOf(lanes[1], lanes[0][wire])];
        }

        context.Facts = context.Facts with { Pins = pins };
        return lanes[0];
    }

    private static Task<Light> AskColorAsync(SolverContext context, string which, Probe probe) => context.ChooseAsync(
        Topic.Color,
        "Which colour is the first panel now?",
        $"{which} It does not matter if only part of the panel is lit.",
        probe,
        [
            .. Primaries.Select(color => (new Choice(color.ToString(), Color: color), color)),
            (new Choice("Another colour, or two"), Light.White),
            (new Choice("Nothing: it is dark", Color: Light.Off), Light.Off),
        ]);

    // Counting through every binary address leaves some row on, whatever the panel's row decoder makes of it.
    private static Probe Fill(SolverContext context, Light firstLane, Light secondLane)
    {
        Facts binary = context.Facts with { RowDecoder = RowDecoder.Binary() };
        int addresses = RowStage.MostAddresses(binary, ConfigLimits.Addresses);
        return Probes.Raw(context.Editor, binary, addresses, Probes.MostClocks(binary, ConfigLimits.Addresses), panels: 1, (lane, _, _) => lane == 0 ? firstLane : secondLane);
    }
}
