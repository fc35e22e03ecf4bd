#include "api.h"

#include "../drawing/rectangles.h"
#include "../frame/held.h"

#include <string.h>

using hub75::Status;

int32_t hub75_fill(uint8_t *frame, int32_t frame_length, int32_t format, int32_t first, int32_t stride, int32_t count,
                   int32_t rows, int32_t rgb)
{
    hub75::resolve(frame, frame_length, format);
    return static_cast<int32_t>(hub75::fill(frame, frame_length, {format, first, stride}, count, rows, rgb));
}

int32_t hub75_copy(uint8_t *frame, int32_t frame_length, const uint8_t *source, int32_t source_length,
                   const int32_t *area, int32_t area_length)
{
    hub75::CopyArea numbers{};
    if (area == nullptr || area_length != static_cast<int32_t>(sizeof numbers / sizeof *area))
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    memcpy(&numbers, area, sizeof numbers);
    hub75::resolve(frame, frame_length, numbers.to.format);
    hub75::resolve(source, source_length, numbers.from.format);
    return static_cast<int32_t>(copy(frame, frame_length, source, source_length, numbers));
}

int32_t hub75_hold(int32_t unit, int32_t buffer, int32_t bytes)
{
    return hub75::hold(unit, buffer, bytes);
}

int32_t hub75_write_held(const uint8_t *handle, int32_t handle_length, int32_t to, const uint8_t *bytes,
                         int32_t bytes_length, int32_t from, int32_t count)
{
    int32_t length = handle_length;
    uint8_t *frame = hub75::held_frame(handle, length);
    if (frame == nullptr || bytes == nullptr || (to | from | count | bytes_length) < 0 || count > length - to ||
        count > bytes_length - from)
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    memcpy(frame + to, bytes + from, static_cast<size_t>(count));
    return static_cast<int32_t>(Status::Ok);
}
