// One refresh cycle in DMA memory, or two with dithering: for each row a block with its descriptors and then its
// buffers, and another for any rest. Small blocks suit the ESP32's split heap.
#pragma once

#include "levels.h"

namespace hub75
{

class Ring
{
public:
    // Builds a dark ring that is closed on itself. After a failure, release() frees what was taken.
    Status build(Port &port, const Plan &plan);
    void release(Port &port);

    uint32_t first_descriptor() const
    {
        return rows_[0].bus_address;
    }

    // Where DMA goes after this ring's last descriptor.
    void continue_with(const Ring &next) const
    {
        last_->next = next.first_descriptor();
    }

    // A rest belongs to the last row.
    bool row_has(int32_t row, uint32_t descriptor) const
    {
        return descriptor - rows_[row].bus_address < descriptor_bytes_ ||
               (descriptor - rest_.bus_address < rest_descriptor_bytes_ && row == rows_built_ - 1);
    }

    bool is_one_descriptor() const
    {
        return static_cast<const void *>(last_) == rows_[0].block;
    }

    uint16_t *samples(int32_t row) const
    {
        return reinterpret_cast<uint16_t *>(rows_[row].block + descriptor_bytes_);
    }

    int64_t cycle_clocks() const
    {
        return cycle_clocks_;
    }

    // Takes the picture and its OE bits from the other ring of the same plan.
    void copy_samples(const Ring &from, const Shape &shape) const;

    // Moves OE in one row from one set of lit counts to another.
    void relight(int32_t row, const Shape &shape, const Levels &from, const Levels &to) const;

private:
    struct Row
    {
        uint8_t *block;
        uint32_t bus_address;
    };

    void write_control_bits(const Plan &plan, int32_t row) const;
    Status build_rest(Port &port, const Plan &plan);
    void link(const Plan &plan);

    Row *rows_ = nullptr;
    int32_t rows_built_ = 0;
    Row rest_ = {};
    uint32_t rest_descriptor_bytes_ = 0;
    Descriptor *last_ = nullptr;
    int64_t cycle_clocks_ = 0;
    uint32_t descriptor_bytes_ = 0;
    int32_t swap_ = 0; // sample n lies at index n ^ swap_
};

} // namespace hub75
