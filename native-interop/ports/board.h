// What the device program needs from a board and managed code cannot reach. ports/esp defines these.
#pragma once

#include "port.h"

#include <stdint.h>

namespace hub75::board
{

constexpr int kActiveHigh = 128; // C#: ActiveHigh

// Drives a free pin high, with no glitch and without claiming it; or low, where kActiveHigh is added to its number.
Status hold_dark(int oe_gpio);

// Turns Wi-Fi power saving off. Fails until Wi-Fi has started.
Status keep_wifi_awake();

// Limits the radio's transmit power, to 2 to 20 dBm. Fails until Wi-Fi has started.
Status limit_radio_power(int dbm);

// Asks the DHCP server for the station's address anew, which also tells it the host name. A static address stays.
Status renew_lease();

// Why Wi-Fi last failed to join or lost its network since the call before, as ESP-IDF numbers the reasons, or 0.
int take_wifi_failure();

// Looks up a host's IPv4 address, first octet highest, and never waits. Ask again for as long as it is Busy.
Status look_up(const uint8_t *name, int32_t length, int32_t &address);

// Blanks the panel and restarts the chip unless it is called again in time. Zero disarms it.
Status feed_watchdog(int milliseconds);

Chip chip();

enum class ResetReason : int // C#: ResetReason
{
    PowerOn, // also the reset button, waking from deep sleep, and causes that the chip does not name
    Restart,
    Crash,
    Watchdog,
    BrownOut
};

ResetReason reset_reason();

} // namespace hub75::board
