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
    return static_cast<uint32_t>(microseconds < INT32_MAX ? microseconds : INT32_MAX);
}

} // namespace

ScanWatch::ScanWatch(Port &port, const Shape &shape, const Ring &ring)
    : port_(&port), addresses_(shape.addresses), guard_before_(shape.guard_before), guard_rows_(shape.guard_rows()),
      head_start_(shape.head_start()),
      slack_microseconds_(microseconds_of(2 * kPositionSlack * int64_t{Descriptor::kMaxBytes / 2}, shape)),
      patience_microseconds_(microseconds_of(kPatienceCycles * ring.cycle_clocks(), shape) + kLeastPatienceMicroseconds)
{
}

bool ScanWatch::is_within(const Ring &ring, int32_t first_row, int32_t rows) const
{
    const uint32_t position = port_->position();
    for (int32_t row = first_row; rows > 0; --rows)
    {
        if (ring.row_has(row, position))
        {
            return true;
        }
        row = row + 1 == addresses_ ? 0 : row + 1;
    }
    return false;
}

bool ScanWatch::claim_row(const Ring &ring, int32_t row) const
{
    const int32_t extra = row == 0 ? head_start_ : 0;
    const int32_t before = guard_before_ + extra;
    const int32_t first_row = row - before + (row < before ? addresses_ : 0);
    Patience patience(*port_, patience_microseconds_);
    do
    {
        port_->begin_exclusive();
        if (!is_within(ring, first_row, guard_rows_ + extra))
        {
            return true;
        }
        port_->end_exclusive();
    } while (patience.wait());
    return false;
}

bool ScanWatch::confirm_flip(const Ring &shown) const
{
    Patience patience(*port_, patience_microseconds_);
    while (!is_within(shown, 0, addresses_))
    {
        if (!patience.wait())
        {
            return false;
        }
    }

    // The position may be ahead of the data, which then still comes from the old ring's last descriptors.
    // The next look may be as far behind, and must not take that ring for the one flipped to.
    Patience slack(*port_, slack_microseconds_);
    while (slack.wait())
    {
    }
    return true;
}

} // namespace hub75
