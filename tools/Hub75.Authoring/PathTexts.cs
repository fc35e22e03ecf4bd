namespace Hub75.Authoring;

/// <summary>Spells a pixel map out as "paths": a text for each lane and address.</summary>
internal static class PathTexts
{
    public static IEnumerable<string> Of(PixelMap map)
    {
        ILookup<int, Led> paths = map.Leds.Index().OrderBy(led => led.Item.Clock).ToLookup(
            led => (led.Item.Lane * map.Addresses) + led.Item.Address,
            led => new Led(led.Item.Clock, led.Index % map.Width, led.Index / map.Width));
        return Enumerable.Range(0, map.Lanes * map.Addresses).Select(path => string.Join(' ', Words([.. paths[path]], map.Clocks)));
    }

    private static IEnumerable<string> Words(Led[] leds, int clocks)
    {
        int clock = 0;
        for (int first = 0, last; first < leds.Length; first = last + 1)
        {
            last = first;
            while (last + 1 < leds.Length && Continues(leds[first], leds[last], leds[last + 1]))
            {
                last++;
            }

            if (leds[first].Clock > clock)
            {
                yield return $"+{leds[first].Clock - clock}";
            }

            yield return $"{leds[first].X},{leds[first].Y}" + (last == first ? "" : $"-{leds[last].X},{leds[last].Y}");
            clock = leds[last].Clock + 1;
        }

        if (clock < clocks)
        {
            yield return $"+{clocks - clock}";
        }
    }

    private static bool Continues(Led first, Led last, Led next) =>
        next.Clock == last.Clock + 1 && Math.Abs(next.X - last.X) + Math.Abs(next.Y - last.Y) == 1 && (next.X == first.X || next.Y == first.Y)
        && (first == last || (first.X == last.X) == (first.X == next.X));

    private readonly record struct Led(int Clock, int X, int Y);
}
