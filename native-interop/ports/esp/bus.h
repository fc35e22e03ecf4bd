// What differs between the chips: the peripheral that clocks samples out. ports/esp32 or ports/esp32s3 defines it.
//
// Registers are written as whole words, never through ESP-IDF's bit-field structs. Those need
// -fstrict-volatile-bitfields, which nanoFramework does not pass when it compiles an interop assembly.
#pragma once

#include "../port.h"

namespace hub75::esp::bus
{

struct Facts
{
    Chip chip;
    bool swaps_pairs;
    uint32_t first_data_signal; // in the GPIO matrix; bit n of a sample is this plus n
    uint32_t clock_signal;      // uninverted, the data are steady across its rising edge
};

extern const Facts kFacts;

// Pins that memory uses although ESP-IDF has not reserved them, as a mask.
uint64_t unreserved_memory_pins();

// Claims the peripheral and sets it up, idle. After a failure nothing is left claimed.
Status open(int clock_divider);

// These need a successful open().
Status start(uint32_t first_descriptor);
uint32_t position();
void close();

} // namespace hub75::esp::bus
