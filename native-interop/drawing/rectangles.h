// The bulk calls that change a frame.
#pragma once

#include "../frame/pixels.h"

namespace hub75
{

// Pixels `first + row * stride + column` of a frame.
struct Area // C#: AreaRecord
{
    int32_t format;
    int32_t first;
    int32_t stride;
};

struct CopyArea // C#: CopyRecord
{
    Area to;
    Area from;
    int32_t columns;
    int32_t rows;
};

// Filling a whole frame with black also empties its palette.
Status fill(uint8_t *frame, int32_t length, const Area &area, int32_t columns, int32_t rows, int32_t rgb);

// The source may be the frame itself.
Status copy(uint8_t *frame, int32_t length, const uint8_t *source, int32_t source_length, const CopyArea &area);

} // namespace hub75
