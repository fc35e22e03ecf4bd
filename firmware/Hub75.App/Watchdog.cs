using Hub75.Interop;

namespace Hub75.App;

/// <summary>nanoCLR has no watchdog for managed code on the ESP32. This native one turns the wall dark and restarts the chip.</summary>
internal static class Watchdog
{
    // Longer than the slowest single step, which is reading or planning the largest config that fits in memory.
    private const int TimeoutMs = 30_000;

    public static void Feed() => _ = Native.FeedWatchdog(TimeoutMs);
}
