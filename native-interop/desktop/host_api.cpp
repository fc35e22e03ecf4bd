// What the simulator needs beyond api.h (Hub75.Desktop.HostPort). Calls for one unit must not overlap.

#include "../api/api.h"
#include "../bitplane/plan.h"
#include "../ports/host/host_port.h"
#include "../ports/host/host_sockets.h"
#include "../receiving/intake.h"

#include <algorithm>

namespace
{

using hub75::HostPort;
using hub75::Status;

struct Unit
{
    HostPort port;
    HostPort::Pins cycle;
};

Unit &unit_at(int unit)
{
    // Never destroyed: a runtime's background threads may still be streaming while the process exits.
    static auto *const units = new Unit[hub75::kUnits];
    return units[unit];
}

Unit *find(int32_t unit)
{
    return hub75::within(unit, 0, hub75::kUnits - 1) ? &unit_at(unit) : nullptr;
}

} // namespace

hub75::Port &hub75::port_of(int unit)
{
    return unit_at(unit).port;
}

struct HostCapture
{
    double clock_hz;
    int32_t clock_falling;
    int32_t start_up_length;
    int32_t cycle_length;
    int32_t upload_length;
};

HUB75_API int32_t hub75_host_limit_dma(int32_t unit, int32_t bytes)
{
    Unit *found = find(unit);
    if (found == nullptr || bytes < 0)
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    found->port.limit_dma_bytes(bytes == INT32_MAX ? SIZE_MAX : static_cast<size_t>(bytes));
    return static_cast<int32_t>(Status::Ok);
}

HUB75_API int32_t hub75_host_hide_position(int32_t unit, int32_t hidden)
{
    Unit *found = find(unit);
    if (found == nullptr)
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    found->port.hide_position(hidden != 0);
    return static_cast<int32_t>(Status::Ok);
}

// Makes the clock of a unit's readers stand at this time. A negative one lets it run again.
HUB75_API int32_t hub75_host_set_clock(int32_t unit, int64_t milliseconds)
{
    if (find(unit) == nullptr)
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    hub75::sockets::set_clock(unit, milliseconds);
    return static_cast<int32_t>(Status::Ok);
}

// Gives a reader a datagram, as a board's network task does: at any time, and from any address.
HUB75_API int32_t hub75_host_deliver(int32_t unit, int32_t source, const uint8_t *bytes, int32_t length,
                                     int32_t address, int32_t port)
{
    const int inlet = hub75::Intake::inlet_of(static_cast<hub75::Source>(source));
    if (find(unit) == nullptr || !hub75::within(inlet, 0, hub75::sockets::kInlets - 1) || length < 0)
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    hub75::intake_of(unit).take(inlet, {bytes, length, address, port, hub75::sockets::milliseconds(unit)});
    return static_cast<int32_t>(Status::Ok);
}

// Finishes whatever a board would do beside the program. With no clock of its own, the host does that at once.
HUB75_API int32_t hub75_host_settle(int32_t unit)
{
    Unit *found = find(unit);
    if (found == nullptr)
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    found->port.settle();
    return static_cast<int32_t>(Status::Ok);
}

// Records one steady cycle, for hub75_host_read to hand over.
HUB75_API int32_t hub75_host_capture(int32_t unit, HostCapture *capture)
{
    Unit *found = find(unit);
    if (found == nullptr || capture == nullptr)
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    HostPort &port = found->port;
    if (!port.scanning() || !port.capture_cycle(found->cycle))
    {
        return static_cast<int32_t>(Status::NotRunning);
    }
    *capture = {port.clock_hz(), port.clock_falling() ? 1 : 0, static_cast<int32_t>(port.start_up().size()),
                static_cast<int32_t>(found->cycle.size()), static_cast<int32_t>(port.upload().size())};
    return static_cast<int32_t>(Status::Ok);
}

HUB75_API int32_t hub75_host_read(int32_t unit, uint16_t *start_up, int32_t start_up_length, uint16_t *cycle,
                                  int32_t cycle_length, uint16_t *upload, int32_t upload_length)
{
    Unit *found = find(unit);
    if (found == nullptr || static_cast<size_t>(start_up_length) != found->port.start_up().size() ||
        static_cast<size_t>(cycle_length) != found->cycle.size() ||
        static_cast<size_t>(upload_length) != found->port.upload().size())
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    std::copy(found->port.start_up().begin(), found->port.start_up().end(), start_up);
    std::copy(found->cycle.begin(), found->cycle.end(), cycle);
    std::copy(found->port.upload().begin(), found->port.upload().end(), upload);
    found->cycle = HostPort::Pins();
    return static_cast<int32_t>(Status::Ok);
}
