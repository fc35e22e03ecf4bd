// Streaming ACN (ANSI E1.31). Each universe follows one source: the one of highest priority, or else the first.
#pragma once

#include "universes.h"

namespace hub75
{

class SacnReader
{
public:
    Outcome read(Assembly &assembly, Universes &universes, const Patch &patch, const Datagram &datagram);

    // Whether a multicast group is that of one of the wall's universes, or of its syncs.
    bool belongs_to(int32_t group, const Patch &patch, int32_t configured_sync_universe) const;

private:
    Outcome read_data(Assembly &assembly, Universes &universes, const Patch &patch, const Datagram &datagram);
    Claim claim(Assembly &assembly, Client sender, int priority, uint32_t now) const;

    // Of the sender that holds the frame.
    int priority_ = 0;
    int32_t sync_universe_ = 0;
};

} // namespace hub75
