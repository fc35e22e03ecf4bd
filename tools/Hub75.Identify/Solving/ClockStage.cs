using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>
/// Finds the clock phase. The wrong one either smears each clock into its neighbour, which a red bar shows, or moves all
/// by one. A white bar at position 0 shows that: it drops off the panel, or is joined by the chain's other end.
/// </summary>
internal static class ClockStage
{
    private const double SlowMHz = 8;
    private const int RedPosition = 11;

    private enum Observation
    {
        Sharp,
        Smeared,
        NoWhite,
    }

    public static async Task RunAsync(SolverContext context)
    {
        Facts before = context.Facts;
        bool[] phases = [before.ClockFalling, !before.ClockFalling];
        foreach (double megahertz in new[] { before.ClockMHz, Math.Min(before.ClockMHz, SlowMHz) }.Distinct())
        {
            Facts? unsmeared = null;
            foreach (bool falling in phases)
            {
                context.Facts = before with { ClockFalling = falling, ClockMHz = megahertz };
                string change = (megahertz < before.ClockMHz ? "This try has a slower clock. " : "") + (falling != before.ClockFalling ? "This try has the other clock phase. " : "");
                Observation seen = await LookAsync(context, change);
                if (seen == Observation.Sharp)
                {
                    return;
                }

                unsmeared ??= seen == Observation.NoWhite ? context.Facts : null;
            }

            // With no white bar in either phase, position 0 feeds no LED.
            if (unsmeared is not null)
            {
                context.Facts = unsmeared;
                return;
            }
        }

        context.Facts = before;
        throw new ObstacleException(Faults.Smeared);
    }

    private static Task<Observation> LookAsync(SolverContext context, string change)
    {
        Facts facts = context.Facts;
        int farEnd = Probes.ClocksFor(facts) - 1;
        return context.ChooseAsync(
            Topic.Sharpness,
            "How do the white and red bars on the first panel look?",
            $"{change}A bar is {facts.Addresses} LED{(facts.Addresses == 1 ? "" : "s")} long{(facts.RowOrder is null ? "" : ", perhaps with gaps")}, and may be anywhere on the panel, even on its very edge. It does not matter if the red one is missing.",
            context.Probe((lane, _, position) => lane == 1 ? Light.Off : position == 0 || position == farEnd ? Light.White : position == RedPosition ? Light.Red : Light.Off),
            [
                (new Choice("Sharp: each is one LED wide", Example(Light.White, Light.Off)), Observation.Sharp),
                (new Choice("One has a twin or a shadow, or flickers", Example(Light.White, Light.Red)), Observation.Smeared),
                (new Choice("Sharp, but there is no white bar", Example(Light.Off, Light.Off)), Observation.NoWhite),
            ]);

        LedImage Example(Light white, Light shadow)
        {
            Facts small = facts with { MountedSize = TestPictures.ExampleSize(facts.MountedSize) };
            (int right, int middle) = (small.UprightSize.Width - 1, small.UprightSize.Width / 2);
            return small.DrawAsMounted((x, y) => y >= small.UprightSize.Height / 2 ? Light.Off : x == right ? white : x == middle ? Light.Red : x == middle + 1 ? shadow : Light.Off);
        }
    }
}
