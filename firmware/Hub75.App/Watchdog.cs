using Hub75.Interop;

namespace Hub75.App;

/// <summary>nanoCLR has no watchdog for managed code on the ESP32. This native one turns the wall dark and restarts the chip.</summary>
internal static class Watchdog
{
    // The slowest step is taking a config of the largest size. Reading it is 9 million IL instructions, or 45 s at the
    // 5 µs each that an emulator gives with flash-cache misses. It is parsed again for its secrets, and PSRAM is slower.
    private const int TimeoutMs = 240_000;

    public static void Feed() => _ = Native.FeedWatchdog(TimeoutMs);
}
