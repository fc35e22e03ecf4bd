using System.Collections.Concurrent;
using Hub75.Desktop;

namespace Hub75.Tests.Server;

/// <summary>A platform whose clock and network a test controls.</summary>
internal sealed class TestPlatform : DesktopPlatform
{
    private long _now;
    private long _passes;
    private long _utcAtZero;

    public TestPlatform(int unit, byte[]? config)
        : base(unit, config)
    {
        Logger = Lines.Enqueue;
        Advance(0);
    }

    public ConcurrentQueue<string> Lines { get; } = new();

    public string? CurrentAddress { get; set; } = "127.0.0.1";

    /// <summary>Act as a board does about multicast. Only for a device on a fake network.</summary>
    public bool LikeABoard { get; init; }

    /// <summary>What to report as the free managed heap.</summary>
    public long Heap { get; set; } = int.MaxValue;

    public override long FreeMemory => Heap;

    public int Restarts { get; private set; }

    public long WatchdogFeeds => Interlocked.Read(ref _passes);

    public override long Milliseconds => Interlocked.Read(ref _now);

    /// <summary>It starts in 1970, as a board does.</summary>
    public override long UtcSeconds => (_utcAtZero + Milliseconds) / 1000;

    public override string? Address => CurrentAddress;

    public override bool LoopbackOnly => !LikeABoard;

    public void SetTime(string utc) => _utcAtZero = DateTimeOffset.Parse(utc, null).ToUnixTimeMilliseconds() - Milliseconds;

    /// <summary>The native readers keep the same time.</summary>
    public void Advance(long milliseconds) => _ = NativeLibraryCalls.SetClock(DisplayUnit, Interlocked.Add(ref _now, milliseconds));

    public override void FeedWatchdog() => Interlocked.Increment(ref _passes);

    public override void Restart()
    {
        base.Restart();
        Restarts++;
    }
}
