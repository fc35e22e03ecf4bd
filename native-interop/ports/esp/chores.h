// Runs a Chore on ESP-IDF's timer task, which is already there and far above nanoCLR's priority.
#pragma once

#include "../port.h"

namespace hub75::esp::chores
{

Status start(Chore &chore);
void hurry();

// Returns once no step is under way. Harmless when there is no chore.
void end();

} // namespace hub75::esp::chores
