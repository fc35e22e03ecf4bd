#include "harness.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <optional>

namespace hub75
{
namespace
{

std::optional<TestPort> the_port;

} // namespace

Port &port_of(int /*unit*/)
{
    return the_port ? *the_port : the_port.emplace();
}

TestPort &fresh_port()
{
    hub75_stop(0);
    return the_port.emplace();
}

Plan plan_of(const Case &display)
{
    Plan plan{};
    CHECK(read_plan(display.plan.items, display.plan.count, plan));
    return plan;
}

void check(bool holds, const char *what, const char *file, int line)
{
    if (!holds)
    {
        std::fprintf(stderr, "%s:%d: failed: %s\n", file, line, what);
        std::_Exit(EXIT_FAILURE);
    }
}

// Half the time the most, since the edge is where a guard fails.
size_t TestPort::up_to(size_t most)
{
    return random() % 2 == 0 ? most : random() % (most + 1);
}

void *TestPort::allocate(size_t bytes, Memory kind)
{
    ++allocations;
    void *block = behaviour.allocations_left-- == 0 ? nullptr : HostPort::allocate(bytes, kind);
    if (block != nullptr && kind == Memory::Dma)
    {
        row_blocks_.push_back(bus_address(block));
    }
    return block;
}

void TestPort::release(void *block)
{
    const size_t free_before = free_dma_bytes();
    HostPort::release(block);

    // Only tables may go while DMA can run.
    CHECK((!is_open && !scanning()) || free_dma_bytes() == free_before);
}

Status TestPort::open(const PortSettings &settings)
{
    is_open = behaviour.open_result == Status::Ok;
    return is_open ? HostPort::open(settings) : behaviour.open_result;
}

Status TestPort::start(uint32_t first_descriptor)
{
    ++starts;
    behaviour.stalled = false;
    return behaviour.start_result == Status::Ok ? HostPort::start(first_descriptor) : behaviour.start_result;
}

uint32_t TestPort::position()
{
    const uint32_t reports[] = {finished_.front(), fetched_.front().address, fetched_.back().address};
    const uint32_t reported = reports[behaviour.position_wanders ? random() % 3 : 1];
    let_stores_take_time();
    const auto rows_left = row_blocks_.end() - std::upper_bound(row_blocks_.begin(), row_blocks_.end(), reported);
    switch (behaviour.true_reports_left-- > 0 ? Report::True : behaviour.report)
    {
    case Report::Zero:
        return 0;
    case Report::BesideTheRing:
        return reported + (1U << 23);
    case Report::Stuck:
        return row_blocks_[0];
    case Report::Backwards:
        return row_blocks_[rows_left];
    default:
        return reported;
    }
}

// After a look at the position or the clock.
void TestPort::let_stores_take_time()
{
    if (exclusive_)
    {
        // The core's stores take no time here. So DMA reads for part of that time before them, and the rest after.
        const size_t store_clocks = up_to(behaviour.store_clocks);
        const size_t before = random() % (store_clocks + 1);
        advance(before);
        clocks_until_stored_ = store_clocks - before;
    }
}

void TestPort::take_step()
{
    if (behaviour.steps_until_late >= 0 && behaviour.steps_until_late-- == 0)
    {
        advance(behaviour.late_clocks);
    }
}

void TestPort::begin_exclusive()
{
    CHECK(!exclusive_);
    take_step();
    advance(random() % 8 == 0 ? random() % (behaviour.interrupt_clocks + 1) : 0);
    exclusive_ = true;
}

void TestPort::end_exclusive()
{
    CHECK(exclusive_);
    advance(clocks_until_stored_);
    clocks_until_stored_ = 0;
    exclusive_ = false;
    take_step();
}

uint32_t TestPort::microseconds()
{
    // Near the top of its range, so that it wraps.
    const uint32_t now = HostPort::microseconds() + stalled_microseconds_ - 1000;
    let_stores_take_time();
    return now;
}

void TestPort::relax()
{
    CHECK(!exclusive_);
    if (chore_ != nullptr)
    {
        run_chore();
        return;
    }
    if (behaviour.stalled)
    {
        stalled_microseconds_ += 100;
        return;
    }
    advance(1 + random() % fetched_.front().count);
}

void TestPort::close()
{
    CHECK(!exclusive_);
    is_open = false;
    HostPort::close();
}

} // namespace hub75
