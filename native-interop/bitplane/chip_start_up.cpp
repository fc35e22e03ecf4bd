#include "chip_start_up.h"

#include "sample.h"

namespace hub75
{
namespace
{

constexpr int32_t kRegisterBits = 16;

void shift_along_chain(Port &port, const Shape &shape, const RegisterWrite &write)
{
    const int32_t words = (shape.clocks + kRegisterBits - 1) / kRegisterBits;
    for (int32_t left = words * kRegisterBits - 1; left >= 0; --left)
    {
        const bool is_set = ((write.word >> (left % kRegisterBits)) & 1) != 0;
        const bool latches = left < write.latch_clocks;
        port.clock_out(
            static_cast<uint16_t>(sample::kDark | (is_set ? sample::kAllColors : 0) | (latches ? sample::kLatch : 0)));
    }
}

} // namespace

void start_up_chips(Port &port, const Plan &plan)
{
    if (plan.start_up.count == 0)
    {
        return;
    }
    for (const RegisterWrite &write : plan.start_up)
    {
        shift_along_chain(port, plan.shape, write);
    }

    // Latch a black row over the register words, and leave LAT low.
    shift_along_chain(port, plan.shape, {0, plan.shape.latch_clocks});
    port.clock_out(sample::kDark);
}

} // namespace hub75
