// What tests need of a PC's sockets, beyond ../sockets.h.
#pragma once

#include "../sockets.h"

namespace hub75::sockets
{

// Makes a unit's clock stand at this time. A negative one lets it run again.
void set_clock(int unit, int64_t milliseconds);

} // namespace hub75::sockets
