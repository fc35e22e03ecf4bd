using System.Drawing;
using Hub75.Cli.Identify.Questions;
using Hub75.Config;
using Hub75.Geometry;

namespace Hub75.Cli.Identify.Solving;

/// <summary>Finds where each panel of the chain hangs: by pictures among the named layouts, else one panel at a time.</summary>
internal static class WallStage
{
    // Of clocks that feed no LED between one panel's last LED and the next panel.
    private const int MostGap = 64;
    private const int UsualMostGap = 16;

    private enum ChainSight
    {
        Alike,
        SomeDark,
        OtherColor,
        OtherCount,
    }

    /// <summary>Gives the stage to go on with.</summary>
    public static async Task<Stage> RunAsync(Inquiry inquiry)
    {
        PanelPlacement[] chain = [new(0, 0, inquiry.Facts.Rotation, false)];
        if (inquiry.Facts.Panels > 1)
        {
            if (!await WakeAllAsync(inquiry, Light.Red))
            {
                inquiry.Doubt("The number of panels was not right.");
                return Stage.Size;
            }

            if (!await FindGapAsync(inquiry))
            {
                inquiry.Facts = inquiry.Facts with { ClockFalling = !inquiry.Facts.ClockFalling };
                inquiry.Doubt("The second panel starts a clock early, so the clock phase was wrong. Here is the wiring again, with the other one.");
                return Stage.Wiring;
            }

            // A panel that has green and blue exchanged passes for red, and then matches no picture.
            chain = await ChooseLayoutAsync(inquiry)
                ?? (await WakeAllAsync(inquiry, Light.Green) ? await PlaceEachAsync(inquiry, chain) : throw new ObstacleException(Faults.Overlap));
        }

        inquiry.Facts = inquiry.Facts with { Chain = chain };
        return Stage.Confirm;
    }

    /// <summary>Sees that every panel lights, since a later one may need a start-up that the first does not. False if the count is wrong.</summary>
    private static async Task<bool> WakeAllAsync(Inquiry inquiry, Light color)
    {
        Facts before = inquiry.Facts;
        bool mayChange = before.Driver.StartUp.Length == 0;
        IEnumerable<Facts> startUps = SignalStage.StartUps(before).Where((trial, tried) => tried == 0 || (mayChange && trial.ClockFalling == before.ClockFalling));
        foreach ((Facts trial, int gap) in startUps.Select(trial => (trial, MostGap)).Prepend((before, UsualMostGap)))
        {
            inquiry.Facts = trial;
            ChainSight sight = await inquiry.ChooseAsync(
                Topic.Chain,
                $"Are the {before.Panels} panels all lit, and {color.Name()}?",
                trial.Driver != before.Driver ? $"The dark ones may have other driver chips. This try is for {trial.Driver.Name} chips."
                : gap == MostGap ? "The chain may be longer than its LEDs. This try sends more clocks." : null,
                inquiry.ChainProbe(before.Panels * (before.Columns.Count + gap), (_, _, _) => color),
                [
                    (new Choice("Yes", Color: color), ChainSight.Alike),
                    (new Choice("Some are dark, or partly dark", Color: Light.Off), ChainSight.SomeDark),
                    (new Choice("Some have another colour", Color: Light.Blue), ChainSight.OtherColor),
                    (new Choice($"There are not {before.Panels} panels"), ChainSight.OtherCount),
                ]);
            if (sight != ChainSight.SomeDark)
            {
                return sight == ChainSight.OtherColor ? throw new ObstacleException(Faults.MixedPanels) : sight == ChainSight.Alike;
            }
        }

        inquiry.Facts = before;
        throw new ObstacleException(Faults.DarkPanels);
    }

    /// <summary>
    /// Counts the clocks past the first panel's last LED, which no probe of that panel can show. False if the second panel
    /// skips fewer clocks before its LEDs than the first seemed to: then all data arrives a clock late.
    /// </summary>
    private static async Task<bool> FindGapAsync(Inquiry inquiry)
    {
        Facts facts = inquiry.Facts;
        Column?[] columns = [.. facts.Columns.Reverse().SkipWhile(column => column is null).Reverse()];
        int leading = columns.TakeWhile(column => column is null).Count();
        int guess = facts.Columns.Count - columns.Length;

        // A probe shorter than the chain would show a second time on the last panels.
        int clocks = Math.Max(facts.Panels * (columns.Length + Math.Max(guess, UsualMostGap)), columns.Length + leading + MostGap);
        Probe ProbeOf(Func<int, Light> paint) => inquiry.ChainProbe(clocks, (lane, _, position) => lane == 0 ? paint(position - columns.Length) : Light.Off);
        int gap = await DarkClocks.CountAsync(inquiry, Topic.OthersFirstColor, guess + leading, MostGap + leading, ProbeOf) - leading
            ?? throw new ObstacleException(Faults.DarkPanels);
        inquiry.Facts = facts with { Columns = [.. columns, .. new Column?[Math.Max(gap, 0)]] };
        return gap >= 0;
    }

