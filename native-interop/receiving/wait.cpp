#include "wait.h"

#include "opening.h"

namespace hub75
{
namespace
{

// More than lwIP's queue, and few enough that a flood leaves time for the other sockets.
constexpr int kDatagramsInARow = 64;

// A sender that trickles holds the other sockets up for no more pauses than this.
constexpr int kMostPauses = 4;

class Waiter
{
public:
    Waiter(WatchList &list, const Placer &placer, uint8_t *buffer, int32_t room)
        : list_(list), placer_(placer), buffer_(buffer), room_(room), began_(sockets::milliseconds())
    {
    }

    int32_t run(int32_t milliseconds)
    {
        list_.from = -1;
        int32_t left = milliseconds;
        do
        {
            if (!look(left))
            {
                break;
            }
            // A frame that has begun to arrive gets half as long again, so that C# seldom sees one in two parts.
            const int64_t allowed = placer_.rule.news.placed != 0 ? int64_t{milliseconds} * 3 / 2 : milliseconds;
            left = static_cast<int32_t>(allowed - elapsed());
        } while (!needs_managed_code_ && left > 0);
        placer_.rule.news.age = static_cast<int32_t>(elapsed() - placed_at_);
        return wakes_;
    }

private:
    uint32_t elapsed() const
    {
        return sockets::milliseconds() - began_;
    }

    // False if nothing came.
    bool look(int32_t milliseconds)
    {
        int32_t handles[sockets::kMost];
        Watch *watched[sockets::kMost];
        int count = 0;
        for (int32_t turn = 0, index = list_.next_in_turn; turn < list_.count; ++turn, ++index)
        {
            index = index < 0 || index >= list_.count ? 0 : index;
            Watch &watch = list_.watches[index];
            watch.state = watch.state == Watch::kMoreDatagrams ? Watch::kDatagrams : watch.state;
            if (watch.state == Watch::kStream || watch.state == Watch::kDatagrams)
            {
                handles[count] = watch.handle;
                watched[count++] = &watch;
            }
        }
        const uint32_t ready = sockets::wait(handles, count, milliseconds);
        for (int index = 0; (ready >> index) != 0 && index < count; ++index)
        {
            if (((ready >> index) & 1) != 0)
            {
                watched[index]->state == Watch::kStream ? fill(*watched[index]) : drain(*watched[index]);
            }
        }
        return ready != 0;
    }

    void wake(Watch &watch, int32_t state)
    {
        watch.state = state;
        wakes_ |= watch.wakes;
        needs_managed_code_ = true;
    }

    // Each read costs C# the same, however few bytes it gets.
    void fill(Watch &watch)
    {
        int32_t before = 0;
        watch.bytes_left = watch.bytes > 1 ? sockets::queued_bytes(watch.handle) : 0;
        for (int pauses = 0; pauses < kMostPauses && watch.bytes_left < watch.bytes && watch.bytes_left != before &&
                             sockets::pause_for_packets();
             ++pauses)
        {
            before = watch.bytes_left;
            watch.bytes_left = sockets::queued_bytes(watch.handle);
        }
        wake(watch, Watch::kStreamReady);
    }

    void drain(Watch &watch)
    {
        watch.state = Watch::kMoreDatagrams;
        for (int read = 0; read < kDatagramsInARow && list_.from < 0; ++read)
        {
            const int32_t queued = watch.bytes > 0 ? sockets::queued_bytes(watch.handle) : -1;
            const sockets::Datagram datagram = queued == 0 && read > 0 ? sockets::Datagram{sockets::kNothing, 0, 0}
                                                                       : sockets::receive(watch.handle, buffer_, room_);
            if (datagram.length == sockets::kFailed)
            {
                wake(watch, Watch::kFailed);
                return;
            }
            if (datagram.length < 0)
            {
                watch.state = Watch::kDatagrams;
                return;
            }
            const bool taken = take(watch, datagram);
            note_overflow(watch, queued, datagram.length);
            if (!taken)
            {
                return;
            }
        }
    }

    // The stack does not say what it turned away. But it did so only while its queue was full, and the gap follows
    // what was in the queue then.
    void note_overflow(Watch &watch, int32_t queued, int32_t length) const
    {
        if (queued > 0 && length > 0 && (queued > watch.bytes - length || queued / length >= sockets::queue_slots()))
        {
            watch.bytes_left = queued + 1;
        }
        if (watch.bytes_left > 0)
        {
            // The first datagram after the gap spoils no frame that it begins.
            const bool begins_frame = watch.bytes_left == 1 && placer_.rule.tally.packets == 1;
            watch.bytes_left -= length;
            placer_.rule.tally.overflowed |= watch.handle == placer_.rule.handle && !begins_frame ? 1 : 0;
        }
    }

    // False if C# must see to it before any more are read.
    bool take(Watch &watch, const sockets::Datagram &datagram)
    {
        try_openings(placer_, watch.handle, datagram.address, buffer_, datagram.length);
        const News before = placer_.rule.news;
        const uint32_t now = elapsed();
        const Placer::Outcome outcome = placer_.take(watch.handle, datagram.address, buffer_, datagram.length, now);
        placed_at_ = placer_.rule.news.placed != before.placed ? now : placed_at_;
        wakes_ |= watch.wakes;
        if (outcome == Placer::Outcome::NotCovered)
        {
            list_.from = static_cast<int32_t>(&watch - list_.watches);
            list_.datagram = datagram;
            list_.next_in_turn = list_.from + 1;
        }
        const bool goes_on =
            outcome == Placer::Outcome::Taken || (outcome == Placer::Outcome::Stopped && is_lost(watch));
        needs_managed_code_ = needs_managed_code_ || !goes_on;
        return goes_on;
    }

    // A full queue has spoilt this frame, and the next is waiting. Passing over it with no C# is how the device catches
    // up.
    bool is_lost(const Watch &watch) const
    {
        const Rule &rule = placer_.rule;
        return rule.tally.overflowed != 0 && rule.tally.packets > 1 && rule.any_order == 0 &&
               sockets::queued_bytes(watch.handle) > 0;
    }

    WatchList &list_;
    const Placer &placer_;
    uint8_t *buffer_;
    int32_t room_;
    uint32_t began_;
    uint32_t placed_at_ = 0;
    int32_t wakes_ = 0;
    bool needs_managed_code_ = false;
};

} // namespace

int32_t wait(WatchList &list, const Placer &placer, uint8_t *buffer, int32_t room, int32_t milliseconds)
{
    return Waiter(list, placer, buffer, room).run(milliseconds);
}

} // namespace hub75
