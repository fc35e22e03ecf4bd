// The connector's pins. OE's own output level is always the dark one, so taking OE from the bus is all it takes to go
// dark.
#pragma once

#include "../port.h"

namespace hub75::esp::pins
{

// Drives a free pin, without claiming it.
Status hold(int gpio, bool high);

// Reserves the pins and makes them plain outputs: OE dark, the rest low. After a failure no pin has been touched.
Status claim(const PortSettings &settings);

// These need a successful claim().
void clock_out(uint16_t sample);
void connect_all_but_oe();
void connect_oe();

// Leaves the pins driven, OE dark and the rest low, because a floating OE can light a panel.
void release();

// Takes OE from the bus, and clocks out any farewell. Safe at any time, in a panic and with the flash cache off.
void blank();

// True from connect_oe() until blank().
bool lit();

} // namespace hub75::esp::pins
