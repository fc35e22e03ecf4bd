#include "scan_watch.h"

namespace hub75
{
namespace
{

// A flip can take two cycles, when DMA has already fetched the old ring's last link.
constexpr int64_t kPatienceCycles = 4;
constexpr int64_t kLeastPatienceMicroseconds = 50000;

// Time passes unseen while this task is interrupted, so the clock alone does not prove that DMA has stalled.
// Only time spent looking counts: a gap between two looks counts for no more than this.
constexpr uint32_t kLongestLookMicroseconds = 2500;

// In a shorter cycle, DMA gets too far between two looks for its direction to show.
constexpr uint32_t kShortestFollowedCycleMicroseconds = 64;

constexpr int32_t kNoRow = -1;

class Patience
{
public:
    Patience(Port &port, uint32_t microseconds) : port_(port), left_(microseconds), last_(port.microseconds()) {}

    // Pauses briefly; false once the time is up.
    bool wait()
    {
        port_.relax();
        const uint32_t now = port_.microseconds();
        const uint32_t spent = now - last_ < kLongestLookMicroseconds ? now - last_ : kLongestLookMicroseconds;
        last_ = now;
        left_ -= spent < left_ ? spent : left_;
        return left_ > 0;
    }

private:
    Port &port_;
    uint32_t left_;
    uint32_t last_;
};

uint32_t microseconds_of(int64_t clocks, const Shape &shape)
{
    const int64_t microseconds = clocks * 1000 / shape.clock_khz + 1;
    return static_cast<uint32_t>(microseconds < INT32_MAX / 2 ? microseconds : INT32_MAX / 2);
}

int64_t clocks_of_rows(const Ring &ring, const Shape &shape)
{
    return ring.cycle_clocks() / shape.cycles() - shape.rest_clocks;
}

} // namespace

ScanWatch::ScanWatch(Port &port, const Plan &plan, const Ring &ring)
    : port_(&port), addresses_(plan.shape.addresses), guard_before_(plan.shape.guard_before),
      guard_after_(plan.shape.guard_after), head_start_(plan.shape.head_start()), in_place_(plan.shape.rings == 1),
      cycle_microseconds_(microseconds_of(ring.cycle_clocks(), plan.shape)),
      rows_microseconds_(microseconds_of(clocks_of_rows(ring, plan.shape), plan.shape)),
      slack_microseconds_(microseconds_of(2 * kPositionSlack * int64_t{Descriptor::kMaxBytes / 2}, plan.shape)),
      patience_microseconds_(microseconds_of(kPatienceCycles * ring.cycle_clocks(), plan.shape) +
                             kLeastPatienceMicroseconds),
      ticks_per_microsecond_(plan.port.chip == Chip::Esp32 ? 40 : 160),
      cycle_ticks_(ring.cycle_clocks() / plan.shape.cycles() * plan.port.clock_divider),
      rows_ticks_(clocks_of_rows(ring, plan.shape) * plan.port.clock_divider)
{
}

void ScanWatch::survey(const Ring &ring)
{
    ticks_into_cycle_ = 0;
    reckoned_at_ = flipped_at_ = port_->started_at();
    if (doubt_ == Doubt::None)
    {
        doubt_ = follow(ring);
    }
}

// Rows written in place need a position that goes through them in order. Two rings need only one that moves.
Doubt ScanWatch::follow(const Ring &ring)
{
    const bool needs_order = in_place_ && rows_microseconds_ >= kShortestFollowedCycleMicroseconds;
    const uint32_t first_position = port_->position();
    const uint32_t first_look = port_->microseconds();
    uint32_t last_look = first_look;
    int32_t row_before = row_of(ring, first_position);
    int32_t rows_passed = 0;
    bool has_moved = ring.is_one_descriptor();
    Patience patience(*port_, patience_microseconds_);
    while (row_before != kNoRow && patience.wait())
    {
        const uint32_t position = port_->position();
        const uint32_t now = port_->microseconds();
        const int32_t row = row_of(ring, position);
        has_moved = has_moved || position != first_position;

        // A step is the shorter way round, unless this task was interrupted for long enough to make it either.
        if (now - last_look <= rows_microseconds_ / 4)
        {
            const int32_t half = addresses_ / 2;
            rows_passed += (row - row_before + addresses_ + half) % addresses_ - half;
        }
        row_before = row;
        last_look = now;
        if (row != kNoRow && needs_order && (rows_passed >= addresses_ || rows_passed <= -addresses_))
        {
            return rows_passed > 0 ? Doubt::None : Doubt::Backwards;
        }
        if (row != kNoRow && !needs_order && has_moved && now - first_look >= cycle_microseconds_)
        {
            return Doubt::None;
        }
    }
    return row_before == kNoRow ? Doubt::Outside : Doubt::Stuck;
}

// DMA is seldom more than a row on from where it was, so the search starts there.
int32_t ScanWatch::row_of(const Ring &ring, uint32_t position)
{
    int32_t row = last_row_;
    while (!ring.row_has(row, position))
    {
        row = row + 1 == addresses_ ? 0 : row + 1;
        if (row == last_row_)
        {
            return kNoRow;
        }
    }
    return last_row_ = row;
}

// The pixel clock and the port's clock come from one crystal, so they do not drift apart.
int32_t ScanWatch::reckoned_row()
{
    const uint32_t now = port_->microseconds();
    ticks_into_cycle_ = (ticks_into_cycle_ + int64_t{now - reckoned_at_} * ticks_per_microsecond_) % cycle_ticks_;
    reckoned_at_ = now;
    return ticks_into_cycle_ < rows_ticks_ ? static_cast<int32_t>(ticks_into_cycle_ * addresses_ / rows_ticks_)
                                           : addresses_ - 1;
}

Sight ScanWatch::try_row(const Ring &ring, int32_t row)
{
    port_->begin_exclusive();
    const int32_t scanned = doubt_ == Doubt::None ? row_of(ring, port_->position()) : reckoned_row();
    const int32_t past = scanned - row + (scanned < row ? addresses_ : 0);
    if (scanned != kNoRow && past > guard_after_ && past < addresses_ - guard_before_ - (row == 0 ? head_start_ : 0))
    {
        return Sight::Clear;
    }
    port_->end_exclusive();
    if (scanned != kNoRow)
    {
        return Sight::Blocked;
    }
    doubt_ = Doubt::Left;
    return Sight::Lost;
}

Sight ScanWatch::claim_row(const Ring &ring, int32_t row)
{
    Sight sight = try_row(ring, row);
    if (sight == Sight::Blocked)
    {
        Patience patience(*port_, patience_microseconds_);
        while (sight == Sight::Blocked && patience.wait())
        {
            sight = try_row(ring, row);
        }
    }
    return sight;
}

void ScanWatch::note_flip()
{
    if (doubt_ != Doubt::None)
    {
        flipped_at_ = port_->microseconds();
    }
}

Sight ScanWatch::confirm_flip(const Ring &shown, const Ring &hidden)
{
    if (doubt_ != Doubt::None)
    {
        while (port_->microseconds() - flipped_at_ < 2 * (uint64_t{cycle_microseconds_} + slack_microseconds_))
        {
            port_->relax();
        }
        return Sight::Clear;
    }

    Patience patience(*port_, patience_microseconds_);
    for (uint32_t position = port_->position(); row_of(shown, position) == kNoRow; position = port_->position())
    {
        if (row_of(hidden, position) == kNoRow)
        {
            doubt_ = Doubt::Left;
            return Sight::Lost;
        }
        if (!patience.wait())
        {
            return Sight::Blocked;
        }
    }

    // The position may be ahead of the data, which then still comes from the old ring's last descriptors.
    // The next look may be as far behind, and must not take that ring for the one flipped to.
    Patience slack(*port_, slack_microseconds_);
    while (slack.wait())
    {
    }
    return Sight::Clear;
}

} // namespace hub75
