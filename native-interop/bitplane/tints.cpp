#include "tints.h"

namespace hub75
{
namespace
{

constexpr int32_t kMaxTints = 1024;

bool is_valid(const Tint &tint)
{
    int bits = 0;
    for (int color = 0; color < kColors; ++color)
    {
        if (!within(tint.gain[color], 0, kFullGain) || !within(tint.bit[color], 0, kColors - 1))
        {
            return false;
        }
        bits |= 1 << tint.bit[color];
    }
    return bits == (1 << kColors) - 1;
}

} // namespace

const Stretch *Tints::stretch_at(int32_t clock) const
{
    const Stretch *stretch = stretches.end() - 1;
    while (stretch->first_clock > clock)
    {
        --stretch;
    }
    return stretch;
}

bool read_tints(const int32_t *numbers, int32_t length, Tints &tints)
{
    tints = {};
    if (length == 0)
    {
        return true;
    }
    Numbers reader(numbers, length);
    if (!reader.take(tints.kinds) || !reader.take(tints.stretches) || !reader.finished() ||
        !within(tints.kinds.count, 1, kMaxTints) || !within(tints.stretches.count, 1, kMaxTints))
    {
        return false;
    }
    bool valid = tints.stretches.items[0].first_clock == 0;
    for (const Tint &tint : tints.kinds)
    {
        valid = valid && is_valid(tint);
    }
    int32_t before = -1;
    for (const Stretch &stretch : tints.stretches)
    {
        valid = valid && stretch.first_clock > before && within(stretch.tint, 0, tints.kinds.count - 1);
        before = stretch.first_clock;
    }
    return valid;
}

} // namespace hub75
