// The one frame that senders and stored content share, and its only owner. It is free, being written, whole, or being
// packed. One client holds it at a time, and another gets it only once C# has offered it or handed it over.
// It takes no lock: receiving/intake.h does that.
#pragma once

#include "pixels.h"

namespace hub75
{

enum class Source : int32_t // C#: Source
{
    None,
    Tcp,
    Ddp, // and WLED's packets, which share its port
    ArtNet,
    Sacn,
    Content
};

// A sender of datagrams is a protocol and an address, as some programs use a socket for each universe.
struct Client
{
    Source source;
    int32_t address;

    bool operator==(const Client &other) const
    {
        return source == other.source && address == other.address;
    }
};

// The ways in which a picture lies in the frame's memory. Two of rgb12 fit, so the last whole one is always kept.
enum class View : int32_t // C#: FrameView
{
    Rgb24,
    Rgb565,
    LowerRgb12,
    UpperRgb12
};

class SenderFrame
{
public:
    // Begins anew in memory that is all zeroes, with room for two pictures of rgb12; or in none.
    void lay_out(uint8_t *bytes, int32_t length);

    int32_t bytes_of(Format format) const
    {
        return static_cast<int32_t>(byte_count(format, pixels_));
    }

    // Who may write.

    Client holder() const
    {
        return holder_;
    }

    bool is_open_to(Client client) const
    {
        return is_on_offer_ || client == holder_;
    }

    // Stored content holds the frame only until a sender wants it, so it stays on offer.
    void hand_to(Client client);

    // Any sender may take it, until its holder completes a picture.
    void offer()
    {
        is_on_offer_ = true;
    }

    // The next picture begins on black, even if it is from the same client as the last.
    void forget()
    {
        author_ = {};
    }

    // What its holder does, though never while it is being packed.

    // Where the next picture goes. Nothing changes until begin_writing().
    uint8_t *place_for(Format format) const;

    // Packets may cover only part of a picture. The rest stays if it is the same client's, and is otherwise black.
    uint8_t *begin_writing(Format format);
    void complete();

    // What the packer does.

    bool has_whole() const
    {
        return state_ == State::Whole || state_ == State::Packing || keeps_whole_;
    }

    // The client that completed the picture which has_whole() speaks of.
    Source whole_source() const
    {
        return whole_source_;
    }

    bool is_being_packed() const
    {
        return state_ == State::Packing;
    }

    // Only if has_whole(). Asking again while it is being packed changes nothing.
    View begin_packing();
    void end_packing();

private:
    enum class State
    {
        Free,
        Writing,
        Whole,
        Packing
    };

    View view_for(Format format) const;

    uint8_t *bytes_ = nullptr;
    int32_t pixels_ = 0;
    State state_ = State::Free;
    Client holder_ = {};
    bool is_on_offer_ = false;

    // Whose bytes are in the memory, and how they lie.
    Client author_ = {};
    View written_ = View::Rgb24;

    View whole_ = View::Rgb24;
    Source whole_source_ = Source::None;
    bool keeps_whole_ = false; // an rgb12 picture is being written beside it
};

} // namespace hub75
