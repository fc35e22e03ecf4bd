using Hub75.Interop;

namespace Hub75.App;

/// <summary>nanoCLR has no watchdog for managed code on the ESP32. This native one turns the wall dark and restarts the chip.</summary>
internal static class Watchdog
{
    // The slowest step is reading a config of the largest size: 9 million IL instructions, an estimated 20 s at worst.
    private const int TimeoutMs = 60_000;

    public static void Feed() => _ = Native.FeedWatchdog(TimeoutMs);
}
