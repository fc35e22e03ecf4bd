// One line of UTF-8 in a fixed-width font that stays in flash.
#pragma once

#include "canvas.h"

namespace hub75
{

// The result is the number of cells that the text takes, drawn or not; or a Status.
// A tab or a line break is a space. Bad UTF-8, and a character that the font lacks, is a box.
int32_t draw_text(const Canvas &canvas, const Stroke &stroke, const uint8_t *text, int32_t length);

} // namespace hub75
