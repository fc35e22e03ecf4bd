// A frame with a size and a clipping rectangle, to draw shapes and text on (Hub75.Drawing.Frame).
#pragma once

#include "../frame/pixels.h"

namespace hub75
{

enum class StrokeKind : int32_t // C#: StrokeKind
{
    Read,   // the colour at x, y
    Line,   // from x, y to a, b
    Circle, // about x, y, with radius a
    Disc,
    Text // with its top left at x, y, in the font that is a pixels high, enlarged b times
};

// One call's numbers, as C# gives them.
struct Stroke // C#: StrokeRecord
{
    int32_t format;
    int32_t width;
    int32_t height;
    int32_t left; // what may be drawn on, up to but not including right and bottom
    int32_t top;
    int32_t right;
    int32_t bottom;
    StrokeKind kind;
    int32_t x;
    int32_t y;
    int32_t a;
    int32_t b;
    int32_t rgb;

    bool fits(const uint8_t *frame, int32_t length) const;
};

class Canvas
{
public:
    // The stroke must fit the frame.
    Canvas(uint8_t *frame, const Stroke &stroke);

    // Paints what is inside the clipping rectangle, up to but not including right and bottom.
    void paint(int64_t left, int64_t top, int64_t right, int64_t bottom) const;

private:
    uint8_t *frame_;
    const Stroke &stroke_;
    uint32_t bits_;
};

} // namespace hub75
