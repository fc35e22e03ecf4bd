#include "artnet.h"

#include <string.h>

namespace hub75
{
namespace
{

constexpr char kId[] = "Art-Net";

// The opcode and the port address have their low byte first, and the length its high one.
constexpr int kOpcodeAt = 8;
constexpr int kSequenceAt = 12;
constexpr int kPortAddressAt = 14;
constexpr int kLengthAt = 16;
constexpr int32_t kDataAt = 18;
constexpr int32_t kShortestPacket = 14;

constexpr int kOpPoll = 0x2000;
constexpr int kOpDmx = 0x5000;
constexpr int kOpSync = 0x5200;

// A packet does not say which of a computer's programs it is from.
constexpr uint32_t kOnlySource = 1;

constexpr int32_t read16_low_first(const uint8_t *at)
{
    return at[0] | (at[1] << 8);
}

// 0 means "no sequence", though xLights and WLED also count through it. The same number again is a duplicate only
// within a frame: nothing obliges a sender to change it. And each sender numbers in its own way.
bool is_late(const Assembly &assembly, const Universes &universes, int32_t index, int32_t sequence, uint32_t now)
{
    const int32_t lateness = universes.lateness(index, sequence);
    if (lateness >= kNearSteps || sequence == 0 || universes.slot(index).sequence == 0 ||
        universes.source_of(index, now) == 0)
    {
        return false;
    }
    const bool is_excused = assembly.losses.counts_packets()
                                ? ((assembly.tally.sequence - sequence) & 0xFF) >= kNearSteps
                                : assembly.losses.numbers_leap();
    return !is_excused && (lateness > 0 || universes.has_come(assembly, index));
}

Outcome read_dmx(Assembly &assembly, Universes &universes, const Patch &patch, const Datagram &datagram)
{
    const uint8_t *packet = datagram.bytes;
    if (datagram.length < kDataAt)
    {
        return assembly.refuse(Drop::Malformed);
    }
    const int32_t index = patch.index_of(read16_low_first(packet + kPortAddressAt) & 0x7FFF);
    int32_t count = read16(packet + kLengthAt);

    // Hyperion and HyperHDR make an odd length even, and do not send the byte that they add.
    if (kDataAt + count == datagram.length + 1 &&
        (count % 3 == 1 || index * patch.range.channels + count - 1 == patch.frame_bytes))
    {
        --count;
    }
    if (count > kMostChannels || kDataAt + count > datagram.length)
    {
        return assembly.refuse(Drop::Malformed);
    }
    if (index < 0)
    {
        return assembly.refuse(Drop::OutOfRange);
    }

    const uint32_t now = datagram.came_at;
    if (const Claim claim = assembly.claim({Source::ArtNet, datagram.address}, now); claim != Claim::Granted)
    {
        return outcome_of(claim);
    }
    universes.follow(assembly, patch);
    const int32_t sequence = packet[kSequenceAt];
    return is_late(assembly, universes, index, sequence, now)
               ? assembly.refuse(Drop::Sequence)
               : universes.put(assembly, {index, kOnlySource, sequence, packet + kDataAt, count}, now);
}

} // namespace

Outcome read_artnet(Assembly &assembly, Universes &universes, const Patch &patch, const Datagram &datagram)
{
    if (datagram.length < kShortestPacket || memcmp(datagram.bytes, kId, sizeof kId) != 0)
    {
        return assembly.refuse(Drop::Malformed);
    }
    switch (read16_low_first(datagram.bytes + kOpcodeAt))
    {
    case kOpDmx:
        return read_dmx(assembly, universes, patch, datagram);
    case kOpSync:
        if (assembly.frame.holder() == Client{Source::ArtNet, datagram.address})
        {
            universes.sync(assembly, datagram.came_at);
        }
        return Outcome::Done;
    case kOpPoll:
        return assembly.ask({Source::ArtNet, datagram.address, datagram.port, 0});
    default:
        // The everyday talk of other nodes, and no fault.
        return Outcome::Done;
    }
}

} // namespace hub75
