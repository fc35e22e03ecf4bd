// Frames in every format that a display takes (Hub75.PixelFormat), and how one pixel is read and written.
#pragma once

#include "../ports/status.h"

#include <stdint.h>

namespace hub75
{

enum class Format : int32_t // C#: NativeFormat
{
    Rgb12,
    Rgb565,
    Rgb24,
    ScanBuffer, // not pixels: a byte for each address, plane and clock, with R1 G1 B1 R2 G2 B2 in bits 0-5
    Palette,    // a Palette, then half a byte a pixel: the device's own pictures, in a sixth of the memory
    Unchanged   // no frame: what the display already shows, at the levels last set
};

struct Color
{
    uint8_t red;
    uint8_t green;
    uint8_t blue;
};

// The start of a frame in Format::Palette, which is all black when zeroed. It is bytes alone, so any address will do.
struct Palette
{
    static constexpr int kColors = 16;

    struct Entry
    {
        Color color;
        uint8_t fades; // from black at the frame's left edge to the colour at its right
    };

    Entry entries[kColors];
    uint8_t last_used;
    uint8_t width[3]; // of the frame, lowest byte first
};

constexpr int32_t kPaletteBytes = sizeof(Palette); // C#: PaletteBytes

// Added to 0xRRGGBB, asks for Palette::Entry::fades.
constexpr int32_t kFades = 1 << 24; // C#: Fades

constexpr bool holds_pixels(int32_t format)
{
    return (format >= 0 && format < static_cast<int32_t>(Format::ScanBuffer)) ||
           format == static_cast<int32_t>(Format::Palette);
}

constexpr int64_t byte_count(Format format, int64_t pixels)
{
    if (format == Format::Palette)
    {
        return int64_t{sizeof(Palette)} + (pixels + 1) / 2;
    }
    return format == Format::Rgb12 ? (pixels * 3 + 1) / 2 : pixels * (format == Format::Rgb565 ? 2 : 3);
}

constexpr Color color_of(int32_t rgb)
{
    return {static_cast<uint8_t>(rgb >> 16), static_cast<uint8_t>(rgb >> 8), static_cast<uint8_t>(rgb)};
}

// Short channels are widened by repeating their bits.
constexpr uint32_t from_five_bits(uint32_t bits)
{
    return bits * 33 / 4;
}

constexpr uint32_t from_six_bits(uint32_t bits)
{
    return bits * 65 / 16;
}

constexpr Color from_rgb565(uint32_t word)
{
    return {static_cast<uint8_t>(from_five_bits(word >> 11)), static_cast<uint8_t>(from_six_bits((word >> 5) & 63)),
            static_cast<uint8_t>(from_five_bits(word & 31))};
}

Color read_pixel(const uint8_t *frame, Format format, int32_t index);

// A colour as this frame stores it, so that a fill converts once. A palette gains it, in place of its last if full.
uint32_t encode(uint8_t *frame, Format format, Color color, bool fades = false);

void store(uint8_t *frame, Format format, int32_t index, uint32_t bits);

} // namespace hub75
