// Colour frames on panels of one or two colours. Hub75.Packing.Luminance is the readable definition.
#pragma once

#include "pixels.h"

namespace hub75
{

// A bit for each of red, green and blue, from the lowest.
constexpr int32_t kEveryColor = 7;

// The colour that has the same luminance with only the `present` LEDs. `curve` is the light of each channel value.
Color with_only(int32_t present, Color color, const uint16_t *curve);

} // namespace hub75
