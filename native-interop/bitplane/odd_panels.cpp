// Gathers for the panels that the kernels cannot take a whole row at a time: those with an irregular map, and those of
// one or two colours. It hands them one run after another.
#include "packer.h"

#include "sample.h"

#include <string.h>

namespace hub75
{
namespace
{

constexpr int32_t kMixedAtOnce = 32;

static_assert(sizeof(Color) == 3, "an array of colours is a frame in rgb24");

void gather_mixed(const Packer &packer, const uint8_t *frame, Format format, Run run, int32_t lanes, LineEntry *chain)
{
    Color mixed[2][kMixedAtOnce];
    for (int32_t done = 0; done < run.count; done += kMixedAtOnce)
    {
        const int32_t count = run.count - done < kMixedAtOnce ? run.count - done : kMixedAtOnce;
        for (int32_t lane = 0; lane < lanes; ++lane)
        {
            int32_t pixel = run.pixel + lane * run.lane_step + done * run.pixel_step;
            for (int32_t step = 0; step < count; ++step, pixel += run.pixel_step)
            {
                mixed[lane][step] = packer.shown(read_pixel(frame, format, pixel));
            }
        }
        const Run part{run.clock + done * run.clock_step, run.clock_step, count, 0, 1, 0, kMixedAtOnce};
        packer.gather_runs(reinterpret_cast<const uint8_t *>(mixed), Format::Rgb24, {&part, 1}, 0, lanes, chain);
    }
}

void gather_lanes(const Packer &packer, const uint8_t *frame, Format format, int32_t first_lane, int32_t lanes,
                  int32_t address, LineEntry *chain)
{
    packer.map.for_each_run(first_lane, address, [&](const Run &run) {
        if (packer.curve != nullptr)
        {
            gather_mixed(packer, frame, format, run, lanes, chain);
        }
        else
        {
            packer.gather_runs(frame, format, {&run, 1}, 0, lanes, chain);
        }
    });
}

} // namespace

void Packer::gather_odd(const uint8_t *frame, Format format, int32_t address, LineEntry *chain) const
{
    if (map.in_step)
    {
        gather_lanes(*this, frame, format, 0, shape.lanes, address, chain);
        return;
    }

    // The clocks that reach no LED may differ from one address to the next.
    clear_line();
    gather_lanes(*this, frame, format, 0, 1, address, chain);
    if (shape.lanes == 2)
    {
        gather_lanes(*this, frame, format, 1, 1, address, second_lane);
        for (int32_t clock = 0; clock < shape.clocks; ++clock)
        {
            uint32_t *joined = chain[clock].planes;
            for (uint32_t &planes : second_lane[clock].planes)
            {
                *joined++ |= planes << sample::kLowerLaneShift;
                planes = 0;
            }
        }
    }
}

} // namespace hub75
