#include "luminance.h"

namespace hub75
{
namespace
{

// Rec. 709's shares of white, out of 1 << kShareBits.
constexpr uint32_t kShares[] = {6966, 23436, 2366};
constexpr int kShareBits = 15;
constexpr uint32_t kHalf = 1U << (kShareBits - 1);

uint8_t nearest_value(const uint16_t *curve, uint32_t shares)
{
    const auto light = static_cast<int32_t>((shares + kHalf) >> kShareBits);
    const uint16_t *below = curve;
#if defined(__GNUC__)
#pragma GCC unroll 8
#endif
    for (int bit = 7; bit >= 0; --bit)
    {
        below += below[1 << bit] <= light ? 1 << bit : 0;
    }
    const auto value = static_cast<int>(below - curve);
    return static_cast<uint8_t>(value < 255 && below[1] - light < light - below[0] ? value + 1 : value);
}

} // namespace

Color with_only(int32_t present, Color color, const uint16_t *curve)
{
    if (color.red == color.green && color.green == color.blue)
    {
        return color;
    }
    const uint32_t lights[] = {curve[color.red], curve[color.green], curve[color.blue]};
    if ((present & (present - 1)) == 0)
    {
        const uint8_t value =
            nearest_value(curve, kShares[0] * lights[0] + kShares[1] * lights[1] + kShares[2] * lights[2]);
        return {value, value, value};
    }

    const int absent = (present ^ kEveryColor) >> 1;
    const uint32_t kept_share = (1U << kShareBits) - kShares[absent];
    const uint32_t lost = kShares[absent] * lights[absent];
    const uint8_t first = nearest_value(curve, kept_share * lights[absent == 0 ? 1 : 0] + lost);
    const uint8_t second = nearest_value(curve, kept_share * lights[absent == 2 ? 1 : 2] + lost);
    const uint8_t brighter = first > second ? first : second;
    return {absent == 0 ? brighter : first, absent == 1 ? brighter : (absent == 0 ? first : second),
            absent == 2 ? brighter : second};
}

} // namespace hub75
