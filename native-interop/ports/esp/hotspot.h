#pragma once

#include "sdk.h"

#include <atomic>

namespace hub75::radio
{

// Null until a hotspot has been opened. The Wi-Fi driver's task reads it for each packet.
inline std::atomic<esp_netif_t *> hotspot_interface{nullptr};

// Whether a packet that has come by that interface may go on to lwIP.
bool admits(const void *frame, size_t length);

} // namespace hub75::radio
