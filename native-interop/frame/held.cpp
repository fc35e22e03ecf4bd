#include "held.h"

#include <string.h>

namespace hub75
{
namespace
{

struct Block
{
    uint8_t *bytes;
    int32_t length;
};

Block buffers[kUnits][kHeldBuffers];

Block *find(int32_t unit, int32_t buffer)
{
    return is_unit(unit) && buffer >= 0 && buffer < kHeldBuffers ? &buffers[unit][buffer] : nullptr;
}

} // namespace

int32_t hold(int32_t unit, int32_t buffer, int32_t bytes)
{
    Block *held = find(unit, buffer);
    if (held == nullptr || bytes < 0)
    {
        return static_cast<int32_t>(Status::BadArgument);
    }
    Port &port = port_of(unit);
    void *block =
        bytes == 0 ? nullptr
                   : port.allocate(static_cast<size_t>(bytes),
                                   buffer == static_cast<int32_t>(Buffer::Picture) ? Memory::Picture : Memory::Frame);
    if (block == nullptr && bytes > 0)
    {
        return static_cast<int32_t>(Status::OutOfMemory);
    }
    if (held->bytes != nullptr)
    {
        port.release(held->bytes);
    }
    *held = {static_cast<uint8_t *>(block), bytes};
    if (block == nullptr)
    {
        return 0;
    }
    memset(block, 0, static_cast<size_t>(bytes));
    return port.shares_dma_memory(block) ? bytes : 0;
}

int32_t held_length(int32_t unit, int32_t buffer)
{
    const Block *held = find(unit, buffer);
    return held != nullptr ? held->length : 0;
}

uint8_t *held_bytes(const Handle &handle)
{
    const Block *held = find(handle.unit, handle.buffer);
    const bool fits = held != nullptr && held->bytes != nullptr && handle.offset >= 0 && handle.length >= 0 &&
                      handle.length <= held->length - handle.offset;
    return fits ? held->bytes + handle.offset : nullptr;
}

void resolve(const uint8_t *&frame, int32_t &length, int32_t &format)
{
    if (format < 0 || (format & kHeld) == 0)
    {
        return;
    }
    Handle handle{-1, 0, 0, 0};
    if (frame != nullptr && length == sizeof handle)
    {
        memcpy(&handle, frame, sizeof handle);
    }
    frame = held_bytes(handle);
    length = frame == nullptr ? 0 : handle.length;
    format -= kHeld;
}

} // namespace hub75
