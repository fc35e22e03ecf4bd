#include "api.h"

#include "../drawing/clip.h"
#include "../frame/numbers.h"
#include "../receiving/intake.h"
#include "../receiving/wait.h"

#include <string.h>

using namespace hub75;

namespace
{

constexpr auto kBadArgument = static_cast<int32_t>(Status::BadArgument);

constexpr bool is_part(const uint8_t *bytes, int32_t length, int32_t from, int32_t count)
{
    return bytes != nullptr && (from | count | length) >= 0 && count <= length - from;
}

// `get` puts up to `count` of the TCP client's bytes at a place in the frame, and says how many.
template <typename Get>
int32_t write_stream(int32_t unit, int32_t format, int32_t to, int32_t count, Get get)
{
    if (!is_unit(unit) || !within(format, 0, static_cast<int32_t>(Format::Rgb24)))
    {
        return kBadArgument;
    }
    return intake_of(unit).write(Source::Tcp, static_cast<Format>(format), [&](uint8_t *frame, int32_t length) {
        const int32_t result = count > 0 && is_part(frame, length, to, count) ? get(frame + to) : kBadArgument;
        return Written{result, result > 0 && to + result == length};
    });
}

} // namespace

int32_t hub75_set_inputs(int32_t unit, const int32_t *settings, int32_t settings_length)
{
    const auto *record = record_in<const InputSettings>(settings, settings_length);
    return is_unit(unit) && record != nullptr ? static_cast<int32_t>(intake_of(unit).configure(port_of(unit), *record))
                                              : kBadArgument;
}

int32_t hub75_divert(int32_t unit, int32_t source, int32_t socket, int32_t port)
{
    if (!is_unit(unit) || !within(source, static_cast<int32_t>(Source::Ddp), static_cast<int32_t>(Source::Sacn)) ||
        !within(port, 0, UINT16_MAX))
    {
        return kBadArgument;
    }
    sockets::divert(unit, Intake::inlet_of(static_cast<Source>(source)), socket, port, intake_of(unit));
    return static_cast<int32_t>(Status::Ok);
}

int32_t hub75_wait(int32_t unit, int32_t *watches, int32_t watches_length, int32_t *news, int32_t news_length,
                   int32_t milliseconds)
{
    auto *list = record_in<WatchList>(watches, watches_length);
    auto *report = record_in<News>(news, news_length);
    if (!is_unit(unit) || list == nullptr || !within(list->count, 0, sockets::kMost) || report == nullptr ||
        milliseconds < 0)
    {
        return kBadArgument;
    }
    const int32_t wakes = wait(unit, *list, milliseconds);
    intake_of(unit).report(*report, sockets::milliseconds(unit));
    return wakes & INT32_MAX;
}

int32_t hub75_step_frame(int32_t unit, int32_t step)
{
    return is_unit(unit) ? intake_of(unit).step(static_cast<FrameStep>(step)) : kBadArgument;
}

int32_t hub75_read_stream(int32_t unit, int32_t socket, int32_t format, int32_t to, int32_t count)
{
    return write_stream(unit, format, to, count, [&](uint8_t *place) {
        const int32_t length = sockets::read(socket, place, count);
        return length == sockets::kFailed ? static_cast<int32_t>(Status::Closed) : length > 0 ? length : 0;
    });
}

int32_t hub75_write_stream(int32_t unit, int32_t format, int32_t to, const uint8_t *bytes, int32_t bytes_length,
                           int32_t from, int32_t count)
{
    return !is_part(bytes, bytes_length, from, count) ? kBadArgument
                                                      : write_stream(unit, format, to, count, [&](uint8_t *place) {
                                                            memcpy(place, bytes + from, static_cast<size_t>(count));
                                                            return count;
                                                        });
}

int32_t hub75_read_datagram(int32_t socket, uint8_t *buffer, int32_t buffer_length, int32_t *origin,
                            int32_t origin_length)
{
    auto *from = record_in<Origin>(origin, origin_length);
    if (buffer == nullptr || buffer_length <= 0 || from == nullptr)
    {
        return kBadArgument;
    }
    const Datagram datagram = sockets::receive(socket, buffer, buffer_length);
    *from = {datagram.address, datagram.port};
    return datagram.length >= 0
               ? datagram.length
               : static_cast<int32_t>(datagram.length == sockets::kFailed ? Status::Closed : Status::Busy);
}

int32_t hub75_decode_clip(int32_t unit, int32_t *state, int32_t state_length, const uint8_t *bytes,
                          int32_t bytes_length, int32_t from, int32_t count)
{
    auto *clip = record_in<ClipState>(state, state_length);
    if (!is_unit(unit) || clip == nullptr || !is_part(bytes, bytes_length, from, count))
    {
        return kBadArgument;
    }
    if (clip->wall_width == 0)
    {
        return decode_clip(*clip, nullptr, 0, bytes + from, count);
    }
    return intake_of(unit).write(Source::Content, Format::Rgb24, [&](uint8_t *frame, int32_t length) {
        const int32_t taken = decode_clip(*clip, frame, length, bytes + from, count);
        return Written{taken, clip->delay != 0};
    });
}
