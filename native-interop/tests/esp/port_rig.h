// A port on the fake chip, as the tests of the port and of the board both need it.
#pragma once

#include "../../ports/board.h"
#include "../../ports/port.h"
#include "fake_chip.h"

// NOLINTNEXTLINE(bugprone-reserved-identifier): the linker's --wrap fixes this name
extern "C" void __wrap_esp_restart_noos();

namespace hub75::port_rig
{

using fake::chip;
using fake::kIsEsp32;

constexpr uint32_t kFirstDescriptor = 0x3FFB1230;

inline Port &port()
{
    return port_of(0);
}

// Pins that both chips have, with no E, and sample bits in an order of their own.
inline PortSettings settings()
{
    return {kIsEsp32 ? Chip::Esp32 : Chip::Esp32S3,
            {0, 1, 2, 3, 5, 12, 13, 14, 17, 18, -1, fake::kLatGpio, fake::kOeGpio, fake::kClkGpio},
            {2, 1, 0, 5, 4, 3, 8, 9, 10, 11, 12, 7, 15},
            7,
            false,
            1,
            0};
}

inline void power_on()
{
    port().close();
    chip = {};
}

inline void run(const PortSettings &wanted = settings())
{
    CHECK(port().open(wanted) == Status::Ok && port().start(kFirstDescriptor) == Status::Ok);
    CHECK(chip.scanning() && chip.pads[fake::kOeGpio].signal != SIG_GPIO_OUT_IDX);
}

inline bool is_dark()
{
    const fake::Pad &oe = chip.pads[fake::kOeGpio];
    return oe.output && oe.high != chip.panel_lights_high && !oe.inverted && oe.signal == SIG_GPIO_OUT_IDX;
}

template <typename Action>
bool restarts(Action action)
{
    try
    {
        action();
        return false;
    }
    catch (const fake::Restart &)
    {
        chip.peripheral = 1; // so that the port, which a real restart would end, can be closed
        return true;
    }
}

} // namespace hub75::port_rig
