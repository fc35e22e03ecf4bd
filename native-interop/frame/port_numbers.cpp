#include "port_numbers.h"

namespace hub75
{
namespace
{

constexpr int32_t kMaxGpio = 63;

} // namespace

bool read_port(Numbers &reader, PortSettings &port)
{
    const auto *taken = reader.take<PortNumbers>(1);
    if (taken == nullptr)
    {
        return false;
    }
    const PortNumbers &numbers = *taken;
    bool valid = within(numbers.chip, 0, static_cast<int>(Chip::Esp32S3)) && within(numbers.clock_divider, 2, 255) &&
                 within(numbers.clock_falling, 0, 1) && within(numbers.drive_strength, 0, 3) &&
                 within(numbers.inverted, 0, (1 << kClk) - 1);
    port.chip = static_cast<Chip>(numbers.chip);
    port.clock_divider = numbers.clock_divider;
    port.clock_falling = numbers.clock_falling != 0;
    port.drive_strength = numbers.drive_strength;
    port.inverted = numbers.inverted;
    for (int signal = 0; signal < kSignalCount; ++signal)
    {
        port.gpio[signal] = numbers.gpio[signal];
        valid = valid && within(port.gpio[signal], signal >= kLat ? 0 : -1, kMaxGpio);
    }
    for (int signal = 0; signal < kClk; ++signal)
    {
        port.sample_bit[signal] = numbers.sample_bit[signal];
        valid = valid && within(port.sample_bit[signal], 0, 15);
    }
    return valid;
}

} // namespace hub75
