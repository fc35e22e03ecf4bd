using Hub75.Cli.Identify.Questions;
using Hub75.Electronics;

namespace Hub75.Cli.Identify.Solving;

/// <summary>
/// Finds the row decoder, the addresses, the lanes and which way up the first panel hangs. One address lit on every
/// clock makes whole lines under any wiring, and their spacing is the number of addresses.
/// </summary>
internal static class RowStage
{
    private const int Tries = 2;

    public static async Task RunAsync(Inquiry inquiry)
    {
        RowDecoder configured = inquiry.Facts.RowDecoder;
        foreach (RowDecoder decoder in RowDecoder.All().OrderBy(decoder => decoder.Name != configured.Name))
        {
            inquiry.Facts = inquiry.Facts with { RowDecoder = decoder };
            if (MostAddresses(inquiry.Facts, decoder.MaxAddresses) > 1 && await TryDecoderAsync(inquiry, isFirst: decoder.Name == configured.Name))
            {
                return;
            }
        }

        inquiry.Facts = inquiry.Facts with { RowDecoder = RowDecoder.Binary() };
        if (!await TryOneAddressAsync(inquiry))
        {
            inquiry.Facts = inquiry.Facts with { RowDecoder = configured };
            throw new ObstacleException(Faults.UnknownRows);
        }
    }

    /// <summary>The most addresses, up to a power of two, that the decoder can choose with the pins there are.</summary>
    public static int MostAddresses(Facts facts, int wanted) =>
        wanted == 1 || facts.LineWithoutPin(wanted) is null ? wanted : MostAddresses(facts, wanted / 2);

    private static async Task<bool> TryDecoderAsync(Inquiry inquiry, bool isFirst)
    {
        for (int tried = 0; tried < Tries; tried++)
        {
            if (tried > 0)
            {
                inquiry.Doubt("That does not fit your answers about the lines. Here they are again.");
            }

            if (await AskEdgeAsync(inquiry, isFirst) is not { } rotation)
            {
                return false;
            }

            inquiry.Facts = inquiry.Facts with { Rotation = rotation };
            if (await FindAddressesAsync(inquiry) && await FindLanesAsync(inquiry) && await AddressLines.CheckAsync(inquiry))
            {
                return true;
            }
        }

        return false;
    }

    // Two binary addresses are enough to show the first, and leave room for a long row. A shift register must be flushed.
    private static Probe FirstAddress(Inquiry inquiry)
    {
        Facts facts = inquiry.Facts;
        int addresses = AddressLines.AreBinary(facts) ? 2 : MostAddresses(facts, facts.RowDecoder.MaxAddresses);
        return inquiry.Probe(addresses, Probes.ReachOfAnyScan(addresses), (_, address, _) => address == 0 ? Light.White : Light.Off);
    }

    private static Task<int?> AskEdgeAsync(Inquiry inquiry, bool isFirst)
    {
        return inquiry.MatchAsync(
            Topic.Edge,
            "Which edge of the first panel has a line along it?",
            (isFirst ? "" : $"Some panels choose their rows in other ways. This try is “{inquiry.Facts.RowDecoder.Name}”. ")
            + "Look for thin, evenly spaced lines, of any number, with one on the very edge. Other panels may show anything.",
            FirstAddress(inquiry),
            Turn.All.Select(rotation => (new Choice($"The {Turn.Side(rotation)} edge", Example(inquiry.Facts with { Rotation = rotation, Hung = TestPictures.ExampleSize(inquiry.Facts.Hung) })), rotation)));

        static Sketch Example(Facts facts) => Lines(facts, (facts.Upright.Height + 1) / 2, facts.Upright.Height);
    }

    private static async Task<bool> FindAddressesAsync(Inquiry inquiry)
    {
        Facts facts = inquiry.Facts;
        int height = facts.Upright.Height;
        int? found = await inquiry.MatchAsync(
            Topic.PanelPicture,
            "How many lines are on the first panel?",
            null,
            FirstAddress(inquiry),
            from spacing in Enumerable.Range(2, facts.RowDecoder.MaxAddresses - 1).Reverse()
            where height % spacing == 0
            select (new Choice(spacing == height ? "1 line" : $"{height / spacing} lines", Lines(facts, spacing, height)), spacing));
        if (found is not { } addresses)
        {
            return false;
        }

        inquiry.Facts = facts with { Addresses = addresses, Lanes = 1 };
        await AddressLines.GivePinsAsync(inquiry);
        return true;
    }

    private static async Task<bool> FindLanesAsync(Inquiry inquiry, bool hasSwapped = false)
    {
        Facts facts = inquiry.Facts;
        (int height, int addresses) = (facts.Upright.Height, facts.Addresses);
        if (height % (2 * addresses) != 0)
        {
            return true;
        }

        Sketch farHalf = facts.AsItHangs((_, y) => y >= height / 2 && y % addresses == 0 ? Light.White : Light.Off);
        (int Lanes, bool Swapped)? found = await inquiry.MatchAsync(
            Topic.PanelPicture,
            "Which of the first panel's lines are still lit?",
            hasSwapped ? "The two halves' wires seemed to have changed places, so this try has their pins exchanged." : null,
            inquiry.Probe((lane, address, _) => lane == 0 && address == 0 ? Light.White : Light.Off),
            [
                (new Choice($"The {Turn.Side(facts.Rotation)} half", Lines(facts, addresses, height / 2)), (2, false)),
                (new Choice($"The {Turn.Side(facts.Rotation + 180)} half", farHalf), (2, true)),
                (new Choice("All of them", Lines(facts, addresses, height)), (1, false)),
            ]);
        if (found is not { } halves)
        {
            return false;
        }

        const int Wires = Facts.WiresInLane;
        int[] pins = facts.Pins;
        inquiry.Facts = facts with { Lanes = halves.Lanes, Pins = halves.Swapped ? [.. pins[Wires..(2 * Wires)], .. pins[..Wires], .. pins[(2 * Wires)..]] : pins };
        if (!halves.Swapped || hasSwapped || await FindLanesAsync(inquiry, hasSwapped: true))
        {
            return true;
        }

        // With its wires exchanged, a panel that has one lane would stay dark for good.
        inquiry.Facts = facts;
        return false;
    }

    /// <summary>A static panel has every row on at once, so only its lanes tell which way up it is.</summary>
    private static async Task<bool> TryOneAddressAsync(Inquiry inquiry)
    {
        int? rotation = await inquiry.MatchAsync(
            Topic.PanelPicture,
            "Is exactly half of the first panel lit?",
            "This last try is for a static panel, whose rows are all on at once.",
            inquiry.Probe(1, Probes.ReachOfAnyScan(addresses: 1), (lane, _, _) => lane == 0 ? Light.White : Light.Off),
            from degrees in Turn.All
            let turned = inquiry.Facts with { Rotation = degrees }
            where turned.Upright.Height % 2 == 0
            select (new Choice($"The {Turn.Side(degrees)} half", Lines(turned, 1, turned.Upright.Height / 2)), degrees));
        inquiry.Facts = inquiry.Facts with { Rotation = rotation ?? 0, Addresses = 1, Lanes = 2 };
        return rotation is not null;
    }

    private static Sketch Lines(Facts facts, int spacing, int above) =>
        facts.AsItHangs((_, y) => y < above && y % spacing == 0 ? Light.White : Light.Off);
}
