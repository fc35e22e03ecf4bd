#include "detour.h"

#include "sample.h"

namespace hub75::spwm
{
namespace
{

constexpr int32_t kMostClocks = Descriptor::kMaxBytes / sizeof(uint16_t);

constexpr int32_t rounded_up(int32_t count, int32_t by)
{
    return (count + by - 1) / by;
}

constexpr uint32_t bytes_of(int32_t clocks)
{
    return static_cast<uint32_t>(clocks * sizeof(uint16_t));
}

} // namespace

void Detour::build_block(const Plan &plan, const Rings &rings, Arena &arena)
{
    const Shape &shape = plan.shape;
    skipped_pieces_ = shape.block_pieces;
    pass_pieces_ = shape.pieces;

    // It must not take the place of a cycle's opening pulse.
    first_pass_ = shape.opening_clocks > 0 ? 1 : 0;
    passes_ = shape.passes - first_pass_ * rounded_up(shape.block_pieces, shape.pieces);
    offers_ = 1 + rounded_up(kUnsureLinks, shape.pieces);
    offers_ = offers_ < passes_ ? offers_ : passes_;

    samples_ = arena.take<uint16_t>(block_clocks(shape), Memory::Dma);
    if (!arena.failed())
    {
        write_scan(plan, 0, block_clocks(shape), samples_, arena.port().swaps_pairs());
        build_descriptors(block_clocks(shape), rings.end_of_piece(shape.block_pieces - 1) - bytes_of(kTailClocks),
                          arena);
    }
}

void Detour::build_header(const Plan &plan, int32_t clocks, Arena &arena)
{
    samples_ = arena.take<uint16_t>(clocks + kTailClocks, Memory::Dma);
    if (arena.failed())
    {
        return;
    }
    for (int32_t clock = 0; clock < clocks + kTailClocks; ++clock)
    {
        const bool is_pulse = clock % 2 == 0 && clock >= clocks + kTailClocks - 2 * plan.shape.vsync_pulses;
        samples_[clock ^ (arena.port().swaps_pairs() ? 1 : 0)] =
            static_cast<uint16_t>(plan.row_lines.items[0] << sample::kAddressShift | (is_pulse ? 0 : sample::kNoPulse));
    }
    build_descriptors(clocks, arena.port().bus_address(samples_ + clocks), arena);
    if (!arena.failed())
    {
        descriptors_[length_ - 1].flags |= Descriptor::kEndOfFrame;
    }
}

void Detour::build_descriptors(int32_t clocks, uint32_t tail, Arena &arena)
{
    const int32_t cuts = clocks > kPositionSlack * kMostClocks ? rounded_up(clocks, kMostClocks) : kPositionSlack;
    length_ = cuts + kPositionSlack;
    descriptors_ = arena.take<Descriptor>(offers_ * length_, Memory::Dma);
    if (arena.failed())
    {
        return;
    }
    address_ = arena.port().bus_address(descriptors_);
    const uint32_t buffer = arena.port().bus_address(samples_);
    const auto start_of = [&](int32_t cut) { return clocks / 2 * cut / cuts * 2; };
    for (int32_t index = 0; index < offers_ * length_; ++index)
    {
        const int32_t cut = index % length_;
        const auto next = static_cast<uint32_t>(address_ + (index + 1) * sizeof(Descriptor));
        descriptors_[index] = cut < cuts
                                  ? describe(buffer + bytes_of(start_of(cut)), start_of(cut + 1) - start_of(cut), next)
                                  : describe(tail + bytes_of((cut - cuts) * kShortestClocks), kShortestClocks, next);
    }
}

void Detour::open(const Rings &rings, int ring, int32_t reported)
{
    // Place 0 may be the opening pulse's, which shifts the others by one.
    const int32_t piece = reported - (reported > 0 ? rings.place_of_piece(1) - 1 : 0);
    int32_t pass = piece / pass_pieces_ + 1;
    for (int32_t offer = 0; offer < offers_; ++offer, ++pass)
    {
        pass = pass < first_pass_ + passes_ ? pass : first_pass_;
        const int32_t exit = rings.place_of_piece(pass * pass_pieces_ + skipped_pieces_);
        descriptors_[(offer + 1) * length_ - 1].next = rings.address_of(1 - ring, exit);
        offered_[offer] = rings.place_of_piece(pass * pass_pieces_);
        rings.divert(ring, offered_[offer], static_cast<uint32_t>(address_ + offer * length_ * sizeof(Descriptor)));
    }
}

void Detour::close(const Rings &rings, int ring) const
{
    for (int32_t offer = 0; offer < offers_; ++offer)
    {
        rings.divert(ring, offered_[offer], rings.address_of(ring, offered_[offer]));
    }
}

int32_t Detour::places_to_go(const Rings &rings, int32_t reported) const
{
    int32_t nearest = rings.places();
    for (int32_t offer = 0; offer < offers_; ++offer)
    {
        const int32_t ahead = offered_[offer] - reported + (offered_[offer] > reported ? 0 : rings.places());
        nearest = ahead < nearest ? ahead : nearest;
    }
    return nearest + skipped_pieces_;
}

} // namespace hub75::spwm
