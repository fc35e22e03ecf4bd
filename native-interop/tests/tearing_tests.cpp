// Streams red, green and blue frames in turn while DMA runs on, then reads from the pins what each latch held.

#include "../bitplane/scan_watch.h"
#include "../frame/pixels.h"
#include "harness.h"

#include <algorithm>

namespace hub75
{
namespace
{

// A small wall gets more frames, so that every wall has about as many chances to tear.
constexpr int kRowsToWrite = 288;

// The store time that Hub75.Timing.RingLayout allows for each sample of a row.
constexpr size_t kClocksToStoreSample = 4;

size_t slots_per_row(const Plan &plan)
{
    size_t slots = 0;
    for (const Span &span : plan.spans)
    {
        const bool has_select = within(plan.shape.depth, span.first_buffer, span.first_buffer + span.buffers - 1);
        slots += static_cast<size_t>(span.buffers - (has_select ? 1 : 0)) * span.repeats;
    }
    return slots / plan.shape.cycles();
}

// For each latch, the colours that were shifted since the one before, as bits.
std::vector<int> latched_colors(const HostPort::Pins &pins)
{
    std::vector<int> latched;
    int colors = 0;
    bool was_latching = false;
    for (const uint16_t sample : pins)
    {
        const bool latching = (sample & (1 << kLat)) != 0;
        if (was_latching && !latching)
        {
            latched.push_back(colors);
            colors = 0;
        }
        colors |= (sample | (sample >> kR2)) & 7;
        was_latching = latching;
    }
    return latched;
}

// Groups of latches that hold more than one frame's colour.
int mixed_groups(const std::vector<int> &latched, size_t group)
{
    int mixed = 0;
    int colors = 0;
    size_t seen = 0;
    for (const int color : latched)
    {
        colors |= color;
        if (++seen == group)
        {
            mixed += (colors & (colors - 1)) != 0 ? 1 : 0;
            colors = 0;
            seen = 0;
        }
    }
    return mixed;
}

std::vector<int> stream(const Case &display, const TestPort::Behaviour &behaviour, size_t cycle_clocks,
                        Doubt doubt = Doubt::None)
{
    TestPort &port = fresh_port();
    HostPort::Pins pins;
    port.behaviour = behaviour;
    port.record_into(&pins);
    CHECK(hub75_start(0, display.plan.items, display.plan.count) == static_cast<int32_t>(doubt));
    CHECK(hub75_set_levels(0, display.curve.items, display.curve.count, display.levels.items, display.levels.count) ==
          0);

    const Shape shape = plan_of(display).shape;
    const int frames = 3 * std::max(kRowsToWrite / 3 / shape.addresses, 3);
    const int32_t pixels = shape.pixels;
    const int32_t length = pixels * 3;
    constexpr auto kRgb24 = static_cast<int32_t>(Format::Rgb24);
    std::vector<uint8_t> frame(length);
    for (int number = 0; number < frames; ++number)
    {
        CHECK(hub75_fill(frame.data(), length, kRgb24, 0, pixels, pixels, 1, 0xFF0000 >> (number % 3 * 8)) == 0);
        CHECK(hub75_show(0, frame.data(), length, kRgb24) == static_cast<int32_t>(doubt));
        port.advance(number % 2 == 0 ? 0 : port.random() % cycle_clocks);
    }
    port.advance(4 * cycle_clocks);
    port.record_into(nullptr);

    // The last frame, which is blue, must be what stays, on whichever wire the colour order gives it.
    std::vector<int> latched = latched_colors(pins);
    const PortSettings routing = plan_of(display).port;
    const int last = *std::find_if(latched.rbegin(), latched.rend() - 1, [](int colors) { return colors != 0; });
    CHECK(last == 1 << (std::find(routing.sample_bit, routing.sample_bit + kR2, 2) - routing.sample_bit));
    return latched;
}

// The position fails in mid-frame, with DMA stopped on a lit row or running on. Either way it is started afresh, once.
void lose_the_position(const Case &display, bool dma_stops)
{
    TestPort &port = fresh_port();
    HostPort::Pins before;
    HostPort::Pins after;
    CHECK(display.start() == 0 && display.show() == 0 && port.capture_cycle(before));
    port.behaviour.report = TestPort::Report::Zero;
    port.behaviour.true_reports_left = plan_of(display).shape.rings == 1 ? 3 : 0;
    port.behaviour.stalled = dma_stops;
    for (int frame = 0; frame < 3; ++frame)
    {
        CHECK(display.show() == static_cast<int32_t>(Doubt::Left) && port.starts == 2);
        port.behaviour.report = TestPort::Report::True;
        CHECK(port.capture_cycle(after) && after == before);
    }
}

void fail_to_start_afresh(const Case &display)
{
    TestPort &port = fresh_port();
    CHECK(display.start() == 0 && display.show() == 0);
    port.behaviour.report = TestPort::Report::Zero;
    port.behaviour.start_result = Status::PortFailed;
    CHECK(display.show() == code(Status::Stalled) && !port.is_open && port.blocks_held() == 0);
}

} // namespace

void test_misreporting(const Case &display)
{
    const Plan plan = plan_of(display);
    const Shape &shape = plan.shape;
    const size_t row = slots_per_row(plan);
    const size_t cycle_clocks = (row * shape.slot_clocks + shape.select_clocks) * shape.addresses;

    // Each fault is named at the start, and going by the clock then mixes no row; nor, with two rings, cycle.
    TestPort::Behaviour behaviour;
    behaviour.store_clocks = kClocksToStoreSample * shape.depth * shape.slot_clocks;
    behaviour.interrupt_clocks = cycle_clocks * 3 / 2;
    const auto check_found = [&](TestPort::Report report, int true_reports, Doubt doubt) {
        behaviour.report = report;
        behaviour.true_reports_left = true_reports;
        const size_t group = shape.rings == 1 ? row : row * shape.addresses;
        CHECK(mixed_groups(stream(display, behaviour, cycle_clocks, doubt), group) == 0);
    };
    check_found(TestPort::Report::Zero, 0, Doubt::Outside);
    check_found(TestPort::Report::BesideTheRing, 1, Doubt::Outside);
    check_found(TestPort::Report::Stuck, 0, Doubt::Stuck);
    if (shape.rings == 1 && cycle_clocks * 1000 / shape.clock_khz >= 64)
    {
        check_found(TestPort::Report::Backwards, 0, Doubt::Backwards);
    }
    lose_the_position(display, false);
    lose_the_position(display, true);
    fail_to_start_afresh(display);
}

void test_tearing(const Case &display)
{
    const Plan plan = plan_of(display);
    const Shape &shape = plan.shape;
    const size_t row = slots_per_row(plan);
    const size_t cycle = row * shape.addresses;
    const size_t row_clocks = row * shape.slot_clocks;
    const size_t cycle_clocks = (row_clocks + shape.select_clocks) * shape.addresses + shape.rest_clocks;

    // A packer that is faster than the scan changes the picture between two cycles.
    TestPort::Behaviour behaviour;
    behaviour.position_wanders = true;
    behaviour.store_clocks = row_clocks / 8;
    CHECK(mixed_groups(stream(display, behaviour, cycle_clocks), cycle) == 0);

    // One that is as slow as allowed, and interrupted for cycles on end, still mixes no row; nor, with two rings,
    // cycle.
    behaviour.store_clocks = kClocksToStoreSample * shape.depth * shape.slot_clocks;
    behaviour.interrupt_clocks = cycle_clocks * 3 / 2;
    CHECK(mixed_groups(stream(display, behaviour, cycle_clocks), shape.rings == 1 ? row : cycle) == 0);

    // One packer on one port, with the guard and without: only the guard makes the difference.
    if (shape.rings == 1 && row > 1)
    {
        behaviour.interrupt_clocks = 0;
        behaviour.store_clocks = row_clocks / 8;
        CHECK(mixed_groups(stream(display, behaviour, cycle_clocks), row) == 0);
        std::vector<int32_t> numbers(display.plan.begin(), display.plan.end());
        auto *unguarded = reinterpret_cast<Shape *>(numbers.data());
        unguarded->guard_before = 0;
        unguarded->guard_after = 0;
        Case careless = display;
        careless.plan.items = numbers.data();
        CHECK(mixed_groups(stream(careless, behaviour, cycle_clocks), row) > 0);
    }
}

} // namespace hub75
