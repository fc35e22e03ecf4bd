// One sample is what the pins carry for one clock. Colours have the low byte to themselves, so that the packer can
// store them without reading or disturbing the control bits. Hub75.Drawing.NativePlan routes these bits to pins.
#pragma once

#include <stdint.h>

namespace hub75::sample
{

// R1 G1 B1 are bits 0-2, R2 G2 B2 bits 4-6, and A to E follow one another too.
constexpr int kLowerLaneShift = 4; // C#: LowerLaneBit
constexpr uint16_t kAllColors = 0x77;
constexpr int kAddressShift = 8; // C#: AddressBit
constexpr int kLatchShift = 13;  // C#: LatchBit
constexpr int kDarkShift = 14;   // C#: OeBit
constexpr uint16_t kLatch = 1U << kLatchShift;
constexpr uint16_t kDark = 1U << kDarkShift; // OE; the port inverts it for a panel that lights while OE is high

} // namespace hub75::sample
