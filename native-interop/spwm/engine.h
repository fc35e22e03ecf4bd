// One running wall of S-PWM chips. show() only takes a snapshot. The port's chore then uploads it, block by block, and
// ends each upload with a header, whose vsync shows it. docs/spwm.md has the whole design.
#pragma once

#include "detour.h"
#include "header.h"
#include "snapshot.h"

namespace hub75::spwm
{

class Engine final : public Display, private Chore
{
public:
    // The engine lives in the port's memory until it is stopped, so that other walls pay nothing for it.
    static Status start(Port &port, const Plan &plan, Display *&started);

    void stop() override;
    bool accepts(const uint8_t *frame, int32_t length, int32_t format) const override;

    // The levels are a Whites for each panel, from the far end of the chain.
    Status set_levels(const uint16_t *curve, const int32_t *levels, int32_t length) override;

    Status show(const uint8_t *frame, Format format) override;
    int32_t mean_light(const uint8_t *frame, Format format, const uint16_t *table) const override;
    bool busy() override;

private:
    // Who may touch the snapshot.
    enum class Owner
    {
        Nobody,
        Caller,
        Waiting, // the chore, which has yet to begin on it
        Chore
    };

    static constexpr int32_t kBetweenUploads = -1;

    Engine(Port &port, const Plan &plan);

    // NOLINTNEXTLINE(misc-new-delete-overloads): it allocates nothing, and the board's build may have no <new>
    static void *operator new(size_t /*bytes*/, void *block)
    {
        return block;
    }

    bool take_memory(const Plan &plan);
    void start_up_chips() const;
    bool claim_snapshot();

    // The chore's side.
    uint32_t run() override;
    int32_t follow_dma();
    bool begin_upload();
    bool queue_next();
    void pack_block(const Detour &block);
    void pack_header();

    Port &port_;
    Arena arena_;
    Shape shape_;
    bool swap_pairs_;
    Rings rings_;
    Detour blocks_[2];
    Detour header_detour_;
    Header header_ = {};
    int32_t header_clocks_ = 0;
    Snapshot snapshot_;

    // The caller's own. Levels take effect with the next show(), since maxAmps chooses them for that frame.
    Whites *next_whites_ = nullptr;

    // Shared, and touched only inside begin_exclusive().
    Owner owner_ = Owner::Nobody;
    Whites *wanted_whites_ = nullptr;
    uint16_t wanted_curve_[kChannelValues] = {};
    bool wants_upload_ = false;
    bool stalled_ = false;

    // The chore's own. An upload keeps the levels that it began with.
    Whites *whites_ = nullptr;
    uint16_t curve_[kChannelValues] = {};
    Detour *queue_[2] = {};
    int32_t queued_ = 0;
    bool first_is_open_ = false;
    bool has_rested_ = false;
    int ring_ = 0;
    int next_block_ = 0;
    int32_t next_latch_ = kBetweenUploads;
    int32_t next_register_ = 0;
    uint32_t waited_microseconds_ = 0;
};

} // namespace hub75::spwm
