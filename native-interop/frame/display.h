// A running display, as the entry points see it. Each kind of column chip has an engine that is one.
#pragma once

#include "pixels.h"

namespace hub75
{

constexpr int kChannelValues = 256;
constexpr int32_t kFullLight = 65535;

class Display
{
public:
    // Darkens the panel and frees everything, which may include the engine itself.
    virtual void stop() = 0;

    virtual bool accepts(const uint8_t *frame, int32_t length, int32_t format) const = 0;

    // The curve has the light of each channel value. The levels are the engine's own kind, and unchecked.
    virtual Status set_levels(const uint16_t *curve, const int32_t *levels, int32_t length) = 0;

    // These take only what accepts() does. After a failed show(), the display must be stopped.
    virtual Status show(const uint8_t *frame, Format format) = 0;
    virtual int32_t mean_light(const uint8_t *frame, Format format, const uint16_t *table) const = 0;

    // True while show() would first have to wait for the frame before.
    virtual bool busy()
    {
        return false;
    }

    // Why the engine has stopped trusting DMA's position; 0 while it trusts it.
    virtual int32_t doubt() const
    {
        return 0;
    }

protected:
    ~Display() = default;

    static bool is_frame(const uint8_t *frame, int32_t length, int32_t format, int32_t pixels, int64_t scan_bytes)
    {
        if (format == static_cast<int32_t>(Format::ScanBuffer))
        {
            return frame != nullptr && length >= scan_bytes;
        }
        return format == static_cast<int32_t>(Format::Unchanged) ||
               (frame != nullptr && holds_pixels(format) && length >= byte_count(static_cast<Format>(format), pixels));
    }
};

} // namespace hub75
