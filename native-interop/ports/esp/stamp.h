// What an image says of itself. nanoclr/stamp.S.in writes it, and the tool reads it from the image's file.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace hub75::esp
{

// Where it lies in the file, and in a slot.
constexpr int kStampOffset = 0x120; // C#: StampOffset

struct Stamp // C#: StampRecord
{
    char mark[8];
    uint32_t program_bytes;  // 0 in an image with no program inside
    uint32_t program_offset; // from the stamp's own start
    char preset[32];
    char version[32];
};

static_assert(offsetof(Stamp, preset) == 16 && offsetof(Stamp, version) == 48 && sizeof(Stamp) == 80);

} // namespace hub75::esp

extern "C" const hub75::esp::Stamp hub75_stamp;
