using System.Drawing;
using Hub75.Cli.Imaging;
using Hub75.Cli.Sending;

namespace Hub75.Tests.Sending;

public sealed class PlayerTests
{
    private readonly JumpingClock _clock = new();

    [Fact]
    public async Task Frames_go_at_their_times_however_long_sending_takes() =>
        Assert.Equal([0, 100, 120, 620], await Play(delays: [100, 20, 500, 100], sendMs: _ => 15));

    [Fact]
    public async Task A_long_delay_repeats_the_frame_each_second() =>
        Assert.Equal([0, 1000, 2000, 2500], await Play(delays: [2500, 100], sendMs: _ => 0));

    [Fact]
    public async Task A_stall_is_not_followed_by_a_rush() =>
        Assert.Equal([0, 100, 5100, 5150, 5250], await Play(delays: [100, 100, 100, 100, 100], sendMs: frame => frame == 1 ? 5000 : 0));

    [Theory]
    [InlineData(false, "20.0 fps, 21 frames\n10.0 fps, 31 frames\n")]
    [InlineData(true, "20.0 fps, 21 frames         \r10.0 fps, 31 frames         \r")]
    public void The_meter_reports_each_second(bool isTerminal, string expected)
    {
        var log = new StringWriter { NewLine = "\n" };
        var meter = new RateMeter(log, isTerminal, _clock);
        for (int frame = 0; frame <= 30; frame++)
        {
            _clock.Milliseconds += frame <= 20 ? 50 : 100;
            meter.Count();
        }

        Assert.Equal(expected, log.ToString());
        Assert.Equal("Sent 31 frames, at 15.0 fps on average.", meter.ToString());
    }

    private async Task<List<long>> Play(int[] delays, Func<int, int> sendMs)
    {
        List<long> times = [];
        Task Send(Picture picture)
        {
            times.Add(_clock.Milliseconds);
            _clock.Milliseconds += sendMs(times.Count - 1);
            return Task.CompletedTask;
        }

        IEnumerable<TimedPicture> frames = delays.Select(delay => new TimedPicture(Picture.Black(new Size(1, 1)), TimeSpan.FromMilliseconds(delay)));
        await new Player(Send, _clock).PlayAsync(frames.ToAsyncEnumerable(), CancellationToken.None);
        return times;
    }

    /// <summary>A wait ends at once, with the clock moved on to its end.</summary>
    private sealed class JumpingClock : TimeProvider
    {
        public long Milliseconds { get; set; }

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => Milliseconds;

        public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
        {
            Milliseconds += (long)dueTime.TotalMilliseconds;
            return base.CreateTimer(callback, state, TimeSpan.Zero, period);
        }
    }
}
