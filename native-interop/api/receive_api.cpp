#include "api.h"

#include "../frame/held.h"
#include "../receiving/wait.h"

namespace
{

// A full Ethernet frame's datagram, and one byte more to show that a longer one was cut.
constexpr int32_t kDatagramRoom = 1473;

template <typename Record>
constexpr int32_t kNumbersIn = sizeof(Record) / sizeof(int32_t);

} // namespace

// NOLINTBEGIN(readability-non-const-parameter): they are written as the records that they hold
int32_t hub75_wait(int32_t *watches, int32_t watches_length, int32_t *rule, int32_t rule_length, uint8_t *pattern,
                   int32_t pattern_length, const int32_t *openings, int32_t openings_length, int32_t *slots,
                   int32_t slots_length, const uint8_t *frame, int32_t frame_length, uint8_t *buffer,
                   int32_t buffer_length, int32_t milliseconds)
{
    using namespace hub75;
    constexpr auto kBadArgument = static_cast<int32_t>(Status::BadArgument);
    if (watches == nullptr || watches_length != kNumbersIn<WatchList> || rule == nullptr ||
        rule_length != kNumbersIn<Rule> || pattern == nullptr || pattern_length != 2 * kMostHeaderBytes ||
        openings_length < 0 || (openings == nullptr && openings_length > 0) || slots_length < 0 ||
        (slots == nullptr && slots_length > 0) || buffer == nullptr || buffer_length < kDatagramRoom ||
        milliseconds < 0)
    {
        return kBadArgument;
    }
    uint8_t *pixels = held_frame(frame, frame_length);
    auto &list = *reinterpret_cast<WatchList *>(watches);
    const Placer placer{*reinterpret_cast<Rule *>(rule),
                        pattern,
                        reinterpret_cast<Slot *>(slots),
                        slots_length / kNumbersIn<Slot>,
                        pixels,
                        frame_length,
                        openings,
                        openings_length};
    if (list.count < 0 || list.count > sockets::kMost || !placer.is_sound())
    {
        return kBadArgument;
    }
    return wait(list, placer, buffer, kDatagramRoom, milliseconds) & INT32_MAX;
}
// NOLINTEND(readability-non-const-parameter)

int32_t hub75_read_stream(int32_t socket, const uint8_t *handle, int32_t handle_length, int32_t to, int32_t count)
{
    using namespace hub75;
    uint8_t *frame = held_frame(handle, handle_length);
    if (count != 0 && (frame == nullptr || (to | count) < 0 || count > handle_length - to))
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    uint8_t next = 0;
    const int32_t length =
        count == 0 ? sockets::read(socket, &next, 1, true) : sockets::read(socket, frame + to, count, false);
    return length == sockets::kFailed    ? static_cast<int32_t>(Status::PortFailed)
           : length == sockets::kNothing ? 0
                                         : length;
}
