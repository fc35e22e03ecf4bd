// The one place where the device rests (Hub75.Server.Sockets.WatchList).
#pragma once

#include "../ports/sockets.h"

namespace hub75
{

enum class WatchState : int32_t // C#: WatchState
{
    Unused,
    Quiet, // it is waited for
    Ready  // it can be read or has failed, and is not waited for again until C# has seen to it
};

struct Watch // C#: WatchRecord
{
    WatchState state;
    int32_t handle;
    int32_t wakes;  // the bits that it adds to the result
    int32_t wanted; // of a TCP connection: wait for this many bytes, so long as they keep coming
    int32_t found;  // the bytes that were there to read
};

struct WatchList // C#: WatchListRecord
{
    int32_t count; // the watches after these are unused
    Watch watches[sockets::kMost];
};

// Who a datagram that C# has read is from.
struct Origin // C#: OriginRecord
{
    int32_t address;
    int32_t port;
};

// Returns the bits of the sockets that need C#, or 0 if there are none.
int32_t wait(int unit, WatchList &list, int32_t milliseconds);

} // namespace hub75
