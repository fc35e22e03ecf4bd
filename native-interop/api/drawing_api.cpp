#include "api.h"

#include "../drawing/shapes.h"
#include "../drawing/text.h"
#include "../frame/held.h"
#include "../frame/numbers.h"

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
    const auto *given = record_in<const Stroke>(numbers, numbers_length);
    if (given == nullptr)
    {
        return kBadArgument;
    }
    Stroke stroke = *given;
    resolve(frame, frame_length, stroke.format);
    if (!stroke.fits(frame, frame_length))
    {
        return kBadArgument;
    }
    switch (stroke.kind)
    {
    case StrokeKind::Read:
        return color_at(frame, stroke);
    case StrokeKind::Line:
        draw_line({frame, stroke}, stroke);
        return 0;
    case StrokeKind::Circle:
    case StrokeKind::Disc:
        draw_circle({frame, stroke}, stroke);
        return 0;
    case StrokeKind::Text:
        return draw_text({frame, stroke}, stroke, text, text_length);
    default:
        return kBadArgument;
    }
}
