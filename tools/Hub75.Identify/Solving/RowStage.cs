using Hub75.Config;
using Hub75.Electronics;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>
/// Finds the row decoder, the addresses, the lanes and which way up the first panel hangs. One address lit on every
/// clock makes whole lines under any wiring, and their spacing is the number of addresses.
/// </summary>
internal static class RowStage
{
    private const int Tries = 2;

    // Answers to the question of the edge, beside the four rotations.
    private const int AllLit = -1;
    private const int OtherLines = -2;

    public static async Task RunAsync(SolverContext context)
    {
        RowDecoder configured = context.Facts.RowDecoder;
        context.Facts = context.Facts with { Halves = Halves.TopBottom, RowOrder = null, SecondColumns = null };
        foreach (RowDecoder decoder in RowDecoder.All().OrderBy(decoder => decoder.Name != configured.Name))
        {
            context.Facts = context.Facts with { RowDecoder = decoder };
            if (MostAddresses(context.Facts, decoder.MaxAddresses) > 1 && await TryDecoderAsync(context, isFirst: decoder.Name == configured.Name))
            {
                return;
            }
        }

        context.Facts = context.Facts with { RowDecoder = RowDecoder.Binary() };
        if (!await TryOneAddressAsync(context, isSurelyStatic: false))
        {
            context.Facts = context.Facts with { RowDecoder = configured };
            throw new ObstacleException(Faults.UnknownRows(context.RowsSeen));
        }
    }

    /// <summary>The most addresses, up to a power of two, that the decoder can choose with the pins there are.</summary>
    public static int MostAddresses(Facts facts, int wanted) =>
        wanted == 1 || facts.LineWithoutPin(wanted) is null ? wanted : MostAddresses(facts, wanted / 2);

    /// <summary>
    /// Lights address 0. Two binary addresses are enough for that, and leave room for a long row. A shift register must be
    /// flushed, so it gets all that it may have: more than 32 only where the panel is large enough, since they cost memory.
    /// </summary>
    public static Probe FirstAddress(SolverContext context, bool mayHaveMore = false)
    {
        Facts facts = context.Facts;
        mayHaveMore |= Math.Min(facts.MountedSize.Width, facts.MountedSize.Height) > 2 * ConfigLimits.Addresses;
        int most = mayHaveMore ? facts.MaxAddresses : Math.Min(facts.MaxAddresses, ConfigLimits.Addresses);

        // S-PWM chips are told the scan, and no panel is known to have one as short as 2.
        int addresses = AddressLines.AreBinary(facts) && facts.Driver.Spwm is null ? 2 : MostAddresses(facts, most);
        return context.Probe(addresses, Probes.ClocksForAnyScan(facts, addresses), (_, address, _) => address == 0 ? Light.White : Light.Off);
    }

    /// <summary>The facts for each way in which lanes can share a panel with these addresses.</summary>
    public static Facts[] WaysToShare(Facts facts)
    {
        (bool IsPossible, int Lanes, Halves Halves)[] ways =
        [
            (facts.UprightSize.Height % (2 * facts.Addresses) == 0, 2, Halves.TopBottom),
            (true, 1, Halves.TopBottom),
            (facts.UprightSize.Width % 2 == 0, 2, Halves.LeftRight),
            (facts.UprightSize.Width % 2 == 0, 2, Halves.RightLeft),
        ];
        return [.. ways.Where(way => way.IsPossible).Select(way => facts with { Lanes = way.Lanes, Halves = way.Halves })];
    }

    public static string NameOfFirstLane(Facts facts) => facts.Lanes == 1
        ? "All of it"
        : $"The {Rotations.SideOfTop(facts.Rotation + facts.Halves switch { Halves.LeftRight => 270, Halves.RightLeft => 90, _ => 0 })} half";

