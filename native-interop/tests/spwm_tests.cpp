// Runs the S-PWM engine under a late CPU, stalls and failures. The pins go to a file, for the panel model to judge
// (Hub75.Tests.Spwm.EngineTests). Frame n is the case's frame with n added to each byte.

#include "harness.h"

#include <cstdio>
#include <fstream>
#include <map>

namespace hub75
{
namespace
{

// In place of a sample: the wall must be dark here.
constexpr uint16_t kMustBeDark = 0x8000;

// Longer than a cycle of any case.
constexpr size_t kLongClocks = 80000;

struct Wall
{
    const Case &display;
    HostPort::Pins &pins;
    TestPort &port = fresh_port();

    int32_t try_start() const
    {
        const int32_t status = hub75_start_spwm(0, display.plan.items, display.plan.count);
        return status < 0 ? status
                          : hub75_set_levels(0, display.curve.items, display.curve.count, display.levels.items,
                                             display.levels.count);
    }

    void start() const
    {
        CHECK(try_start() == 0);
        pins.insert(pins.end(), port.start_up().begin(), port.start_up().end());
        port.record_into(&pins);
    }

    // The caller's bytes are gone as soon as this returns.
    int32_t show(int number) const
    {
        std::vector<uint8_t> frame(display.frame.begin(), display.frame.end());
        for (uint8_t &byte : frame)
        {
            byte = static_cast<uint8_t>(byte + number);
        }
        return hub75_show(0, frame.data(), display.frame.count, display.format.items[0]);
    }

    // False if the chore had steps left to take.
    bool run(int steps = INT32_MAX) const
    {
        for (; steps > 0 && !port.chore_rests(); --steps)
        {
            port.run_chore();
        }
        return port.chore_rests();
    }

    void check_stopped() const
    {
        CHECK(!port.is_open && !port.scanning() && port.blocks_held() == 0 && show(0) == code(Status::NotRunning));
    }
};

// Each frame is held up at another step. Every other one is followed at once by the next, which has to wait its turn.
void be_late(const Wall &wall)
{
    TestPort &port = wall.port;
    port.behaviour.position_wanders = true;
    port.behaviour.store_clocks = 200;
    wall.start();
    int frames = 0;
    for (const size_t most_clocks : {size_t{5000}, kLongClocks})
    {
        for (int step = 0; step == 0 || port.behaviour.steps_until_late < 0; ++step)
        {
            port.behaviour.steps_until_late = step;
            port.behaviour.late_clocks = most_clocks / 4 + port.random() % most_clocks;
            CHECK(wall.show(++frames) == 0 && hub75_is_busy(0) == 1);
            CHECK(step % 2 == 0 || wall.show(++frames) == 0);
            wall.run();
            CHECK(hub75_is_busy(0) == 0);
        }
    }
    std::printf("%d\n", frames);
}

// With a prompt CPU, show() costs no time on the pins, and frames follow each other as fast as they can.
void stream(const Wall &wall)
{
    wall.start();
    for (int frame = 1; frame <= 8; ++frame)
    {
        const size_t before = wall.pins.size();
        CHECK(wall.show(frame) == 0 && wall.pins.size() == before);
        while (hub75_is_busy(0) == 1)
        {
            wall.port.run_chore();
        }
    }
    wall.run();
}

// At each step of an upload in turn, with a picture on show. Nothing calls the engine before the wall must be dark.
void halt(const Wall &wall, bool stalls)
{
    bool finished = false;
    for (int steps = 0; !finished; ++steps)
    {
        wall.start();
        CHECK(wall.show(1) == 0 && wall.run() && wall.show(2) == 0);
        finished = wall.run(steps);
        wall.port.advance(wall.port.random() % 1000);
        int64_t microseconds = 0;
        while (stalls && wall.port.scanning())
        {
            microseconds += wall.port.call_chore();
            CHECK(microseconds < 300000);
        }
        CHECK(stalls || hub75_stop(0) == 0);
        wall.pins.push_back(kMustBeDark);
        CHECK(!stalls || wall.show(3) == code(Status::Stalled));
        wall.check_stopped();
    }
}

// One frame, and then nothing. The rests are left out of the pins, and their seconds printed.
void stand_still(const Wall &wall)
{
    constexpr int kRefreshes = 60;
    wall.start();
    CHECK(wall.show(1) == 0);
    int64_t microseconds = 0;
    for (int refresh = 0; refresh < kRefreshes; ++refresh)
    {
        wall.run();
        microseconds += wall.port.chore_wait();
        wall.port.call_chore();
    }
    wall.run();
    wall.port.advance(kLongClocks);
    std::printf("%d\n", static_cast<int>(microseconds / 1000000));
}

void fail(const Wall &wall)
{
    TestPort &port = wall.port;
    const List<int32_t> plan = wall.display.plan;
    CHECK(wall.try_start() == 0 && wall.try_start() == code(Status::Busy) && hub75_stop(0) == 0);
    for (int failing = port.allocations - 1; failing >= 0; --failing)
    {
        port.behaviour.allocations_left = failing;
        CHECK(wall.try_start() == code(Status::OutOfMemory));
        wall.check_stopped();
    }
    port.behaviour.start_result = Status::PortFailed;
    CHECK(wall.try_start() == code(Status::PortFailed));
    wall.check_stopped();
    port.behaviour = {};
    for (int32_t length = -1; length < plan.count; ++length)
    {
        CHECK(hub75_start_spwm(0, plan.items, length) == code(Status::BadArgument));
    }

    // A damaged table is refused, or harmless.
    int started = 0;
    for (int round = 0; round < 400; ++round)
    {
        std::vector<int32_t> numbers(plan.begin(), plan.end());
        int32_t &number = numbers[port.random() % (round % 2 == 0 ? 20 : numbers.size())];
        const int32_t damage[] = {number + 1, number - 1, number + 2, number * 2, 0, -1, INT32_MAX, INT32_MIN};
        number = damage[port.random() % 8];
        if (hub75_start_spwm(0, numbers.data(), plan.count) == 0)
        {
            ++started;
            CHECK(wall.show(1) != code(Status::Stalled) && wall.run() && port.scanning() && hub75_stop(0) == 0);
        }
        wall.check_stopped();
    }
    CHECK(started > 0);
}

} // namespace

void test_spwm(const std::string &scenario, const Case &display, const char *pins_path)
{
    const std::map<std::string, void (*)(const Wall &)> scenarios = {
        {"late", be_late},
        {"stream", stream},
        {"stop", [](const Wall &wall) { halt(wall, false); }},
        {"stall", [](const Wall &wall) { halt(wall, true); }},
        {"still", stand_still},
        {"fail", fail}};
    CHECK(scenarios.count(scenario) == 1);
    HostPort::Pins pins;
    const Wall wall{display, pins};
    scenarios.find(scenario)->second(wall);
    wall.port.record_into(nullptr);
    hub75_stop(0);
    std::ofstream(pins_path, std::ios::binary)
        .write(reinterpret_cast<const char *>(pins.data()),
               static_cast<std::streamsize>(pins.size() * sizeof(uint16_t)));
}

} // namespace hub75
