#include "harness.h"

namespace hub75
{
namespace
{

// A closed port has OE dark, by the porting contract.
void check_stopped_dark(const TestPort &port, const Case &display)
{
    CHECK(!port.is_open && !port.scanning() && port.blocks_held() == 0);
    CHECK(display.show() == code(Status::NotRunning));
}

void fail_each_allocation(const Case &display)
{
    TestPort &port = fresh_port();
    CHECK(display.start() == 0 && display.start() == code(Status::Busy));
    CHECK(display.show() == 0 && hub75_stop(0) == 0 && hub75_stop(0) == 0);
    const int allocations = port.allocations;
    CHECK(allocations > plan_of(display).shape.addresses);
    for (int failing = 0; failing < allocations; ++failing)
    {
        port.behaviour.allocations_left = failing;
        CHECK(display.start() == code(Status::OutOfMemory));
        check_stopped_dark(port, display);
    }
    CHECK(display.start() == 0 && display.show() == 0);
}

void fail_to_tint(const Case &display)
{
    TestPort &port = fresh_port();
    HostPort::Pins before;
    HostPort::Pins after;
    CHECK(display.start() == 0 && display.show() == 0 && port.capture_cycle(before));

    // More tints than any case has, so that they need a larger block.
    constexpr int32_t kTints = 32;
    std::vector<int32_t> levels(display.levels.items, display.levels.items + 2 + plan_of(display).shape.depth);
    levels.push_back(kTints);
    for (int32_t tint = 0; tint < kTints; ++tint)
    {
        levels.insert(levels.end(), {0, 0, 0, 0, 1, 2});
    }
    levels.insert(levels.end(), {1, 0, kTints - 1});
    const auto darken = [&] {
        return hub75_set_levels(0, display.curve.items, display.curve.count, levels.data(),
                                static_cast<int32_t>(levels.size()));
    };
    port.behaviour.allocations_left = 0;
    CHECK(darken() == code(Status::OutOfMemory));
    CHECK(display.show() == 0 && port.capture_cycle(after) && after == before);
    CHECK(darken() == 0 && display.show() == 0 && port.capture_cycle(after) && after != before);
    CHECK(hub75_stop(0) == 0 && port.blocks_held() == 0);
}

void fail_the_port(const Case &display)
{
    TestPort &port = fresh_port();
    port.behaviour.open_result = Status::PinUnavailable;
    CHECK(display.start() == code(Status::PinUnavailable));
    check_stopped_dark(port, display);

    port.behaviour = {};
    port.behaviour.start_result = Status::PortFailed;
    CHECK(display.start() == code(Status::PortFailed));
    check_stopped_dark(port, display);
}

void stall_dma(const Case &display)
{
    TestPort &port = fresh_port();
    CHECK(display.start() == 0 && display.show() == 0);
    port.behaviour.stalled = true;
    CHECK(display.show() == code(Status::Stalled));
    check_stopped_dark(port, display);
}

void refuse_short_arrays(const Case &display)
{
    fresh_port();
    for (int32_t length = -1; length < display.plan.count; ++length)
    {
        CHECK(hub75_start(0, display.plan.items, length) == code(Status::BadArgument));
    }
    CHECK(hub75_start(kUnits, display.plan.items, display.plan.count) == code(Status::BadArgument));
    CHECK(display.start() == 0);
    const int32_t format = display.format.items[0];
    const List<uint8_t> frame = display.frame;
    const List<uint16_t> curve = display.curve;
    const List<int32_t> levels = display.levels;
    const int32_t results[] = {
        hub75_show(0, frame.items, frame.count - 1, format),
        hub75_show(0, nullptr, frame.count, format),
        hub75_show(0, frame.items, frame.count, 6),
        hub75_show(-1, frame.items, frame.count, format),
        hub75_mean_light(0, frame.items, frame.count - 1, format, curve.items, curve.count),
        hub75_mean_light(0, frame.items, frame.count, format, curve.items, curve.count - 1),
        hub75_set_levels(0, curve.items, curve.count - 1, levels.items, levels.count),
        hub75_set_levels(0, curve.items, curve.count, levels.items, levels.count - 1),
    };
    for (const int32_t result : results)
    {
        CHECK(result == code(Status::BadArgument));
    }
}

} // namespace

void test_faults(const Case &display)
{
    fail_each_allocation(display);
    fail_to_tint(display);
    fail_the_port(display);
    stall_dma(display);
    refuse_short_arrays(display);
}

} // namespace hub75
