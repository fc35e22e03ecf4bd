#include "ring.h"

#include "sample.h"

#include <string.h>

namespace hub75
{
namespace
{

static_assert(sizeof(Descriptor) == 12, "DMA reads three words");

constexpr uint32_t kDescriptorSize = sizeof(Descriptor);
constexpr uint32_t kSampleSize = sizeof(uint16_t);

// Of a buffer from the row's first, or of the row's end.
uint32_t byte_offset(const Shape &shape, int32_t buffer)
{
    const int32_t clocks =
        buffer > shape.depth ? shape.depth * shape.slot_clocks + shape.select_clocks : buffer * shape.slot_clocks;
    return static_cast<uint32_t>(clocks) * kSampleSize;
}

// Calls take(offset, bytes) for each descriptor that a span needs.
template <typename Take>
void split(const Shape &shape, const Span &span, Take take)
{
    const uint32_t end = byte_offset(shape, span.first_buffer + span.buffers);
    for (int32_t repeat = 0; repeat < span.repeats; ++repeat)
    {
        for (uint32_t offset = byte_offset(shape, span.first_buffer); offset < end; offset += Descriptor::kMaxBytes)
        {
            take(offset, end - offset < Descriptor::kMaxBytes ? end - offset : Descriptor::kMaxBytes);
        }
    }
}

} // namespace

Status Ring::build(Port &port, const Plan &plan)
{
    const Shape &shape = plan.shape;
    swap_ = port.swaps_pairs() ? 1 : 0;
    for (const Span &span : plan.spans)
    {
        split(shape, span, [&](uint32_t /*offset*/, uint32_t bytes) {
            descriptor_bytes_ += kDescriptorSize;
            cycle_clocks_ += int64_t{bytes / kSampleSize} * shape.addresses;
        });
    }
    rows_ = static_cast<Row *>(port.allocate(shape.addresses * sizeof(Row), Memory::Table));
    if (rows_ == nullptr)
    {
        return Status::OutOfMemory;
    }
    for (int32_t row = 0; row < shape.addresses; ++row)
    {
        void *block = port.allocate(descriptor_bytes_ + byte_offset(shape, shape.depth + 1), Memory::Dma);
        if (block == nullptr)
        {
            return Status::OutOfMemory;
        }
        rows_[rows_built_++] = {static_cast<uint8_t *>(block), port.bus_address(block)};
        write_control_bits(plan, row);
    }
    link(plan);
    return Status::Ok;
}

void Ring::release(Port &port)
{
    for (const Row &row : List<Row>{rows_, rows_built_})
    {
        port.release(row.block);
    }
    if (rows_ != nullptr)
    {
        port.release(rows_);
    }
    *this = Ring();
}

void Ring::write_control_bits(const Plan &plan, int32_t row) const
{
    const Shape &shape = plan.shape;
    const ptrdiff_t lines_per_row = 1 + shape.select_clocks;
    const int32_t *lines = plan.row_lines.items + row * lines_per_row;
    const int32_t lines_before = plan.row_lines.items[(row + shape.addresses - 1) % shape.addresses * lines_per_row];
    const auto dark = [](int32_t address) { return sample::kDark | (address << sample::kAddressShift); };

    uint16_t *buffer = samples(row);
    for (int32_t plane = 0; plane < shape.depth; ++plane, buffer += shape.slot_clocks)
    {
        const int32_t steady = dark(plane == shape.entry_plane ? lines_before : lines[0]);
        for (int32_t clock = 0; clock < shape.slot_clocks; ++clock)
        {
            const bool latches = clock >= shape.slot_clocks - shape.latch_clocks;
            buffer[clock ^ swap_] = static_cast<uint16_t>(latches ? steady | sample::kLatch : steady);
        }
    }
    for (int32_t clock = 0; clock < shape.select_clocks; ++clock)
    {
        buffer[clock ^ swap_] = static_cast<uint16_t>(dark(lines[1 + clock]));
    }
}

void Ring::link(const Plan &plan)
{
    const Shape &shape = plan.shape;
    const int32_t visits = (plan.spans.end() - 1)->visit + 1;
    uint32_t used[kMaxAddresses] = {};
    Descriptor before_first{};
    Descriptor *previous = &before_first;
    for (int32_t turn = 0; turn < visits * shape.addresses; ++turn)
    {
        const int32_t row = turn % shape.addresses;
        const auto append = [&](uint32_t offset, uint32_t bytes) {
            auto *descriptor = reinterpret_cast<Descriptor *>(rows_[row].block + used[row]);
            descriptor->flags = Descriptor::kOwnedByDma | (bytes << Descriptor::kLengthShift) | bytes;
            descriptor->buffer = rows_[row].bus_address + descriptor_bytes_ + offset;
            previous->next = rows_[row].bus_address + used[row];
            used[row] += kDescriptorSize;
            previous = last_ = descriptor;
        };

        // Visits differ in length. Staggered by row, they make even passes, so each row pulses at a steady rate.
        const int32_t visit = (turn / shape.addresses + row) % visits;
        for (const Span &span : plan.spans)
        {
            if (span.visit == visit)
            {
                split(shape, span, append);
            }
        }
    }
    previous->flags |= Descriptor::kEndOfFrame;
    previous->next = first_descriptor();
}

void Ring::copy_samples(const Ring &from, const Shape &shape) const
{
    for (int32_t row = 0; row < shape.addresses; ++row)
    {
        memcpy(samples(row), from.samples(row), byte_offset(shape, shape.depth + 1));
    }
}

void Ring::relight(int32_t row, const Shape &shape, const Levels &from, const Levels &to) const
{
    // Pulses end just before the latch, so a short one leaves the row lines the longest time to settle.
    const int32_t end = shape.slot_clocks - shape.latch_clocks - shape.blanking;
    const int32_t swap = swap_;
    uint16_t *buffer = samples(row);
    for (int32_t plane = 0; plane < shape.depth; ++plane, buffer += shape.slot_clocks)
    {
        const bool longer = to.lit[plane] > from.lit[plane];
        const int32_t last = end - (longer ? from : to).lit[plane];
        for (int32_t clock = end - (longer ? to : from).lit[plane]; clock < last; ++clock)
        {
            buffer[clock ^ swap] ^= sample::kDark;
        }
    }
}

} // namespace hub75
