#include "rectangles.h"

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

void copy_row(uint8_t *frame, const uint8_t *source, const CopyArea &area, int32_t row, bool backwards)
{
    const auto format = static_cast<Format>(area.to.format);
    const auto source_format = static_cast<Format>(area.from.format);
    const int32_t to = area.to.first + row * area.to.stride;
    const int32_t from = area.from.first + row * area.from.stride;
    const bool whole_bytes = format != Format::Rgb12 || (to | from | area.columns) % 2 == 0;
    if (format == source_format && format != Format::Palette && whole_bytes)
    {
        memmove(frame + byte_count(format, to), source + byte_count(format, from),
                static_cast<size_t>(byte_count(format, area.columns)));
        return;
    }
    for (int32_t done = 0; done < area.columns; ++done)
    {
        const int32_t column = backwards ? area.columns - 1 - done : done;
        store(frame, format, to + column, encode(frame, format, read_pixel(source, source_format, from + column)));
    }
}

} // namespace

Status fill(uint8_t *frame, int32_t length, const Area &area, int32_t columns, int32_t rows, int32_t rgb)
{
    if (!fits(frame, length, area, columns, rows))
    {
        return Status::BadArgument;
    }
    const auto format = static_cast<Format>(area.format);
    if (rgb == 0 && area.first == 0 && area.stride == columns &&
        byte_count(format, int64_t{columns} * rows) == length && (format != Format::Rgb12 || columns * rows % 2 == 0))
    {
        memset(frame, 0, static_cast<size_t>(length));
        return Status::Ok;
    }
    if (format == Format::Palette)
    {
        memcpy(reinterpret_cast<Palette *>(frame)->width, &area.stride, sizeof Palette::width);
    }
    const uint32_t bits = encode(frame, format, color_of(rgb), (rgb & kFades) != 0);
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

    // Within one frame, a pixel must be read before it is written over.
    const bool backwards = frame == source && area.to.first > area.from.first;
    for (int32_t done = 0; done < area.rows; ++done)
    {
        copy_row(frame, source, area, backwards ? area.rows - 1 - done : done, backwards);
    }
    return Status::Ok;
}

} // namespace hub75
