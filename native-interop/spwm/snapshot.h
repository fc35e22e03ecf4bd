// The engine's own copy of the picture, in the order of the chain. The caller may change a frame as soon as it has been
// taken, an upload reads it for as long as it needs, and a still picture can be sent again.
#pragma once

#include "../frame/display.h"
#include "arena.h"
#include "plan.h"

namespace hub75::spwm
{

// The grey word of full light on each colour line of one panel.
struct Whites
{
    int32_t of_bit[kColors];
};

class Snapshot
{
public:
    void build(const Plan &plan, List<ColorBits> panels, Arena &arena);

    // The frame is pixels or a scan buffer.
    void take(const uint8_t *frame, Format format);

    // A scan buffer's values are lights already, so they pass by the tone curve.
    bool is_linear() const
    {
        return is_linear_;
    }

    // Stores the low bytes of one latch's samples: one channel of one address, for every chip.
    void pack(int32_t latch, const uint16_t *curve, const Whites *whites, uint8_t *bytes, bool swap_pairs) const;

    // Of a frame, whether or not it has been taken: see Display::mean_light.
    int32_t mean_light(const uint8_t *frame, Format format, const uint16_t *table) const;

private:
    template <typename Read>
    void take_pixels(Read read);

    void take_scan_buffer(const uint8_t *bytes);
    uint8_t *values_at(int32_t address, int32_t clock) const;

    Shape shape_ = {};
    ScanMap map_ = {};
    List<ColorBits> panels_ = {};
    uint8_t **rows_ = nullptr; // for each address, for each clock, a value for each of the six colour lines
    bool is_linear_ = false;
};

} // namespace hub75::spwm
