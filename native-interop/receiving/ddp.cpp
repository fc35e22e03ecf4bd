#include "ddp.h"

namespace hub75
{
namespace
{

constexpr int kFlagsAt = 0;
constexpr int kSequenceAt = 1;
constexpr int kTypeAt = 2;
constexpr int kIdAt = 3;
constexpr int kOffsetAt = 4;
constexpr int kLengthAt = 8;
constexpr int32_t kHeaderBytes = 10;
constexpr int32_t kTimecodeBytes = 4;

constexpr int kVersionBits = 0xC0;
constexpr int kVersion1 = 0x40;
constexpr int kTimecode = 0x10;
constexpr int kStorage = 0x08;
constexpr int kReply = 0x04;
constexpr int kQuery = 0x02;
constexpr int kPush = 0x01;

constexpr int32_t kSequenceMask = 0x0F;
constexpr int kRgb565LittleEndian = 0x62;
constexpr int kDisplayId = 1;
constexpr int kEveryId = 255;

constexpr uint32_t kGapMs = 100;
constexpr uint32_t kPushTimeoutMs = 4000;

// 0x00 is from xLights and FPP, 0x01 from older LedFx and Hyperion, 0x8B from newer Hyperion. By the specification
// 0x0A has 4-bit channels, but its only known sender, an older WLED, meant 8.
constexpr bool is_rgb24(int type)
{
    const int standard = type & 0x7F;
    return standard == 0x00 || standard == 0x01 || standard == 0x0A || standard == 0x0B;
}

bool has_hole(const Tally &tally)
{
    return tally.bytes <= tally.last - (tally.first < 0 ? 0 : tally.first);
}

} // namespace

Outcome DdpReader::read(Assembly &assembly, const InputSettings &settings, const Datagram &datagram)
{
    const uint8_t *packet = datagram.bytes;
    if (datagram.length < kHeaderBytes || (packet[kFlagsAt] & kVersionBits) != kVersion1)
    {
        return assembly.refuse(Drop::Malformed);
    }
    const int flags = packet[kFlagsAt];
    const int id = packet[kIdAt];
    if ((flags & (kQuery | kReply)) == kQuery)
    {
        return assembly.ask({Source::Ddp, datagram.address, datagram.port, id});
    }
    if ((flags & (kReply | kStorage)) != 0 || (id > kDisplayId && id != kEveryId))
    {
        return assembly.refuse(Drop::Unsupported);
    }

    const Client sender{Source::Ddp, datagram.address};
    const int32_t count = read16(packet + kLengthAt);
    if (count > 0)
    {
        const int32_t from = kHeaderBytes + ((flags & kTimecode) != 0 ? kTimecodeBytes : 0);
        const int type = packet[kTypeAt];
        if (from + count > datagram.length)
        {
            return assembly.refuse(Drop::Malformed);
        }
        if (type != kRgb565LittleEndian && !is_rgb24(type))
        {
            return assembly.refuse(Drop::Unsupported);
        }

        const Format format = type == kRgb565LittleEndian ? Format::Rgb565 : Format::Rgb24;
        const int32_t offset = read32(packet + kOffsetAt);
        const int32_t to = offset < 0 ? INT32_MAX : offset - settings.ddp_first_byte;
        if (to >= assembly.frame.bytes_of(format) || to + count <= 0)
        {
            // Its push still counts.
            assembly.news.count(Drop::OutOfRange);
        }
        else if (const Claim claim = assembly.claim(sender, datagram.came_at); claim != Claim::Granted)
        {
            return outcome_of(claim);
        }
        else if (put(assembly, {format, to, packet + from, count, packet[kSequenceAt] & kSequenceMask},
                     datagram.came_at) == Outcome::Later)
        {
            return Outcome::Later;
        }
    }
    if ((flags & kPush) != 0)
    {
        push(assembly, sender, datagram.came_at);
    }
    return Outcome::Done;
}

Outcome DdpReader::put(Assembly &assembly, const Data &data, uint32_t now)
{
    if (turn_ != assembly.turn())
    {
        turn_ = assembly.turn();
        keeps_order_ = has_unpushed_ = false;
    }

    // A packet that does not advance begins the next frame, unless it is a straggler of this one or a repeat.
    const Tally &tally = assembly.tally;
    if (tally.packets != 0 && data.to <= tally.last)
    {
        if (!awaits_push(assembly, now))
        {
            end(assembly, false, now);
        }
        else if (data.to != tally.last &&
                 (data.to == tally.first || (keeps_order_ && !(data.to > tally.first && has_hole(tally)))))
        {
            assembly.end_frame(Verdict::Incomplete, now);
        }
        if (assembly.must_wait())
        {
            return Outcome::Later;
        }
    }

    const int32_t room = assembly.frame.bytes_of(data.format) - data.to;
    const int32_t skipped = data.to < 0 ? -data.to : 0;
    const int32_t bytes = (data.count < room ? data.count : room) - skipped;
    assembly.write(data.format, data.to + skipped, data.bytes + skipped, bytes, now);
    if (tally.packets == 0 || data.to != tally.last)
    {
        assembly.count_packet(data.to, data.sequence, kSequenceMask, bytes);
    }
    format_ = data.format;
    unpushed_since_ = has_unpushed_ ? unpushed_since_ : now;
    has_unpushed_ = true;
    return Outcome::Done;
}

// xLights broadcasts its push on every tick, also to devices that it sends nothing. So one with no data shows nothing.
void DdpReader::push(Assembly &assembly, Client sender, uint32_t now)
{
    pusher_ = assembly.frame.is_open_to(sender) ? sender : pusher_;
    if (assembly.frame.holder() == sender && assembly.tally.packets != 0)
    {
        end(assembly, true, now);
    }
}

// Whether the data that is pending is from a sender known to push, and has not waited too long.
bool DdpReader::awaits_push(const Assembly &assembly, uint32_t now)
{
    pusher_ = now - unpushed_since_ < kPushTimeoutMs ? pusher_ : Client{};
    return pusher_ == assembly.frame.holder();
}

void DdpReader::end(Assembly &assembly, bool pushed, uint32_t completed_at)
{
    const Tally &tally = assembly.tally;
    const bool ascends = tally.descents == 0;
    const int32_t full = assembly.frame.bytes_of(format_);
    has_unpushed_ = false;
    keeps_order_ = ascends && (keeps_order_ || tally.packets > 1);

    // FPP leaves out packets that have not changed, but numbers those that it sends one by one.
    const bool lost = tally.sequence != 0 && !tally.is_in_step() && (ascends ? has_hole(tally) : tally.bytes > full);
    assembly.end_frame(lost ? Verdict::Incomplete : assembly.judge({tally.bytes, full, pushed}), completed_at);
}

void DdpReader::rest(Assembly &assembly, uint32_t now)
{
    const uint32_t silence = now - assembly.last_data_at();
    if (silence < kGapMs)
    {
        return;
    }
    if (assembly.tally.packets != 0 && !awaits_push(assembly, now))
    {
        end(assembly, false, assembly.last_data_at());
    }

    // DDP's numbers will not tell later whether anything was lost.
    if (assembly.show_held_back(silence))
    {
        assembly.news.count(Drop::Incomplete);
    }
}

} // namespace hub75
