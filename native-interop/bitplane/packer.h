// The per-pixel work, in two steps. gather() reads one row's pixels, wherever the wiring put them, into a line; it may
// take as long as it likes. scatter() stores the line into the row's buffers; it is short and touches internal RAM
// only, so it can be fitted in between DMA's visits. Hub75.Packing.ScanPacker is the readable definition.
#pragma once

#include "../frame/luminance.h"
#include "tones.h"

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
    ScanMap map;
    Tones tones;
    LineEntry *line; // a slot long; zero wherever no run reaches

    LineEntry *second_lane; // a chain long, and zero between uses; only for two lanes that are not in step
    uint16_t *curve;        // the light of each channel value; only for a panel that lacks a colour

    // What the panel is to show for a pixel of a frame.
    Color shown(Color color) const
    {
        return curve != nullptr ? with_only(shape.colors, color, curve) : color;
    }

    void gather(const uint8_t *frame, Format format, int32_t address) const;

    // Parts of gather(). With one lane, the runs fill the first lane's bits and clear the second's.
    void gather_runs(const uint8_t *frame, Format format, List<Run> runs, int32_t address, int32_t lanes,
                     LineEntry *chain) const;
    void gather_odd(const uint8_t *frame, Format format, int32_t address, LineEntry *chain) const;

    // `samples` is the row's first buffer.
    void scatter(uint16_t *samples, bool swap_pairs) const;

    void clear_line() const;
};

} // namespace hub75
