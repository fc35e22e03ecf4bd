#include "clip.h"

#include <string.h>

namespace hub75
{
namespace
{

constexpr uint8_t kSignature[] = {'H', '7', '5', 'C', 1, 0};
constexpr int64_t kMostPixels = 1 << 22;

// An operation's first byte. Those below kKeep name a recent colour.
enum : uint8_t
{
    kKeep = 0x80,
    kRepeat = 0x90,
    kAbove = 0xA0,
    kColor = 0xB0,
    kShow = 0xB1,
    kNear = 0xC0,
    kLongRun = 0x0F,
};

int32_t size_of(uint8_t first)
{
    if (first < kKeep || first >= kNear)
    {
        return first < kKeep ? 1 : 2;
    }
    if (first >= kColor)
    {
        return first == kColor ? 4 : 3;
    }
    return (first & kLongRun) == kLongRun ? 2 : 1;
}

int32_t read16(const uint8_t *at)
{
    return at[0] | (at[1] << 8);
}

bool is_size(int32_t width, int32_t height)
{
    return width > 0 && height > 0 && int64_t{width} * height <= kMostPixels;
}

class Decoder
{
public:
    Decoder(ClipState &state, uint8_t *frame) : state_(state), frame_(frame) {}

    bool take(uint8_t byte)
    {
        state_.pending[state_.pending_count++] = byte;
        if (state_.pending_count < (state_.width == 0 ? ClipState::kHeadBytes : size_of(state_.pending[0])))
        {
            return true;
        }
        state_.pending_count = 0;
        return state_.width == 0 ? read_head(state_.pending) : perform(state_.pending);
    }

private:
    bool read_head(const uint8_t *head)
    {
        state_.width = read16(head + 6);
        state_.height = read16(head + 8);
        state_.frames = state_.frames_left = read16(head + 10);
        state_.milliseconds_left = read16(head + 12) | ((read16(head + 14) & INT16_MAX) << 16);
        return memcmp(head, kSignature, sizeof kSignature) == 0 && is_size(state_.width, state_.height) &&
               state_.frames > 0 && read16(head + 14) <= INT16_MAX;
    }

    bool perform(const uint8_t *bytes)
    {
        const uint8_t first = bytes[0];
        if (first < kKeep)
        {
            return put(state_.recent[first][0], state_.recent[first][1], state_.recent[first][2]);
        }
        if (first >= kNear)
        {
            const Color last = color_of(state_.color);
            const int green = first - kNear - 32;
            return put(last.red + green + (bytes[1] >> 4) - 8, last.green + green,
                       last.blue + green + (bytes[1] & 0xF) - 8);
        }
        if (first >= kColor)
        {
            return first == kColor ? put(bytes[1], bytes[2], bytes[3]) : first == kShow && show(read16(bytes + 1));
        }
        const int32_t count = 1 + (first & kLongRun) + ((first & kLongRun) == kLongRun ? bytes[1] : 0);
        return run(first & ~kLongRun, count);
    }

    bool put(int red, int green, int blue)
    {
        const uint8_t color[] = {static_cast<uint8_t>(red), static_cast<uint8_t>(green), static_cast<uint8_t>(blue)};
        memcpy(state_.recent[(color[0] * 3 + color[1] * 5 + color[2] * 7) % ClipState::kRecentColors], color, 3);
        state_.color = (color[0] << 16) | (color[1] << 8) | color[2];
        return run(kRepeat, 1);
    }

    bool run(int kind, int32_t count)
    {
        if (count > state_.width * state_.height - state_.pixel || (kind == kAbove && state_.pixel < state_.width) ||
            (kind == kKeep && state_.frames_left == state_.frames))
        {
            return false;
        }
        if (frame_ != nullptr && kind != kKeep)
        {
            draw(kind == kAbove, count);
        }
        state_.pixel += count;
        return true;
    }

    void draw(bool above, int32_t count) const
    {
        const int32_t wall_width = state_.wall_width;
        const int32_t left = wall_width > state_.width ? (wall_width - state_.width) / 2 : 0;
        const int32_t top = state_.wall_height > state_.height ? (state_.wall_height - state_.height) / 2 : 0;
        const Color color = color_of(state_.color);
        for (int32_t x = state_.pixel % state_.width, y = state_.pixel / state_.width; count > 0; --count)
        {
            if (x < wall_width && y < state_.wall_height)
            {
                Color *at = reinterpret_cast<Color *>(frame_) + ((top + y) * wall_width + left + x);
                *at = above ? at[-wall_width] : color;
            }
            if (++x == state_.width)
            {
                x = 0;
                ++y;
            }
        }
    }

    bool show(int32_t delay)
    {
        if (state_.pixel != state_.width * state_.height || delay == 0 || delay > state_.milliseconds_left)
        {
            return false;
        }
        state_.pixel = 0;
        state_.delay = delay;
        state_.milliseconds_left -= delay;
        state_.frames_left = state_.frames_left > 1 ? state_.frames_left - 1 : -1;
        return state_.frames_left > 0 || state_.milliseconds_left == 0;
    }

    ClipState &state_;
    uint8_t *frame_;
};

bool is_sound(const ClipState &state)
{
    return state.pending_count >= 0 && state.pending_count < ClipState::kHeadBytes && state.frames_left >= 0 &&
           (state.width == 0 ? state.pixel == 0 : is_size(state.width, state.height) && state.pixel >= 0);
}

} // namespace

int32_t decode_clip(ClipState &state, uint8_t *frame, int32_t frame_length, const uint8_t *bytes, int32_t count)
{
    constexpr auto kRefused = static_cast<int32_t>(Status::BadArgument);
    const bool draws = state.wall_width != 0;
    if (!is_sound(state) || (draws && (frame == nullptr || !is_size(state.wall_width, state.wall_height) ||
                                       state.wall_width * state.wall_height * 3 > frame_length)))
    {
        return kRefused;
    }
    Decoder decoder(state, draws ? frame : nullptr);
    int32_t taken = 0;
    for (state.delay = 0; taken < count && state.delay == 0; ++taken)
    {
        if (!decoder.take(bytes[taken]))
        {
            return kRefused;
        }
    }
    return taken;
}

} // namespace hub75
