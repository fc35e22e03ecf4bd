using System.Diagnostics;

namespace Hub75.Bench;

internal static class Stopwatches
{
    /// <summary>The milliseconds that each run takes, over as many runs as fit after a warm-up.</summary>
    public static double[] Repeat(Action run, TimeSpan duration)
    {
        var times = new List<double>();
        for (var whole = Stopwatch.StartNew(); whole.Elapsed < duration * 1.25 || times.Count == 0;)
        {
            long start = Stopwatch.GetTimestamp();
            run();
            if (whole.Elapsed > duration * 0.25)
            {
                times.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
            }
        }

        return [.. times];
    }

    public static double Median(double[] times) => times.Order().ElementAt(times.Length / 2);
}
