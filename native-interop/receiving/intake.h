// The one way to the senders' frame, for the network's task and for C#. It holds the lock between the two, gives each
// datagram to its protocol's reader, and keeps those that come while the frame is in use.
#pragma once

#include "../ports/port.h"
#include "backlog.h"
#include "ddp.h"
#include "sacn.h"
#include "wled.h"

#include <atomic>

namespace hub75
{

// What C# can do with the frame. Each gives Status::Busy if it cannot be done now.
enum class FrameStep : int32_t // C#: FrameStep
{
    // These three wait for C# to have heard all that a sender of datagrams has done.
    Offer,
    HandToStream,
    LendToContent,

    EndStream,    // the TCP client has gone
    Forget,       // see Assembly::forget
    BeginPacking, // the result is a View
    EndPacking,
    AskIfLent,  // whether stored content still has the frame
    AskIfSent,  // whether it holds a sender's whole picture
    CloseInputs // datagrams are dropped and take no memory, until the next settings
};

// What C# has put into the frame.
struct Written
{
    int32_t result; // positive if there was anything
    bool completes;
};

class Intake final : public sockets::Receiver
{
public:
    static constexpr int inlet_of(Source source)
    {
        return static_cast<int>(source) - static_cast<int>(Source::Ddp);
    }

    // For the network's task.
    bool belongs_to(int inlet, int32_t multicast_group) override;
    void take(int inlet, const Datagram &datagram) override;

    bool is_urgent() const override
    {
        return is_urgent_.load();
    }

    // The rest are for the program's.

    // Gives the frame other memory, or none, and closes the inputs.
    void lay_out(uint8_t *bytes, int32_t length);

    // Opens the inputs. A sender is not disturbed unless the settings are new.
    Status configure(Port &port, const InputSettings &settings);

    // After each wait. It ends a frame that silence has ended, and begins the packing of one that is whole.
    void report(News &news, uint32_t now);

    int32_t step(FrameStep step);

    // Has `put` write into the frame, for the TCP client or for stored content, while datagrams wait. It is given the
    // picture's bytes and their number, and may call the network stack. A picture that it completes is being packed.
    template <typename Put>
    int32_t write(Source source, Format format, Put put)
    {
        int32_t length = 0;
        uint8_t *bytes = begin_write(source, format, length);
        if (bytes == nullptr)
        {
            return static_cast<int32_t>(Status::Busy);
        }
        const Written written = put(bytes, length);
        end_write(source, format, written);
        return written.result;
    }

private:
    class Lock;

    uint8_t *begin_write(Source source, Format format, int32_t &length);
    void end_write(Source source, Format format, const Written &written);

    // These are called with the lock.
    Patch patch_of(const UniverseRange &range) const;
    bool allows(int32_t address) const;
    Outcome read(int inlet, const Datagram &datagram);
    bool read_or_keep(int inlet, const Datagram &datagram);
    void catch_up();
    bool hand_over(FrameStep step);
    void close();

    Assembly assembly_;
    DdpReader ddp_;
    WledReader wled_;
    SacnReader sacn_;
    Universes universes_;
    Backlog backlog_;

    InputSettings settings_ = {};
    Port *port_ = nullptr; // null while the inputs are closed
    Slot *slots_ = nullptr;
    bool has_lost_ = false; // a datagram had no room, so no more are kept until the backlog has been read
    std::atomic<bool> is_urgent_{false};
};

Intake &intake_of(int unit);

} // namespace hub75
