// One sample is what the pins carry for one clock. The low byte is the chips' serial input and the high byte is the
// scan, so that an upload can be stored over a scan without reading it. Hub75.Spwm.SpwmPlan routes these bits to pins.
#pragma once

#include <stdint.h>

namespace hub75::spwm::sample
{

constexpr int kLowerLaneShift = 4; // R1 G1 B1 are bits 0-2, R2 G2 B2 bits 4-6
constexpr int kLatchShift = 7;     // C#: SpwmLatchBit
constexpr uint16_t kLatch = 1U << kLatchShift;
constexpr int kAddressShift = 8;        // A to E
constexpr uint16_t kNoPulse = 1U << 14; // OE at rest

} // namespace hub75::spwm::sample
