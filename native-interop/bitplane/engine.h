// One running display: its memory, and the order in which things happen to it.
#pragma once

#include "packer.h"
#include "scan_watch.h"

namespace hub75
{

class Engine final : public Display
{
public:
    Status start(Port &port, const Plan &plan);
    void stop() override;

    bool running() const
    {
        return port_ != nullptr;
    }

    // The rest are for a running engine.

    // A Doubt.
    int32_t doubt() const override
    {
        return static_cast<int32_t>(watch_.doubt());
    }

    bool accepts(const uint8_t *frame, int32_t length, int32_t format) const override;

    // Tints may need larger tables than the display has. If there is no memory for them, nothing changes.
    Status set_levels(const uint16_t *curve, const int32_t *numbers, int32_t length) override;
    Status show(const uint8_t *frame, Format format) override;
    int32_t mean_light(const uint8_t *frame, Format format, const uint16_t *table) const override;

private:
    Status take_memory(const Plan &plan);
    Status start_dma();
    template <typename Wait>
    bool clears(Wait wait);
    bool write_rows(const uint8_t *frame, Format format, int ring);

    Port *port_ = nullptr;
    PortSettings settings_ = {};
    Packer packer_ = {};
    ScanWatch watch_;
    Ring rings_[2];
    Levels ring_levels_[2] = {}; // what each ring's OE bits say
    Levels levels_ = {};
    int shown_ring_ = 0;
    bool swap_pairs_ = false;
};

} // namespace hub75
