// The per-pixel work, in two steps. gather() reads one row's pixels, wherever the wiring put them, into a line; it may
// take as long as it likes. scatter() stores the line into the row's buffers; it is short and touches internal RAM
// only, so it can be fitted in between DMA's visits. Hub75.Packing.ScanPacker is the readable definition.
#pragma once

#include "../frame/pixels.h"
#include "levels.h"

namespace hub75
{

// The colour byte of one clock's sample in each plane. Byte n in memory is plane n: every target is little-endian.
struct LineEntry
{
    uint32_t planes[kMaxDepth / 4];
};

struct Packer
{
    Shape shape;
    List<Run> runs;
    Tones *tones;    // one for every Tones::kPlanes planes
    LineEntry *line; // a slot long; zero wherever no run reaches

    void gather(const uint8_t *frame, Format format, int32_t address) const;

    // `samples` is the row's first buffer.
    void scatter(uint16_t *samples, bool swap_pairs) const;

    void clear_line() const;
};

} // namespace hub75
