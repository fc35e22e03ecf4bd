// Lines and circles. The work grows with the clipping rectangle, however large the shape.
#pragma once

#include "canvas.h"

namespace hub75
{

void draw_line(const Canvas &canvas, const Stroke &stroke);

// The disc is the pixels whose centres are less than half a pixel outside the radius. The circle is its edge.
void draw_circle(const Canvas &canvas, const Stroke &stroke);

} // namespace hub75
