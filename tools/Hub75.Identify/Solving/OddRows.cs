using System.Numerics;
using Hub75.Identify.Questions;

namespace Hub75.Identify.Solving;

/// <summary>
/// Finds rows that come in any order. The user marks the rows that are lit, once for each bit of the address and once for
/// a lane, and that spells out every row's place.
/// </summary>
internal static class OddRows
{
    /// <summary>False if the rows make no sense with the decoder on trial. What was seen is then noted in the context.</summary>
    public static async Task<bool> FindAsync(SolverContext context)
    {
        const int OtherSize = -1;
        int? rotation = await context.ChooseAsync<int?>(
            Topic.Direction,
            "Which way do the lines on the first panel run?",
            "Its rows may be in an unusual order, and a few questions will find each one. But a wrong size is likelier, so count its LEDs once more.",
            RowStage.FirstAddress(context),
            [
                (new Choice("From left to right"), 0),
                (new Choice("From top to bottom"), 270),
                (new Choice($"The panel is not {context.Facts.MountedSize.Width}x{context.Facts.MountedSize.Height} after all"), OtherSize),
                (new Choice("They are not whole lines"), null),
            ]);
        if (rotation is null or OtherSize)
        {
            return rotation is null ? Fail(context, "one address lit pieces of rows") : throw new BacktrackException(Stage.Size);
        }

        context.Facts = context.Facts with { Rotation = rotation.Value, Lanes = 1, Halves = Halves.TopBottom, RowOrder = null };
        int height = context.Facts.UprightSize.Height;
        int[] first = await AskRowsAsync(context, "These are the rows of the first address.", RowStage.FirstAddress(context));
        if (first.Length == 0 || first.Length == height || height % first.Length != 0 || height / first.Length > context.Facts.MaxAddresses)
        {
            return Fail(context, $"one address lit {first.Length} of {height} rows");
        }

        context.Facts = context.Facts with { Addresses = height / first.Length };
        await AddressLines.GivePinsAsync(context);
        return await AskAddressesAsync(context, first.Length) is { } addresses && await AskLanesAsync(context, addresses);
    }

    /// <summary>
    /// An address's rows have been dealt to the bands from the top down, which is only the likeliest order. Once a wiring
    /// names a clock in each band, this asks which rows those really reach.
    /// </summary>
    public static async Task SortBandsAsync(SolverContext context, Facts guess)
    {
        if (guess.RowOrder is not { } order || guess.Bands == 1)
        {
            return;
        }

        (int Lane, int Band, int Position)[] clockOfEachBand =
        [
            .. from lane in Enumerable.Range(0, guess.Lanes)
               from position in Enumerable.Range(0, Probes.ClocksFor(guess))
               let column = guess.ColumnAt(lane, position)
               where column is not null
               group position by (lane, column.Value.Band) into band
               select (band.Key.lane, band.Key.Band, band.First()),
        ];
        int[] bands = new int[order.Length];
        for (int bit = 1; bit < guess.Bands; bit *= 2)
        {
            HashSet<(int Lane, int Position)> lit = [.. clockOfEachBand.Where(clock => (clock.Band & bit) != 0).Select(clock => (clock.Lane, clock.Position))];
            Probe probe = context.Probe((lane, _, position) => lit.Contains((lane, position)) ? Light.White : Light.Off);
            Array.ForEach(await AskRowsAsync(context, "This time only single LEDs are lit. Mark each row that has one.", probe), row => bands[row] |= bit);
        }

        int[] sorted = [.. order.Index().OrderBy(row => (row.Index / guess.LaneHeight, bands[row.Item], row.Index % guess.Addresses)).Select(row => row.Item)];
        if (sorted.Index().All(row => bands[row.Item] == row.Index % guess.LaneHeight / guess.Addresses && guess.SlotOf(0, row.Item).Address == row.Index % guess.Addresses))
        {
            context.Facts = context.Facts with { RowOrder = sorted };
        }
    }

