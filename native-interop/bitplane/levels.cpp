#include "levels.h"

namespace hub75
{

bool read_levels(const int32_t *numbers, int32_t length, const Shape &shape, Levels &levels, Tints &tints)
{
    const int32_t tints_at = 2 + shape.depth;
    if (numbers == nullptr || length < tints_at || !within(numbers[1], 0, shape.depth - 1) ||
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
    return read_tints(numbers + tints_at, length - tints_at, tints);
}

} // namespace hub75
