// Frames as the drawing API holds them (Hub75.PixelFormat), and the bulk calls that change them.
#pragma once

#include "../ports/status.h"

#include <stdint.h>

namespace hub75
{

enum class Format : int32_t
{
    Rgb12,
    Rgb565,
    Rgb24,
    ScanBuffer // not pixels: a byte for each address, plane and clock, with R1 G1 B1 R2 G2 B2 in bits 0-5
};

struct Color
{
    uint8_t red;
    uint8_t green;
    uint8_t blue;
};

// Pixels `first + row * stride + column` of a frame.
struct Area
{
    int32_t format;
    int32_t first;
    int32_t stride;
};

struct CopyArea
{
    Area to;
    Area from;
    int32_t columns;
    int32_t rows;
};

constexpr bool holds_pixels(int32_t format)
{
    return format >= 0 && format < static_cast<int32_t>(Format::ScanBuffer);
}

constexpr int64_t byte_count(Format format, int64_t pixels)
{
    return format == Format::Rgb12 ? (pixels * 3 + 1) / 2 : pixels * (format == Format::Rgb565 ? 2 : 3);
}

// Short channels are widened by repeating their bits.
constexpr Color from_rgb565(uint32_t word)
{
    return {static_cast<uint8_t>((word >> 11) * 33 / 4), static_cast<uint8_t>(((word >> 5) & 63) * 65 / 16),
            static_cast<uint8_t>((word & 31) * 33 / 4)};
}

Color read_pixel(const uint8_t *frame, Format format, int32_t index);

Status fill(uint8_t *frame, int32_t length, const Area &area, int32_t columns, int32_t rows, Color color);

Status copy(uint8_t *frame, int32_t length, const uint8_t *source, int32_t source_length, const CopyArea &area);

} // namespace hub75
