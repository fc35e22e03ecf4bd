#include "shapes.h"

namespace hub75
{
namespace
{

struct Axis
{
    int64_t from;
    int64_t to;
    int32_t first; // of the clipping rectangle
    int32_t end;

    uint64_t length() const
    {
        return static_cast<uint64_t>(to < from ? from - to : to - from);
    }
};

// The greatest x for which (x, y) is in the disc, or -1.
int64_t half_width(int64_t radius, int64_t y)
{
    if (y > radius)
    {
        return -1;
    }
    const int64_t square = radius * radius + radius - y * y;
    int64_t root = 0;
    for (int64_t bit = radius < 256 ? 1 << 7 : 1 << 30; bit > 0; bit >>= 1)
    {
        root += (root + bit) * (root + bit) <= square ? bit : 0;
    }
    return root;
}

} // namespace

void draw_line(const Canvas &canvas, const Stroke &stroke)
{
    const Axis across{stroke.x, stroke.a, stroke.left, stroke.right};
    const Axis down{stroke.y, stroke.b, stroke.top, stroke.bottom};
    const bool steep = down.length() > across.length();
    const Axis &major = steep ? down : across;
    const Axis &minor = steep ? across : down;

    // Always from the lower end, so that a line is the same whichever way it is given.
    const bool reversed = major.to < major.from;
    const int64_t start = reversed ? major.to : major.from;
    const int64_t origin = reversed ? minor.to : minor.from;
    const bool falls = (minor.to < minor.from) != reversed;
    const uint64_t length = major.length();
    for (int64_t at = start > major.first ? start : major.first;
         at < major.end && static_cast<uint64_t>(at - start) <= length; ++at)
    {
        const uint64_t scaled = static_cast<uint64_t>(at - start) * minor.length() + length / 2;
        const auto steps = static_cast<int64_t>(length == 0 ? 0 : scaled / length);
        const int64_t beside = falls ? origin - steps : origin + steps;
        const int64_t x = steep ? beside : at;
        const int64_t y = steep ? at : beside;
        canvas.paint(x, y, x + 1, y + 1);
    }
}

void draw_circle(const Canvas &canvas, const Stroke &stroke)
{
    const int64_t x = stroke.x;
    for (int64_t y = stroke.top; y < stroke.bottom; ++y)
    {
        const int64_t distance = y < stroke.y ? stroke.y - y : y - stroke.y;
        const int64_t outer = half_width(stroke.a, distance);
        const int64_t next = stroke.kind == StrokeKind::Disc ? -1 : half_width(stroke.a, distance + 1);
        const int64_t inner = next < outer ? next + 1 : outer;
        if (outer >= 0)
        {
            canvas.paint(x - outer, y, x - inner + 1, y + 1);
            canvas.paint(x + inner, y, x + outer + 1, y + 1);
        }
    }
}

} // namespace hub75
