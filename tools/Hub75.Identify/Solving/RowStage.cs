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

    // An answer to the question of the edge, beside the four rotations.
    private const int AllLit = -1;

    public static async Task RunAsync(SolverContext context)
    {
        RowDecoder configured = context.Facts.RowDecoder;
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
            throw new ObstacleException(Faults.UnknownRows);
        }
    }

    /// <summary>The most addresses, up to a power of two, that the decoder can choose with the pins there are.</summary>
    public static int MostAddresses(Facts facts, int wanted) =>
        wanted == 1 || facts.LineWithoutPin(wanted) is null ? wanted : MostAddresses(facts, wanted / 2);

    private static async Task<bool> TryDecoderAsync(SolverContext context, bool isFirst)
    {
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

            context.Facts = context.Facts with { Rotation = rotation };
            if (await FindAddressesAsync(context) && await FindLanesAsync(context) && await AddressLines.CheckAsync(context))
            {
                return true;
            }
        }

        return false;
    }

    // Two binary addresses are enough to show the first, and leave room for a long row. A shift register must be flushed.
    private static Probe FirstAddress(SolverContext context)
    {
        Facts facts = context.Facts;
        int addresses = AddressLines.AreBinary(facts) ? 2 : MostAddresses(facts, facts.RowDecoder.MaxAddresses);
        return context.Probe(addresses, Probes.ClocksForAnyScan(addresses), (_, address, _) => address == 0 ? Light.White : Light.Off);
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
            ]);

        static LedImage Example(Facts facts) => Lines(facts, (facts.UprightSize.Height + 1) / 2, facts.UprightSize.Height);
    }

    private static async Task<bool> FindAddressesAsync(SolverContext context)
    {
        Facts facts = context.Facts;
        int height = facts.UprightSize.Height;
        int? found = await context.MatchAsync(
            Topic.PanelPicture,
            "How many lines are on the first panel?",
            null,
            FirstAddress(context),
            from spacing in Enumerable.Range(2, facts.RowDecoder.MaxAddresses - 1).Reverse()
            where height % spacing == 0
            select (new Choice(spacing == height ? "1 line" : $"{height / spacing} lines", Lines(facts, spacing, height)), spacing));
        if (found is not { } addresses)
        {
            return false;
        }

        context.Facts = facts with { Addresses = addresses, Lanes = 1 };
        await AddressLines.GivePinsAsync(context);
        return true;
    }

    private static async Task<bool> FindLanesAsync(SolverContext context, bool hasSwapped = false)
    {
        Facts facts = context.Facts;
        (int height, int addresses) = (facts.UprightSize.Height, facts.Addresses);
        if (height % (2 * addresses) != 0)
        {
            return true;
        }

        LedImage farHalf = facts.DrawAsMounted((_, y) => y >= height / 2 && y % addresses == 0 ? Light.White : Light.Off);
        (int Lanes, bool Swapped)? found = await context.MatchAsync(
            Topic.PanelPicture,
            "Which of the first panel's lines are still lit?",
            hasSwapped ? "The two halves' wires seemed to have changed places, so this try has their pins exchanged." : null,
            context.Probe((lane, address, _) => lane == 0 && address == 0 ? Light.White : Light.Off),
            [
                (new Choice($"The {Rotations.SideOfTop(facts.Rotation)} half", Lines(facts, addresses, height / 2)), (2, false)),
                (new Choice($"The {Rotations.SideOfTop(facts.Rotation + 180)} half", farHalf), (2, true)),
                (new Choice("All of them", Lines(facts, addresses, height)), (1, false)),
            ]);
        if (found is not { } halves)
        {
            return false;
        }

        const int Wires = Facts.WiresInLane;
        int[] pins = facts.Pins;
        context.Facts = facts with { Lanes = halves.Lanes, Pins = halves.Swapped ? [.. pins[Wires..(2 * Wires)], .. pins[..Wires], .. pins[(2 * Wires)..]] : pins };
        if (!halves.Swapped || hasSwapped || await FindLanesAsync(context, hasSwapped: true))
        {
            return true;
        }

        // With its wires exchanged, a panel that has one lane would stay dark for good.
        context.Facts = facts;
        return false;
    }

    /// <summary>Tells a static panel from one whose row decoder, being of another kind, has turned on all rows at once.</summary>
    private static Task<bool> HasOneLedForEachClockAsync(SolverContext context)
    {
        const int Position = 5;
        return context.ChooseAsync(
            Topic.OneLed,
            "How many LEDs are lit on the first panel now?",
            "A static panel has all its rows on at once. This finds out whether it is one.",
            context.Probe(2, Probes.ClocksForAnyScan(2), (lane, _, position) => lane == 0 && position == Position ? Light.White : Light.Off),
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
            context.Probe(1, Probes.ClocksForAnyScan(addresses: 1), (lane, _, _) => lane == 0 ? Light.White : Light.Off),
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
