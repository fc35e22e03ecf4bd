// What the native tests share. They run on cases that the C# tests write, so their tables are the real ones.
#pragma once

#include "../ports/host/host_port.h"
#include "case.h"

#include <random>
#include <string>

namespace hub75
{

void check(bool holds, const char *what, const char *file, int line);

#define CHECK(condition) ::hub75::check(condition, #condition, __FILE__, __LINE__)

constexpr int32_t code(Status status)
{
    return static_cast<int32_t>(status);
}

// A host port that can fail, stall, misreport its position, and keep DMA running while the core works.
class TestPort : public HostPort
{
public:
    enum class Report
    {
        True,
        Zero,
        BesideTheRing,
        Stuck,
        Backwards
    };

    struct Behaviour
    {
        int allocations_left = -1; // before one fails; negative for never
        Status open_result = Status::Ok;
        Status start_result = Status::Ok;
        bool stalled = false;
        Report report = Report::True;
        int true_reports_left = 0;     // before `report` applies
        bool position_wanders = false; // anywhere within kPositionSlack
        size_t store_clocks = 0;       // the most that pass between the look at the position and the end of the writing
        size_t interrupt_clocks = 0;   // the most that pass between two rows
        int steps_until_late = -1;     // entries to and exits from begin_exclusive(), before late_clocks pass at one
        size_t late_clocks = 0;
    };

    Behaviour behaviour;
    std::mt19937 random{1};
    int allocations = 0;
    int starts = 0;
    bool is_open = false;

    void record_into(Pins *pins)
    {
        recording_ = pins;
    }

    size_t up_to(size_t most);

    void *allocate(size_t bytes, Memory kind) override;
    void release(void *block) override;
    Status open(const PortSettings &settings) override;
    Status start(uint32_t first_descriptor) override;
    uint32_t position() override;
    void begin_exclusive() override;
    void end_exclusive() override;
    uint32_t microseconds() override;
    void relax() override;
    void close() override;

private:
    void take_step();
    void let_stores_take_time();

    std::vector<uint32_t> row_blocks_; // bus addresses
    bool exclusive_ = false;
    size_t clocks_until_stored_ = 0;
    uint32_t stalled_microseconds_ = 0;
};

// Unit 0's port, made anew; any display on it is stopped first.
TestPort &fresh_port();

Plan plan_of(const Case &display);

void test_packing(const Case &display);
void test_tearing(const Case &display);
void test_misreporting(const Case &display);
void test_faults(const Case &display);
void test_spwm(const std::string &scenario, const Case &display, const char *pins_path);
void fuzz_display(const Case &display, std::mt19937 &random, int rounds);
void fuzz_drawing(std::mt19937 &random, int rounds);
void fuzz_content(std::mt19937 &random, int rounds);
void fuzz_captive(std::mt19937 &random, int rounds);
void test_receiving(const Case &display);
void fuzz_receiving(std::mt19937 &random, int rounds);

// A number that is likely to find a fault: an edge, one of any size, or one near that given.
int32_t wild(std::mt19937 &random, int32_t near);

} // namespace hub75
