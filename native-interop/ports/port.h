// The whole porting contract. A port moves 16-bit samples from a ring of descriptors to the pins, one a clock, for
// ever. It knows nothing of panels, planes or frames; the core builds the ring and decides when it may be written.
#pragma once

#include "status.h"

#include <stddef.h>
#include <stdint.h>

namespace hub75
{

// The connector's signals, in the order of the pin table.
enum Signal : int // C#: PortSignal
{
    kR1,
    kG1,
    kB1,
    kR2,
    kG2,
    kB2,
    kA,
    kB,
    kC,
    kD,
    kE,
    kLat,
    kOe,
    kClk,
    kSignalCount
};

enum class Chip : int
{
    Esp32,
    Esp32S3
};

// So many times: clocks with LAT low, and then clocks with LAT high. Every colour line is low.
struct LatchPulses // C#: LatchPulsesRecord
{
    int32_t low_clocks;
    int32_t high_clocks;
    int32_t repeats;
};

constexpr int kFarewellSteps = 8;

struct PortSettings
{
    Chip chip;              // a port refuses a chip that is not its own with Status::WrongChip
    int gpio[kSignalCount]; // -1 where a signal is not wired
    int sample_bit[kClk];   // the bit of a sample, 0 to 15, that drives each signal
    int clock_divider;      // ESP32: the clock is 40 MHz / divider. ESP32-S3: 160 MHz / divider. 2 to 255
    bool clock_falling;     // false: the other signals are steady across CLK's rising edge
    int drive_strength;     // 0 to 3
    int inverted;           // a bit for each signal before CLK whose pin carries the opposite of its sample bit

    // For chips that OE alone does not darken: what to clock out by plain GPIO whenever a scan ends, in a crash too.
    LatchPulses farewell[kFarewellSteps] = {};

    bool inverts(int signal) const
    {
        return (inverted >> signal & 1) != 0;
    }
};

// A DMA descriptor as both chips read it. Addresses are bus addresses.
struct Descriptor
{
    static constexpr uint32_t kMaxBytes = 4092; // 12 bits of size, in whole words
    static constexpr uint32_t kLengthShift = 12;
    static constexpr uint32_t kEndOfFrame = 1U << 30; // set on a cycle's last descriptor
    static constexpr uint32_t kOwnedByDma = 1U << 31;

    uint32_t flags; // size in bits 0-11, length in 12-23
    uint32_t buffer;
    volatile uint32_t next;
};

// Port::position() may be this many descriptors ahead of the one whose data is being read, or behind it.
constexpr int kPositionSlack = 3;

enum class Memory
{
    Dma,    // internal RAM that DMA can read
    Table,  // internal RAM for the CPU
    Frame,  // any RAM, and for preference not DMA's
    Picture // the same, and it may be slow: the device's own picture is seldom packed
};

// Work that goes on beside the program, in short steps.
class Chore
{
public:
    // One step. The result is the microseconds until the next, which may come later than that but not sooner.
    virtual uint32_t run() = 0;

protected:
    ~Chore() = default;
};

class Port
{
public:
    // A word-aligned block, or null. Never called for a frame that is being shown.
    virtual void *allocate(size_t bytes, Memory kind) = 0;
    virtual void release(void *block) = 0;
    virtual size_t free_dma_bytes() = 0;
    virtual bool shares_dma_memory(const void *block) = 0; // it lessens free_dma_bytes()
    virtual uint32_t bus_address(const void *in_dma_block) = 0;

    // True where the upper sample of each 32-bit word leaves first. Valid after open().
    virtual bool swaps_pairs() = 0;

    // Claims the pins and the peripheral. The pins become plain outputs: OE dark, the rest low. Dark is high,
    // or low where OE is inverted. After a failure nothing is left claimed.
    virtual Status open(const PortSettings &settings) = 0;

    // Between open() and start(): puts one sample on the pins by plain GPIO and gives CLK one rising edge.
    virtual void clock_out(uint16_t sample) = 0;

    // Starts DMA at a descriptor and hands the pins over to it, OE last.
    virtual Status start(uint32_t first_descriptor) = 0;

    // Straight after start(): what microseconds() said as the first sample left.
    virtual uint32_t started_at()
    {
        return microseconds();
    }

    // The bus address of the descriptor that DMA is at, give or take kPositionSlack.
    virtual uint32_t position() = 0;

    // Nothing else runs on this core between these two. The core holds them for the writing of one row.
    virtual void begin_exclusive() = 0;
    virtual void end_exclusive() = 0;

    // A free-running clock, which may wrap, and a pause of a microsecond or so between two looks at position().
    virtual uint32_t microseconds() = 0;
    virtual void relax() = 0;

    // Only S-PWM chips need these three. The chore runs from start_chore() until close(), on any core, and excludes
    // the program by begin_exclusive(). It takes its first step at once, and another at once after hurry_chore().
    virtual Status start_chore(Chore & /*chore*/)
    {
        return Status::PortFailed;
    }

    virtual void hurry_chore() {}

    // Makes OE dark and clocks out the farewell. A chore may call it.
    virtual void go_dark() {}

    // Ends any chore and goes dark, then stops DMA and gives up what open() claimed. Harmless in any state.
    virtual void close() = 0;

protected:
    ~Port() = default;
};

#ifndef HUB75_UNITS
#define HUB75_UNITS 1
#endif

// How many displays can run at once: one on a board, many on the host.
constexpr int kUnits = HUB75_UNITS;

constexpr bool is_unit(int32_t unit)
{
    return unit >= 0 && unit < kUnits;
}

// Defined by the port that is linked in. The unit is from 0 to kUnits - 1.
Port &port_of(int unit);

} // namespace hub75
