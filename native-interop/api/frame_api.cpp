#include "api.h"

#include "../drawing/rectangles.h"
#include "../frame/held.h"
#include "../frame/numbers.h"
#include "../receiving/intake.h"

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
    const auto *given = hub75::record_in<const hub75::CopyArea>(area, area_length);
    if (given == nullptr)
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    hub75::CopyArea numbers = *given;
    hub75::resolve(frame, frame_length, numbers.to.format);
    hub75::resolve(source, source_length, numbers.from.format);
    return static_cast<int32_t>(copy(frame, frame_length, source, source_length, numbers));
}

int32_t hub75_hold(int32_t unit, int32_t buffer, int32_t bytes)
{
    using namespace hub75;
    if (!is_unit(unit) || buffer != static_cast<int32_t>(Buffer::Frame))
    {
        return hold(unit, buffer, bytes);
    }

    // The network's task must let go of the old memory first.
    intake_of(unit).lay_out(nullptr, 0);
    const int32_t result = hold(unit, buffer, bytes);
    const int32_t length = held_length(unit, buffer);
    intake_of(unit).lay_out(held_bytes({unit, buffer, 0, length}), length);
    return result;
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
