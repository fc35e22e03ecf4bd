#pragma once

#include "../ports/port.h"
#include "numbers.h"

namespace hub75
{

// PortSettings, as C# sends them.
struct PortNumbers // C#: PortRecord
{
    int32_t chip;
    int32_t clock_divider;
    int32_t clock_falling;
    int32_t drive_strength;
    int32_t inverted;
    int32_t gpio[kSignalCount];
    int32_t sample_bit[kClk];
};

// Takes a PortNumbers. False unless each of them is in range.
bool read_port(Numbers &reader, PortSettings &port);

} // namespace hub75
