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

    // With two rings, DMA follows a flip at once.
    uint32_t position() override
    {
        return position_;
    }

    void follow(uint32_t descriptor)
    {
        position_ = descriptor;
    }

    uint32_t microseconds() override
    {
        return microseconds_ += 1000;
    }

    // clang-format off
    void release(void * /*block*/) override {}
    size_t free_dma_bytes() override { return sizeof memory[0]; }
    bool shares_dma_memory(const void * /*block*/) override { return false; }
    bool swaps_pairs() override { return true; }
    Status open(const hub75::PortSettings & /*settings*/) override { return Status::Ok; }
    void clock_out(uint16_t /*sample*/) override {}
    Status start(uint32_t /*first_descriptor*/) override { return Status::Ok; }
    void begin_exclusive() override {}
    void end_exclusive() override {}
    void relax() override {}
    void close() override {}
    // clang-format on

private:
    uint32_t position_ = 0;
    uint32_t microseconds_ = 0;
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

    const bool flips = reinterpret_cast<const hub75::Shape *>(display.plan.items)->rings == 2;
    const uint32_t first_ring = flips ? port.bus_address(memory[0]) : 0;
    const uint32_t second_ring = flips ? port.bus_address(&memory[0][port.words_used[0] / 2]) : 0;

    // A ring's first frame also writes its OE bits.
    port.follow(first_ring);
    int32_t statuses = display.show();
    port.follow(second_ring);
    statuses |= display.show();
    port.follow(first_ring);
    mark_begin();
    statuses |= display.show();
    mark_end();
    return statuses < 0 ? 1 : 0;
}
