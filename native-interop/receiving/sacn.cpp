#include "sacn.h"

#include <string.h>

namespace hub75
{
namespace
{

// The root layer.
constexpr uint8_t kPreamble[] = {0, 0x10, 0, 0, 'A', 'S', 'C', '-', 'E', '1', '.', '1', '7', 0, 0, 0};
constexpr int kRootVectorAt = 18;
constexpr int kCidAt = 22;
constexpr int kCidBytes = 16;
constexpr int32_t kRootData = 4;
constexpr int32_t kRootExtended = 8;

// The framing layer, of a sync and of data.
constexpr int kFramingVectorAt = 40;
constexpr int32_t kFramingSync = 1;
constexpr int kSyncAddressAt = 45;
constexpr int32_t kSyncPacketBytes = 49;

constexpr int32_t kFramingData = 2;
constexpr int kPriorityAt = 108;
constexpr int kSyncUniverseAt = 109;
constexpr int kSequenceAt = 111;
constexpr int kOptionsAt = 112;
constexpr int kUniverseAt = 113;
constexpr int kPreview = 0x80;
constexpr int kTerminated = 0x40;

// The DMP layer.
constexpr int kDmpVectorAt = 117;
constexpr int32_t kSetProperty = 0x02A1; // with the type of its addresses
constexpr int kValueCountAt = 123;
constexpr int kStartCodeAt = 125;
constexpr int32_t kDataAt = 126;

// 239.255.0.0, to which a universe's number is added.
constexpr uint32_t kFirstGroup = 0xEFFF0000;

// A program that is restarted has a new identifier, and need not wait for its old one to be lost.
constexpr uint32_t kRestartMs = 200;

int32_t channel_count(const uint8_t *packet)
{
    return read16(packet + kValueCountAt) - 1;
}

bool holds_channels(const Datagram &datagram)
{
    const int32_t count = datagram.length < kDataAt ? -1 : channel_count(datagram.bytes);
    return count >= 0 && count <= kMostChannels && kDataAt + count <= datagram.length &&
           read16(datagram.bytes + kDmpVectorAt) == kSetProperty;
}

// A digest of the source's identifier (FNV-1a), above its priority.
uint32_t source_in(const uint8_t *packet)
{
    uint32_t digest = 2166136261U;
    for (int at = kCidAt; at < kCidAt + kCidBytes; ++at)
    {
        digest = (digest ^ packet[at]) * 16777619U;
    }
    return ((digest ^ (digest >> 23)) << 9) | 0x100U | packet[kPriorityAt];
}

constexpr bool is_same(uint32_t source, uint32_t other)
{
    return source >> 8 == other >> 8;
}

constexpr int priority_of(uint32_t source)
{
    return static_cast<int>(source & 0xFF);
}

// The frame is free as soon as every universe has ended.
void end_stream(Assembly &assembly, Universes &universes, const Patch &patch, int32_t index, uint32_t now)
{
    universes.slot(index).source = 0;
    for (int32_t other = patch.count() - 1; other >= 0; --other)
    {
        if (universes.source_of(other, now) != 0)
        {
            return;
        }
    }
    universes.flush(assembly, now);
    assembly.hand_to({});
    assembly.news.add(Event::SenderLeft);
}

} // namespace

Outcome SacnReader::read(Assembly &assembly, Universes &universes, const Patch &patch, const Datagram &datagram)
{
    const uint8_t *packet = datagram.bytes;
    if (datagram.length < kSyncPacketBytes || memcmp(packet, kPreamble, sizeof kPreamble) != 0)
    {
        return assembly.refuse(Drop::Malformed);
    }
    const int32_t root = read32(packet + kRootVectorAt);
    const int32_t framing = read32(packet + kFramingVectorAt);
    if (root == kRootData && framing == kFramingData && holds_channels(datagram))
    {
        return read_data(assembly, universes, patch, datagram);
    }
    if (root != kRootExtended)
    {
        return assembly.refuse(Drop::Malformed);
    }

    // xLights sends syncs, but leaves the sync universe of its data at 0.
    if (framing == kFramingSync && assembly.frame.holder() == Client{Source::Sacn, datagram.address} &&
        (sync_universe_ == 0 || sync_universe_ == read16(packet + kSyncAddressAt)))
    {
        universes.sync(assembly, datagram.came_at);
    }
    return Outcome::Done;
}

Outcome SacnReader::read_data(Assembly &assembly, Universes &universes, const Patch &patch, const Datagram &datagram)
{
    const uint8_t *packet = datagram.bytes;
    const int32_t index = patch.index_of(read16(packet + kUniverseAt));
    if ((packet[kOptionsAt] & kPreview) != 0 || packet[kStartCodeAt] != 0)
    {
        return assembly.refuse(Drop::Unsupported);
    }
    if (index < 0)
    {
        return assembly.refuse(Drop::OutOfRange);
    }

    const Client sender{Source::Sacn, datagram.address};
    const uint32_t source = source_in(packet);
    const int priority = priority_of(source);
    const uint32_t now = datagram.came_at;
    if ((packet[kOptionsAt] & kTerminated) != 0)
    {
        if (assembly.frame.holder() == sender && is_same(source, universes.slot(index).source))
        {
            end_stream(assembly, universes, patch, index, now);
        }
        return Outcome::Done;
    }
    if (const Claim claimed = claim(assembly, sender, priority, now); claimed != Claim::Granted)
    {
        return outcome_of(claimed);
    }

    universes.follow(assembly, patch);
    const int32_t sequence = packet[kSequenceAt];
    const uint32_t holder = universes.source_of(index, now);
    if (is_same(source, holder) && universes.lateness(index, sequence) < kNearSteps)
    {
        return assembly.refuse(Drop::Sequence);
    }
    if (!is_same(source, holder) && holder != 0 &&
        (priority < priority_of(holder) ||
         (priority == priority_of(holder) && universes.source_of(index, now, kRestartMs) != 0)))
    {
        return assembly.refuse(Drop::Priority);
    }

    priority_ = priority;
    if (const int32_t named = read16(packet + kSyncUniverseAt); named != sync_universe_)
    {
        assembly.news.sync_universe = sync_universe_ = named;
        assembly.news.add(Event::SyncUniverse);
    }
    return universes.put(assembly, {index, source, sequence, packet + kDataAt, channel_count(packet)}, now);
}

// Between two sACN senders, a higher priority need not wait.
Claim SacnReader::claim(Assembly &assembly, Client sender, int priority, uint32_t now) const
{
    const bool has_rival = assembly.frame.holder().source == Source::Sacn && !assembly.frame.is_open_to(sender);
    if (has_rival && priority < priority_)
    {
        assembly.news.count(Drop::Priority);
        return Claim::Refused;
    }
    return assembly.claim(sender, now, has_rival && priority > priority_);
}

bool SacnReader::belongs_to(int32_t group, const Patch &patch, int32_t configured_sync_universe) const
{
    const int32_t universe = group & 0xFFFF;
    return (static_cast<uint32_t>(group) & ~0xFFFFU) == kFirstGroup && universe != 0 &&
           (patch.index_of(universe) >= 0 || universe == sync_universe_ || universe == configured_sync_universe);
}

} // namespace hub75
