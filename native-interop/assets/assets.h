// The files of the device's page, which stay in flash. assets.cmake makes their table from page/.
#pragma once

#include <stdint.h>

namespace hub75
{

struct Asset
{
    const char *name; // null after the last
    const uint8_t *bytes;
    int32_t length;
};

// Each file as it is, and compressed under its name and ".gz".
const Asset *assets();

} // namespace hub75
