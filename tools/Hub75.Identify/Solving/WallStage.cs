using System.Drawing;
using Hub75.Config;
using Hub75.Geometry;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>Finds where each panel of the chain hangs: by pictures among the named layouts, else one panel at a time.</summary>
internal static class WallStage
{
    // Of clocks that feed no LED between one panel's last LED and the next panel.
    private const int MostGap = 64;
    private const int UsualMostGap = 16;

    private enum ChainObservation
    {
        Alike,
        SomeDark,
        OtherColor,
        OtherCount,
    }

    /// <summary>Gives the stage to go on with.</summary>
    public static async Task<Stage> RunAsync(SolverContext context)
    {
        PanelPlacement[] chain = [new(0, 0, context.Facts.Rotation, false)];
        if (context.Facts.Panels > 1)
        {
            if (!await LightAllAsync(context, Light.Red))
            {
                context.ExplainRetry("The number of panels was not right.");
                return Stage.Size;
            }

            if (!await FindGapAsync(context))
            {
                context.Facts = context.Facts with { ClockFalling = !context.Facts.ClockFalling };
                context.ExplainRetry("The second panel starts a clock early, so the clock phase was wrong. Here is the wiring again, with the other one.");
                return Stage.Wiring;
            }

            // A panel that has green and blue exchanged passes for red, and then matches no picture.
            chain = await ChooseLayoutAsync(context)
                ?? (await LightAllAsync(context, Light.Green) ? await PlaceEachAsync(context, chain) : throw new ObstacleException(Faults.Overlap));
        }

        context.Facts = context.Facts with { Chain = chain };
        return Stage.Confirm;
    }

    /// <summary>Sees that every panel lights, since a later one may need a start-up that the first does not. False if the count is wrong.</summary>
    private static async Task<bool> LightAllAsync(SolverContext context, Light color)
    {
        Facts before = context.Facts;
        bool mayChange = before.Driver is { StartUp: [], Spwm: null };
        IEnumerable<Facts> startUps = SignalStage.StartUps(before).Where((trial, tried) => tried == 0 || (mayChange && trial.ClockFalling == before.ClockFalling));
        foreach ((Facts trial, int gap) in startUps.Select(trial => (trial, MostGap)).Prepend((before, UsualMostGap)))
        {
            context.Facts = trial;
            ChainObservation seen = await context.ChooseAsync(
                Topic.Chain,
                $"Are the {before.Panels} panels all lit, and {color.Name()}?",
                trial.Driver != before.Driver ? $"The dark ones may have other driver chips. This try is for {trial.Driver.Name} chips."
                : gap == MostGap ? "The chain may be longer than its LEDs. This try sends more clocks." : null,
                context.ChainProbe(before.Panels * (before.Columns.Count + gap), (_, _, _) => color),
                [
                    (new Choice("Yes", Color: color), ChainObservation.Alike),
                    (new Choice("Some are dark, or partly dark", Color: Light.Off), ChainObservation.SomeDark),
                    (new Choice("Some have another colour", Color: Light.Blue), ChainObservation.OtherColor),
                    (new Choice($"There are not {before.Panels} panels"), ChainObservation.OtherCount),
                ]);
            if (seen != ChainObservation.SomeDark)
            {
                return seen == ChainObservation.OtherColor ? throw new ObstacleException(Faults.MixedPanels) : seen == ChainObservation.Alike;
            }
        }

        context.Facts = before;
        throw new ObstacleException(Faults.DarkPanels);
    }

    /// <summary>
    /// Counts the clocks past the first panel's last LED, which no probe of that panel can show. False if the second panel
    /// skips fewer clocks before its LEDs than the first seemed to: then all data arrives a clock late.
    /// </summary>
    private static async Task<bool> FindGapAsync(SolverContext context)
    {
        Facts facts = context.Facts;
        Column?[] columns = [.. facts.Columns.Reverse().SkipWhile(column => column is null).Reverse()];
        int leading = columns.TakeWhile(column => column is null).Count();
        int guess = facts.Columns.Count - columns.Length;

        // A probe shorter than the chain would show a second time on the last panels.
        int clocks = Math.Max(facts.Panels * (columns.Length + Math.Max(guess, UsualMostGap)), columns.Length + leading + MostGap);
        Probe ProbeOf(Func<int, Light> paint) => context.ChainProbe(clocks, (lane, _, position) => lane == 0 ? paint(position - columns.Length) : Light.Off);
        int gap = await DarkClocks.CountAsync(context, Topic.OthersFirstColor, guess + leading, MostGap + leading, ProbeOf) - leading
            ?? throw new ObstacleException(Faults.DarkPanels);
        context.Facts = facts with { Columns = [.. columns, .. new Column?[Math.Max(gap, 0)]] };
        return gap >= 0;
    }

