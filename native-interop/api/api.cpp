#include "api.h"

#include "../bitplane/engine.h"
#include "../bitplane/light.h"

#include <string.h>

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
    return result(engines[unit].start(hub75::port_of(unit), checked));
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
        if (!is_table(curve, curve_length) || !read_levels(levels, levels_length, engine.packer().shape, checked))
        {
            return kBadArgument;
        }
        engine.set_levels(curve, checked);
        return result(Status::Ok);
    });
}

int32_t hub75_show(int32_t unit, const uint8_t *frame, int32_t frame_length, int32_t format)
{
    return with_running(unit, [&](Engine &engine) {
        return engine.accepts(frame, frame_length, format)
                   ? result(engine.show(frame, static_cast<hub75::Format>(format)))
                   : kBadArgument;
    });
}

int32_t hub75_mean_light(int32_t unit, const uint8_t *frame, int32_t frame_length, int32_t format,
                         const uint16_t *table, int32_t table_length)
{
    return with_running(unit, [&](const Engine &engine) {
        return engine.accepts(frame, frame_length, format) && is_table(table, table_length)
                   ? mean_light(engine.packer(), frame, static_cast<hub75::Format>(format), table)
                   : kBadArgument;
    });
}

int32_t hub75_fill(uint8_t *frame, int32_t frame_length, int32_t format, int32_t first, int32_t stride, int32_t count,
                   int32_t rows, int32_t rgb)
{
    const hub75::Color color{static_cast<uint8_t>(rgb >> 16), static_cast<uint8_t>(rgb >> 8),
                             static_cast<uint8_t>(rgb)};
    return result(fill(frame, frame_length, {format, first, stride}, count, rows, color));
}

int32_t hub75_copy(uint8_t *frame, int32_t frame_length, const uint8_t *source, int32_t source_length,
                   const int32_t *area, int32_t area_length)
{
    hub75::CopyArea numbers{};
    if (area == nullptr || area_length != static_cast<int32_t>(sizeof numbers / sizeof *area))
    {
        return kBadArgument;
    }
    memcpy(&numbers, area, sizeof numbers);
    return result(copy(frame, frame_length, source, source_length, numbers));
}
