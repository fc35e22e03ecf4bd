// The Wi-Fi driver's calls for setting a board up. ports/esp defines these. None of them stores anything.
#pragma once

#include "status.h"

#include <stdint.h>

namespace hub75::radio
{

constexpr int32_t kLongestName = 32;
constexpr int32_t kLongestPassword = 63;

struct Text
{
    const uint8_t *bytes;
    int32_t length;
};

// Opens a hotspot beside the station, or changes the one that is open. An empty password lets anybody in.
Status open_hotspot(Text name, Text password);

Status close_hotspot();

int32_t count_guests();

// Has the station join a network, and try again after each failure.
Status join(Text name, Text password);

// Has it stop trying, and leave any network that it is on.
Status leave();

// Begins to look for networks. It fails while the station is trying to join.
Status scan();

// Takes the strongest network that the scan has found, and returns the length of its name. It is Busy until the scan
// is over, and Closed after the last.
int32_t next_network(uint8_t *name, int32_t room, int32_t &dbm, int32_t &is_open);

} // namespace hub75::radio
