#include "tones.h"

#include "../frame/pixels.h"

#include <string.h>

namespace hub75
{
namespace
{

// Hub75.Timing.Tints counts on these sizes.
static_assert(sizeof(PlainTones) == 2496 && sizeof(TintedTones) + sizeof(Tint) == 3288);

// Moves bit n of four to bit 0 of byte n.
constexpr uint32_t spread(uint32_t bits)
{
    return ((bits & 0xF) * 0x00204081U) & 0x01010101U;
}

struct TableMaker
{
    const uint16_t *curve;
    const Levels &levels;
    int32_t dithered_planes;
    int32_t first_plane;

    void make(uint32_t *of_byte, uint32_t *of_nibble, int32_t gain, int32_t bit) const
    {
        for (int value = 0; value < kChannelValues; ++value)
        {
            const int32_t code = code_of(tinted(curve[value], gain), levels.top_code);
            const int32_t dithered = code & dithered_planes;
            const auto planes =
                static_cast<uint32_t>(dithered | ((code - dithered) << levels.code_shift)) >> first_plane;
            of_byte[value] = (spread(planes) | (spread(planes >> 4) << 4)) << bit;
        }
        for (size_t nibble = 0; nibble < 16; ++nibble)
        {
            of_nibble[nibble] = of_byte[nibble * 17];
        }
    }

    void make(PlainTones &tones) const
    {
        make(tones.of_byte, tones.of_nibble, kFullGain, 0);
        for (uint32_t bits = 0; bits < 64; ++bits)
        {
            tones.of_six_bits[bits] = tones.of_byte[from_six_bits(bits)];
        }
        for (uint32_t bits = 0; bits < 32; ++bits)
        {
            tones.of_five_bits[bits] = tones.of_byte[from_five_bits(bits)];
        }
        for (int pair = 0; pair < kChannelValues; ++pair)
        {
            tones.of_two_nibbles[pair] = tones.of_nibble[pair >> 4] | (tones.of_nibble[pair & 0xF] << 1);
        }
    }

    void make(TintedTones &tones, const Tint &tint) const
    {
        for (int color = 0; color < kColors; ++color)
        {
            make(tones.of_byte[color], tones.of_nibble[color], tint.gain[color], tint.bit[color]);
        }
    }
};

int32_t tables_of(const Shape &shape)
{
    return shape.depth > kPlanesPerTable ? 2 : 1;
}

template <typename Item>
List<Item> copy_to(uint8_t *&to, const List<Item> &list)
{
    const List<Item> copy{reinterpret_cast<const Item *>(to), list.count};
    for (const Item &item : list)
    {
        memcpy(to, &item, sizeof item);
        to += sizeof item;
    }
    return copy;
}

} // namespace

bool Tones::reserve(Port &port, const Shape &shape, const Tints &tints)
{
    const size_t kinds = tints.kinds.count;
    const size_t table_bytes = tables_of(shape) * (kinds == 0 ? sizeof(PlainTones) : kinds * sizeof(TintedTones));
    const size_t bytes = table_bytes + kinds * sizeof(Tint) + tints.stretches.count * sizeof(Stretch);
    if (bytes > bytes_)
    {
        void *larger = port.allocate(bytes, Memory::Table);
        if (larger == nullptr)
        {
            return false;
        }
        release(port);
        block_ = memset(larger, 0, bytes);
        bytes_ = bytes;
    }
    uint8_t *rest = static_cast<uint8_t *>(block_) + table_bytes;
    tints_.kinds = copy_to(rest, tints.kinds);
    tints_.stretches = copy_to(rest, tints.stretches);
    return true;
}

void Tones::build(const Shape &shape, const uint16_t *curve, const Levels &levels) const
{
    for (int32_t table = 0; table < tables_of(shape); ++table)
    {
        const TableMaker maker{curve, levels, shape.dithered_planes, table * kPlanesPerTable};
        if (!is_tinted())
        {
            maker.make(plain()[table]);
        }
        for (int32_t tint = 0; tint < tints_.kinds.count; ++tint)
        {
            maker.make(of_tint(shape, tint)[table], tints_.kinds.items[tint]);
        }
    }
}

void Tones::release(Port &port)
{
    if (block_ != nullptr)
    {
        port.release(block_);
    }
    *this = Tones();
}

} // namespace hub75