    private static async Task<PanelPlacement[]?> ChooseLayoutAsync(Inquiry inquiry)
    {
        Facts facts = inquiry.Facts;
        Sketch[] markers = [.. Enumerable.Range(1, facts.Panels).Select(number => TestPictures.Marker(facts.Upright, number, Light.Blue))];
        Probe probe = Show(inquiry, markers);
        PanelPlacement[][] chains = [.. Walls.Named(facts.Upright, facts.Panels).Where(chain => chain[0].Rotation == facts.Rotation).DistinctBy(Walls.Key)];
        var frame = new Sketch(facts.Upright, Light.Blue).Paste(new Sketch(facts.Upright - new Size(2, 2)), 1, 1);
        Size? outline = await inquiry.ChooseAsync<Size?>(
            Topic.Outline,
            "How do the panels hang?",
            "Look at the wall from the front. What the panels show does not matter yet.",
            probe,
            [
                .. from chain in chains.DistinctBy(chain => chain.SizeOf(facts.Upright))
                   let size = chain.SizeOf(facts.Upright)
                   orderby size.Height
                   select (new Choice($"{size.Width / facts.Hung.Width} across, {size.Height / facts.Hung.Height} down", chain.Draw(facts.Upright, _ => frame)), (Size?)size),
                (new Choice("In another way, or with gaps"), null),
            ]);
        chains = [.. chains.Where(chain => chain.SizeOf(facts.Upright) == outline)];
        int? chosen = outline is null ? null : await inquiry.MatchAsync(
            Topic.WallPicture,
            "Which picture matches the wall?",
            "The numbers follow the cable. Each panel has one white edge.",
            probe,
            chains.Select((chain, index) => (new Choice($"Picture {index + 1}", chain.Draw(facts.Upright, panel => markers[panel])), index)));
        return chosen is { } match ? chains[match] : null;
    }

    private static async Task<PanelPlacement[]> PlaceEachAsync(Inquiry inquiry, PanelPlacement[] chain)
    {
        Size size = inquiry.Facts.Upright;
        for (bool isSecondTry = false; chain.Length < inquiry.Facts.Panels;)
        {
            Sketch[] placed = [.. Enumerable.Range(1, chain.Length).Select(number => TestPictures.Marker(size, number, Light.Blue))];
            Sketch next = TestPictures.Marker(size, chain.Length + 1, Light.Green);
            int[][] areas = [.. chain.Select(place => place.AreaOf(size)).Select(area => new[] { area.X, area.Y, area.Width, area.Height })];
            int[] answer = await inquiry.AskAsync(new PlaceQuestion(
                $"Where is panel {chain.Length + 1}, the green one?", chain.Draw(size, panel => placed[panel]), next, areas, chain[^1].Rotation)
            {
                Hint = "Tap where it hangs, and turn it until its white edge is on the same side as on the wall.",
                Probe = Show(inquiry, [.. placed, next]),
            });
            var place = new PanelPlacement(answer[0], answer[1], answer[2], false);
            PanelPlacement[] longer = Walls.InCorner([.. chain, place]);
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
                inquiry.Doubt(overlapped < 0 ? "That would make the wall larger than a config can describe." : $"There it would overlap panel {overlapped + 1}.");
                isSecondTry = true;
            }
        }

        return chain;
    }

    /// <summary>Shows a picture on each of the first panels, upright in each one's own terms.</summary>
    private static Probe Show(Inquiry inquiry, Sketch[] pictures)
    {
        Facts facts = inquiry.Facts;
        return inquiry.ChainProbe(facts.Panels * facts.Columns.Count, (lane, address, position) =>
        {
            (int panel, int within) = Math.DivRem(position, facts.Columns.Count);
            return panel < pictures.Length && lane < facts.Lanes && facts.Columns[within] is { } column
                ? pictures[panel][column.X, WiringStage.RowOf(facts, lane, column.Band, address)]
                : Light.Off;
        });
    }
}
