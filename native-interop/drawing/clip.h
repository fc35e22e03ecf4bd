// A stored picture or animation, decoded as its bytes come. docs/standalone.md has the format.
#pragma once

#include "../frame/pixels.h"

namespace hub75
{

// All that is kept between two pieces (Hub75.Server.Content.ClipReader). Zeroes begin a clip.
struct ClipState // C#: ClipRecord
{
    static constexpr int kHeadBytes = 16;
    static constexpr int kRecentColors = 128;

    int32_t wall_width; // of the rgb24 frame to draw on; 0 only checks the clip
    int32_t wall_height;
    int32_t delay;       // of the frame that the last call completed, in milliseconds; else 0
    int32_t frames_left; // negative once the clip is over
    int32_t width;       // 0 until the head has been read
    int32_t height;
    int32_t frames;
    int32_t milliseconds_left;
    int32_t pixel;
    int32_t color;
    int32_t pending_count;
    uint8_t pending[kHeadBytes];
    uint8_t recent[kRecentColors][3];
};

// Takes bytes up to the end of a frame. The result is how many, or Status::BadArgument for what is no clip.
// A clip that is smaller than the wall is centred, and a larger one loses its right and its bottom.
int32_t decode_clip(ClipState &state, uint8_t *frame, int32_t frame_length, const uint8_t *bytes, int32_t count);

} // namespace hub75
