namespace Hub75.App;

/// <summary>Why the chip last started, numbered as in native-interop/ports/board.h.</summary>
internal enum ResetReason
{
    /// <summary>Also the reset button.</summary>
    PowerOn,
    Restart,
    Crash,
    Watchdog,
    BrownOut,
}
