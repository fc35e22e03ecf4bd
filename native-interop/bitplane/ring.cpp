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

// A rest plays one buffer of at most this many clocks, as often as it takes.
constexpr int32_t kRestBufferClocks = 256;

// Of a buffer from the row's first, or of the row's end.
uint32_t byte_offset(const Shape &shape, int32_t buffer)
{
    const int32_t clocks =
        buffer > shape.depth ? (buffer - 1) * shape.slot_clocks + shape.select_clocks : buffer * shape.slot_clocks;
    return static_cast<uint32_t>(clocks) * kSampleSize;
}

uint32_t sample_bytes_of_row(const Shape &shape)
{
    return byte_offset(shape, shape.depth + shape.cycles());
}

int32_t descriptors_of_rest(const Shape &shape)
{
    return (shape.rest_clocks + kRestBufferClocks - 1) / kRestBufferClocks;
}

int32_t steady_lines(const Plan &plan, int32_t row)
{
    return plan.row_lines.items[static_cast<ptrdiff_t>(row) * (1 + plan.shape.select_clocks)];
}

uint16_t dark(int32_t lines)
{
    return static_cast<uint16_t>(sample::kDark | (lines << sample::kAddressShift));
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
        void *block = port.allocate(descriptor_bytes_ + sample_bytes_of_row(shape), Memory::Dma);
        if (block == nullptr)
        {
            return Status::OutOfMemory;
        }
        rows_[rows_built_++] = {static_cast<uint8_t *>(block), port.bus_address(block)};
        write_control_bits(plan, row);
    }
    const Status status = shape.rest_clocks > 0 ? build_rest(port, plan) : Status::Ok;
    if (status == Status::Ok)
    {
        link(plan);
    }
    return status;
}

// The last row stays selected, since the next cycle's first slot lights its last plane.
Status Ring::build_rest(Port &port, const Plan &plan)
{
    const Shape &shape = plan.shape;
    const int32_t clocks = shape.rest_clocks < kRestBufferClocks ? shape.rest_clocks : kRestBufferClocks;
    const uint32_t descriptor_bytes = shape.cycles() * descriptors_of_rest(shape) * kDescriptorSize;
    void *block = port.allocate(descriptor_bytes + clocks * sizeof(uint16_t), Memory::Dma);
    if (block == nullptr)
    {
        return Status::OutOfMemory;
    }
    rest_ = {static_cast<uint8_t *>(block), port.bus_address(block)};
    rest_descriptor_bytes_ = descriptor_bytes;
    cycle_clocks_ += int64_t{shape.rest_clocks} * shape.cycles();
    auto *buffer = reinterpret_cast<uint16_t *>(rest_.block + descriptor_bytes);
    for (int32_t clock = 0; clock < clocks; ++clock)
    {
        buffer[clock] = dark(steady_lines(plan, shape.addresses - 1));
    }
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
    if (rest_.block != nullptr)
    {
        port.release(rest_.block);
    }
    *this = Ring();
}

void Ring::write_control_bits(const Plan &plan, int32_t row) const
{
    const Shape &shape = plan.shape;
    const ptrdiff_t lines_per_row = 1 + shape.select_clocks;
    const int32_t *lines = plan.row_lines.items + row * lines_per_row;
    const int32_t lines_before = steady_lines(plan, (row + shape.addresses - 1) % shape.addresses);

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
        buffer[clock ^ swap_] = dark(lines[1 + clock]);
    }
    if (shape.dithered_planes > 0)
    {
        memcpy(buffer + shape.select_clocks, samples(row), byte_offset(shape, 1));
    }
}

void Ring::link(const Plan &plan)
{
    const Shape &shape = plan.shape;
    const int32_t visits = (plan.spans.end() - 1)->visit + 1;
    uint32_t used[kMaxAddresses] = {};
    uint32_t used_of_rest = 0;
    Descriptor before_first{};
    Descriptor *previous = &before_first;
    const auto append = [&](const Row &owner, uint32_t &used_bytes, uint32_t offset, uint32_t bytes) {
        auto *descriptor = reinterpret_cast<Descriptor *>(owner.block + used_bytes);
        descriptor->flags = Descriptor::kOwnedByDma | (bytes << Descriptor::kLengthShift) | bytes;
        descriptor->buffer = owner.bus_address + offset;
        previous->next = owner.bus_address + used_bytes;
        used_bytes += kDescriptorSize;
        previous = last_ = descriptor;
    };
    const int32_t turns_of_cycle = visits / shape.cycles() * shape.addresses;
    for (int32_t turn = 0; turn < visits * shape.addresses; ++turn)
    {
        const int32_t row = turn % shape.addresses;

        // Visits differ in length. Staggered by row, they make even passes, so each row pulses at a steady rate.
        const int32_t visit = (turn / shape.addresses + row) % visits;
        for (const Span &span : plan.spans)
        {
            if (span.visit == visit)
            {
                split(shape, span, [&](uint32_t offset, uint32_t bytes) {
                    append(rows_[row], used[row], descriptor_bytes_ + offset, bytes);
                });
            }
        }

        // A rest's descriptors are about equal, so that none is very short.
        int32_t words = (turn + 1) % turns_of_cycle == 0 ? shape.rest_clocks / 2 : 0;
        for (int32_t left = descriptors_of_rest(shape); words > 0; --left)
        {
            const int32_t taken = words / left;
            append(rest_, used_of_rest, rest_descriptor_bytes_, 2 * taken * kSampleSize);
            words -= taken;
        }
    }
    previous->flags |= Descriptor::kEndOfFrame;
    previous->next = first_descriptor();
}

void Ring::copy_samples(const Ring &from, const Shape &shape) const
{
    for (int32_t row = 0; row < shape.addresses; ++row)
    {
        memcpy(samples(row), from.samples(row), sample_bytes_of_row(shape));
    }
}

void Ring::relight(int32_t row, const Shape &shape, const Levels &from, const Levels &to) const
{
    // Pulses end just before the latch, so a short one leaves the row lines the longest time to settle.
    const int32_t end = shape.slot_clocks - shape.latch_clocks - shape.blanking;
    const int32_t swap = swap_;
    const auto relight_buffer = [&](int32_t index, int32_t plane) {
        uint16_t *buffer = samples(row) + byte_offset(shape, index) / kSampleSize;
        const bool longer = to.lit[plane] > from.lit[plane];
        const int32_t last = end - (longer ? from : to).lit[plane];
        for (int32_t clock = end - (longer ? to : from).lit[plane]; clock < last; ++clock)
        {
            buffer[clock ^ swap] ^= sample::kDark;
        }
    };
    for (int32_t plane = 0; plane < shape.depth; ++plane)
    {
        relight_buffer(plane, plane);
    }
    if (shape.dithered_planes > 0)
    {
        relight_buffer(shape.depth + 1, 0);
    }
}

} // namespace hub75
