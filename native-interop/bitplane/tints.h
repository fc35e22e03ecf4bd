// White balance and the settings of single panels, as Hub75.Timing.Tints sends them after a display's levels.
#pragma once

#include "../frame/numbers.h"

namespace hub75
{

constexpr int kColors = 3;
constexpr int kGainBits = 15; // C#: GainBits
constexpr int32_t kFullGain = 1 << kGainBits;

// For red, green and blue.
struct Tint // C#: TintRecord
{
    int32_t gain[kColors];
    int32_t bit[kColors]; // of a lane's three, the one that carries the colour
};

// The clocks of the chain from this one to the next stretch's first.
struct Stretch // C#: StretchRecord
{
    int32_t first_clock;
    int32_t tint;
};

// Both lists are empty where every panel shows the colours as they come.
struct Tints
{
    List<Tint> kinds;
    List<Stretch> stretches; // in order, from clock 0

    // For tints that are not empty.
    const Stretch *stretch_at(int32_t clock) const;
};

// Each list follows its count; no numbers at all are no tints. `tints` points into the caller's array.
bool read_tints(const int32_t *numbers, int32_t length, Tints &tints);

// A light from the tone curve after a gain.
constexpr int32_t tinted(int32_t light, int32_t gain)
{
    return (light * gain + kFullGain / 2) >> kGainBits;
}

} // namespace hub75
