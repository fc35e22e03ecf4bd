// Frames that are held outside the managed heap (Hub75.Drawing.HeldBuffer). They outlast a display's stop.
// Any entry point that takes a frame takes one of these too: its format has kHeld added, and its bytes are a Handle.
#pragma once

#include "../ports/port.h"

namespace hub75
{

constexpr int32_t kHeld = 0x100; // C#: HeldFormat

// Those of each unit.
enum class Buffer : int32_t // C#: HeldUse
{
    Frame, // the senders': only receiving/intake.h says when it may be written or packed
    Picture,
    Probe
};

constexpr int kHeldBuffers = static_cast<int>(Buffer::Probe) + 1; // C#: HeldBuffers

struct Handle // C#: HandleRecord
{
    int32_t unit;
    int32_t buffer;
    int32_t offset;
    int32_t length;
};

// Gives a buffer a new size, and zeroes it; 0 frees it. After a failure it is as it was.
// The result is the bytes that it takes from DMA's memory, or a Status.
int32_t hold(int32_t unit, int32_t buffer, int32_t bytes);

// 0 for a buffer that is not held.
int32_t held_length(int32_t unit, int32_t buffer);

// The bytes that a handle names, or null if there are none such.
uint8_t *held_bytes(const Handle &handle);

// Makes a frame argument that is a handle into the frame itself, or into null. Any other is left as it is.
void resolve(const uint8_t *&frame, int32_t &length, int32_t &format);

inline void resolve(uint8_t *&frame, int32_t &length, int32_t &format)
{
    const uint8_t *found = frame;
    resolve(found, length, format);
    frame = const_cast<uint8_t *>(found);
}

// The frame that an argument names which can only be a handle, or null. The handle's length becomes the frame's.
inline uint8_t *held_frame(const uint8_t *handle, int32_t &length)
{
    int32_t format = kHeld;
    resolve(handle, length, format);
    return const_cast<uint8_t *>(handle);
}

} // namespace hub75
