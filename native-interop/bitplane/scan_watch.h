// Tells from DMA's position when a buffer may be written. Each wait gives up if DMA has stopped moving.
#pragma once

#include "ring.h"

namespace hub75
{

class ScanWatch
{
public:
    ScanWatch() = default;
    ScanWatch(Port &port, const Shape &shape, const Ring &ring);

    // Waits until DMA is neither in a row nor able to reach it while it is written. On success the port is left in
    // begin_exclusive(), so that nothing can come between the look and the writing.
    bool claim_row(const Ring &ring, int32_t row) const;

    // Waits until DMA reads nothing but this ring.
    bool confirm_flip(const Ring &shown) const;

private:
    bool is_within(const Ring &ring, int32_t first_row, int32_t rows) const;

    Port *port_ = nullptr;
    int32_t addresses_ = 0;
    int32_t guard_before_ = 0;
    int32_t guard_rows_ = 0;
    int32_t head_start_ = 0; // more guard rows before row 0
    uint32_t slack_microseconds_ = 0;
    uint32_t patience_microseconds_ = 0;
};

} // namespace hub75
