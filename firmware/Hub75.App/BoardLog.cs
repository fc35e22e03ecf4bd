using System;
using Hub75.Interop;
using nanoFramework.Hardware.Esp32;

namespace Hub75.App;

/// <summary>Lines for the serial port or the debugger's output window.</summary>
internal static class BoardLog
{
    // Debug.WriteLine would vanish from a Release build.
    public static void Write(string message) => Console.WriteLine(message);

    public static void WriteResetReason(ResetReason reason) => Write("Hub75Firmware is starting after " + reason switch
    {
        ResetReason.Restart => "a requested restart.",
        ResetReason.Crash => "a crash.",
        ResetReason.Watchdog => "a hang that the watchdog ended.",
        ResetReason.BrownOut => "a brown-out. The supply sagged: use a stronger one, or set display.maxAmps.",
        _ => "power-on or reset.",
    });

    public static void WriteNativeMemory()
    {
        NativeMemory.GetMemoryInfo(NativeMemory.MemoryType.Internal, out _, out uint free, out uint largest);
        NativeMemory.GetMemoryInfo(NativeMemory.MemoryType.SpiRam, out uint psram, out _, out _);
        Write("Internal RAM left for Wi-Fi and files: " + free.ToString() + " bytes, of which " + largest.ToString() + " in one piece. "
            + (psram == 0 ? "No PSRAM is in use." : "PSRAM: " + psram.ToString() + " bytes."));
    }
}
