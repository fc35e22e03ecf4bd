#include "text.h"

namespace hub75
{
namespace
{

struct Range
{
    uint16_t first;
    uint16_t last;
};

struct Font
{
    int32_t width;
    int32_t height;
    const char *bits; // the box, then a glyph for each character of the ranges: row by row, highest bit first
};

#include "glyphs.inc"

constexpr int32_t kBad = 0xFFFD;
constexpr int32_t kLargestScale = 256;

int32_t next_character(const uint8_t *&at, const uint8_t *end)
{
    const int32_t lead = *at++;
    if (lead < 0xC2 || lead > 0xF4)
    {
        return lead == '\t' || lead == '\n' || lead == '\r' ? ' ' : lead < 0x80 ? lead : kBad;
    }
    int following = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    const int32_t least = following == 1 ? 0x80 : following == 2 ? 0x800 : 0x10000;
    int32_t code = lead & (0x3F >> following);
    for (; following > 0 && at < end && (*at & 0xC0) == 0x80; --following)
    {
        code = (code << 6) | (*at++ & 0x3F);
    }
    return following == 0 && code >= least ? code : kBad;
}

// Joiners, direction marks, variation selectors and the byte-order mark, which phones and editors add unasked.
bool has_no_width(int32_t code)
{
    return (code >= 0x200B && code <= 0x200F) || (code >= 0xFE00 && code <= 0xFE0F) || code == 0xFEFF;
}

int32_t glyph_of(int32_t code)
{
    int32_t glyph = 1;
    for (const Range &range : kRanges)
    {
        if (code >= range.first && code <= range.last)
        {
            return glyph + code - range.first;
        }
        glyph += range.last - range.first + 1;
    }
    return 0;
}

void draw_glyph(const Canvas &canvas, const Font &font, int32_t glyph, int64_t left, int64_t top, int32_t scale)
{
    int32_t bit = glyph * font.width * font.height;
    for (int32_t y = 0; y < font.height * scale; y += scale)
    {
        for (int32_t x = 0; x < font.width * scale; x += scale, ++bit)
        {
            if ((static_cast<uint8_t>(font.bits[bit >> 3]) & (0x80 >> (bit & 7))) != 0)
            {
                canvas.paint(left + x, top + y, left + x + scale, top + y + scale);
            }
        }
    }
}

} // namespace

int32_t draw_text(const Canvas &canvas, const Stroke &stroke, const uint8_t *text, int32_t length)
{
    const Font *font = nullptr;
    for (const Font &candidate : kFonts)
    {
        font = candidate.height == stroke.a ? &candidate : font;
    }
    if (font == nullptr || stroke.b < 1 || stroke.b > kLargestScale || length < 0 || (text == nullptr && length > 0))
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    const int32_t cell_width = font->width * stroke.b;
    int32_t cells = 0;
    int64_t left = stroke.x;
    for (const uint8_t *end = text + length; text < end;)
    {
        const int32_t code = next_character(text, end);
        if (has_no_width(code))
        {
            continue;
        }
        if (left < stroke.right && left + cell_width > stroke.left)
        {
            draw_glyph(canvas, *font, glyph_of(code), left, stroke.y, stroke.b);
        }
        left += cell_width;
        ++cells;
    }
    return cells;
}

} // namespace hub75
