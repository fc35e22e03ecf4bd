// What a brightness means (Hub75.Timing.Levels): the code for each channel value, and how long each buffer is lit.
#pragma once

#include "plan.h"

namespace hub75
{

constexpr int kChannelValues = 256;
constexpr int32_t kFullLight = 65535;

// C# sends top_code, code_shift and then `depth` lit counts. A value's code, whose bits are its planes, is
// round(curve[value] * top_code / kFullLight) << code_shift.
struct Levels
{
    int32_t top_code;
    int32_t code_shift;
    int32_t lit[kMaxDepth]; // clocks with OE low in each buffer, which light the plane latched before it
};

bool read_levels(const int32_t *numbers, int32_t length, const Shape &shape, Levels &levels);

// Codes with their bits spread out, so that three look-ups and two shifts give every plane of a pixel.
// Byte n of an entry has plane n in bit 0 and plane n + 4 in bit 4.
struct Tones
{
    static constexpr int kPlanes = 8;

    uint32_t of_byte[kChannelValues];
    uint32_t of_six_bits[64];
    uint32_t of_five_bits[32];
    uint32_t of_nibble[16];
    uint32_t of_two_nibbles[kChannelValues]; // two neighbouring channels, the high nibble's in the lower bit

    void build(const uint16_t *curve, const Levels &levels, int first_plane);
};

} // namespace hub75
