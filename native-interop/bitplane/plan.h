// The tables that C# makes once for each configuration (Hub75.Drawing.NativePlan), and their checks.
#pragma once

#include "../frame/scan_map.h"
#include "../ports/port.h"

namespace hub75
{

constexpr int kMaxDepth = 12;
constexpr int kMaxAddresses = 64;

// A slot is the time it takes to shift one plane of one row. Each row has a buffer for each plane, a slot long, and
// after them a select buffer, which may be empty, for row decoders that are shift registers. With dithering a last
// buffer stands in for plane 0's in every other cycle: it has the same control bits, and no colours.
struct Shape // C#: ShapeRecord
{
    int32_t pixels; // in a frame
    int32_t clocks; // of the chain; a longer slot starts with clocks that fall off the chain's end
    int32_t addresses;
    int32_t lanes;
    int32_t depth;
    int32_t slot_clocks;
    int32_t select_clocks;
    int32_t latch_clocks;
    int32_t blanking;     // dark clocks on each side of the latch
    int32_t entry_plane;  // the buffer that starts each visit to a row, while the row before is still lit
    int32_t rings;        // 1: rows are written in place, clear of DMA. 2: the hidden ring is written, then shown
    int32_t guard_before; // with one ring, a row is left alone while DMA is reported this many rows before it,
    int32_t guard_after;  // or this many after
    int32_t clock_khz;
    int32_t tail_clocks;     // after the chain's, for chips that latch as LAT rises: that is before the clock it covers
    int32_t colors;          // those that the panel has, as in kEveryColor
    int32_t dithered_planes; // 0 or 1
    int32_t rest_clocks;     // dark ones at the end of each cycle, which make an exact refresh

    // In a ring.
    int32_t cycles() const
    {
        return 1 + dithered_planes;
    }

    int32_t chain_start() const
    {
        return slot_clocks - tail_clocks - clocks;
    }

    int32_t max_lit() const
    {
        return slot_clocks - latch_clocks - 2 * blanking;
    }

    int32_t guard_rows() const
    {
        return guard_before + 1 + guard_after;
    }

    // More guard rows before row 0. The position can jump by twice its slack. Just after row 0 was written, that would
    // stop the packer at row 1 until DMA had passed both, and so split a cycle between two frames.
    int32_t head_start() const
    {
        return 2 * guard_after;
    }
};

// Neighbouring buffers of a row, played one after another. Buffer `depth` is the select buffer, and the next the
// stand-in.
struct Span // C#: SpanRecord
{
    int32_t visit; // in the ring. A cycle visits each row once or, interleaved, several times
    int32_t first_buffer;
    int32_t buffers;
    int32_t repeats;
};

struct RegisterWrite // C#: RegisterWriteRecord
{
    int32_t word;
    int32_t latch_clocks;
};

// Points into the caller's array, so it lives no longer than the call. That array holds, in order: the shape; the
// port's settings; the scan map; then each list, after its count.
struct Plan
{
    Shape shape;
    PortSettings port;
    ScanMap map;
    List<Span> spans;
    List<int32_t> row_lines; // for each row, A to E while it is lit, then for each clock of its select buffer
    List<RegisterWrite> start_up;
};

// False unless every number is in range, and every run and span stays inside its frame, chain and row.
bool read_plan(const int32_t *numbers, int32_t length, Plan &plan);

} // namespace hub75