    private static async Task<bool> TryDecoderAsync(SolverContext context, bool isFirst)
    {
        int[] pins = context.Facts.Pins;
        for (int tried = 0; tried < Tries; tried++)
        {
            if (tried > 0)
            {
                context.ExplainRetry("That does not fit your answers about the lines. Here they are again.");
            }

            if (await AskEdgeAsync(context, isFirst) is not { } rotation)
            {
                return false;
            }

            if (rotation == AllLit)
            {
                return AddressLines.AreBinary(context.Facts) && await HasOneLedForEachClockAsync(context) && await TryOneAddressAsync(context, isSurelyStatic: true);
            }

            if (rotation == OtherLines)
            {
                break;
            }

            context.Facts = context.Facts with { Rotation = rotation };
            if (await FindAddressesAsync(context) && await FindLanesAsync(context) && await RecountAsync(context) && await AddressLines.CheckAsync(context))
            {
                return true;
            }

            context.Facts = context.Facts with { Halves = Halves.TopBottom, RowOrder = null };
        }

        // Pins that were exchanged on the way have not helped. One that was missing stays.
        context.Facts = context.Facts.Pins.Order().SequenceEqual(pins.Order()) ? context.Facts with { Pins = pins } : context.Facts;
        return await OddRows.FindAsync(context);
    }

    private static Task<int?> AskEdgeAsync(SolverContext context, bool isFirst)
    {
        Facts small = context.Facts with { MountedSize = TestPictures.ExampleSize(context.Facts.MountedSize) };
        return context.MatchAsync(
            Topic.Edge,
            "Which edge of the first panel has a line along it?",
            (isFirst ? "" : $"Some panels choose their rows in other ways. This try is “{context.Facts.RowDecoder.Name}”. ")
            + "Look for thin, evenly spaced lines, of any number, with one on the very edge. Other panels may show anything.",
            FirstAddress(context),
            [
                .. Rotations.All.Select(rotation => (new Choice($"The {Rotations.SideOfTop(rotation)} edge", Example(small with { Rotation = rotation })), rotation)),
                (new Choice("All of it is lit", new LedImage(small.MountedSize, Light.White)), AllLit),
                (new Choice("There are lines, but none on an edge, or unevenly spaced"), OtherLines),
            ]);

        static LedImage Example(Facts facts) => Lines(facts, (facts.UprightSize.Height + 1) / 2, facts.UprightSize.Height);
    }

    private static async Task<bool> FindAddressesAsync(SolverContext context, bool mayHaveMore = false)
    {
        Facts facts = context.Facts;
        int height = facts.UprightSize.Height;
        int? found = await context.MatchAsync(
            Topic.PanelPicture,
            "How many lines are on the first panel?",
            null,
            FirstAddress(context, mayHaveMore),
            from spacing in Enumerable.Range(2, facts.MaxAddresses - 1).Reverse()
            where height % spacing == 0
            select (new Choice(spacing == height ? "1 line" : $"{height / spacing} lines", Lines(facts, spacing, height)), spacing));
        if (found is not { } addresses)
        {
            return false;
        }

        context.Facts = facts with { Addresses = addresses, Lanes = 1, Halves = Halves.TopBottom };
        await AddressLines.GivePinsAsync(context);
        return true;
    }

    /// <summary>A shift register of 64 rows that is stepped as one of 32 lights two rows at once, which looks like two bands.</summary>
    private static async Task<bool> RecountAsync(SolverContext context) =>
        context.Facts is not { Addresses: ConfigLimits.Addresses, Bands: > 1, MaxAddresses: > ConfigLimits.Addresses }
        || (await FindAddressesAsync(context, mayHaveMore: true) && await FindLanesAsync(context));

