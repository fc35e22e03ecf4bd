// What inlets.cpp and lwip_sockets.cpp need of each other.
#pragma once

namespace hub75::sockets
{

bool inlets_are_urgent();

// Makes a wait that is under way look again. Any task may call it.
void end_wait();

} // namespace hub75::sockets
