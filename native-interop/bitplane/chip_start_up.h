#pragma once

#include "plan.h"

namespace hub75
{

// Writes the plan's registers into every driver chip of the chain, by plain GPIO and with the panel dark.
void start_up_chips(Port &port, const Plan &plan);

} // namespace hub75
