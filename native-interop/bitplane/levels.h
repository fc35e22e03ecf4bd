// What a brightness means (Hub75.Timing.Levels): the code for each light, and how long each buffer is lit.
#pragma once

#include "../frame/display.h"
#include "plan.h"
#include "tints.h"

namespace hub75
{

struct Levels // C#: LevelsRecord
{
    int32_t top_code;
    int32_t code_shift;     // the lowest planes, which are not lit; a dithered plane is not among them
    int32_t lit[kMaxDepth]; // clocks with OE low in each buffer, which light the plane latched before it
};

// C# sends a Levels with only `depth` lit counts, and then any tints.
bool read_levels(const int32_t *numbers, int32_t length, const Shape &shape, Levels &levels, Tints &tints);

// The nearest code to a light from the tone curve.
constexpr int32_t code_of(int32_t light, int32_t top_code)
{
    return (light * top_code + kFullLight / 2) / kFullLight;
}

} // namespace hub75
