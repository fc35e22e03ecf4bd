// How much of full white a frame asks for, which the supply limit needs.
#pragma once

#include "packer.h"

namespace hub75
{

// The mean of table[value] over every channel of every LED, rounded up. Pixels in a wall's gaps do not count.
// With tints, each table[value] first gets its LED's gain and is rounded to a whole code, so the table is the tone
// curve. A scan buffer needs no table: its planes count by their binary weights, out of kFullLight.
int32_t mean_light(const Packer &packer, const uint8_t *frame, Format format, const uint16_t *table);

} // namespace hub75
