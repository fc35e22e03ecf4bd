#include "assembly.h"

#include <string.h>

namespace hub75
{
namespace
{

constexpr uint32_t kLongestHoldMs = 500;

} // namespace

Outcome Assembly::ask(const Question &question)
{
    if (questions_waiting_ < kMostQuestions)
    {
        questions_[questions_waiting_++] = question;
    }
    return Outcome::Done;
}

bool Assembly::next_question(Question &question)
{
    if (questions_waiting_ == 0)
    {
        return false;
    }
    question = questions_[0];
    memmove(questions_, questions_ + 1, static_cast<size_t>(--questions_waiting_) * sizeof question);
    return true;
}

Claim Assembly::claim(Client sender, uint32_t now, bool outranks_holder)
{
    if (!outranks_holder && !frame.is_open_to(sender))
    {
        news.count(Drop::Busy);
        return Claim::Refused;
    }
    if (must_wait())
    {
        return Claim::Later;
    }
    if (!(frame.holder() == sender))
    {
        frame.hand_to(sender);
        news.remove(Event::SenderLeft);
        news.add(Event::NewSender);
        news.source = sender.source;
        news.address = sender.address;
        begin_turn();
    }
    else if (now - last_data_at_ >= kSourceLostMs && !has_pending())
    {
        begin_turn();
    }
    return Claim::Granted;
}

void Assembly::hand_to(Client client)
{
    frame.hand_to(client);
    follows_gap_ = false;
    begin_turn();
}

void Assembly::forget()
{
    frame.forget();
    if (!has_pending())
    {
        begin_turn();
    }
}

void Assembly::begin_turn()
{
    ++turn_;
    frame_number_ = 1;
    tally = {};
    tally.last = -1;
    losses = {};
    holds_back_ = false;
    news.misfit_channels = 0;
}

void Assembly::write(Format format, int32_t to, const uint8_t *bytes, int32_t count, uint32_t now)
{
    if (holds_back_)
    {
        holds_back_ = false;
        news.count(Drop::Incomplete);
    }
    memcpy(frame.begin_writing(format) + to, bytes, static_cast<size_t>(count));
    last_data_at_ = now;
}

void Assembly::count_packet(int32_t position, int32_t sequence, int32_t sequence_mask, int32_t bytes)
{
    // A sender that never ends its frame must not make the counts wrap.
    constexpr int32_t kMostCounted = 1 << 30;
    if (tally.bytes >= kMostCounted || tally.packets >= kMostCounted)
    {
        end_frame(Verdict::Incomplete, last_data_at_);
    }

    const bool in_step = follows(sequence, tally.sequence, sequence_mask);
    if (tally.packets == 0)
    {
        tally.first = position;
        tally.first_in_step = in_step;
    }
    else
    {
        tally.steps += in_step ? 1 : 0;
        tally.changes += sequence != tally.sequence ? 1 : 0;
        tally.descents += position < tally.last ? 1 : 0;
    }
    ++tally.packets;
    tally.bytes += bytes;
    tally.before_last = tally.last;
    tally.last = position;
    tally.sequence = sequence;
}

Verdict Assembly::judge(Extent extent)
{
    extent.follows_gap = follows_gap_;
    const Verdict verdict = losses.judge(tally, extent);
    if (losses.has_proved_loss())
    {
        news.count(Drop::Incomplete);
    }
    return verdict;
}

void Assembly::end_frame(Verdict verdict, uint32_t completed_at)
{
    holds_back_ = verdict == Verdict::Doubtful || verdict == Verdict::Suspect;
    const uint32_t interval = frame_number_ == 1 ? 0 : last_data_at_ - last_ended_at_;
    hold_ms_ = verdict != Verdict::Suspect ? 0 : interval < kLongestHoldMs / 2 ? 2 * interval : kLongestHoldMs;
    last_ended_at_ = last_data_at_;
    if (verdict == Verdict::Whole)
    {
        show(completed_at);
    }
    else if (verdict == Verdict::Incomplete && !follows_gap_)
    {
        news.count(Drop::Incomplete);
    }
    follows_gap_ = false;
    next_frame();
}

void Assembly::next_frame()
{
    const Tally before = tally;
    tally = {};
    tally.last = before.last;
    tally.sequence = before.sequence;
    ++frame_number_;
}

void Assembly::show(uint32_t completed_at)
{
    frame.complete();
    news.add(Event::WholeFrame);
    last_shown_at_ = completed_at;
}

bool Assembly::show_held_back(uint32_t silence)
{
    if (!holds_back_ || silence < hold_ms_)
    {
        return false;
    }
    holds_back_ = false;
    show(last_data_at_);
    return true;
}

// The tally begins again, so the start of one frame and the end of another cannot add up to a whole.
void Assembly::note_gap()
{
    news.count(Drop::Incomplete);
    follows_gap_ = true;
    next_frame();
}

} // namespace hub75
