#include "sender_frame.h"

#include <string.h>

namespace hub75
{
namespace
{

constexpr bool is_half(View view)
{
    return view == View::LowerRgb12 || view == View::UpperRgb12;
}

} // namespace

void SenderFrame::lay_out(uint8_t *bytes, int32_t length)
{
    *this = {};
    bytes_ = bytes;
    pixels_ = length / 3;
    pixels_ -= 2 * bytes_of(Format::Rgb12) > length ? 1 : 0;
    is_on_offer_ = true;
}

void SenderFrame::hand_to(Client client)
{
    holder_ = client;
    is_on_offer_ = client.source == Source::None || client.source == Source::Content;
    state_ = state_ != State::Writing ? state_ : keeps_whole_ ? State::Whole : State::Free;
    keeps_whole_ = false;
}

View SenderFrame::view_for(Format format) const
{
    if (format != Format::Rgb12)
    {
        return format == Format::Rgb565 ? View::Rgb565 : View::Rgb24;
    }
    return has_whole() && whole_ == View::LowerRgb12 ? View::UpperRgb12 : View::LowerRgb12;
}

uint8_t *SenderFrame::place_for(Format format) const
{
    return bytes_ + (view_for(format) == View::UpperRgb12 ? bytes_of(Format::Rgb12) : 0);
}

uint8_t *SenderFrame::begin_writing(Format format)
{
    const View view = view_for(format);
    uint8_t *place = place_for(format);
    if (state_ == State::Writing && view == written_)
    {
        return place;
    }

    // A stream covers every byte, and its first are already there.
    if (holder_.source != Source::Tcp && !(holder_ == author_ && view == written_))
    {
        memset(place, 0, static_cast<size_t>(bytes_of(format)));
    }
    keeps_whole_ = has_whole() && is_half(whole_) && is_half(view);
    state_ = State::Writing;
    author_ = holder_;
    written_ = view;
    return place;
}

void SenderFrame::complete()
{
    state_ = State::Whole;
    author_ = holder_;
    whole_ = written_;
    whole_source_ = holder_.source;
    keeps_whole_ = false;
    is_on_offer_ = holder_.source == Source::Content;
}

View SenderFrame::begin_packing()
{
    state_ = State::Packing;
    return whole_;
}

void SenderFrame::end_packing()
{
    state_ = state_ != State::Packing ? state_ : keeps_whole_ ? State::Writing : State::Whole;
}

} // namespace hub75
