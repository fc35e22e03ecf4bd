#include "losses.h"

namespace hub75
{
namespace
{

// After two whole frames, a short one is doubted. After four, three in a row are; then the sender is taken to skip.
constexpr int32_t kLeastTrust = 2;
constexpr int32_t kMostTrust = 4;

} // namespace

Verdict Losses::judge(const Tally &tally, const Extent &extent)
{
    // Numbers will soon tell if a sender skips, so one that has them is trusted from the start.
    if (!is_numbered_ && tally.sequence != 0)
    {
        is_numbered_ = true;
        trust_ = trust_ > kLeastTrust ? trust_ : kLeastTrust;
    }
    review_last_frame(tally, extent);

    // It takes a few frames to know that a sender fills less than the wall.
    int32_t expected = extent.follows_gap && trust_ < kMostTrust ? extent.full : usual_;
    expected = is_numbered_ && extent.span > expected ? extent.span : expected;
    last_was_short_ = extent.amount < expected;
    if (last_was_short_)
    {
        return extent.follows_gap ? Verdict::Remnant : judge_short(tally, extent, expected);
    }
    excused_ = 0;
    usual_ = extent.amount < extent.full ? extent.amount : extent.full;
    trust_ += trust_ < kMostTrust ? 1 : 0;
    counts_packets_ = tally.is_in_step() && tally.packets > 1;
    counts_across_frames_ = counts_packets_ && tally.first_in_step;
    numbers_leap_ = tally.jumps >= tally.packets;
    return Verdict::Whole;
}

Verdict Losses::judge_short(const Tally &tally, const Extent &extent, int32_t expected)
{
    if (counts_packets_ && (!tally.is_in_step() || (counts_across_frames_ && !tally.first_in_step)))
    {
        return Verdict::Incomplete;
    }
    if (skips_ || (counts_packets_ && tally.first_in_step && extent.was_ended))
    {
        return Verdict::Whole;
    }

    // A network loses a few packets, here and there. A sender that skips leaves out many, or the same ones each time.
    // In DDP, only those that count their packets are known to skip.
    const int32_t lacking = expected - extent.amount;
    const bool lacks_few = lacking == 1 || lacking <= expected / 3 || (extent.span == 0 && !counts_packets_);
    const bool looks_lost = is_numbered_ && lacks_few && (tally.resumed == 0 || tally.jumps > 0);
    trust_ = is_numbered_ && extent.lacks_one_for_long ? 0 : trust_;
    if (looks_lost && extent.span > 0 && !counts_packets_ && trust_ >= kLeastTrust)
    {
        excused_ += excused_ < kMostTrust ? 1 : 0;
        return loses_ ? Verdict::Incomplete : Verdict::Suspect;
    }

    // Then the frames just before, which passed for losses, may have been none either.
    trust_ = trust_ <= 1 ? 0 : trust_ - 1 - excused_ > 1 ? trust_ - 1 - excused_ : 1;
    excused_ = 0;
    if (trust_ < kLeastTrust - 1)
    {
        loses_ = false;
        return Verdict::Whole;
    }
    return looks_lost ? Verdict::Suspect : Verdict::Doubtful;
}

// A universe that was lost comes back with its number further on, and one that was skipped with the next.
void Losses::review_last_frame(const Tally &tally, const Extent &extent)
{
    const bool tells = last_was_short_ && !counts_packets_;
    has_proved_loss_ = tells && tally.jumps > 0 && (last_is_uncounted_ || skips_);
    last_is_uncounted_ = false;
    if (tells && tally.jumps > 0)
    {
        loses_ = trust_ >= kLeastTrust;
        skips_ = false;
    }
    else if (tells && tally.resumed > 0 && extent.amount >= usual_)
    {
        skips_ = true;
    }
}

bool Losses::may_yet_prove()
{
    last_is_uncounted_ = is_numbered_ && !counts_packets_;
    return last_is_uncounted_;
}

} // namespace hub75
