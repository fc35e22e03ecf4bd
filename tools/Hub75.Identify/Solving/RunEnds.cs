using System.Numerics;

namespace Hub75.Identify.Solving;

/// <summary>Guesses where the run being traced ends. A poor guess costs questions, and never the right answer.</summary>
internal static class RunEnds
{
    private const int CommonestLength = 8;

    // Against 1 for all lengths together.
    private const double OddsOfSameLength = 2;
    private const double OddsOfFillingTheRoom = 0.7;
    private const double OddsOfMeetingNextRun = 0.7;

    /// <summary>Each position that could be the first after the run, in order, with its odds.</summary>
    public static (int End, double Odds)[] Weigh(IReadOnlyList<Column?> known, SortedDictionary<int, Column?> seen, int width, int bands)
    {
        HashSet<Column> taken = [.. known.Concat(seen.Values).OfType<Column>()];
        int next = known.Count;
        Column? last = next == 0 ? null : known[^1];
        int start = last is null ? next : StartOfRun(known, next - 1);
        int least = Math.Max(next, start + 1);
        int room = next + (last is { } led ? Directions(known, start).Max(direction => Free(led, direction)) : Math.Min(width, (width * bands) - known.OfType<Column>().Count()));
        (int beyond, Column? sighted) = seen.FirstOrDefault(sighting => sighting.Key >= next, new(int.MaxValue, null));
        int most = Math.Max(least, Math.Min(room, beyond));

        int before = Enumerable.Range(0, start).LastOrDefault(position => known[position] is not null, -1);
        int likelyLength = before < 0 ? CommonestLength : before + 1 - StartOfRun(known, before);
        int[] meetings = sighted is { } other ? [beyond - Free(other, 1), beyond - Free(other, -1)] : [];
        int[] ends = [.. Enumerable.Range(least, most - least + 1)];
        double all = ends.Sum(end => Roundness(end - start, width));
        return
        [
            .. ends.Select(end => (end, (Roundness(end - start, width) / all)
                + (end - start == likelyLength ? OddsOfSameLength : 0)
                + (end == room ? OddsOfFillingTheRoom : 0)
                + (meetings.Contains(end) ? OddsOfMeetingNextRun : 0))),
        ];

        int Free(Column origin, int direction) => Enumerable.Range(1, width)
            .Select(step => origin with { X = origin.X + (step * direction) })
            .TakeWhile(column => column.X >= 0 && column.X < width && !taken.Contains(column))
            .Count();
    }

    public static int Count(IReadOnlyList<Column?> known) =>
        Enumerable.Range(0, known.Count).Count(position => known[position] is not null && Math.Abs(Step(known, position)) != 1);

    // Driver chips have 16 outputs, which board designers split in halves and quarters.
    private static double Roundness(int length, int width) =>
        BitOperations.IsPow2(length) ? 24 : length % 4 == 0 ? 4 : width % length == 0 ? 3 : 1;

    private static int[] Directions(IReadOnlyList<Column?> known, int start) =>
        known.Count - start > 1 ? [Step(known, start + 1)] : [1, -1];

    private static int StartOfRun(IReadOnlyList<Column?> known, int position)
    {
        while (Math.Abs(Step(known, position)) == 1)
        {
            position--;
        }

        return position;
    }

    /// <summary>How far along its band a position is from the one before; 0 if they are not in one band.</summary>
    private static int Step(IReadOnlyList<Column?> known, int position) =>
        position > 0 && known[position - 1] is { } before && known[position] is { } after && before.Band == after.Band ? after.X - before.X : 0;
}
