// The chip behind declarations.h. It ends the run the moment a call leaves OE able to light a stopped scan, or uses
// something that has not been claimed.
#pragma once

#include "declarations.h"

#include <stdio.h>
#include <stdlib.h>
#include <string>

#define CHECK(condition) fake::check(condition, #condition, __FILE__, __LINE__)

namespace fake
{

inline void check(bool holds, const char *condition, const char *file, int line)
{
    if (!holds)
    {
        fprintf(stderr, "%s:%d: %s\n", file, line, condition);
        exit(1);
    }
}

#if defined(CONFIG_IDF_TARGET_ESP32)
constexpr bool kIsEsp32 = true;
#else
constexpr bool kIsEsp32 = false;
#endif

constexpr int kOeGpio = 15;
constexpr int kLatGpio = 4;
constexpr int kClkGpio = 16;
constexpr int kGdmaChannel = 3;

struct Pad
{
    bool output = false;
    bool high = false;
    bool inverted = false;
    uint32_t signal = SIG_GPIO_OUT_IDX;
    int strength = 2;
};

// Thrown where the real chip would restart.
struct Restart
{
};

struct Chip
{
    Pad pads[SOC_GPIO_PIN_COUNT];
    uint64_t reserved_by_idf = 0;
    uint64_t reserved_by_clr = 0;
    uint32_t registers[64] = {};

    int clock_edges = 0;
    uint64_t high_at_last_edge = 0;

    // For each rising edge that inverting CLK's pad makes: 'L' or '-' for LAT, or '?' if a pad in `must_be_low` is not.
    std::string forced_edges;
    uint64_t must_be_low = 0;

    int64_t one_shot_due = -1; // negative while that timer is stopped

    // Each of these is 1 while held.
    int peripheral = 0;
    int channel = 0;
    int channel_joined = 0;
    int power_lock = 0;
    int power_lock_held = 0;

    bool panel_lights_high = false;
    bool dma_runs = false;
    int64_t microseconds = 0;
    int64_t scanning_since = 0;

    // Of the calls that can fail, the one with this number does; they count from 1.
    int failing_call = 0;
    int fallible_calls = 0;

    esp_event_handler_t on_disconnect = nullptr;
    esp_event_handler_t on_scan_done = nullptr;
    int packets_for_lwip = 0;
    int quarter_dbm = 0;
    bool dhcp_runs = true;
    int dhcp_starts = 0;

    size_t psram_bytes = 0;
    size_t free_bytes = 0;
    uint32_t last_heap_caps = 0;
    bool has_power_management = true;
    bool debugger_stopped = false;
    bool slept = false;
    esp_reset_reason_t reset_reason = ESP_RST_POWERON;

    bool scanning() const;
    bool nothing_claimed() const;

    // Lets time pass, running the timer.
    void wait(int milliseconds);
};

extern Chip chip;

} // namespace fake

// The three groups of tests.
void test_port();
void test_board();
void test_wraps();
void test_marshalling();
void test_sockets();
void test_radio();
void test_names();
void test_files();
void test_slots();
