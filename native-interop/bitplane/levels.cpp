#include "levels.h"

#include "../frame/pixels.h"

namespace hub75
{
namespace
{

// Moves bit n of four to bit 0 of byte n.
constexpr uint32_t spread(uint32_t bits)
{
    return ((bits & 0xF) * 0x00204081U) & 0x01010101U;
}

} // namespace

bool read_levels(const int32_t *numbers, int32_t length, const Shape &shape, Levels &levels)
{
    if (numbers == nullptr || length != 2 + shape.depth || !within(numbers[1], 0, shape.depth - 1) ||
        !within(numbers[0], 0, ((1 << shape.depth) - 1) >> numbers[1]))
    {
        return false;
    }
    levels = {numbers[0], numbers[1], {}};
    for (int buffer = 0; buffer < shape.depth; ++buffer)
    {
        levels.lit[buffer] = numbers[2 + buffer];
        if (!within(levels.lit[buffer], 0, shape.max_lit()))
        {
            return false;
        }
    }
    return true;
}

void Tones::build(const uint16_t *curve, const Levels &levels, int first_plane)
{
    for (int value = 0; value < kChannelValues; ++value)
    {
        const auto code = static_cast<uint32_t>((curve[value] * levels.top_code + kFullLight / 2) / kFullLight);
        const uint32_t planes = (code << levels.code_shift) >> first_plane;
        of_byte[value] = spread(planes) | (spread(planes >> 4) << 4);
    }
    for (uint32_t bits = 0; bits < 64; ++bits)
    {
        of_six_bits[bits] = of_byte[from_rgb565(bits << 5).green];
    }
    for (uint32_t bits = 0; bits < 32; ++bits)
    {
        of_five_bits[bits] = of_byte[from_rgb565(bits).blue];
    }
    for (size_t nibble = 0; nibble < 16; ++nibble)
    {
        of_nibble[nibble] = of_byte[nibble * 17];
    }
    for (int pair = 0; pair < kChannelValues; ++pair)
    {
        of_two_nibbles[pair] = of_nibble[pair >> 4] | (of_nibble[pair & 0xF] << 1);
    }
}

} // namespace hub75
