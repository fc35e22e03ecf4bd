#include "canvas.h"

namespace hub75
{
namespace
{

constexpr int64_t kMostPixels = 1 << 22;

int32_t within(int64_t value, int32_t least, int32_t most)
{
    return static_cast<int32_t>(value < least ? least : value > most ? most : value);
}

} // namespace

bool Stroke::fits(const uint8_t *frame, int32_t length) const
{
    const int64_t pixels = int64_t{width} * height;
    return frame != nullptr && holds_pixels(format) && width > 0 && height > 0 && pixels <= kMostPixels &&
           byte_count(static_cast<Format>(format), pixels) <= length && left >= 0 && left <= right && right <= width &&
           top >= 0 && top <= bottom && bottom <= height;
}

Canvas::Canvas(uint8_t *frame, const Stroke &stroke)
    : frame_(frame), stroke_(stroke), bits_(encode(frame, static_cast<Format>(stroke.format), color_of(stroke.rgb)))
{
}

void Canvas::paint(int64_t left, int64_t top, int64_t right, int64_t bottom) const
{
    const int32_t first = within(left, stroke_.left, stroke_.right);
    const int32_t end = within(right, stroke_.left, stroke_.right);
    const int32_t end_row = within(bottom, stroke_.top, stroke_.bottom);
    for (int32_t y = within(top, stroke_.top, stroke_.bottom); y < end_row; ++y)
    {
        for (int32_t x = first; x < end; ++x)
        {
            store(frame_, static_cast<Format>(stroke_.format), y * stroke_.width + x, bits_);
        }
    }
}

} // namespace hub75
