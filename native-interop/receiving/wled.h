// WLED's realtime packets DRGB and DNRGB, which HyperHDR sends to any device that it finds as a WLED. No DDP packet
// begins as they do, so they share its port. A frame ends at the display's end, with a short packet, or when the next
// begins.
#pragma once

#include "assembly.h"

namespace hub75
{

class WledReader
{
public:
    static bool recognises(const Datagram &datagram);

    // Only for a datagram that it recognises.
    Outcome read(Assembly &assembly, const Datagram &datagram);

private:
    void end(Assembly &assembly, bool is_whole, uint32_t now);

    uint32_t turn_ = 0;
    int32_t next_ = 0; // the byte that the frame under way goes on at; 0 between frames
    int32_t usual_end_ = 0;
};

} // namespace hub75
