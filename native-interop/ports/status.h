#pragma once

namespace hub75
{

// Entry points return these as they are; Hub75.Drawing.NativeStatus has the words for each.
enum class Status : int // C#: Status
{
    Ok = 0,
    BadArgument = -1,
    OutOfMemory = -2,
    NotRunning = -3,
    Busy = -4,           // the unit is running, another driver has the peripheral, or the answer is "not now"
    WrongChip = -5,      // the config's board has another chip
    PinUnavailable = -6, // a pin is reserved, by PSRAM for example, or cannot be an output
    PortFailed = -7,     // the chip's SDK refused a step
    Stalled = -8,        // DMA stopped moving; the display has been blanked and stopped
    Closed = -9          // no more will come from a socket
};

} // namespace hub75
