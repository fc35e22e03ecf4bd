// Lays the DMX universes of Art-Net or sACN end to end as one rgb24 frame, and decides when that frame is over.
// Senders may skip unchanged universes. So without sync a frame ends when all have come, when the last two come in
// order, when one comes again or a lower one begins the next, or after a short gap.
#pragma once

#include "assembly.h"

namespace hub75
{

constexpr int32_t kMostChannels = 512;

// A sequence number fewer than this many steps behind is late, and one that is fewer ahead has passed over some.
constexpr int32_t kNearSteps = 20;

// What last came in one universe.
struct Slot
{
    uint32_t source; // 0 for none
    uint32_t heard_at;
    uint16_t frame_number;
    uint8_t sequence;
};

// A protocol's universes on a wall.
struct Patch
{
    UniverseRange range;
    int32_t frame_bytes;

    int32_t count() const
    {
        return range.channels == 0 ? 0 : (frame_bytes + range.channels - 1) / range.channels;
    }

    // Negative for a universe that is not part of the frame.
    int32_t index_of(int32_t universe) const
    {
        const int32_t index = universe - range.first;
        return range.channels != 0 && index * range.channels < frame_bytes ? index : -1;
    }
};

class Universes
{
public:
    struct Data
    {
        int32_t index;
        uint32_t source; // not 0
        int32_t sequence;
        const uint8_t *channels;
        int32_t count;
    };

    // There must be a slot for each universe of any patch that follow() is given.
    explicit Universes(Slot *slots = nullptr) : slots_(slots) {}

    // For a sender that holds the frame, before any of the rest: forgets the habits of the one before.
    void follow(const Assembly &assembly, const Patch &patch);

    Slot &slot(int32_t index) const
    {
        return slots_[index];
    }

    // Whose a universe is: 0 if it has had no data for this long.
    uint32_t source_of(int32_t index, uint32_t now, uint32_t silence = kSourceLostMs) const
    {
        return now - slots_[index].heard_at < silence ? slots_[index].source : 0;
    }

    // How far a sequence number is behind a universe's last: 0 for the same, and kNearSteps or more if it is not late.
    int32_t lateness(int32_t index, int32_t sequence) const
    {
        return (slots_[index].sequence - sequence) & 0xFF;
    }

    bool has_come(const Assembly &assembly, int32_t index) const
    {
        return slots_[index].frame_number == assembly.frame_number();
    }

    Outcome put(Assembly &assembly, const Data &data, uint32_t now);

    // From a sender's first sync on, its frames wait for the next.
    void sync(Assembly &assembly, uint32_t now);

    // Shows what has come, if anything has: no more will.
    void flush(Assembly &assembly, uint32_t completed_at, uint32_t silence = UINT32_MAX);

    // No datagram is waiting.
    void rest(Assembly &assembly, uint32_t now);

private:
    bool awaits_sync(const Assembly &assembly, uint32_t now);
    bool begins_frame(const Assembly &assembly, const Data &data, uint32_t now) const;
    bool has_jumped(const Data &data) const;
    void note_length(Assembly &assembly, const Data &data, int32_t used);
    void note_slot(Assembly &assembly, const Data &data, uint32_t now);
    bool is_over(const Tally &tally);
    void end(Assembly &assembly, bool synced, uint32_t completed_at);

    Slot *slots_;

    // Of the sender that holds the frame.
    uint32_t turn_ = 0;
    Patch patch_ = {};
    int32_t count_ = 0;
    int32_t lowest_ = 0; // of all that it has sent
    int32_t highest_ = 0;
    int32_t usual_last_ = 0;
    int32_t short_count_ = 0; // the last universe's channels, if it had too few; else -1
    int32_t disorder_ = 0;    // for how many more frames its universes may come in any order
    bool keeps_order_ = false;

    Client syncer_ = {};
    uint32_t synced_at_ = 0;
};

} // namespace hub75
