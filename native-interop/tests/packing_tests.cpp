#include "../frame/pixels.h"
#include "harness.h"

#include <algorithm>

namespace hub75
{
namespace
{

HostPort::Pins capture(TestPort &port)
{
    HostPort::Pins pins;
    CHECK(port.capture_cycle(pins));
    return pins;
}

// The frame gets a block of exactly its size, so that a read past its end is seen.
int32_t show_copy(List<uint8_t> bytes, int32_t format)
{
    const std::vector<uint8_t> copy(bytes.begin(), bytes.end());
    return hub75_show(0, copy.data(), bytes.count, format);
}

} // namespace

void test_packing(const Case &display)
{
    TestPort &port = fresh_port();
    CHECK(display.start() == 0);
    const int allocations_at_start = port.allocations;
    const bool lights_high = plan_of(display).port.inverts(kOe);
    const auto is_dark = [&](uint16_t pins) { return ((pins & (1 << kOe)) != 0) != lights_high; };
    const HostPort::Pins before = capture(port);
    CHECK(std::all_of(before.begin(), before.end(), is_dark));
    CHECK(std::all_of(port.start_up().begin(), port.start_up().end(), is_dark));

    constexpr auto kScanBuffer = static_cast<int32_t>(Format::ScanBuffer);
    CHECK(show_copy(display.scan_buffer, kScanBuffer) == 0);
    const HostPort::Pins managed = capture(port);

    // Nothing of the frame before may stay behind, in either ring, even on clocks that reach no LED.
    const std::vector<uint8_t> all_on(display.scan_buffer.count, 0xFF);
    CHECK(hub75_show(0, all_on.data(), display.scan_buffer.count, kScanBuffer) == 0);
    CHECK(hub75_show(0, all_on.data(), display.scan_buffer.count, kScanBuffer) == 0);
    CHECK(show_copy(display.frame, display.format.items[0]) == 0);
    CHECK(capture(port) == managed);

    CHECK(port.allocations == allocations_at_start);
    CHECK(hub75_stop(0) == 0 && port.blocks_held() == 0);
}

} // namespace hub75
