#include "intake.h"

#include "../frame/numbers.h"
#include "artnet.h"

#include <string.h>

namespace hub75
{
namespace
{

constexpr auto kDone = static_cast<int32_t>(Status::Ok);
constexpr auto kBusy = static_cast<int32_t>(Status::Busy);

// With their headers and padding, that is two frames of any protocol.
constexpr int32_t kBacklogFrames = 3;

Intake intakes[kUnits];

bool is_valid(const UniverseRange &range)
{
    return within(range.first, 0, 0xFFFF) && within(range.channels, 0, kMostChannels);
}

bool sends_datagrams(Source source)
{
    return within(Intake::inlet_of(source), 0, sockets::kInlets - 1);
}

} // namespace

Intake &intake_of(int unit)
{
    return intakes[unit];
}

class Intake::Lock
{
public:
    explicit Lock(Intake &intake) : intake_(intake)
    {
        sockets::lock();
    }

    Lock(const Lock &) = delete;
    Lock &operator=(const Lock &) = delete;

    // Drops alone are not urgent: they can wait for the next pass of the loop.
    ~Lock()
    {
        const Assembly &assembly = intake_.assembly_;
        intake_.is_urgent_.store((assembly.news.events & ~static_cast<int32_t>(Event::Drops)) != 0 ||
                                 assembly.has_questions());
        sockets::unlock();
    }

private:
    Intake &intake_;
};

bool Intake::belongs_to(int inlet, int32_t multicast_group)
{
    const Lock lock(*this);
    return inlet == inlet_of(Source::Sacn) &&
           sacn_.belongs_to(multicast_group, patch_of(settings_.sacn), settings_.sacn_sync_universe);
}

void Intake::take(int inlet, const Datagram &datagram)
{
    const Lock lock(*this);
    if (port_ == nullptr)
    {
        return;
    }
    if (!allows(datagram.address) || !within(datagram.length, 1, sockets::kLongestDatagram))
    {
        assembly_.news.count(allows(datagram.address) ? Drop::Malformed : Drop::NotAllowed);
        return;
    }

    // With no room left, a whole frame that C# has not come for gives way to the next.
    while (!read_or_keep(inlet, datagram))
    {
        if (!assembly_.news.has(Event::WholeFrame) || assembly_.frame.is_being_packed())
        {
            has_lost_ = true;
            return;
        }
        assembly_.news.remove(Event::WholeFrame);
        assembly_.news.count(Drop::TooFast);
        catch_up();
    }
}

bool Intake::allows(int32_t address) const
{
    bool is_allowed = settings_.allowed_count == 0;
    for (int32_t index = 0; index < settings_.allowed_count && !is_allowed; ++index)
    {
        is_allowed = settings_.allowed[index] == address;
    }
    return is_allowed;
}

Patch Intake::patch_of(const UniverseRange &range) const
{
    return {range, assembly_.frame.bytes_of(Format::Rgb24)};
}

Outcome Intake::read(int inlet, const Datagram &datagram)
{
    switch (inlet)
    {
    case inlet_of(Source::ArtNet):
        return read_artnet(assembly_, universes_, patch_of(settings_.artnet), datagram);
    case inlet_of(Source::Sacn):
        return sacn_.read(assembly_, universes_, patch_of(settings_.sacn), datagram);
    default:
        return WledReader::recognises(datagram) ? wled_.read(assembly_, datagram)
                                                : ddp_.read(assembly_, settings_, datagram);
    }
}

bool Intake::read_or_keep(int inlet, const Datagram &datagram)
{
    const int32_t most_bytes = kBacklogFrames * (assembly_.frame.bytes_of(Format::Rgb24) + kMostChannels);
    return (!backlog_.has_from(inlet, datagram.address) && read(inlet, datagram) == Outcome::Done) ||
           (!has_lost_ && backlog_.add(inlet, datagram, most_bytes));
}

void Intake::catch_up()
{
    for (const Backlog::Entry *entry = backlog_.first(); entry != nullptr; entry = backlog_.first())
    {
        if (read(entry->inlet, entry->datagram) == Outcome::Later)
        {
            return;
        }
        backlog_.remove_first();
    }
    if (has_lost_)
    {
        has_lost_ = false;
        assembly_.note_gap();
    }
}

void Intake::lay_out(uint8_t *bytes, int32_t length)
{
    const Lock lock(*this);
    close();
    const News unheard = assembly_.news;
    assembly_ = {};
    assembly_.news = unheard;
    assembly_.frame.lay_out(bytes, length);
}

Status Intake::configure(Port &port, const InputSettings &settings)
{
    if (settings.ddp_first_byte < 0 || !is_valid(settings.artnet) || !is_valid(settings.sacn) ||
        !within(settings.allowed_count, 0, kMostAllowed))
    {
        return Status::BadArgument;
    }
    const Lock lock(*this);
    if (port_ != nullptr && memcmp(&settings, &settings_, sizeof settings) == 0)
    {
        return Status::Ok;
    }
    close();
    if (assembly_.frame.bytes_of(Format::Rgb24) == 0)
    {
        return Status::NotRunning;
    }

    // Only the sender that holds the frame needs slots, so both protocols share them.
    const int32_t artnet = patch_of(settings.artnet).count();
    const int32_t sacn = patch_of(settings.sacn).count();
    const size_t bytes = static_cast<size_t>(artnet > sacn ? artnet : sacn) * sizeof(Slot);
    slots_ = bytes == 0 ? nullptr : static_cast<Slot *>(port.allocate(bytes, Memory::Frame));
    if (slots_ == nullptr && bytes != 0)
    {
        return Status::OutOfMemory;
    }
    universes_ = Universes(slots_);
    settings_ = settings;
    port_ = &port;
    return Status::Ok;
}

// A sender of datagrams must begin anew, though what it has sent stays in the frame.
void Intake::close()
{
    backlog_.clear();
    has_lost_ = false;
    assembly_.frame.end_packing();
    if (sends_datagrams(assembly_.frame.holder().source))
    {
        assembly_.hand_to({});
    }
    assembly_.news.events &= static_cast<int32_t>(Event::Drops);
    assembly_.news.add(Event::SenderLeft);
    if (slots_ != nullptr)
    {
        port_->release(slots_);
    }
    slots_ = nullptr;
    port_ = nullptr;
    ddp_ = {};
    wled_ = {};
    sacn_ = {};
}

void Intake::report(News &news, uint32_t now)
{
    const Lock lock(*this);

    // An exception may have kept C# from doing so.
    if (assembly_.frame.is_being_packed())
    {
        assembly_.frame.end_packing();
        catch_up();
    }

    // A datagram may have come since the caller read the clock.
    const auto since = [now](uint32_t then) { return static_cast<int32_t>(now - then); };
    if (assembly_.has_pending() && backlog_.first() == nullptr && since(assembly_.last_data_at()) > 0)
    {
        assembly_.frame.holder().source == Source::Ddp ? ddp_.rest(assembly_, now) : universes_.rest(assembly_, now);
    }

    News &fresh = assembly_.news;
    if (fresh.has(Event::WholeFrame))
    {
        assembly_.frame.begin_packing();
        fresh.frame_age = since(assembly_.last_shown_at()) > 0 ? since(assembly_.last_shown_at()) : 0;
    }
    if (assembly_.next_question(fresh.question))
    {
        fresh.add(Event::Question);
    }
    news = fresh;
    fresh.events = 0;
    memset(fresh.drops, 0, sizeof fresh.drops);
}

int32_t Intake::step(FrameStep step)
{
    const Lock lock(*this);
    SenderFrame &frame = assembly_.frame;
    switch (step)
    {
    case FrameStep::BeginPacking:
        return frame.has_whole() ? static_cast<int32_t>(frame.begin_packing()) : kBusy;
    case FrameStep::EndPacking:
        frame.end_packing();
        catch_up();
        return kDone;
    case FrameStep::Offer:
    case FrameStep::HandToStream:
    case FrameStep::LendToContent:
        return hand_over(step) ? kDone : kBusy;
    case FrameStep::EndStream:
        if (frame.holder().source == Source::Tcp)
        {
            assembly_.hand_to({});
        }
        return kDone;
    case FrameStep::Forget:
        assembly_.forget();
        return kDone;
    case FrameStep::AskIfLent:
        return frame.holder().source == Source::Content ? kDone : kBusy;
    case FrameStep::AskIfSent:
        return frame.has_whole() && frame.whole_source() != Source::Content ? kDone : kBusy;
    case FrameStep::CloseInputs:
        close();
        return kDone;
    default:
        return static_cast<int32_t>(Status::BadArgument);
    }
}

// C# has decided on what it knew. That may be out of date, as a sender of datagrams does not wait for it.
bool Intake::hand_over(FrameStep step)
{
    if (assembly_.news.has(Event::NewSender) || assembly_.must_wait() ||
        (step == FrameStep::LendToContent && assembly_.has_pending()))
    {
        return false;
    }
    if (step == FrameStep::Offer)
    {
        assembly_.frame.offer();
        return true;
    }
    assembly_.hand_to({step == FrameStep::HandToStream ? Source::Tcp : Source::Content, 0});
    assembly_.frame.forget();
    return true;
}

// A TCP client that is connected takes the frame back from stored content, but only with a byte of its next picture.
uint8_t *Intake::begin_write(Source source, Format format, int32_t &length)
{
    const Lock lock(*this);
    SenderFrame &frame = assembly_.frame;
    const Source holder = frame.holder().source;
    length = frame.bytes_of(format);
    if ((holder != source && holder != Source::Content) || assembly_.must_wait() || length == 0)
    {
        return nullptr;
    }
    assembly_.program_is_writing = true;
    return source == Source::Tcp ? frame.place_for(format) : frame.begin_writing(format);
}

void Intake::end_write(Source source, Format format, const Written &written)
{
    const Lock lock(*this);
    SenderFrame &frame = assembly_.frame;
    assembly_.program_is_writing = false;
    if (written.result > 0)
    {
        if (frame.holder().source != source)
        {
            assembly_.hand_to({source, 0});
        }
        frame.begin_writing(format);
    }
    if (written.result > 0 && written.completes)
    {
        frame.complete();
        frame.begin_packing();
    }
    catch_up();
}

} // namespace hub75
