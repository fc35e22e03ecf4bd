#include "host_port.h"

#include <algorithm>
#include <cstring>
#include <new>

namespace hub75
{
namespace
{

// A bus address is a block's number, from 1, above an offset. Each block is its own allocation, for the sanitizers.
constexpr int kOffsetBits = 24;
constexpr size_t kLargestBlock = size_t{1} << kOffsetBits;
constexpr size_t kMostBlocks = 255;
constexpr uint32_t kSizeMask = 0xFFF;
constexpr uint8_t kUnwritten = 0xA5;
constexpr uint32_t kLeastRestMicroseconds = 50000;

} // namespace

void *HostPort::allocate(size_t bytes, Memory kind)
{
    auto block = std::find_if(blocks_.begin(), blocks_.end(), [](const Block &each) { return !each.words; });
    if (bytes > kLargestBlock || (kind == Memory::Dma && bytes > free_dma_bytes()) ||
        (block == blocks_.end() && blocks_.size() == kMostBlocks))
    {
        return nullptr;
    }
    if (block == blocks_.end())
    {
        block = blocks_.emplace(block);
    }
    *block = {std::unique_ptr<uint32_t[]>(new (std::nothrow) uint32_t[(bytes + 3) / 4]), bytes, kind};
    return block->words ? std::memset(block->words.get(), kUnwritten, bytes) : nullptr;
}

void HostPort::release(void *block)
{
    for (Block &each : blocks_)
    {
        if (each.words.get() == block)
        {
            each.words.reset();
        }
    }
}

size_t HostPort::blocks_held() const
{
    return std::count_if(blocks_.begin(), blocks_.end(), [](const Block &each) { return each.words != nullptr; });
}

size_t HostPort::free_dma_bytes()
{
    size_t used = 0;
    for (const Block &block : blocks_)
    {
        used += block.words && block.kind == Memory::Dma ? block.bytes : 0;
    }
    return dma_limit_ - std::min(used, dma_limit_);
}

bool HostPort::shares_dma_memory(const void *block)
{
    return std::any_of(blocks_.begin(), blocks_.end(),
                       [&](const Block &each) { return each.words.get() == block && each.kind == Memory::Dma; });
}

uint32_t HostPort::bus_address(const void *in_dma_block)
{
    for (size_t number = 0; number < blocks_.size(); ++number)
    {
        const Block &block = blocks_[number];
        const uintptr_t offset =
            reinterpret_cast<uintptr_t>(in_dma_block) - reinterpret_cast<uintptr_t>(block.words.get());
        if (block.words && offset < block.bytes)
        {
            return static_cast<uint32_t>(((number + 1) << kOffsetBits) | offset);
        }
    }
    return 0;
}

const void *HostPort::readable(uint32_t address, size_t bytes) const
{
    const size_t number = size_t{address >> kOffsetBits} - 1;
    const size_t offset = address % kLargestBlock;
    if (number >= blocks_.size() || (offset | bytes) % 4 != 0)
    {
        return nullptr;
    }
    const Block &block = blocks_[number];
    return block.words && block.kind == Memory::Dma && offset + bytes <= block.bytes ? &block.words[offset / 4]
                                                                                     : nullptr;
}

bool HostPort::swaps_pairs()
{
    return settings_.chip == Chip::Esp32;
}

double HostPort::clock_hz() const
{
    return (settings_.chip == Chip::Esp32 ? 40e6 : 160e6) / settings_.clock_divider;
}

Status HostPort::open(const PortSettings &settings)
{
    settings_ = settings;
    start_up_.clear();
    upload_.clear();
    has_settled_ = false;
    pins_of_byte_ = {};
    for (int signal = 0; signal < kClk; ++signal)
    {
        const int bit = settings.sample_bit[signal];
        for (int byte = 0; byte < 256 && settings.gpio[signal] >= 0; ++byte)
        {
            const bool is_high = (((byte >> (bit % 8)) & 1) != 0) != settings.inverts(signal);
            pins_of_byte_[bit / 8][byte] |= static_cast<uint16_t>(is_high ? 1 << signal : 0);
        }
    }
    return Status::Ok;
}

uint16_t HostPort::pins_of(uint16_t sample) const
{
    return pins_of_byte_[0][sample & 0xFF] | pins_of_byte_[1][sample >> 8];
}

void HostPort::clock_out(uint16_t sample)
{
    start_up_.push_back(pins_of(sample));
}

// Fills the queue of descriptors. A bad one stops DMA.
void HostPort::fetch(uint32_t address)
{
    while (fetched_.size() <= kPositionSlack)
    {
        const auto *descriptor = static_cast<const Descriptor *>(readable(address, sizeof(Descriptor)));
        const uint32_t flags = descriptor != nullptr ? descriptor->flags : 0;
        const uint32_t bytes = (flags >> Descriptor::kLengthShift) & kSizeMask;
        const bool is_sound = (flags & Descriptor::kOwnedByDma) != 0 && bytes > 0 && bytes <= (flags & kSizeMask);
        const void *samples = is_sound ? readable(descriptor->buffer, bytes) : nullptr;
        if (samples == nullptr)
        {
            fetched_.clear();
            return;
        }
        fetched_.push_back({address, descriptor->next, static_cast<const uint16_t *>(samples), bytes / 2,
                            (flags & Descriptor::kEndOfFrame) != 0});
        address = fetched_.back().next;
    }
}

Status HostPort::start(uint32_t first_descriptor)
{
    next_sample_ = 0;
    finished_.fill(first_descriptor);
    fetch(first_descriptor);
    return scanning() ? Status::Ok : Status::PortFailed;
}

void HostPort::advance(size_t clocks)
{
    clocks_ += clocks;
    const size_t swap = swaps_pairs() ? 1 : 0;
    while (clocks > 0 && scanning())
    {
        const Fetched &current = fetched_.front();
        const size_t end = std::min(current.count, next_sample_ + clocks);
        for (size_t sample = next_sample_; recording_ != nullptr && sample < end; ++sample)
        {
            recording_->push_back(pins_of(current.samples[sample ^ swap]));
        }
        clocks -= end - next_sample_;
        next_sample_ = end % current.count;
        if (next_sample_ == 0)
        {
            std::copy(finished_.begin() + 1, finished_.end(), finished_.begin());
            finished_.back() = current.address;
            recorded_cycles_end_ =
                current.ends_cycle && recording_ != nullptr ? recording_->size() : recorded_cycles_end_;
            fetched_.pop_front();
            fetch(fetched_.back().next);
        }
    }
}

// True if it was a cycle's last, or DMA has stopped.
bool HostPort::finish_descriptor()
{
    if (!scanning())
    {
        advance(Descriptor::kMaxBytes);
        return true;
    }
    const Fetched current = fetched_.front();
    advance(current.count - next_sample_);
    return current.ends_cycle;
}

bool HostPort::capture_cycle(Pins &pins)
{
    // A cycle may be one descriptor. Those already fetched, and the one that the last links to, may predate a flip.
    pins.clear();
    for (int cycle = -2 - kPositionSlack; cycle <= 0; ++cycle)
    {
        recording_ = cycle == 0 ? &pins : nullptr;
        while (!finish_descriptor())
        {
        }
    }
    recording_ = nullptr;
    return scanning();
}

uint32_t HostPort::position()
{
    return scanning() && !position_hidden_ ? fetched_.back().address : 0;
}

void HostPort::begin_exclusive() {}

void HostPort::end_exclusive() {}

uint32_t HostPort::microseconds()
{
    return static_cast<uint32_t>(static_cast<uint64_t>(static_cast<double>(clocks_) * 1e6 / clock_hz()));
}

void HostPort::relax()
{
    if (chore_ != nullptr)
    {
        run_chore();
    }
    else
    {
        finish_descriptor();
    }
}

Status HostPort::start_chore(Chore &chore)
{
    chore_ = &chore;
    hurry_chore();
    return Status::Ok;
}

void HostPort::hurry_chore()
{
    chore_wait_ = 0;
}

void HostPort::run_chore()
{
    advance(static_cast<size_t>(chore_wait_ * clock_hz() / 1e6));
    call_chore();
}

uint32_t HostPort::call_chore()
{
    return chore_wait_ = chore_->run();
}

bool HostPort::chore_rests() const
{
    return chore_ == nullptr || chore_wait_ >= kLeastRestMicroseconds;
}

void HostPort::settle()
{
    if (chore_rests())
    {
        return;
    }
    upload_.clear();
    recording_ = has_settled_ ? &upload_ : &start_up_;
    recorded_cycles_end_ = recording_->size();
    while (!chore_rests())
    {
        run_chore();
    }

    // The chore goes by the position, which is ahead of the pins.
    for (int descriptor = 0; descriptor <= kPositionSlack; ++descriptor)
    {
        finish_descriptor();
    }
    recording_->resize(recorded_cycles_end_);
    recording_ = nullptr;
    has_settled_ = true;
    while (!finish_descriptor())
    {
    }
}

void HostPort::go_dark()
{
    for (const LatchPulses &pulses : settings_.farewell)
    {
        for (int32_t repeat = 0; recording_ != nullptr && scanning() && repeat < pulses.repeats; ++repeat)
        {
            const uint16_t dark = settings_.inverts(kOe) ? 0 : 1U << kOe;
            recording_->insert(recording_->end(), pulses.low_clocks, dark);
            recording_->insert(recording_->end(), pulses.high_clocks, dark | 1U << kLat);
        }
    }
    fetched_.clear();
}

void HostPort::close()
{
    chore_ = nullptr;
    go_dark();
}

} // namespace hub75
