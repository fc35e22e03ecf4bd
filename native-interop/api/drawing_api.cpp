#include "api.h"

#include "../drawing/clip.h"
#include "../drawing/shapes.h"
#include "../drawing/text.h"
#include "../frame/held.h"

#include <string.h>

using namespace hub75;

namespace
{

constexpr auto kBadArgument = static_cast<int32_t>(Status::BadArgument);

int32_t color_at(const uint8_t *frame, const Stroke &stroke)
{
    if (stroke.x < 0 || stroke.x >= stroke.width || stroke.y < 0 || stroke.y >= stroke.height)
    {
        return 0;
    }
    const Color color = read_pixel(frame, static_cast<Format>(stroke.format), stroke.y * stroke.width + stroke.x);
    return (color.red << 16) | (color.green << 8) | color.blue;
}

} // namespace

int32_t hub75_draw(uint8_t *frame, int32_t frame_length, const int32_t *numbers, int32_t numbers_length,
                   const uint8_t *text, int32_t text_length)
{
    Stroke stroke{};
    if (numbers == nullptr || numbers_length != static_cast<int32_t>(sizeof stroke / sizeof *numbers))
    {
        return kBadArgument;
    }
    memcpy(&stroke, numbers, sizeof stroke);
    resolve(frame, frame_length, stroke.format);
    if (!stroke.fits(frame, frame_length))
    {
        return kBadArgument;
    }
    switch (stroke.kind)
    {
    case Stroke::kRead:
        return color_at(frame, stroke);
    case Stroke::kLine:
        draw_line({frame, stroke}, stroke);
        return 0;
    case Stroke::kCircle:
    case Stroke::kDisc:
        draw_circle({frame, stroke}, stroke);
        return 0;
    case Stroke::kText:
        return draw_text({frame, stroke}, stroke, text, text_length);
    default:
        return kBadArgument;
    }
}

int32_t hub75_decode_clip(const uint8_t *handle, int32_t handle_length, int32_t *state, int32_t state_length,
                          const uint8_t *bytes, int32_t bytes_length, int32_t from, int32_t count)
{
    if (state == nullptr || state_length != static_cast<int32_t>(sizeof(ClipState) / sizeof *state) ||
        bytes == nullptr || (from | count | bytes_length) < 0 || count > bytes_length - from)
    {
        return kBadArgument;
    }
    uint8_t *frame = held_frame(handle, handle_length);
    return decode_clip(*reinterpret_cast<ClipState *>(state), frame, handle_length, bytes + from, count);
}
