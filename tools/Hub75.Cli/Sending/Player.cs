using Hub75.Cli.Imaging;

namespace Hub75.Cli.Sending;

/// <summary>Sends each frame at its time. None is skipped: a slow wall slows the animation.</summary>
internal sealed class Player(Func<Picture, Task> send, TimeProvider clock)
{
    /// <summary>A picture that stays longer is sent again, or the device would take its sender for gone.</summary>
    public static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(1);

    // Enough to make up for coarse timers, too little to be seen as a rush after a stall.
    private static readonly TimeSpan CatchUp = TimeSpan.FromMilliseconds(50);

    public async Task PlayAsync(IAsyncEnumerable<TimedPicture> frames, CancellationToken cancel)
    {
        long start = clock.GetTimestamp();
        TimeSpan? next = null;
        await foreach (TimedPicture frame in frames.WithCancellation(cancel))
        {
            TimeSpan due = next ?? clock.GetElapsedTime(start);
            TimeSpan left = frame.Delay;
            do
            {
                TimeSpan now = clock.GetElapsedTime(start);
                await Task.Delay(due > now ? due - now : TimeSpan.Zero, clock, cancel);
                await send(frame.Picture);
                due = Later(due, now - CatchUp) + (left < KeepAlive ? left : KeepAlive);
                left -= KeepAlive;
            }
            while (left > TimeSpan.Zero);
            next = due;
        }
    }

    private static TimeSpan Later(TimeSpan a, TimeSpan b) => a > b ? a : b;
}
