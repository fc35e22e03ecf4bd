// The scan with no upload in it: row addresses, and the pulses on OE by which the chips count rows. There are two rings
// of descriptors over the same samples, each closed on itself. DMA goes round one until a detour takes it to the other.
#pragma once

#include "arena.h"
#include "plan.h"

namespace hub75::spwm
{

// Stores samples of the scan, from a clock of a pass onwards.
void write_scan(const Plan &plan, int32_t first_clock, int32_t clocks, uint16_t *samples, bool swap_pairs);

Descriptor describe(uint32_t buffer, int32_t clocks, uint32_t next);

// A place is a descriptor's number in its ring.
class Rings
{
public:
    static constexpr int32_t kElsewhere = -1;

    void build(const Plan &plan, Arena &arena);

    int32_t places() const
    {
        return places_;
    }

    // Of a piece counted from the cycle's start. A cycle's opening pulse has a place of its own.
    int32_t place_of_piece(int32_t piece) const
    {
        const int32_t in_ring = piece % (places_ - opening_places_);
        return in_ring == 0 ? 0 : in_ring + opening_places_;
    }

    int32_t place_at(int ring, uint32_t position) const
    {
        const uint32_t place = (position - addresses_[ring]) / sizeof(Descriptor);
        return place < static_cast<uint32_t>(places_) ? static_cast<int32_t>(place) : kElsewhere;
    }

    uint32_t address_of(int ring, int32_t place) const
    {
        return addresses_[ring] + static_cast<uint32_t>(place * sizeof(Descriptor));
    }

    // The bus address just past a piece's samples.
    uint32_t end_of_piece(int32_t piece) const;

    // Sends DMA to a descriptor where it would have come to a place.
    void divert(int ring, int32_t place, uint32_t descriptor) const
    {
        descriptors_[ring][(place == 0 ? places_ : place) - 1].next = descriptor;
    }

private:
    Descriptor *descriptors_[2] = {};
    uint32_t addresses_[2] = {};
    int32_t places_ = 0;
    int32_t opening_places_ = 0;
};

} // namespace hub75::spwm
