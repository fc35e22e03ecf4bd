namespace Hub75.Identify.Solving;

/// <summary>
/// Guesses a wiring whose driver chips each feed a block of LEDs, as on static panels. Such a board is laid out by copying:
/// the second block is the first one moved or mirrored, the next two are those two, and so on. On a grid of powers of two,
/// every such copy is an exclusive or of the coordinates, so where its first clock goes says where all of it goes.
/// </summary>
internal static class BlockCopies
{
    /// <summary>What each position feeds, from the first up to one that must be seen before more can be said.</summary>
    public static Column?[] Extend(IReadOnlyDictionary<int, Column?> seen, int width, int bands)
    {
        HashSet<Column> taken = [.. seen.Values.OfType<Column>()];
        var wiring = new List<Column>();
        while (seen.GetValueOrDefault(wiring.Count) is { } start && wiring.Count < width * bands)
        {
            Column[] original = [.. wiring];
            wiring.Add(start);
            foreach (Column column in original.Skip(1))
            {
                var copy = new Column(column.Band ^ original[0].Band ^ start.Band, column.X ^ original[0].X ^ start.X);
                if (seen.TryGetValue(wiring.Count, out Column? sighted) ? sighted != copy : copy.Band >= bands || copy.X >= width || !taken.Add(copy))
                {
                    break;
                }

                wiring.Add(copy);
            }
        }

        return [.. wiring.Cast<Column?>()];
    }
}
