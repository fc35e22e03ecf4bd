#include "scan_map.h"

#include <string.h>

namespace hub75
{
namespace
{

// With these, no sum or product that finds a pixel or a clock can overflow.
constexpr int32_t kMaxPanelSide = 1 << 10;
constexpr int32_t kMaxFrameSide = 1 << 15;

bool stays_inside(const Run &run, const MapSize &size)
{
    if (!within(run.count, 1, size.clocks) || !within(run.clock_step, 1, size.clocks) || run.clock < 0 ||
        run.clock + int64_t{run.count - 1} * run.clock_step >= size.clocks)
    {
        return false;
    }

    const int32_t steps[] = {run.pixel_step, run.address_step, run.lane_step};
    const int32_t counts[] = {run.count, size.addresses, size.lanes};
    int64_t lowest = run.pixel;
    int64_t highest = run.pixel;
    for (int axis = 0; axis < 3; ++axis)
    {
        if (!within(steps[axis], -kMaxPixels, kMaxPixels))
        {
            return false;
        }
        (steps[axis] < 0 ? lowest : highest) += int64_t{steps[axis]} * (counts[axis] - 1);
    }
    return lowest >= 0 && highest < size.pixels;
}

bool runs_are_valid(const ScanMap &map, const MapSize &size)
{
    int64_t clocks = 0;
    for (const Run &run : map.runs)
    {
        if (!stays_inside(run, size))
        {
            return false;
        }
        clocks += run.count;
    }
    return within(clocks, 1, size.clocks) && map.paths.count == 0;
}

bool is_small(int32_t number, int32_t most)
{
    return within(number, -most, most);
}

bool is_valid(const Path &path, const ScanMap &map, const MapSize &size)
{
    if (!within(path.first_strip, 0, map.strips.count) || !is_small(path.left, kMaxPanelSide) ||
        !within(path.strips, 0, map.strips.count - path.first_strip))
    {
        return false;
    }
    int64_t clocks = 0;
    for (const Strip &strip : List<Strip>{map.strips.items + path.first_strip, path.strips})
    {
        if (!within(strip.clock, 0, size.clocks) || !within(strip.count, 1, size.clocks) ||
            !is_small(strip.x, kMaxPanelSide) || !is_small(strip.x_step, kMaxPanelSide) ||
            !is_small(strip.y_step, kMaxPanelSide) ||
            !within(int64_t{path.first_row} + strip.row, 0, map.rows.count - 1))
        {
            return false;
        }
        clocks += strip.count;
    }
    return clocks <= size.clocks / map.places.count;
}

bool panel_is_valid(const ScanMap &map, const MapSize &size)
{
    bool valid = map.runs.count == 0 && map.paths.count == size.addresses * size.lanes;
    for (const Place &place : map.places)
    {
        valid = valid && within(place.clock, 0, size.clocks) && within(place.pixel, 0, size.pixels) &&
                is_small(place.right, kMaxFrameSide) && is_small(place.down, kMaxFrameSide);
    }
    for (const int32_t y : map.rows)
    {
        valid = valid && is_small(y, kMaxPanelSide);
    }
    for (const Path &path : map.paths)
    {
        valid = valid && is_valid(path, map, size);
    }
    for (int32_t path = 0; valid && path < map.paths.count; ++path)
    {
        map.for_each_run(path / size.addresses, path % size.addresses,
                         [&](const Run &run) { valid = valid && stays_inside(run, size); });
    }
    return valid;
}

template <typename Item>
size_t bytes_of(const List<Item> &list)
{
    return list.count * sizeof(Item);
}

template <typename Item>
void move_to(uint8_t *&block, List<Item> &list)
{
    list.items = static_cast<const Item *>(memcpy(block, list.items, bytes_of(list)));
    block += bytes_of(list);
}

} // namespace

size_t ScanMap::bytes() const
{
    return bytes_of(runs) + bytes_of(places) + bytes_of(paths) + bytes_of(strips) + bytes_of(rows);
}

ScanMap ScanMap::copy_to(void *block) const
{
    ScanMap copy = *this;
    auto *next = static_cast<uint8_t *>(block);
    move_to(next, copy.runs);
    move_to(next, copy.places);
    move_to(next, copy.paths);
    move_to(next, copy.strips);
    move_to(next, copy.rows);
    return copy;
}

bool read_scan_map(Numbers &numbers, const MapSize &size, ScanMap &map)
{
    if (!numbers.take(map.runs) || !numbers.take(map.places) || !numbers.take(map.paths) || !numbers.take(map.strips) ||
        !numbers.take(map.rows))
    {
        return false;
    }
    map.addresses = size.addresses;
    map.in_step = true;
    for (const Path &path : map.paths)
    {
        const Path &first = map.paths.items[0];
        map.in_step = map.in_step && path.first_strip == first.first_strip && path.strips == first.strips;
    }
    return map.places.count == 0 ? runs_are_valid(map, size) : panel_is_valid(map, size);
}

} // namespace hub75