    private static async Task<bool> FindLanesAsync(SolverContext context, bool hasSwapped = false)
    {
        Facts facts = context.Facts;
        Facts[] ways = WaysToShare(facts);

        // The facts still say one lane, and so twice the likely clocks, for which S-PWM chips would take too much memory.
        int clocks = facts.Driver.Spwm is null ? Probes.ClocksFor(facts) : Probes.ClocksForAnyScan(facts, facts.Addresses);
        (Choice, int)[] farHalf = ways[0].Lanes == 2 ? [(new Choice($"The {Rotations.SideOfTop(facts.Rotation + 180)} half", LinesOfLane(ways[0], 1)), ways.Length)] : [];
        int? found = await context.MatchAsync(
            Topic.PanelPicture,
            "Which part of the first panel still has its lines?",
            hasSwapped ? "The two halves' wires seemed to have changed places, so this try has their pins exchanged." : null,
            context.Probe(facts.Addresses, clocks, (lane, address, _) => lane == 0 && address == 0 ? Light.White : Light.Off),
            [.. ways.Select((way, index) => (new Choice(NameOfFirstLane(way), LinesOfLane(way, 0)), index)), .. farHalf]);
        if (found is not { } chosen || chosen < ways.Length)
        {
            context.Facts = found is null ? facts : ways[found.Value];
            return found is not null;
        }

        // Rather than upside down with its halves crossed too, this is an upright panel that counts each band's rows from the bottom.
        if (facts.Rotation == 180 && !hasSwapped)
        {
            int[] order = [.. Enumerable.Range(0, facts.UprightSize.Height).Select(row => row + facts.Addresses - 1 - (2 * (row % facts.Addresses)))];
            context.Facts = ways[0] with { Rotation = 0, RowOrder = order };
            return true;
        }

        const int Wires = Facts.WiresInLane;
        int[] pins = facts.Pins;
        context.Facts = ways[0] with { Pins = [.. pins[Wires..(2 * Wires)], .. pins[..Wires], .. pins[(2 * Wires)..]] };
        if (hasSwapped || await FindLanesAsync(context, hasSwapped: true))
        {
            return true;
        }

        // With its wires exchanged, a panel that has one lane would stay dark for good.
        context.Facts = facts;
        return false;

        static LedImage LinesOfLane(Facts way, int lane) => way.DrawSlots(slot => slot.Lane == lane && slot.Address == 0 ? Light.White : Light.Off);
    }

    /// <summary>Tells a static panel from one whose row decoder, being of another kind, has turned on all rows at once.</summary>
    private static Task<bool> HasOneLedForEachClockAsync(SolverContext context)
    {
        const int Position = 5;
        return context.ChooseAsync(
            Topic.OneLed,
            "How many LEDs are lit on the first panel now?",
            "A static panel has all its rows on at once. This finds out whether it is one.",
            context.Probe(2, Probes.ClocksForAnyScan(context.Facts, 2), (lane, _, position) => lane == 0 && position == Position ? Light.White : Light.Off),
            [(new Choice("Exactly one"), true), (new Choice("Several, or none"), false)]);
    }

    /// <summary>A static panel has every row on at once, so only its lanes tell which way up it is.</summary>
    private static async Task<bool> TryOneAddressAsync(SolverContext context, bool isSurelyStatic)
    {
        Facts facts = context.Facts;
        (Choice, (int, int))[] oneLane = isSurelyStatic ? [(new Choice("All of it is lit", new LedImage(facts.MountedSize, Light.White)), (0, 1))] : [];
        (int Rotation, int Lanes)? found = await context.MatchAsync(
            Topic.PanelPicture,
            "Which half of the first panel is lit?",
            isSurelyStatic ? null : "This last try is for a static panel, whose rows are all on at once.",
            context.Probe(1, Probes.ClocksForAnyScan(facts, addresses: 1), (lane, _, _) => lane == 0 ? Light.White : Light.Off),
            [
                .. from degrees in Rotations.All
                   let rotated = facts with { Rotation = degrees }
                   where rotated.UprightSize.Height % 2 == 0
                   select (new Choice($"The {Rotations.SideOfTop(degrees)} half", Lines(rotated, 1, rotated.UprightSize.Height / 2)), (degrees, 2)),
                .. oneLane,
            ]);
        context.Facts = facts with { Rotation = found?.Rotation ?? 0, Addresses = 1, Lanes = found?.Lanes ?? 2 };
        return found is not null;
    }

    private static LedImage Lines(Facts facts, int spacing, int above) =>
        facts.DrawAsMounted((_, y) => y < above && y % spacing == 0 ? Light.White : Light.Off);
}
