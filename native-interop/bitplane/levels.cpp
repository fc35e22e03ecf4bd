#include "levels.h"

#include <string.h>

namespace hub75
{

bool read_levels(const int32_t *numbers, int32_t length, const Shape &shape, Levels &levels, Tints &tints)
{
    constexpr int32_t kLitAt = offsetof(Levels, lit) / sizeof(int32_t);
    const int32_t tints_at = kLitAt + shape.depth;
    if (numbers == nullptr || length < tints_at)
    {
        return false;
    }
    levels = {};
    memcpy(&levels, numbers, tints_at * sizeof(int32_t));
    bool valid = within(levels.code_shift, 0, shape.depth - 1) &&
                 within(levels.top_code, 0, ((1 << shape.depth) - 1) >> levels.code_shift);
    for (const int32_t lit : levels.lit)
    {
        valid = valid && within(lit, 0, shape.max_lit());
    }
    return valid && read_tints(numbers + tints_at, length - tints_at, tints);
}

} // namespace hub75
