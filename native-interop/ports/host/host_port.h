// The port for a PC. It has no clock of its own: DMA moves when the core waits or the caller says so. It walks the
// ring as the chips do, with descriptors fetched ahead and the ESP32's pair swap, and faults on any that they refuse.
#pragma once

#include "../port.h"

#include <array>
#include <deque>
#include <memory>
#include <vector>

namespace hub75
{

class HostPort : public Port
{
public:
    // The connector for one clock: bit n is Signal n.
    using Pins = std::vector<uint16_t>;

    virtual ~HostPort() = default;

    void *allocate(size_t bytes, Memory kind) override;
    void release(void *block) override;
    size_t free_dma_bytes() override;
    bool shares_dma_memory(const void *block) override;
    uint32_t bus_address(const void *in_dma_block) override;
    bool swaps_pairs() override;
    Status open(const PortSettings &settings) override;
    void clock_out(uint16_t sample) override;
    Status start(uint32_t first_descriptor) override;
    uint32_t position() override;
    void begin_exclusive() override;
    void end_exclusive() override;
    uint32_t microseconds() override;
    void relax() override;
    Status start_chore(Chore &chore) override;
    void hurry_chore() override;
    void go_dark() override;
    void close() override;

    void limit_dma_bytes(size_t bytes)
    {
        dma_limit_ = bytes;
    }

    // Makes position() say 0, as a chip might whose register does not work as assumed.
    void hide_position(bool hidden)
    {
        position_hidden_ = hidden;
    }

    // Lets DMA run for some clocks.
    void advance(size_t clocks);

    // Runs on until any flip is over, then records one whole cycle. False if DMA is stopped or has faulted.
    bool capture_cycle(Pins &pins);

    // Lets DMA run for as long as the chore asked to wait, and gives the chore its step.
    void run_chore();

    // Gives the chore a step now. The result is the wait that it asks for, in microseconds.
    uint32_t call_chore();

    // There is no chore, or its next step is so far off that it has nothing in hand.
    bool chore_rests() const;

    // Runs a chore until it rests, and DMA to the end of that cycle. The pins up to the start of that cycle become
    // upload(); or, the first time, the end of start_up().
    void settle();

    uint32_t chore_wait() const
    {
        return chore_wait_;
    }

    const Pins &upload() const
    {
        return upload_;
    }

    const Pins &start_up() const
    {
        return start_up_;
    }

    bool scanning() const
    {
        return !fetched_.empty();
    }

    size_t blocks_held() const;
    double clock_hz() const;

    bool clock_falling() const
    {
        return settings_.clock_falling;
    }

protected:
    // A descriptor as it was when DMA fetched it.
    struct Fetched
    {
        uint32_t address;
        uint32_t next;
        const uint16_t *samples;
        size_t count;
        bool ends_cycle;
    };

    std::deque<Fetched> fetched_;                        // the one being read, then those fetched ahead
    std::array<uint32_t, kPositionSlack> finished_ = {}; // the addresses of those before, oldest first
    Pins *recording_ = nullptr;                          // where the pins go, if anywhere
    Chore *chore_ = nullptr;

private:
    struct Block
    {
        std::unique_ptr<uint32_t[]> words;
        size_t bytes;
        Memory kind;
    };

    const void *readable(uint32_t address, size_t bytes) const;
    void fetch(uint32_t address);
    bool finish_descriptor();
    uint16_t pins_of(uint16_t sample) const;

    std::vector<Block> blocks_;
    size_t dma_limit_ = SIZE_MAX;
    PortSettings settings_ = {};
    std::array<std::array<uint16_t, 256>, 2> pins_of_byte_ = {};
    Pins start_up_;
    bool position_hidden_ = false;
    Pins upload_;
    size_t recorded_cycles_end_ = 0;
    uint32_t chore_wait_ = 0;
    bool has_settled_ = false;
    size_t next_sample_ = 0;
    uint64_t clocks_ = 0;
};

} // namespace hub75