    /// <summary>Each row's address; null unless every address has as many rows as the first.</summary>
    private static async Task<int[]?> AskAddressesAsync(SolverContext context, int rowsOfAddress)
    {
        Facts facts = context.Facts;
        int[] addresses = new int[facts.UprightSize.Height];
        int bits = BitOperations.Log2((uint)facts.Addresses - 1) + 1;
        for (int bit = 0; bit < bits; bit++)
        {
            int expected = rowsOfAddress * Enumerable.Range(0, facts.Addresses).Count(address => ((address >> bit) & 1) == 1);
            Probe probe = context.Probe((_, address, _) => ((address >> bit) & 1) == 1 ? Light.White : Light.Off);
            int[] rows = await AskRowsAsync(context, $"This is pattern {bit + 1} of {bits}.", probe);
            if (rows.Length != expected)
            {
                context.ExplainRetry($"You marked {rows.Length}, and there should be {expected}. Please count again.");
                rows = await AskRowsAsync(context, $"This is pattern {bit + 1} of {bits}.", probe);
            }

            if (rows.Length != expected)
            {
                Fail(context, $"the addresses with bit {bit} set lit {rows.Length} rows, not {expected}");
                return null;
            }

            Array.ForEach(rows, row => addresses[row] |= 1 << bit);
        }

        return addresses.CountBy(address => address).All(rows => rows.Key < facts.Addresses && rows.Value == rowsOfAddress) || Fail(context, "some addresses lit more rows than others")
            ? addresses
            : null;
    }

    private static async Task<bool> AskLanesAsync(SolverContext context, int[] addresses)
    {
        Facts facts = context.Facts;
        int[] rows = [.. Enumerable.Range(0, addresses.Length)];
        Probe probe = context.Probe((lane, _, _) => lane == 0 ? Light.White : Light.Off);
        Facts[] usual = RowStage.WaysToShare(facts);
        int? found = await context.MatchAsync(
            Topic.PanelPicture,
            "Which part of the first panel is lit?",
            null,
            probe,
            usual.Select((way, index) => (new Choice(RowStage.NameOfFirstLane(way), way.DrawSlots(slot => slot.Lane == 0 ? Light.White : Light.Off)), index)));
        facts = found is { } way ? usual[way] : facts with { Lanes = 2 };
        int[] firstLane = found is null ? await AskRowsAsync(context, "These are the rows that R1, G1 and B1 feed.", probe) : rows[..facts.LaneHeight];

        ILookup<(bool IsSecond, int Address), int> slots = rows.ToLookup(row => (!firstLane.Contains(row), addresses[row]));
        if (slots.Any(slot => slot.Count() * facts.Addresses != facts.LaneHeight))
        {
            return Fail(context, "the two sets of colour wires fed unlike shares of an address's rows");
        }

        int[] order = [.. rows.Select(row => slots[(row >= facts.LaneHeight, row % facts.Addresses)].ElementAt(row % facts.LaneHeight / facts.Addresses))];
        context.Facts = facts with { RowOrder = order.SequenceEqual(rows) ? null : order };
        return true;
    }

    /// <summary>The upright panel's rows. Both rotations that are tried count them as the page does.</summary>
    private static Task<int[]> AskRowsAsync(SolverContext context, string which, Probe probe)
    {
        Facts facts = context.Facts;
        bool areColumns = facts.Rotation != 0;
        return context.AskAsync(new RowsQuestion($"Which {(areColumns ? "columns" : "rows")} of the first panel are lit?", facts.MountedSize.Width, facts.MountedSize.Height, areColumns)
        {
            Hint = $"{which} Count from the {Rotations.SideOfTop(facts.Rotation)} edge, which is 1.",
            Probe = probe,
        });
    }

    private static bool Fail(SolverContext context, string seen)
    {
        context.RowsSeen.Add($"With the decoder “{context.Facts.RowDecoder.Name}”, {seen}.");
        return false;
    }
}
