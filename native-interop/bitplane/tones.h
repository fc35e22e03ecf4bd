// Codes with their bits spread out, so that three look-ups give eight planes of a pixel.
// Byte n of an entry has plane n in its low nibble and plane n + 4 in its high one.
#pragma once

#include "levels.h"

namespace hub75
{

constexpr int kPlanesPerTable = 8;

// For a wall with no tints, where all colours share tables. An entry uses bit 0 of each nibble.
struct PlainTones
{
    uint32_t of_byte[kChannelValues];
    uint32_t of_six_bits[64];
    uint32_t of_five_bits[32];
    uint32_t of_nibble[16];
    uint32_t of_two_nibbles[kChannelValues]; // two neighbouring channels, the high nibble's in the lower bit
};

// For one tint. An entry uses its colour's own bit, so a pixel is the sum of three, whatever the gains and the order.
struct TintedTones
{
    uint32_t of_byte[kColors][kChannelValues];
    uint32_t of_nibble[kColors][16];
};

constexpr int32_t kPlainTonesBytes = sizeof(PlainTones);   // C#: PlainTonesBytes
constexpr int32_t kTintedTonesBytes = sizeof(TintedTones); // C#: TintedTonesBytes

// A display's tables, of one kind or the other, in one block. Only a display that is given tints pays for them.
class Tones
{
public:
    // Makes room for these tints, and keeps a copy of them. Without memory it returns false, and nothing has changed.
    bool reserve(Port &port, const Shape &shape, const Tints &tints);
    void build(const Shape &shape, const uint16_t *curve, const Levels &levels) const;
    void release(Port &port);

    bool is_tinted() const
    {
        return tints_.kinds.count > 0;
    }

    const Tints &tints() const
    {
        return tints_;
    }

    // Each of these has one more behind it if there are more than kPlanesPerTable planes.

    PlainTones *plain() const
    {
        return static_cast<PlainTones *>(block_);
    }

    TintedTones *of_tint(const Shape &shape, int32_t tint) const
    {
        return static_cast<TintedTones *>(block_) + (shape.depth > kPlanesPerTable ? 2 * tint : tint);
    }

private:
    void *block_ = nullptr;
    size_t bytes_ = 0;
    Tints tints_ = {};
};

} // namespace hub75
