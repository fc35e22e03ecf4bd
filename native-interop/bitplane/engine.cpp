#include "engine.h"

#include "chip_start_up.h"
#include "light.h"

#include <string.h>

namespace hub75
{
namespace
{

template <typename Item>
Item *allocate_table(Port &port, int32_t count)
{
    const size_t bytes = count * sizeof(Item);
    void *block = port.allocate(bytes, Memory::Table);
    return static_cast<Item *>(block != nullptr ? memset(block, 0, bytes) : nullptr);
}

} // namespace

Status Engine::start(Port &port, const Plan &plan)
{
    if (running())
    {
        return Status::Busy;
    }
    Status status = port.open(plan.port);
    if (status != Status::Ok)
    {
        return status;
    }
    port_ = &port;
    swap_pairs_ = port.swaps_pairs();
    status = take_memory(plan);
    if (status == Status::Ok)
    {
        settings_ = plan.port;
        watch_ = ScanWatch(port, plan, rings_[0]);
        start_up_chips(port, plan);
        status = start_dma();
    }
    if (status != Status::Ok)
    {
        stop();
    }
    return status;
}

Status Engine::start_dma()
{
    const Status status = port_->start(rings_[shown_ring_].first_descriptor());
    if (status == Status::Ok)
    {
        watch_.survey(rings_[shown_ring_]);
    }
    return status;
}

// Whether a wait ended with the way clear. A DMA that was lost may have stopped with a row lit, so it is started anew.
template <typename Wait>
bool Engine::clears(Wait wait)
{
    const Sight sight = wait();
    if (sight != Sight::Lost)
    {
        return sight == Sight::Clear;
    }
    port_->close();
    return port_->open(settings_) == Status::Ok && start_dma() == Status::Ok && wait() == Sight::Clear;
}

Status Engine::take_memory(const Plan &plan)
{
    const Shape &shape = plan.shape;
    void *map = port_->allocate(plan.map.bytes(), Memory::Table);
    const bool joins_lanes = shape.lanes == 2 && !plan.map.in_step;
    const bool mixes_colors = shape.colors != kEveryColor;
    packer_ = {shape,
               map != nullptr ? plan.map.copy_to(map) : ScanMap{},
               Tones(),
               allocate_table<LineEntry>(*port_, shape.slot_clocks),
               joins_lanes ? allocate_table<LineEntry>(*port_, shape.clocks) : nullptr,
               mixes_colors ? allocate_table<uint16_t>(*port_, kChannelValues) : nullptr};
    if (map == nullptr || !packer_.tones.reserve(*port_, shape, {}) || packer_.line == nullptr ||
        (joins_lanes && packer_.second_lane == nullptr) || (mixes_colors && packer_.curve == nullptr))
    {
        return Status::OutOfMemory;
    }

    Status status = Status::Ok;
    for (int ring = 0; ring < shape.rings && status == Status::Ok; ++ring)
    {
        status = rings_[ring].build(*port_, plan);
    }
    return status;
}

void Engine::stop()
{
    if (!running())
    {
        return;
    }
    port_->close();
    for (Ring &ring : rings_)
    {
        ring.release(*port_);
    }
    packer_.tones.release(*port_);
    void *const tables[] = {const_cast<Run *>(packer_.map.runs.items), packer_.line, packer_.second_lane,
                            packer_.curve};
    for (void *table : tables)
    {
        if (table != nullptr)
        {
            port_->release(table);
        }
    }
    *this = Engine();
}

bool Engine::accepts(const uint8_t *frame, int32_t length, int32_t format) const
{
    const Shape &shape = packer_.shape;
    return is_frame(frame, length, format, shape.pixels, int64_t{shape.addresses} * shape.depth * shape.clocks);
}

int32_t Engine::mean_light(const uint8_t *frame, Format format, const uint16_t *table) const
{
    return hub75::mean_light(packer_, frame, format, table);
}

Status Engine::set_levels(const uint16_t *curve, const int32_t *numbers, int32_t length)
{
    Levels levels{};
    Tints tints{};
    if (!read_levels(numbers, length, packer_.shape, levels, tints))
    {
        return Status::BadArgument;
    }
    if (!packer_.tones.reserve(*port_, packer_.shape, tints))
    {
        return Status::OutOfMemory;
    }
    levels_ = levels;
    if (packer_.curve != nullptr)
    {
        memcpy(packer_.curve, curve, kChannelValues * sizeof *curve);
    }
    packer_.tones.build(packer_.shape, curve, levels);
    return Status::Ok;
}

Status Engine::show(const uint8_t *frame, Format format)
{
    const bool flips = packer_.shape.rings == 2;
    const int ring = flips ? 1 - shown_ring_ : 0;
    if ((flips && !clears([&] { return watch_.confirm_flip(rings_[shown_ring_], rings_[ring]); })) ||
        !write_rows(frame, format, ring))
    {
        stop();
        return Status::Stalled;
    }
    if (flips)
    {
        // Close the new ring before DMA can enter it. The port's calls also keep the compiler from reordering.
        port_->begin_exclusive();
        rings_[ring].continue_with(rings_[ring]);
        rings_[shown_ring_].continue_with(rings_[ring]);
        port_->end_exclusive();
        watch_.note_flip();
        shown_ring_ = ring;
    }
    if (format == Format::ScanBuffer)
    {
        packer_.clear_line();
    }
    return Status::Ok;
}

// With one ring the packer starts at row 0, runs up behind the scan and follows it; it cannot overtake. So the cycle
// under way ends with the old frame, and the next has the new one throughout.
bool Engine::write_rows(const uint8_t *frame, Format format, int ring)
{
    const Shape &shape = packer_.shape;
    const Ring &rows = rings_[ring];
    const bool in_place = shape.rings == 1;
    const bool repacks = format != Format::Unchanged;
    if (!repacks && !in_place)
    {
        rows.copy_samples(rings_[shown_ring_], shape);
        ring_levels_[ring] = ring_levels_[shown_ring_];
    }
    const bool relights = memcmp(ring_levels_[ring].lit, levels_.lit, sizeof levels_.lit) != 0;
    for (int32_t row = 0; row < shape.addresses; ++row)
    {
        if (repacks)
        {
            packer_.gather(frame, format, row);
        }
        if (in_place && !clears([&] { return watch_.claim_row(rows, row); }))
        {
            return false;
        }
        if (repacks)
        {
            packer_.scatter(rows.samples(row), swap_pairs_);
        }
        if (relights)
        {
            rows.relight(row, shape, ring_levels_[ring], levels_);
        }
        if (in_place)
        {
            port_->end_exclusive();
        }
    }
    ring_levels_[ring] = levels_;
    return true;
}

} // namespace hub75
