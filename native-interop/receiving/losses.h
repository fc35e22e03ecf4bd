// Tells a frame that lost packets from one whose sender left out what had not changed. No protocol says which it is,
// so this goes by the sender's sequence numbers and by its habits.
#pragma once

#include <stdint.h>

namespace hub75
{

// What has come of the frame under way. A position is a byte's offset in DDP, and a universe's index otherwise.
struct Tally
{
    int32_t packets;
    int32_t bytes;
    int32_t first; // positions
    int32_t last;
    int32_t before_last;
    int32_t sequence;   // the last packet's. It outlasts the frame, as `last` does
    int32_t descents;   // packets at a lower position than the one before
    int32_t steps;      // packets, but the first, whose number followed that of the one before
    int32_t changes;    // the same, whose number was not that of the one before
    bool first_in_step; // the first one's number followed the last frame's
    int32_t jumps;      // universes whose own number passed over some
    int32_t resumed;    // universes that the last frame lacked, and whose own number passed over none

    bool is_in_step() const
    {
        return steps == packets - 1;
    }
};

// Some senders pass over 0.
constexpr bool follows(int32_t sequence, int32_t last, int32_t mask)
{
    return sequence == ((last + 1) & mask) || (last == mask && sequence == 1);
}

// How much of a frame has come: in bytes for DDP, and otherwise in universes.
struct Extent
{
    int32_t amount;
    int32_t full;
    bool was_ended;                  // the sender itself said that the frame is over
    int32_t span = 0;                // from the lowest universe that the sender has ever sent to the highest; 0 for DDP
    bool lacks_one_for_long = false; // a universe has been missing from several frames in a row
    bool follows_gap = false;        // the device had no room for the packets before
};

enum class Verdict
{
    Whole,
    Doubtful, // it is held back, and shown if the sender falls silent
    Suspect,  // the same, but it is more likely to be a loss, so the sender's next frame is waited for
    Incomplete,
    Remnant // what was left of a frame that has been counted as incomplete
};

class Losses
{
public:
    Verdict judge(const Tally &tally, const Extent &extent);

    // A frame that was held back has been shown after all. False if the next one's numbers cannot prove its loss.
    bool may_yet_prove();

    // Whether the last judgement found that the frame before, which was shown, had lost a universe.
    bool has_proved_loss() const
    {
        return has_proved_loss_;
    }

    // The sender numbers its packets one by one, and not its frames or each universe.
    bool counts_packets() const
    {
        return counts_packets_;
    }

    // Each universe's number leapt in the last whole frame, as when a sender shares one counter among its outputs.
    bool numbers_leap() const
    {
        return numbers_leap_;
    }

private:
    void review_last_frame(const Tally &tally, const Extent &extent);
    Verdict judge_short(const Tally &tally, const Extent &extent, int32_t expected);

    int32_t usual_ = 0;
    int32_t trust_ = 0;   // that the sender's frames are whole
    int32_t excused_ = 0; // short frames in a row that were taken for losses, and so cost no trust
    bool is_numbered_ = false;
    bool counts_packets_ = false;
    bool counts_across_frames_ = false;
    bool numbers_leap_ = false;
    bool skips_ = false;
    bool loses_ = false;
    bool last_was_short_ = false;
    bool last_is_uncounted_ = false;
    bool has_proved_loss_ = false;
};

} // namespace hub75
