#include "api.h"

#include "../bitplane/engine.h"
#include "../bitplane/light.h"
#include "../frame/held.h"

namespace
{

using hub75::Engine;
using hub75::Status;

Engine engines[hub75::kUnits];

constexpr int32_t result(Status status)
{
    return static_cast<int32_t>(status);
}

constexpr int32_t kBadArgument = result(Status::BadArgument);

constexpr bool is_unit(int32_t unit)
{
    return hub75::within(unit, 0, hub75::kUnits - 1);
}

int32_t result_or_doubt(Status status, const Engine &engine)
{
    return status == Status::Ok ? static_cast<int32_t>(engine.doubt()) : result(status);
}

template <typename Call>
int32_t with_running(int32_t unit, Call call)
{
    if (!is_unit(unit))
    {
        return kBadArgument;
    }
    return engines[unit].running() ? call(engines[unit]) : result(Status::NotRunning);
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
    return result_or_doubt(engines[unit].start(hub75::port_of(unit), checked), engines[unit]);
}

int32_t hub75_stop(int32_t unit)
{
    if (!is_unit(unit))
    {
        return kBadArgument;
    }
    engines[unit].stop();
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
    return with_running(unit, [&](Engine &engine) {
        hub75::Levels checked{};
        hub75::Tints tints{};
        if (!is_table(curve, curve_length) ||
            !read_levels(levels, levels_length, engine.packer().shape, checked, tints))
        {
            return kBadArgument;
        }
        return result(engine.set_levels(curve, checked, tints));
    });
}

int32_t hub75_show(int32_t unit, const uint8_t *frame, int32_t frame_length, int32_t format)
{
    hub75::resolve(frame, frame_length, format);
    return with_running(unit, [&](Engine &engine) {
        return engine.accepts(frame, frame_length, format)
                   ? result_or_doubt(engine.show(frame, static_cast<hub75::Format>(format)), engine)
                   : kBadArgument;
    });
}

int32_t hub75_mean_light(int32_t unit, const uint8_t *frame, int32_t frame_length, int32_t format,
                         const uint16_t *table, int32_t table_length)
{
    hub75::resolve(frame, frame_length, format);
    return with_running(unit, [&](const Engine &engine) {
        return engine.accepts(frame, frame_length, format) && frame != nullptr &&
                       format != static_cast<int32_t>(hub75::Format::Unchanged) && is_table(table, table_length)
                   ? mean_light(engine.packer(), frame, static_cast<hub75::Format>(format), table)
                   : kBadArgument;
    });
}
