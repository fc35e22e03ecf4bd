// A bare Xtensa program for qemu-user. It reads a case from standard input and shows its frame three times; the
// benchmark counts every instruction of the last, between the two marks. DMA is never in the way, so no waiting counts.

#include "../tests/case.h"

extern "C" int32_t system_call(int32_t number, intptr_t first, const void *second, size_t third);

namespace
{

using hub75::Status;

constexpr int32_t kRead = 12;
constexpr size_t kWords = 1 << 20;

int32_t input[kWords];
uint32_t memory[2][kWords];

class IdlePort final : public hub75::Port
{
public:
    size_t words_used[2] = {};

    void *allocate(size_t bytes, hub75::Memory kind) override
    {
        size_t &used = words_used[static_cast<int>(kind)];
        uint32_t *block = &memory[static_cast<int>(kind)][used];
        used += (bytes + 3) / 4;
        return used <= kWords ? block : nullptr;
    }

    uint32_t bus_address(const void *in_dma_block) override
    {
        return static_cast<uint32_t>(reinterpret_cast<uintptr_t>(in_dma_block));
    }

    Status start(uint32_t first_descriptor) override
    {
        position_ = first_descriptor;
        return Status::Ok;
    }

    uint32_t position() override
    {
        return position_;
    }

    // From now on DMA is put where it is wanted, and is `row_bytes` further after each row that is written.
    void place(uint32_t descriptor, uint32_t row_bytes)
    {
        position_ = descriptor;
        row_bytes_ = row_bytes;
        is_placed_ = true;
    }

    void end_exclusive() override
    {
        position_ += row_bytes_;
        position_ = position_ == bus_address(&memory[0][words_used[0]]) ? bus_address(memory[0]) : position_;
    }

    void relax() override
    {
        // NOLINTNEXTLINE(performance-no-int-to-ptr): bus addresses are pointers here
        position_ = is_placed_ ? position_ : reinterpret_cast<const hub75::Descriptor *>(position_)->next;
        microseconds_ += is_placed_ ? 1000 : 1;
    }

    // clang-format off
    void release(void * /*block*/) override {}
    size_t free_dma_bytes() override { return sizeof memory[0]; }
    bool shares_dma_memory(const void * /*block*/) override { return false; }
    bool swaps_pairs() override { return true; }
    Status open(const hub75::PortSettings & /*settings*/) override { return Status::Ok; }
    void clock_out(uint16_t /*sample*/) override {}
    void begin_exclusive() override {}
    uint32_t microseconds() override { return microseconds_; }
    void close() override {}
    // clang-format on

private:
    uint32_t position_ = 0;
    uint32_t row_bytes_ = 0;
    uint32_t microseconds_ = 0;
    bool is_placed_ = false;
};

IdlePort port;

} // namespace

hub75::Port &hub75::port_of(int /*unit*/)
{
    return port;
}

extern "C" __attribute__((noinline)) void mark_begin()
{
    asm volatile("nop" ::: "memory");
}

extern "C" __attribute__((noinline)) void mark_end()
{
    asm volatile("nop; nop" ::: "memory");
}

extern "C" int32_t run()
{
    auto *bytes = reinterpret_cast<uint8_t *>(input);
    for (int32_t got = 0, total = 0; (got = system_call(kRead, 0, bytes + total, sizeof input - total)) > 0;)
    {
        total += got;
    }
    const hub75::Case display(input);
    if (display.start() < 0)
    {
        return 1;
    }

    // With two rings DMA follows a flip at once. With one it keeps just ahead of the guard.
    const auto &shape = *reinterpret_cast<const hub75::Shape *>(display.plan.items);
    const bool flips = shape.rings == 2;
    const auto ring_bytes = static_cast<int32_t>(port.words_used[0] * 4) / shape.rings;
    const uint32_t row_bytes = flips ? 0 : ring_bytes / shape.addresses;
    const uint32_t first_place = port.bus_address(memory[0]) + (shape.guard_after + 1) * row_bytes;
    const uint32_t second_place = first_place + (flips ? ring_bytes : 0);

    // A ring's first frame also writes its OE bits.
    port.place(first_place, row_bytes);
    int32_t statuses = display.show();
    port.place(second_place, row_bytes);
    statuses |= display.show();
    port.place(first_place, row_bytes);
    mark_begin();
    statuses |= display.show();
    mark_end();
    return statuses != 0 ? 1 : 0;
}
