// C# takes a few milliseconds over a new sender's first datagram, and a large wall leaves no memory to queue the next
// ones meanwhile. So while the display is free, C# offers an opening for each protocol: a rule that any sender can put
// in force, with a first datagram that is plainly well formed.
#pragma once

#include "rule.h"

namespace hub75
{

// Its checks follow it. Each is a byte's offset, a mask << 8 and a value << 16; with kCopied, the value is the first
// datagram's.
struct Opening
{
    static constexpr int32_t kCopied = 1 << 24;

    int32_t handle;
    int32_t tag;
    Layout layout;
    int32_t checks;
};

// The source of the slots that an opened rule fills.
constexpr int32_t kFirstSource = 1;

// If one of the openings, which lie end to end, takes this datagram: puts its rule in force, and clears the frame
// unless it holds the same sender's bytes.
void try_openings(const Placer &placer, int32_t handle, int32_t sender, const uint8_t *datagram, int32_t length);

} // namespace hub75
