#include "api.h"

#include "../bitplane/engine.h"
#include "../frame/held.h"
#include "../spwm/engine.h"

namespace
{

using hub75::Display;
using hub75::is_unit;
using hub75::Status;

hub75::Engine bit_plane_engines[hub75::kUnits];
Display *running[hub75::kUnits];

constexpr int32_t result(Status status)
{
    return static_cast<int32_t>(status);
}

constexpr int32_t kBadArgument = result(Status::BadArgument);

template <typename Call>
int32_t with_running(int32_t unit, Call call)
{
    if (!is_unit(unit))
    {
        return kBadArgument;
    }
    return running[unit] != nullptr ? call(*running[unit]) : result(Status::NotRunning);
}

constexpr bool is_table(const uint16_t *table, int32_t length)
{
    return table != nullptr && length == hub75::kChannelValues;
}

} // namespace

int32_t hub75_start(int32_t unit, const int32_t *plan, int32_t plan_length)
{
    hub75::Plan checked{};
    if (!is_unit(unit) || !hub75::read_plan(plan, plan_length, checked))
    {
        return kBadArgument;
    }
    if (running[unit] != nullptr)
    {
        return result(Status::Busy);
    }
    const Status status = bit_plane_engines[unit].start(hub75::port_of(unit), checked);
    running[unit] = status == Status::Ok ? &bit_plane_engines[unit] : nullptr;
    return status == Status::Ok ? running[unit]->doubt() : result(status);
}

int32_t hub75_start_spwm(int32_t unit, const int32_t *plan, int32_t plan_length)
{
    hub75::spwm::Plan checked{};
    if (!is_unit(unit) || !read_plan(plan, plan_length, checked))
    {
        return kBadArgument;
    }
    return result(running[unit] != nullptr ? Status::Busy
                                           : hub75::spwm::Engine::start(hub75::port_of(unit), checked, running[unit]));
}

int32_t hub75_stop(int32_t unit)
{
    if (!is_unit(unit))
    {
        return kBadArgument;
    }
    if (running[unit] != nullptr)
    {
        running[unit]->stop();
        running[unit] = nullptr;
    }
    return result(Status::Ok);
}

int32_t hub75_free_dma_bytes(int32_t unit)
{
    if (!is_unit(unit))
    {
        return kBadArgument;
    }
    const size_t bytes = hub75::port_of(unit).free_dma_bytes();
    return static_cast<int32_t>(bytes < INT32_MAX ? bytes : INT32_MAX);
}

int32_t hub75_set_levels(int32_t unit, const uint16_t *curve, int32_t curve_length, const int32_t *levels,
                         int32_t levels_length)
{
    return with_running(unit, [&](Display &display) {
        return is_table(curve, curve_length) ? result(display.set_levels(curve, levels, levels_length)) : kBadArgument;
    });
}

int32_t hub75_show(int32_t unit, const uint8_t *frame, int32_t frame_length, int32_t format)
{
    hub75::resolve(frame, frame_length, format);
    return with_running(unit, [&](Display &display) {
        if (!display.accepts(frame, frame_length, format))
        {
            return kBadArgument;
        }
        const Status status = display.show(frame, static_cast<hub75::Format>(format));
        if (status != Status::Ok)
        {
            hub75_stop(unit);
            return result(status);
        }
        return display.doubt();
    });
}

int32_t hub75_is_busy(int32_t unit)
{
    return with_running(unit, [](Display &display) { return int32_t{display.busy() ? 1 : 0}; });
}

int32_t hub75_mean_light(int32_t unit, const uint8_t *frame, int32_t frame_length, int32_t format,
                         const uint16_t *table, int32_t table_length)
{
    hub75::resolve(frame, frame_length, format);
    return with_running(unit, [&](const Display &display) {
        return display.accepts(frame, frame_length, format) && frame != nullptr &&
                       format != static_cast<int32_t>(hub75::Format::Unchanged) && is_table(table, table_length)
                   ? display.mean_light(frame, static_cast<hub75::Format>(format), table)
                   : kBadArgument;
    });
}
