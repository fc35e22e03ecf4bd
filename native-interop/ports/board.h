// What the device program needs from a board and managed code cannot reach. ports/esp defines these.
#pragma once

#include "status.h"

namespace hub75::board
{

constexpr int kActiveHigh = 128;

// Drives a free pin high, with no glitch and without claiming it; or low, where kActiveHigh is added to its number.
Status hold_dark(int oe_gpio);

// Turns Wi-Fi power saving off. Fails until Wi-Fi has started.
Status keep_wifi_awake();

// Blanks the panel and restarts the chip unless it is called again in time. Zero disarms it.
Status feed_watchdog(int milliseconds);

enum class ResetReason : int
{
    PowerOn, // also the reset button, waking from deep sleep, and causes that the chip does not name
    Restart,
    Crash,
    Watchdog,
    BrownOut
};

ResetReason reset_reason();

} // namespace hub75::board
