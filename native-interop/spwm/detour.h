// Samples that DMA plays exactly once, however late the CPU is. A detour leaves one ring at the start of a pass and
// joins the other ring where the scan has got to, so DMA cannot come round to it again.
//
// It ends with kPositionSlack descriptors whose samples never change, and has at least as many before them. So once
// DMA is reported in the other ring, the buffer has been read to its end, and no later report can name the ring left.
#pragma once

#include "rings.h"

namespace hub75::spwm
{

class Detour
{
public:
    static constexpr int32_t kTailClocks = kPositionSlack * kShortestClocks;

    static int32_t block_clocks(const Shape &shape)
    {
        return shape.piece_start(shape.block_pieces) - kTailClocks;
    }

    // A block plays in place of the first pieces of a pass, with latches in its low bytes.
    void build_block(const Plan &plan, const Rings &rings, Arena &arena);

    // A header plays between two cycles, with the scan at rest.
    void build_header(const Plan &plan, int32_t clocks, Arena &arena);

    // The low byte of sample n is at index 2 * n, or 2 * (n ^ 1) where pairs are swapped.
    uint8_t *bytes() const
    {
        return reinterpret_cast<uint8_t *>(samples_);
    }

    // Links it into a ring, ahead of the place at which DMA is reported.
    void open(const Rings &rings, int ring, int32_t reported);

    // Undoes that, once DMA is in the other ring.
    void close(const Rings &rings, int ring) const;

    // How many descriptors DMA will play from a place in the ring, at the least, before it is through an open detour.
    int32_t places_to_go(const Rings &rings, int32_t reported) const;

    uint32_t first_descriptor() const
    {
        return address_;
    }

private:
    // DMA may have read the links of twice kPositionSlack descriptors past the one reported, or of none. So a block is
    // offered at the next few passes, each with descriptors of its own, and DMA takes the first that it has not read.
    static constexpr int32_t kUnsureLinks = 2 * kPositionSlack + 1;

    void build_descriptors(int32_t clocks, uint32_t tail, Arena &arena);

    uint16_t *samples_ = nullptr;
    Descriptor *descriptors_ = nullptr;
    uint32_t address_ = 0;
    int32_t length_ = 0; // in descriptors, of each offer
    int32_t offers_ = 1;
    int32_t skipped_pieces_ = 0;
    int32_t pass_pieces_ = 1;
    int32_t first_pass_ = 0; // of those at whose start it may play
    int32_t passes_ = 1;
    int32_t offered_[kUnsureLinks + 1] = {}; // places
};

} // namespace hub75::spwm
