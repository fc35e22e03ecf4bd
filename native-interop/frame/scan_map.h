// Which pixel of a frame goes out on each clock, row address and lane (Hub75.Geometry.ScanMap).
#pragma once

#include "numbers.h"

namespace hub75
{

constexpr int32_t kMaxPixels = 1 << 22;

// LEDs at even steps along the chain that show pixels at even steps through the frame. It stays within one panel.
struct Run // C#: RunRecord
{
    int32_t clock;
    int32_t clock_step;
    int32_t count;
    int32_t pixel;
    int32_t pixel_step;
    int32_t address_step;
    int32_t lane_step;
};

// One panel of the chain: its first clock, the pixel of its LED (0, 0), and the steps to those at (1, 0) and (0, 1).
struct Place // C#: PlaceRecord
{
    int32_t clock;
    int32_t pixel;
    int32_t right;
    int32_t down;
};

// What one address drives on one lane of a panel. Its strips count x from `left`, and rows from `first_row`.
struct Path // C#: PathRecord
{
    int32_t first_strip;
    int32_t strips;
    int32_t left;
    int32_t first_row;
};

// LEDs at even steps along a panel's shift register and across its face. `row` is an index into ScanMap::rows.
struct Strip // C#: StripRecord
{
    int32_t clock;
    int32_t clock_step;
    int32_t count;
    int32_t x;
    int32_t x_step;
    int32_t row;
    int32_t y_step;
};

struct MapSize
{
    int32_t pixels; // in a frame
    int32_t clocks; // of the chain
    int32_t addresses;
    int32_t lanes;
};

// A regular map, whose addresses and lanes are even steps apart, is `runs` alone. Any other has no runs: it describes
// one panel, and says where each such panel hangs.
struct ScanMap
{
    List<Run> runs;
    List<Place> places;
    List<Path> paths; // for each lane, for each address
    List<Strip> strips;
    List<int32_t> rows;
    int32_t addresses;
    bool in_step; // every address and lane has the same runs, but for their first pixels

    // Calls take(run) for each run of one lane at one address. Its address_step is 0. Its lane_step is 0 too, but for
    // the first lane of a map that is in step, where it leads to the second.
    template <typename Take>
    void for_each_run(int32_t lane, int32_t address, Take take) const
    {
        for (const Run &run : runs)
        {
            take(Run{run.clock, run.clock_step, run.count,
                     run.pixel + address * run.address_step + lane * run.lane_step, run.pixel_step, 0,
                     lane == 0 ? run.lane_step : 0});
        }
        for (const Place &place : places)
        {
            const int32_t index = lane * addresses + address;
            const Path &path = paths.items[index];
            const Path &twin = paths.items[in_step && index + addresses < paths.count ? index + addresses : index];
            for (const Strip &strip : List<Strip>{strips.items + path.first_strip, path.strips})
            {
                const int32_t pixel = first_pixel(place, path, strip);
                take(Run{place.clock + strip.clock, strip.clock_step, strip.count, pixel,
                         strip.x_step * place.right + strip.y_step * place.down, 0,
                         first_pixel(place, twin, strip) - pixel});
            }
        }
    }

    // Of the lists together.
    size_t bytes() const;

    // The same map with its lists in `block`, where runs.items then points.
    ScanMap copy_to(void *block) const;

private:
    int32_t first_pixel(const Place &place, const Path &path, const Strip &strip) const
    {
        return place.pixel + (path.left + strip.x) * place.right + rows.items[path.first_row + strip.row] * place.down;
    }
};

// Takes the five lists, in order. False unless every run stays inside the frame and the chain. The map then points
// into the caller's numbers.
bool read_scan_map(Numbers &numbers, const MapSize &size, ScanMap &map);

} // namespace hub75
