#include "rings.h"

#include "sample.h"

namespace hub75::spwm
{
namespace
{

int32_t lines_at(const Plan &plan, int32_t row, int32_t clock)
{
    const Shape &shape = plan.shape;
    const int32_t choosing = clock - (shape.row_clocks - shape.settle_clocks - shape.select_clocks);
    const int32_t *lines =
        plan.row_lines.items + (row + (choosing < 0 ? 0 : 1)) % shape.addresses * (1 + shape.select_clocks);
    return lines[within(choosing, 0, shape.select_clocks - 1) ? 1 + choosing : 0];
}

bool is_pulse(const Shape &shape, int32_t clock)
{
    const int32_t last = 2 * (shape.pulses - 1);
    return clock < last ? clock % 2 == 0 : clock < last + shape.pulse_clocks;
}

} // namespace

void write_scan(const Plan &plan, int32_t first_clock, int32_t clocks, uint16_t *samples, bool swap_pairs)
{
    for (int32_t at = 0; at < clocks; ++at)
    {
        const int32_t clock = (first_clock + at) % plan.shape.row_clocks;
        const int32_t lines = lines_at(plan, (first_clock + at) / plan.shape.row_clocks, clock);
        samples[at ^ (swap_pairs ? 1 : 0)] = static_cast<uint16_t>(
            lines << sample::kAddressShift | (is_pulse(plan.shape, clock) ? 0 : sample::kNoPulse));
    }
}

Descriptor describe(uint32_t buffer, int32_t clocks, uint32_t next)
{
    const auto bytes = static_cast<uint32_t>(clocks * sizeof(uint16_t));
    return {Descriptor::kOwnedByDma | bytes << Descriptor::kLengthShift | bytes, buffer, next};
}

void Rings::build(const Plan &plan, Arena &arena)
{
    const Shape &shape = plan.shape;
    Port &port = arena.port();
    opening_places_ = shape.opening_clocks > 0 ? 1 : 0;
    places_ = shape.passes * shape.pieces + opening_places_;
    Descriptor *first = descriptors_[0] = arena.take<Descriptor>(places_, Memory::Dma);
    descriptors_[1] = arena.take<Descriptor>(places_, Memory::Dma);
    for (int32_t piece = 0; piece < shape.pieces; ++piece)
    {
        const int32_t clocks = shape.piece_start(piece + 1) - shape.piece_start(piece);
        auto *samples = arena.take<uint16_t>(clocks, Memory::Dma);
        if (arena.failed())
        {
            return;
        }
        write_scan(plan, shape.piece_start(piece), clocks, samples, port.swaps_pairs());
        for (int32_t pass = 0; pass < shape.passes; ++pass)
        {
            first[opening_places_ + pass * shape.pieces + piece] = describe(port.bus_address(samples), clocks, 0);
        }
    }

    if (opening_places_ > 0)
    {
        auto *samples = arena.take<uint16_t>(kShortestClocks, Memory::Dma);
        if (arena.failed())
        {
            return;
        }
        write_scan(plan, 0, kShortestClocks, samples, port.swaps_pairs());
        for (int32_t clock = 0; clock < shape.opening_clocks; ++clock)
        {
            samples[clock ^ (port.swaps_pairs() ? 1 : 0)] &= static_cast<uint16_t>(~sample::kNoPulse);
        }
        first[0] = describe(port.bus_address(samples), kShortestClocks, 0);
        first[1] =
            describe(first[1].buffer + kShortestClocks * sizeof(uint16_t), shape.piece_start(1) - kShortestClocks, 0);
    }

    first[places_ - 1].flags |= Descriptor::kEndOfFrame;
    for (int ring = 0; ring < 2; ++ring)
    {
        addresses_[ring] = port.bus_address(descriptors_[ring]);
        for (int32_t place = 0; place < places_; ++place)
        {
            descriptors_[ring][place] = {first[place].flags, first[place].buffer,
                                         address_of(ring, (place + 1) % places_)};
        }
    }
}

uint32_t Rings::end_of_piece(int32_t piece) const
{
    const Descriptor &descriptor = descriptors_[0][opening_places_ + piece % (places_ - opening_places_)];
    return descriptor.buffer + (descriptor.flags & ((1U << Descriptor::kLengthShift) - 1));
}

} // namespace hub75::spwm
