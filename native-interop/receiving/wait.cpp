#include "wait.h"

namespace hub75
{
namespace
{

// A sender that trickles holds the other sockets up for no more pauses than this.
constexpr int kMostPauses = 4;

// Each read costs C# the same, however few bytes it gets.
void let_fill(Watch &watch)
{
    int32_t before = 0;
    watch.found = watch.wanted > 1 ? sockets::queued_bytes(watch.handle) : 0;
    for (int pauses = 0;
         pauses < kMostPauses && watch.found < watch.wanted && watch.found != before && sockets::pause_for_packets();
         ++pauses)
    {
        before = watch.found;
        watch.found = sockets::queued_bytes(watch.handle);
    }
}

} // namespace

int32_t wait(int unit, WatchList &list, int32_t milliseconds)
{
    int32_t handles[sockets::kMost] = {};
    Watch *watched[sockets::kMost];
    int count = 0;
    for (int32_t index = 0; index < list.count; ++index)
    {
        if (list.watches[index].state == WatchState::Quiet)
        {
            handles[count] = list.watches[index].handle;
            watched[count++] = &list.watches[index];
        }
    }

    int32_t wakes = 0;
    const uint32_t ready = sockets::wait(unit, handles, count, milliseconds);
    for (int index = 0; (ready >> index) != 0 && index < count; ++index)
    {
        if (((ready >> index) & 1) != 0)
        {
            let_fill(*watched[index]);
            watched[index]->state = WatchState::Ready;
            wakes |= watched[index]->wakes;
        }
    }
    return wakes;
}

} // namespace hub75
