#include "plan.h"

#include "../frame/luminance.h"
#include "../frame/port_numbers.h"

namespace hub75
{
namespace
{

constexpr int32_t kMaxSlotClocks = 1 << 19;
constexpr int32_t kMaxSelectClocks = 1024;
constexpr int32_t kMaxRestClocks = 1 << 21;
constexpr int32_t kMaxSlotsPerRow = 1 << (kMaxDepth + 2);
constexpr int32_t kMaxRegisterWrites = 16;
constexpr int32_t kAllAddressLines = 0x1F;

bool is_valid(const Shape &shape)
{
    // DMA reads whole words, which are two samples.
    const bool whole_words = shape.slot_clocks % 2 == 0 && shape.select_clocks % 2 == 0 && shape.rest_clocks % 2 == 0;
    return whole_words && within(shape.pixels, 1, kMaxPixels) && within(shape.slot_clocks, 2, kMaxSlotClocks) &&
           within(shape.tail_clocks, 0, 1) && within(shape.colors, 1, kEveryColor) &&
           within(shape.clocks, 1, shape.slot_clocks - shape.tail_clocks) &&
           within(shape.addresses, 1, kMaxAddresses) && within(shape.lanes, 1, 2) &&
           within(shape.depth, 1, kMaxDepth) && within(shape.select_clocks, 0, kMaxSelectClocks) &&
           within(shape.latch_clocks, 1, shape.slot_clocks) && within(shape.blanking, 0, shape.slot_clocks) &&
           shape.max_lit() > 0 && within(shape.entry_plane, 0, shape.depth - 1) && within(shape.rings, 1, 2) &&
           within(shape.guard_before, 0, kMaxAddresses) && within(shape.guard_after, 0, kMaxAddresses) &&
           (shape.rings == 2 || shape.head_start() + shape.guard_rows() < shape.addresses) &&
           within(shape.clock_khz, 100, 100000) && within(shape.dithered_planes, 0, 1) &&
           within(shape.rest_clocks, 0, kMaxRestClocks);
}

// Visits are numbered from 0, in order, each has a span, and each cycle has as many.
bool spans_are_valid(const Plan &plan)
{
    const Shape &shape = plan.shape;
    const int32_t buffers = shape.depth + shape.cycles();
    int32_t visit = -1;
    int64_t slots = 0;
    for (const Span &span : plan.spans)
    {
        if (span.visit < 0 || !within(span.visit, visit, visit + 1) || !within(span.first_buffer, 0, buffers - 1) ||
            !within(span.buffers, 1, buffers - span.first_buffer) || span.repeats < 1 ||
            (span.first_buffer == shape.depth && shape.select_clocks == 0))
        {
            return false;
        }
        visit = span.visit;
        slots += int64_t{span.buffers} * span.repeats;
    }
    return within(slots, 1, kMaxSlotsPerRow) && ((visit + 1) & shape.dithered_planes) == 0;
}

bool lines_are_valid(const Plan &plan)
{
    bool valid = plan.row_lines.count == plan.shape.addresses * (1 + plan.shape.select_clocks) &&
                 plan.start_up.count <= kMaxRegisterWrites;
    for (const int32_t lines : plan.row_lines)
    {
        valid = valid && within(lines, 0, kAllAddressLines);
    }
    for (const RegisterWrite &write : plan.start_up)
    {
        valid = valid && within(write.word, 0, 0xFFFF) && within(write.latch_clocks, 1, 15);
    }
    return valid;
}

} // namespace

bool read_plan(const int32_t *numbers, int32_t length, Plan &plan)
{
    if (numbers == nullptr || length < 0)
    {
        return false;
    }
    Numbers reader(numbers, length);
    const auto *shape = reader.take<Shape>(1);
    if (shape == nullptr)
    {
        return false;
    }
    plan.shape = *shape;
    const MapSize size{shape->pixels, shape->clocks, shape->addresses, shape->lanes};
    return is_valid(plan.shape) && read_port(reader, plan.port) && read_scan_map(reader, size, plan.map) &&
           reader.take(plan.spans) && reader.take(plan.row_lines) && reader.take(plan.start_up) && reader.finished() &&
           spans_are_valid(plan) && lines_are_valid(plan);
}

} // namespace hub75
