// The one place where the device rests (Hub75.Server.Sockets.WatchList). Meanwhile datagrams go into the frame.
#pragma once

#include "../ports/sockets.h"
#include "rule.h"

namespace hub75
{

struct Watch
{
    enum : int32_t
    {
        kUnused,
        kStream,        // a TCP connection or listener that is waited for
        kStreamReady,   // it can be read, and is not waited for again until C# has done so
        kDatagrams,     // a UDP socket that was empty when last seen
        kMoreDatagrams, // one that may not be
        kFailed
    };

    int32_t state;
    int32_t handle;
    int32_t wakes; // the bits that it adds to the result
    int32_t bytes; // TCP: wait for this many, so long as they keep coming. UDP: what its queue holds, or 0 if unknown
    int32_t bytes_left; // TCP: what was there to read. UDP: still to be read of a queue that was full, and so may have
                        // turned some away
};

struct WatchList
{
    int32_t count; // the watches after these are unused
    int32_t from;  // the watch whose datagram is in the buffer, or negative
    sockets::Datagram datagram;
    int32_t next_in_turn; // no socket can starve the others
    Watch watches[sockets::kMost];
};

// Returns the bits of the sockets that need C#, or 0 once the time is up. At most one datagram is left in the buffer.
int32_t wait(WatchList &list, const Placer &placer, uint8_t *buffer, int32_t room, int32_t milliseconds);

} // namespace hub75
