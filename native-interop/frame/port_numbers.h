#pragma once

#include "../ports/port.h"
#include "numbers.h"

namespace hub75
{

// Takes chip, divider, clock phase, drive strength and inverted signals; the pins; and the sample bits. False unless
// each is in range.
bool read_port(Numbers &reader, PortSettings &port);

} // namespace hub75
