#include "pixels.h"

#include <string.h>

namespace hub75
{
namespace
{

constexpr int64_t kMaxPixelIndex = INT32_MAX / 3;

bool fits(const void *frame, int32_t length, const Area &area, int32_t columns, int32_t rows)
{
    if (frame == nullptr || !holds_pixels(area.format) || area.first < 0 || columns < 1 || rows < 1 ||
        area.stride < columns)
    {
        return false;
    }
    const int64_t end = area.first + int64_t{rows - 1} * area.stride + columns;
    return end <= kMaxPixelIndex && byte_count(static_cast<Format>(area.format), end) <= length;
}

constexpr int narrow(int value, int top)
{
    return (value * top + 127) / 255;
}

// A colour as a format stores it, so that a fill converts once.
uint32_t encode(Color color, Format format)
{
    switch (format)
    {
    case Format::Rgb12:
        return (narrow(color.red, 15) << 8) | (narrow(color.green, 15) << 4) | narrow(color.blue, 15);
    case Format::Rgb565:
        return (narrow(color.red, 31) << 11) | (narrow(color.green, 63) << 5) | narrow(color.blue, 31);
    default:
        return color.red | (color.green << 8) | (color.blue << 16);
    }
}

void store(uint8_t *frame, Format format, int32_t index, uint32_t bits)
{
    if (format != Format::Rgb12)
    {
        const int32_t size = format == Format::Rgb565 ? 2 : 3;
        for (int32_t byte = 0; byte < size; ++byte)
        {
            frame[index * size + byte] = static_cast<uint8_t>(bits >> (8 * byte));
        }
        return;
    }
    uint8_t *at = frame + index * 3 / 2;
    const bool even = index % 2 == 0;
    at[0] = static_cast<uint8_t>(even ? bits >> 4 : (at[0] & 0xF0U) | (bits >> 8));
    at[1] = static_cast<uint8_t>(even ? (bits << 4) | (at[1] & 0x0FU) : bits);
}

} // namespace

Color read_pixel(const uint8_t *frame, Format format, int32_t index)
{
    if (format == Format::Rgb12)
    {
        const uint8_t *at = frame + index * 3 / 2;
        const int nibbles = ((at[0] << 8) | at[1]) >> (index % 2 == 0 ? 4 : 0);
        return {static_cast<uint8_t>(((nibbles >> 8) & 0xF) * 17), static_cast<uint8_t>(((nibbles >> 4) & 0xF) * 17),
                static_cast<uint8_t>((nibbles & 0xF) * 17)};
    }
    const uint8_t *at = frame + byte_count(format, index);
    return format == Format::Rgb565 ? from_rgb565(at[0] | (at[1] << 8)) : Color{at[0], at[1], at[2]};
}

Status fill(uint8_t *frame, int32_t length, const Area &area, int32_t columns, int32_t rows, Color color)
{
    if (!fits(frame, length, area, columns, rows))
    {
        return Status::BadArgument;
    }
    const auto format = static_cast<Format>(area.format);
    const uint32_t bits = encode(color, format);
    for (int32_t row = 0; row < rows; ++row)
    {
        for (int32_t column = 0; column < columns; ++column)
        {
            store(frame, format, area.first + row * area.stride + column, bits);
        }
    }
    return Status::Ok;
}

Status copy(uint8_t *frame, int32_t length, const uint8_t *source, int32_t source_length, const CopyArea &area)
{
    if (!fits(frame, length, area.to, area.columns, area.rows) ||
        !fits(source, source_length, area.from, area.columns, area.rows))
    {
        return Status::BadArgument;
    }
    const auto format = static_cast<Format>(area.to.format);
    const auto source_format = static_cast<Format>(area.from.format);
    for (int32_t row = 0; row < area.rows; ++row)
    {
        const int32_t to = area.to.first + row * area.to.stride;
        const int32_t from = area.from.first + row * area.from.stride;
        const bool whole_bytes = format != Format::Rgb12 || (to | from | area.columns) % 2 == 0;
        if (format == source_format && whole_bytes)
        {
            memmove(frame + byte_count(format, to), source + byte_count(format, from),
                    static_cast<size_t>(byte_count(format, area.columns)));
            continue;
        }
        for (int32_t column = 0; column < area.columns; ++column)
        {
            store(frame, format, to + column, encode(read_pixel(source, source_format, from + column), format));
        }
    }
    return Status::Ok;
}

} // namespace hub75
