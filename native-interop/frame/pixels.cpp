#include "pixels.h"

#include <string.h>

namespace hub75
{
namespace
{

constexpr int narrow(int value, int top)
{
    return (value * top + 127) / 255;
}

uint32_t index_in(Palette &palette, const Palette::Entry &entry)
{
    const uint32_t last = palette.last_used % Palette::kColors;
    for (uint32_t index = 0; index <= last; ++index)
    {
        if (memcmp(&palette.entries[index], &entry, sizeof entry) == 0)
        {
            return index;
        }
    }
    palette.last_used = static_cast<uint8_t>(last + 1 < Palette::kColors ? last + 1 : last);
    palette.entries[palette.last_used] = entry;
    return palette.last_used;
}

Color from_palette(const uint8_t *frame, int32_t index)
{
    const auto &palette = *reinterpret_cast<const Palette *>(frame);
    const Palette::Entry &entry = palette.entries[(frame[sizeof palette + (index >> 1)] >> ((index & 1) * 4)) & 0xF];
    if (entry.fades == 0)
    {
        return entry.color;
    }
    const uint32_t width = palette.width[0] | (palette.width[1] << 8) | (palette.width[2] << 16);
    const auto faded = [&](uint32_t value) {
        return static_cast<uint8_t>(width > 1 ? value * (index % width) / (width - 1) : 0);
    };
    return {faded(entry.color.red), faded(entry.color.green), faded(entry.color.blue)};
}

} // namespace

Color read_pixel(const uint8_t *frame, Format format, int32_t index)
{
    if (format == Format::Palette)
    {
        return from_palette(frame, index);
    }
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

uint32_t encode(uint8_t *frame, Format format, Color color, bool fades)
{
    switch (format)
    {
    case Format::Rgb12:
        return (narrow(color.red, 15) << 8) | (narrow(color.green, 15) << 4) | narrow(color.blue, 15);
    case Format::Rgb565:
        return (narrow(color.red, 31) << 11) | (narrow(color.green, 63) << 5) | narrow(color.blue, 31);
    case Format::Palette:
        return index_in(*reinterpret_cast<Palette *>(frame), {color, static_cast<uint8_t>(fades ? 1 : 0)});
    default:
        return color.red | (color.green << 8) | (color.blue << 16);
    }
}

void store(uint8_t *frame, Format format, int32_t index, uint32_t bits)
{
    if (format == Format::Palette)
    {
        uint8_t &pair = frame[sizeof(Palette) + index / 2];
        pair = static_cast<uint8_t>(index % 2 == 0 ? (pair & 0xF0U) | bits : (pair & 0x0FU) | (bits << 4));
        return;
    }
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

} // namespace hub75
