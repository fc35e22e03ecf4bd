#include "plan.h"

namespace hub75
{
namespace
{

constexpr int32_t kMaxPixels = 1 << 22;
constexpr int32_t kMaxSlotClocks = 1 << 19;
constexpr int32_t kMaxSelectClocks = 1024;
constexpr int32_t kMaxSlotsPerRow = 1 << (kMaxDepth + 1);
constexpr int32_t kMaxRegisterWrites = 16;
constexpr int32_t kMaxGpio = 63;
constexpr size_t kNumberBytes = sizeof(int32_t);

class Numbers
{
public:
    Numbers(const int32_t *numbers, int32_t length) : next_(numbers), left_(length) {}

    // The next items, each a struct of int32_t; null if the array ends first.
    template <typename Item>
    const Item *take(int32_t count)
    {
        constexpr auto kFields = static_cast<int32_t>(sizeof(Item) / kNumberBytes);
        if (!within(count, 0, left_ / kFields))
        {
            return nullptr;
        }
        const auto *items = reinterpret_cast<const Item *>(next_);
        const int32_t taken = count * kFields;
        next_ += taken;
        left_ -= taken;
        return items;
    }

    template <typename Item>
    bool take(List<Item> &list)
    {
        const auto *count = take<int32_t>(1);
        list.count = count != nullptr ? *count : -1;
        list.items = take<Item>(list.count);
        return list.items != nullptr;
    }

    bool finished() const
    {
        return left_ == 0;
    }

private:
    const int32_t *next_;
    int32_t left_;
};

struct PortNumbers
{
    int32_t chip;
    int32_t clock_divider;
    int32_t clock_falling;
    int32_t drive_strength;
    int32_t gpio[kSignalCount];
    int32_t sample_bit[kClk];
};

bool read_port(const PortNumbers &numbers, PortSettings &port)
{
    bool valid = within(numbers.chip, 0, static_cast<int>(Chip::Esp32S3)) && within(numbers.clock_divider, 2, 255) &&
                 within(numbers.clock_falling, 0, 1) && within(numbers.drive_strength, 0, 3);
    port.chip = static_cast<Chip>(numbers.chip);
    port.clock_divider = numbers.clock_divider;
    port.clock_falling = numbers.clock_falling != 0;
    port.drive_strength = numbers.drive_strength;
    for (int signal = 0; signal < kSignalCount; ++signal)
    {
        port.gpio[signal] = numbers.gpio[signal];
        valid = valid && within(port.gpio[signal], signal >= kLat ? 0 : -1, kMaxGpio);
    }
    for (int signal = 0; signal < kClk; ++signal)
    {
        port.sample_bit[signal] = numbers.sample_bit[signal];
        valid = valid && within(port.sample_bit[signal], 0, 15);
    }
    return valid;
}

bool is_valid(const Shape &shape)
{
    // DMA reads whole words, which are two samples.
    const bool whole_words = shape.slot_clocks % 2 == 0 && shape.select_clocks % 2 == 0;
    return whole_words && within(shape.pixels, 1, kMaxPixels) && within(shape.slot_clocks, 2, kMaxSlotClocks) &&
           within(shape.clocks, 1, shape.slot_clocks) && within(shape.addresses, 1, kMaxAddresses) &&
           within(shape.lanes, 1, 2) && within(shape.depth, 1, kMaxDepth) &&
           within(shape.select_clocks, 0, kMaxSelectClocks) && within(shape.latch_clocks, 1, shape.slot_clocks) &&
           within(shape.blanking, 0, shape.slot_clocks) && shape.max_lit() > 0 &&
           within(shape.entry_plane, 0, shape.depth - 1) && within(shape.rings, 1, 2) &&
           within(shape.guard_before, 0, kMaxAddresses) && within(shape.guard_after, 0, kMaxAddresses) &&
           (shape.rings == 2 || shape.head_start() + shape.guard_rows() < shape.addresses) &&
           within(shape.clock_khz, 100, 100000);
}

bool stays_inside(const Run &run, const Shape &shape)
{
    if (!within(run.count, 1, shape.clocks) || !within(run.clock_step, 1, shape.clocks) || run.clock < 0 ||
        run.clock + int64_t{run.count - 1} * run.clock_step >= shape.clocks)
    {
        return false;
    }

    const int32_t steps[] = {run.pixel_step, run.address_step, run.lane_step};
    const int32_t counts[] = {run.count, shape.addresses, shape.lanes};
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
    return lowest >= 0 && highest < shape.pixels;
}

bool runs_are_valid(const Plan &plan)
{
    int64_t clocks = 0;
    for (const Run &run : plan.runs)
    {
        if (!stays_inside(run, plan.shape))
        {
            return false;
        }
        clocks += run.count;
    }
    return within(clocks, 1, plan.shape.clocks);
}

// Visits are numbered from 0, in order, and each has a span.
bool spans_are_valid(const Plan &plan)
{
    const Shape &shape = plan.shape;
    const int32_t buffers = shape.depth + (shape.select_clocks > 0 ? 1 : 0);
    int32_t visit = -1;
    int64_t slots = 0;
    for (const Span &span : plan.spans)
    {
        if (span.visit < 0 || !within(span.visit, visit, visit + 1) || !within(span.first_buffer, 0, buffers - 1) ||
            !within(span.buffers, 1, buffers - span.first_buffer) || span.repeats < 1)
        {
            return false;
        }
        visit = span.visit;
        slots += int64_t{span.buffers} * span.repeats;
    }
    return within(slots, 1, kMaxSlotsPerRow);
}

bool lines_are_valid(const Plan &plan)
{
    bool valid = plan.row_lines.count == plan.shape.addresses * (1 + plan.shape.select_clocks) &&
                 plan.start_up.count <= kMaxRegisterWrites;
    for (const int32_t lines : plan.row_lines)
    {
        valid = valid && within(lines, 0, kMaxAddresses - 1);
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
    const auto *port = reader.take<PortNumbers>(1);
    if (shape == nullptr || port == nullptr)
    {
        return false;
    }
    plan.shape = *shape;
    return is_valid(plan.shape) && read_port(*port, plan.port) && reader.take(plan.runs) && reader.take(plan.spans) &&
           reader.take(plan.row_lines) && reader.take(plan.start_up) && reader.finished() && runs_are_valid(plan) &&
           spans_are_valid(plan) && lines_are_valid(plan);
}

} // namespace hub75
