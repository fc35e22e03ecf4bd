#include "luminance.h"

namespace hub75
{
namespace
{

// Rec. 709's shares of white, out of 1 << kShareBits.
constexpr uint32_t kShares[] = {6966, 23436, 2366};
constexpr int kShareBits = 15;

uint8_t nearest_value(const uint16_t *curve, int32_t light)
{
    int value = 0;
    for (int step = 128; step > 0; step >>= 1)
    {
        value += curve[value + step] <= light ? step : 0;
    }
    return static_cast<uint8_t>(value < 255 && curve[value + 1] - light < light - curve[value] ? value + 1 : value);
}

} // namespace

Color with_only(int32_t present, Color color, const uint16_t *curve)
{
    if (color.red == color.green && color.green == color.blue)
    {
        return color;
    }
    uint8_t values[] = {color.red, color.green, color.blue};
    uint32_t kept_share = 0;
    uint32_t lost_light = 1U << (kShareBits - 1);
    for (int channel = 0; channel < 3; ++channel)
    {
        if ((present >> channel & 1) != 0)
        {
            kept_share += kShares[channel];
        }
        else
        {
            lost_light += kShares[channel] * curve[values[channel]];
        }
    }
    uint8_t brightest = 0;
    for (int channel = 0; channel < 3; ++channel)
    {
        if ((present >> channel & 1) != 0)
        {
            const uint32_t light = (kept_share * curve[values[channel]] + lost_light) >> kShareBits;
            values[channel] = nearest_value(curve, static_cast<int32_t>(light));
            brightest = values[channel] > brightest ? values[channel] : brightest;
        }
    }
    const auto value_of = [&](int channel) { return (present >> channel & 1) != 0 ? values[channel] : brightest; };
    return {value_of(0), value_of(1), value_of(2)};
}

} // namespace hub75
