// Art-Net 4: ArtDmx, ArtSync and ArtPoll.
#pragma once

#include "universes.h"

namespace hub75
{

Outcome read_artnet(Assembly &assembly, Universes &universes, const Patch &patch, const Datagram &datagram);

} // namespace hub75
