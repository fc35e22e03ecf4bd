#include "universes.h"

#include <string.h>

namespace hub75
{
namespace
{

constexpr uint32_t kGapMs = 50;
constexpr uint32_t kSyncTimeoutMs = 4000;

// Longer than the gaps within a frame and than a board's tick, and shorter than the gaps between frames.
constexpr int32_t kPauseMs = 15;

// A sender that has mixed its universes up is expected to do so again for this many frames. It is longer for one that
// pauses between frames, as the pauses then keep the device in step with it.
constexpr int32_t kDisorderFrames = 4;
constexpr int32_t kDisorderFramesWithPauses = 100;

// No network is likely to lose the same universe so many times in a row.
constexpr int kLongAbsence = 4;

bool is_zeroes(const uint8_t *bytes, int32_t count)
{
    return count <= 0 || (bytes[0] == 0 && memcmp(bytes, bytes + 1, static_cast<size_t>(count - 1)) == 0);
}

bool is_pause(uint32_t from, uint32_t to)
{
    return static_cast<int32_t>(to - from) >= kPauseMs;
}

} // namespace

void Universes::follow(const Assembly &assembly, const Patch &patch)
{
    if (turn_ == assembly.turn())
    {
        return;
    }
    turn_ = assembly.turn();
    patch_ = patch;
    lowest_ = count_ = patch.count();
    highest_ = usual_last_ = short_count_ = -1;
    disorder_ = 0;
    keeps_order_ = false;
    memset(slots_, 0, static_cast<size_t>(count_) * sizeof(Slot));
}

Outcome Universes::put(Assembly &assembly, const Data &data, uint32_t now)
{
    if (assembly.tally.packets != 0 && begins_frame(assembly, data, now))
    {
        awaits_sync(assembly, now) ? assembly.end_frame(Verdict::Incomplete, now) : end(assembly, false, now);
        if (assembly.must_wait())
        {
            return Outcome::Later;
        }
    }

    // LedFx pads its 510 channels to 512, and the last universe may reach past the frame.
    const int32_t to = data.index * patch_.range.channels;
    const int32_t room =
        patch_.frame_bytes - to < patch_.range.channels ? patch_.frame_bytes - to : patch_.range.channels;
    const int32_t used = data.count < room ? data.count : room;
    assembly.write(Format::Rgb24, to, data.channels, used, now);
    note_length(assembly, data, used);
    note_slot(assembly, data, now);
    assembly.count_packet(data.index, data.sequence, 0xFF, used);
    if (is_over(assembly.tally) && !awaits_sync(assembly, now))
    {
        end(assembly, false, now);
    }
    return Outcome::Done;
}

void Universes::sync(Assembly &assembly, uint32_t now)
{
    syncer_ = assembly.frame.holder();
    synced_at_ = now;
    if (assembly.tally.packets != 0)
    {
        end(assembly, true, now);
    }
}

void Universes::flush(Assembly &assembly, uint32_t completed_at, uint32_t silence)
{
    if (assembly.tally.packets != 0)
    {
        end(assembly, false, completed_at);
    }
    if (assembly.show_held_back(silence) && !assembly.losses.may_yet_prove())
    {
        assembly.news.count(Drop::Incomplete);
    }
}

void Universes::rest(Assembly &assembly, uint32_t now)
{
    const uint32_t silence = now - assembly.last_data_at();
    if (silence >= kGapMs && (assembly.tally.packets == 0 || !awaits_sync(assembly, now)))
    {
        flush(assembly, assembly.last_data_at(), silence);
    }
}

bool Universes::awaits_sync(const Assembly &assembly, uint32_t now)
{
    syncer_ = now - synced_at_ < kSyncTimeoutMs ? syncer_ : Client{};
    return syncer_ == assembly.frame.holder();
}

bool Universes::begins_frame(const Assembly &assembly, const Data &data, uint32_t now) const
{
    const Tally &tally = assembly.tally;
    const bool is_lower = data.index < tally.last;
    const bool same_number = data.sequence == tally.sequence;

    // The second is a universe that this frame lost, as the next frame has it.
    if (has_come(assembly, data.index) ||
        (is_lower && !same_number && tally.changes == 0 && !assembly.losses.counts_packets() && has_jumped(data)))
    {
        return true;
    }
    const bool follows_pause = is_pause(assembly.last_data_at(), now);
    if (disorder_ != 0)
    {
        return follows_pause;
    }
    return is_lower && tally.descents == 0 &&
           (follows_pause || (keeps_order_ && data.index < tally.first && !(same_number && data.sequence != 0)));
}

bool Universes::has_jumped(const Data &data) const
{
    const Slot &slot = slots_[data.index];
    const int32_t step = (data.sequence - slot.sequence) & 0xFF;
    return slot.source == data.source && step > 1 && step < kNearSteps && !follows(data.sequence, slot.sequence, 0xFF);
}

// A sender's last universe may be short, and any may be padded with zeroes. One that pads every universe gives itself
// away only by running past the frame's end.
void Universes::note_length(Assembly &assembly, const Data &data, int32_t used)
{
    const Tally &tally = assembly.tally;
    const bool after_short = tally.packets != 0 && short_count_ >= 0 && tally.last == data.index - 1;
    if (after_short || !is_zeroes(data.channels + used, data.count - used))
    {
        assembly.news.count(Drop::WrongLength);
        assembly.news.misfit_index = after_short ? tally.last : data.index;
        assembly.news.misfit_channels = after_short ? short_count_ : data.count;
    }
    short_count_ = data.count < patch_.range.channels ? data.count : -1;
}

void Universes::note_slot(Assembly &assembly, const Data &data, uint32_t now)
{
    Slot &slot = slots_[data.index];
    const bool was_absent = static_cast<uint16_t>(assembly.frame_number() - slot.frame_number) > 1;
    const bool is_next = slot.source == data.source && data.sequence == ((slot.sequence + 1) & 0xFF);
    assembly.tally.jumps += has_jumped(data) ? 1 : 0;
    assembly.tally.resumed += was_absent && is_next ? 1 : 0;
    slot = {data.source, now, assembly.frame_number(), static_cast<uint8_t>(data.sequence)};
    lowest_ = data.index < lowest_ ? data.index : lowest_;
    highest_ = data.index > highest_ ? data.index : highest_;
}

// The other rules count from wherever the last frame was cut, so only "the last two in order" brings a sender back into
// step. It may fill less than the display: then its last universe is the highest, once that has come round again.
bool Universes::is_over(const Tally &tally)
{
    const bool in_order = (tally.last == usual_last_ || tally.last == count_ - 1) &&
                          tally.before_last == tally.last - 1 && disorder_ == 0 && tally.descents < 2;
    usual_last_ = tally.last > usual_last_ && disorder_ == 0 ? tally.last : usual_last_;
    return in_order || tally.packets == count_;
}

void Universes::end(Assembly &assembly, bool synced, uint32_t completed_at)
{
    // QLC+ sends each universe from a thread of its own. With no pause before it, one descent is a frame that was
    // joined in its middle.
    const Tally &tally = assembly.tally;
    if (tally.descents > 0 && is_pause(assembly.last_shown_at(), slots_[tally.first].heard_at))
    {
        disorder_ = kDisorderFramesWithPauses;
    }
    else
    {
        disorder_ =
            tally.descents > 1 && disorder_ <= kDisorderFrames ? kDisorderFrames : disorder_ - (disorder_ > 0 ? 1 : 0);
    }
    keeps_order_ = tally.descents == 0 && (keeps_order_ || tally.packets > 1);

    Extent extent{tally.packets, count_, synced, highest_ - lowest_ + 1};
    for (int32_t index = lowest_; extent.amount < extent.span && index <= highest_; ++index)
    {
        const auto absence = static_cast<uint16_t>(assembly.frame_number() - slots_[index].frame_number);
        extent.lacks_one_for_long = extent.lacks_one_for_long || absence >= kLongAbsence;
    }
    assembly.end_frame(assembly.judge(extent), completed_at);
}

} // namespace hub75