    private static async Task<PanelPlacement[]?> ChooseLayoutAsync(SolverContext context)
    {
        Facts facts = context.Facts;
        LedImage[] markers = [.. Enumerable.Range(1, facts.Panels).Select(number => TestPictures.Marker(facts.UprightSize, number, Light.Blue))];
        Probe probe = Show(context, markers);
        PanelPlacement[][] chains = [.. Walls.Named(facts.UprightSize, facts.Panels).Where(chain => chain[0].Rotation == facts.Rotation).DistinctBy(Walls.Key)];
        var frame = new LedImage(facts.UprightSize, Light.Blue).Paste(new LedImage(facts.UprightSize - new Size(2, 2)), 1, 1);
        Size? outline = await context.MatchAsync(
            Topic.Outline,
            "How do the panels hang?",
            "Look at the wall from the front. What the panels show does not matter yet.",
            probe,
            from chain in chains.DistinctBy(chain => chain.SizeOf(facts.UprightSize))
            let size = chain.SizeOf(facts.UprightSize)
            orderby size.Height
            select (new Choice($"{size.Width / facts.MountedSize.Width} across, {size.Height / facts.MountedSize.Height} down", chain.Draw(facts.UprightSize, _ => frame)), size),
            none: "In another way, or with gaps");
        chains = [.. chains.Where(chain => chain.SizeOf(facts.UprightSize) == outline)];
        int? chosen = outline is null ? null : await context.MatchAsync(
            Topic.WallPicture,
            "Which picture matches the wall?",
            "The numbers follow the cable. Each panel has one white edge.",
            probe,
            chains.Select((chain, index) => (new Choice($"Picture {index + 1}", chain.Draw(facts.UprightSize, panel => markers[panel])), index)));
        return chosen is { } match ? chains[match] : null;
    }

    private static async Task<PanelPlacement[]> PlaceEachAsync(SolverContext context, PanelPlacement[] chain)
    {
        Size size = context.Facts.UprightSize;
        for (bool isSecondTry = false; chain.Length < context.Facts.Panels;)
        {
            LedImage[] placed = [.. Enumerable.Range(1, chain.Length).Select(number => TestPictures.Marker(size, number, Light.Blue))];
            LedImage next = TestPictures.Marker(size, chain.Length + 1, Light.Green);
            int[][] areas = [.. chain.Select(place => place.AreaOf(size)).Select(area => new[] { area.X, area.Y, area.Width, area.Height })];
            int[] answer = await context.AskAsync(new PlaceQuestion(
                $"Where is panel {chain.Length + 1}, the green one?", chain.Draw(size, panel => placed[panel]), next, areas, chain[^1].Rotation)
            {
                Hint = "Tap where it hangs, and turn it until its white edge is on the same side as on the wall.",
                Probe = Show(context, [.. placed, next]),
            });
            var place = new PanelPlacement(answer[0], answer[1], answer[2], false);
            PanelPlacement[] longer = Walls.MovedToOrigin([.. chain, place]);
            Size wall = longer.SizeOf(size);
            int overlapped = Array.FindIndex(chain, other => other.AreaOf(size).IntersectsWith(place.AreaOf(size)));
            if (overlapped < 0 && (long)wall.Width * wall.Height <= ConfigLimits.FramePixels)
            {
                (chain, isSecondTry) = (longer, false);
            }
            else if (isSecondTry)
            {
                throw new ObstacleException(Faults.Overlap);
            }
            else
            {
                context.ExplainRetry(overlapped < 0 ? "That would make the wall larger than a config can describe." : $"There it would overlap panel {overlapped + 1}.");
                isSecondTry = true;
            }
        }

        return chain;
    }

    /// <summary>Shows a picture on each of the first panels, upright in each one's own terms.</summary>
    private static Probe Show(SolverContext context, LedImage[] pictures)
    {
        Facts facts = context.Facts;
        return context.ChainProbe(facts.Panels * facts.Columns.Count, (lane, address, position) =>
        {
            (int panel, int within) = Math.DivRem(position, facts.Columns.Count);
            return panel < pictures.Length && facts.ColumnAt(lane, within) is { } column && facts.LedOf(lane, column, address) is var led
                ? pictures[panel][led.X, led.Y]
                : Light.Off;
        });
    }
}
