#include "engine.h"

namespace hub75::spwm
{
namespace
{

// A still picture is sent again after this, with the next register, so that a panel that lost power comes back.
constexpr uint32_t kRestMicroseconds = 100000;
constexpr uint32_t kLongestWaitMicroseconds = 10000;

// Only the waits asked for count, so a late chore does not pass for a stall.
constexpr int64_t kPatienceCycles = 4;
constexpr int64_t kLeastPatienceMicroseconds = 50000;

// Besides one for each piece and each address.
constexpr int32_t kOtherBlocks = 17;

class Exclusive
{
public:
    explicit Exclusive(Port &port) : port_(port)
    {
        port_.begin_exclusive();
    }

    Exclusive(const Exclusive &) = delete;
    Exclusive &operator=(const Exclusive &) = delete;

    ~Exclusive()
    {
        port_.end_exclusive();
    }

private:
    Port &port_;
};

int64_t microseconds_of(int64_t pieces, const Shape &shape)
{
    return pieces * shape.piece_start(1) * 1000 / shape.clock_khz + 1;
}

} // namespace

Engine::Engine(Port &port, const Plan &plan)
    : port_(port), arena_(port, plan.shape.pieces + plan.shape.addresses + kOtherBlocks), shape_(plan.shape),
      swap_pairs_(port.swaps_pairs())
{
}

Status Engine::start(Port &port, const Plan &plan, Display *&started)
{
    Status status = port.open(plan.port);
    if (status != Status::Ok)
    {
        return status;
    }
    void *block = port.allocate(sizeof(Engine), Memory::Table);
    if (block == nullptr)
    {
        port.close();
        return Status::OutOfMemory;
    }

    auto *engine = new (block) Engine(port, plan);
    status = engine->take_memory(plan) ? Status::Ok : Status::OutOfMemory;
    if (status == Status::Ok)
    {
        // DMA begins with the vsync of the second black frame, as if it had come to it from a ring.
        engine->start_up_chips();
        engine->pack_header();
        engine->header_detour_.open(engine->rings_, engine->ring_, 0);
        engine->queue_[engine->queued_++] = &engine->header_detour_;
        engine->first_is_open_ = true;
        status = port.start(engine->header_detour_.first_descriptor());
    }
    status = status == Status::Ok ? port.start_chore(*engine) : status;
    if (status == Status::Ok)
    {
        started = engine;
    }
    else
    {
        engine->stop();
    }
    return status;
}

bool Engine::take_memory(const Plan &plan)
{
    header_ = {shape_, plan.panels, plan.header, plan.registers};
    header_.write(0, [&](int /*byte*/) { ++header_clocks_; });
    header_clocks_ = header_clocks_ < Detour::kTailClocks ? Detour::kTailClocks : header_clocks_ + header_clocks_ % 2;

    rings_.build(plan, arena_);
    for (Detour &block : blocks_)
    {
        block.build_block(plan, rings_, arena_);
    }
    header_detour_.build_header(plan, header_clocks_, arena_);
    header_ = {shape_, arena_.copy(plan.panels), arena_.copy(plan.header), arena_.copy(plan.registers)};
    snapshot_.build(plan, header_.panels, arena_);
    next_whites_ = arena_.take<Whites>(shape_.panels, Memory::Table);
    wanted_whites_ = arena_.take<Whites>(shape_.panels, Memory::Table);
    whites_ = arena_.take<Whites>(shape_.panels, Memory::Table);
    return !arena_.failed();
}

// Whatever the chips hold is never lit: OE rests until every register is in, and both banks are black.
void Engine::start_up_chips() const
{
    const auto put = [&](int byte) { port_.clock_out(static_cast<uint16_t>(sample::kNoPulse | byte)); };
    const auto upload_black = [&] {
        for (int32_t clock = 0; clock < Header::kGapClocks; ++clock)
        {
            put(0);
        }
        for (int32_t latch = 0; latch < shape_.latches(); ++latch)
        {
            header_.write_words({1, {}}, put);
        }
    };
    for (int32_t number = 0; number < header_.registers.count; ++number)
    {
        header_.write(number, put);
    }
    upload_black();
    header_.write(0, put);
    upload_black();
    put(0);
}

void Engine::stop()
{
    Port &port = port_;
    port.close();
    arena_.release();
    port.release(this);
}

bool Engine::accepts(const uint8_t *frame, int32_t length, int32_t format) const
{
    return is_frame(frame, length, format, shape_.pixels,
                    int64_t{shape_.addresses} * shape_.depth * shape_.panels * shape_.panel_clocks);
}

Status Engine::set_levels(const uint16_t *curve, const int32_t *levels, int32_t length)
{
    bool valid = levels != nullptr && length == shape_.panels * kColors;
    for (int32_t index = 0; valid && index < length; ++index)
    {
        valid = within(levels[index], 0, shape_.white);
    }
    if (!valid)
    {
        return Status::BadArgument;
    }
    memcpy(next_whites_, levels, shape_.panels * sizeof(Whites));
    const Exclusive exclusive(port_);
    memcpy(wanted_curve_, curve, sizeof wanted_curve_);
    return Status::Ok;
}

bool Engine::claim_snapshot()
{
    for (;; port_.relax())
    {
        const Exclusive exclusive(port_);
        if (stalled_ || owner_ == Owner::Nobody)
        {
            owner_ = Owner::Caller;
            return !stalled_;
        }
    }
}

Status Engine::show(const uint8_t *frame, Format format)
{
    const bool is_new = format != Format::Unchanged;
    if (is_new && claim_snapshot())
    {
        snapshot_.take(frame, format);
    }
    {
        const Exclusive exclusive(port_);
        if (stalled_)
        {
            return Status::Stalled;
        }
        if (!is_new && memcmp(wanted_whites_, next_whites_, shape_.panels * sizeof(Whites)) == 0)
        {
            return Status::Ok;
        }
        memcpy(wanted_whites_, next_whites_, shape_.panels * sizeof(Whites));
        owner_ = is_new ? Owner::Waiting : owner_;

        // A wait that is cut short counts in full against the chore's patience, so it is hurried once for an upload.
        if (wants_upload_ && !is_new)
        {
            return Status::Ok;
        }
        wants_upload_ = true;
    }
    port_.hurry_chore();
    return Status::Ok;
}

int32_t Engine::mean_light(const uint8_t *frame, Format format, const uint16_t *table) const
{
    return snapshot_.mean_light(frame, format, table);
}

bool Engine::busy()
{
    const Exclusive exclusive(port_);
    return owner_ != Owner::Nobody && !stalled_;
}

// One block plays while the other is packed. If this is late, DMA goes round a ring meanwhile, and nothing is lost.
uint32_t Engine::run()
{
    if (stalled_)
    {
        return kRestMicroseconds;
    }
    int32_t pieces = follow_dma();
    if (queued_ < 2 && queue_next())
    {
        pieces = follow_dma();
        pieces = queued_ < 2 ? 0 : pieces;
    }
    has_rested_ = queued_ == 0 && next_latch_ == kBetweenUploads;
    if (has_rested_)
    {
        return kRestMicroseconds;
    }

    const int64_t wanted = microseconds_of(pieces, shape_);
    const auto wait = static_cast<uint32_t>(wanted < kLongestWaitMicroseconds ? wanted : kLongestWaitMicroseconds);
    const int64_t longest = rings_.places() + shape_.block_pieces + header_clocks_ / shape_.piece_start(1);
    waited_microseconds_ += wait;
    if (waited_microseconds_ > microseconds_of(kPatienceCycles * longest, shape_) + kLeastPatienceMicroseconds)
    {
        port_.go_dark();
        const Exclusive exclusive(port_);
        stalled_ = true;
    }
    return wait;
}

// Closes the detour that DMA has been through, and opens the next. The result is the pieces until the next look.
int32_t Engine::follow_dma()
{
    if (queued_ == 0)
    {
        return 0;
    }

    // Were there a gap between the look and the links, DMA might pass them all, which would cost a cycle.
    const Exclusive exclusive(port_);
    const uint32_t position = port_.position();
    if (first_is_open_ && rings_.place_at(1 - ring_, position) != Rings::kElsewhere)
    {
        queue_[0]->close(rings_, ring_);
        queue_[0] = queue_[1];
        --queued_;
        first_is_open_ = false;
        ring_ = 1 - ring_;
        waited_microseconds_ = 0;
    }
    const int32_t place = rings_.place_at(ring_, position);
    if (queued_ == 0 || place == Rings::kElsewhere)
    {
        return 1;
    }
    if (!first_is_open_)
    {
        queue_[0]->open(rings_, ring_, place);
        first_is_open_ = true;
    }
    return queue_[0]->places_to_go(rings_, place);
}

bool Engine::begin_upload()
{
    {
        const Exclusive exclusive(port_);
        if (owner_ == Owner::Caller || !(wants_upload_ || has_rested_))
        {
            return false;
        }
        owner_ = Owner::Chore;
        wants_upload_ = false;
        memcpy(whites_, wanted_whites_, shape_.panels * sizeof(Whites));
        memcpy(curve_, wanted_curve_, sizeof curve_);
    }
    for (int value = 0; snapshot_.is_linear() && value < kChannelValues; ++value)
    {
        curve_[value] = static_cast<uint16_t>(value * (kFullLight / UINT8_MAX));
    }
    next_latch_ = 0;
    return true;
}

// The queue has room for two, so neither the block before last nor the header before is still in it.
bool Engine::queue_next()
{
    if (next_latch_ == kBetweenUploads && !begin_upload())
    {
        return false;
    }
    if (next_latch_ == shape_.latches())
    {
        pack_header();
        queue_[queued_++] = &header_detour_;
        next_latch_ = kBetweenUploads;
        return true;
    }
    next_block_ = 1 - next_block_;
    pack_block(blocks_[next_block_]);
    queue_[queued_++] = &blocks_[next_block_];
    if (next_latch_ == shape_.latches())
    {
        const Exclusive exclusive(port_);
        owner_ = Owner::Nobody;
    }
    return true;
}

void Engine::pack_block(const Detour &block)
{
    const int32_t clocks = shape_.latch_clocks();
    const int32_t end = Detour::block_clocks(shape_) / clocks * clocks;
    int32_t clock = 0;
    for (; clock < end && next_latch_ < shape_.latches(); clock += clocks)
    {
        snapshot_.pack(next_latch_++, curve_, whites_, block.bytes() + 2 * clock, swap_pairs_);
    }
    for (uint8_t *bytes = block.bytes(); clock < end; ++clock)
    {
        bytes[2 * clock] = 0;
    }
}

void Engine::pack_header()
{
    uint8_t *bytes = header_detour_.bytes();
    const int32_t swap = swap_pairs_ ? 1 : 0;
    int32_t clock = 0;
    header_.write(next_register_, [&](int byte) { bytes[2 * (clock++ ^ swap)] = static_cast<uint8_t>(byte); });
    next_register_ = (next_register_ + 1) % header_.registers.count;
}

} // namespace hub75::spwm
