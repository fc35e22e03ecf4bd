// The Distributed Display Protocol, http://www.3waylabs.com/ddp/. A frame ends at a push; or, from a sender that never
// pushes, when it starts over or pauses.
#pragma once

#include "assembly.h"

namespace hub75
{

class DdpReader
{
public:
    Outcome read(Assembly &assembly, const InputSettings &settings, const Datagram &datagram);

    // No datagram is waiting.
    void rest(Assembly &assembly, uint32_t now);

private:
    struct Data
    {
        Format format;
        int32_t to; // negative for data that begins before the frame
        const uint8_t *bytes;
        int32_t count;
        int32_t sequence;
    };

    Outcome put(Assembly &assembly, const Data &data, uint32_t now);
    void push(Assembly &assembly, Client sender, uint32_t now);
    bool awaits_push(const Assembly &assembly, uint32_t now);
    void end(Assembly &assembly, bool pushed, uint32_t completed_at);

    // Of the sender that holds the frame.
    uint32_t turn_ = 0;
    Format format_ = Format::Rgb24;
    bool keeps_order_ = false;
    bool has_unpushed_ = false;
    uint32_t unpushed_since_ = 0;

    // The last sender that pushed, which it may do before it has sent any data.
    Client pusher_ = {};
};

} // namespace hub75
