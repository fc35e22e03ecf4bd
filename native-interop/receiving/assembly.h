// What all readers share: the claim to the frame, the tally of the picture under way, and what becomes of it.
#pragma once

#include "../ports/sockets.h"
#include "../ports/udp.h"
#include "losses.h"
#include "news.h"

namespace hub75
{

using sockets::Datagram;
using udp::read16;
using udp::read32;

// After this long a silence, whatever comes next may be from another program, with other habits.
constexpr uint32_t kSourceLostMs = 2500;

// What a reader has made of a datagram.
enum class Outcome
{
    Done,
    Later // the frame cannot be written now. The reader must be given the same datagram again
};

enum class Claim
{
    Granted,
    Refused,
    Later
};

constexpr Outcome outcome_of(Claim claim)
{
    return claim == Claim::Later ? Outcome::Later : Outcome::Done;
}

class Assembly
{
public:
    SenderFrame frame;
    News news = {};
    Tally tally = {};
    Losses losses;

    // C# is putting bytes of its own into the frame.
    bool program_is_writing = false;

    // The frame holds a picture that C# has yet to see or to finish with.
    bool must_wait() const
    {
        return news.has(Event::WholeFrame) || frame.is_being_packed() || program_is_writing;
    }

    Outcome refuse(Drop cause)
    {
        news.count(cause);
        return Outcome::Done;
    }

    // Keeps a question for C#, unless too many are waiting.
    Outcome ask(const Question &question);
    bool next_question(Question &question);

    bool has_questions() const
    {
        return questions_waiting_ > 0;
    }

    // Whether a sender holds the frame, or can take it now. A refusal is counted.
    Claim claim(Client sender, uint32_t now, bool outranks_holder = false);

    // Gives the frame to a client that is no sender of datagrams, or to none.
    void hand_to(Client client);

    // Neither the last picture nor its sender's habits carry over to the next.
    void forget();

    // Grows with each new sender, so that a reader knows to forget the habits of the last.
    uint32_t turn() const
    {
        return turn_;
    }

    // Grows with each frame, whole or not, from 1 in each turn.
    uint16_t frame_number() const
    {
        return frame_number_;
    }

    uint32_t last_data_at() const
    {
        return last_data_at_;
    }

    uint32_t last_shown_at() const
    {
        return last_shown_at_;
    }

    // Something has come that has been neither shown nor given up.
    bool has_pending() const
    {
        return tally.packets != 0 || holds_back_;
    }

    // The bytes must lie within the frame.
    void write(Format format, int32_t to, const uint8_t *bytes, int32_t count, uint32_t now);
    void count_packet(int32_t position, int32_t sequence, int32_t sequence_mask, int32_t bytes);

    Verdict judge(Extent extent);
    void end_frame(Verdict verdict, uint32_t completed_at);

    // No better frame has followed one that was held back, and a sender that skips may send no more.
    bool show_held_back(uint32_t silence);

    // Packets have been lost for want of memory.
    void note_gap();

private:
    static constexpr int kMostQuestions = 8;

    void begin_turn();
    void next_frame();
    void show(uint32_t completed_at);

    Question questions_[kMostQuestions] = {};
    int questions_waiting_ = 0;
    uint32_t turn_ = 0;
    uint16_t frame_number_ = 0;
    uint32_t last_data_at_ = 0;
    uint32_t last_shown_at_ = 0;
    uint32_t last_ended_at_ = 0;
    uint32_t hold_ms_ = 0;
    bool holds_back_ = false;
    bool follows_gap_ = false;
};

} // namespace hub75
