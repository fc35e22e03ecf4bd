// Tells from DMA's position when a buffer may be written. Each wait gives up if DMA has stopped moving.
// A position that does not behave as port.h says is not used: the clock then tells where DMA must be.
#pragma once

#include "ring.h"

namespace hub75
{

// Why DMA's position is not used. Hub75.Drawing.NativeStatus has the words for each.
enum class Doubt : int // C#: Doubt
{
    None,
    Outside, // of the ring, at the start
    Stuck,
    Backwards,
    Left // the ring, later
};

enum class Sight
{
    Clear,
    Blocked, // for longer than a moving DMA could be in the way
    Lost     // the position has left the ring. DMA may have too, so it must be started afresh
};

class ScanWatch
{
public:
    ScanWatch() = default;
    ScanWatch(Port &port, const Plan &plan, const Ring &ring);

    // Straight after each Port::start(). Follows the position for a cycle, unless it is in doubt already.
    void survey(const Ring &ring);

    Doubt doubt() const
    {
        return doubt_;
    }

    // Waits until DMA is neither in a row nor able to reach it while it is written. When that is clear the port is
    // left in begin_exclusive(), so that nothing can come between the look and the writing.
    Sight claim_row(const Ring &ring, int32_t row);

    void note_flip();

    // Waits until DMA reads nothing but the ring that is shown.
    Sight confirm_flip(const Ring &shown, const Ring &hidden);

private:
    Doubt follow(const Ring &ring);
    Sight try_row(const Ring &ring, int32_t row);
    int32_t row_of(const Ring &ring, uint32_t position);
    int32_t reckoned_row();

    Port *port_ = nullptr;
    Doubt doubt_ = Doubt::None;
    int32_t addresses_ = 0;
    int32_t guard_before_ = 0;
    int32_t guard_after_ = 0;
    int32_t head_start_ = 0; // more guard rows before row 0
    int32_t last_row_ = 0;   // where DMA was last seen
    bool in_place_ = false;
    uint32_t cycle_microseconds_ = 0; // of the whole ring
    uint32_t rows_microseconds_ = 0;  // of one pass through the rows, without any rest
    uint32_t slack_microseconds_ = 0;
    uint32_t patience_microseconds_ = 0;

    // For going by the clock. A tick is a period of what the pixel clock is divided from.
    int32_t ticks_per_microsecond_ = 0;
    int64_t cycle_ticks_ = 0; // from row 0 to row 0
    int64_t rows_ticks_ = 0;
    int64_t ticks_into_cycle_ = 0;
    uint32_t reckoned_at_ = 0;
    uint32_t flipped_at_ = 0;
};

} // namespace hub75
