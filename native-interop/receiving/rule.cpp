#include "rule.h"

#include <string.h>

namespace hub75
{
namespace
{

// A sequence number fewer than this many steps behind is late, and one that is fewer ahead has skipped some.
constexpr int32_t kNearSteps = 20;

// Polls, queries and syncs are shorter than this.
constexpr int32_t kShortestIgnored = 64;

constexpr int32_t kMostStride = 4096;

// Counters are C#'s to write, and may hold anything.
void add(int32_t &counter, uint32_t amount)
{
    counter = static_cast<int32_t>(static_cast<uint32_t>(counter) + amount);
}

uint32_t read_number(const uint8_t *at, int32_t bytes)
{
    if (bytes < 0)
    {
        return at[0] | (at[1] << 8);
    }
    const uint32_t high = (at[0] << 8) | at[1];
    return bytes == 2 ? high : (high << 16) | (at[2] << 8) | at[3];
}

struct Fields
{
    bool is_sound;
    int32_t count;
    int32_t position;
};

Fields read_fields(const Layout &layout, const uint8_t *datagram, int32_t length)
{
    if (length < layout.header_bytes)
    {
        return {};
    }
    const int32_t count = static_cast<int32_t>(read_number(datagram + layout.count_at, 2)) - layout.count_bias;
    const auto named = static_cast<int32_t>(read_number(datagram + layout.position_at, layout.position_bytes));
    const bool is_sound =
        count > 0 && count <= layout.most_count && count <= length - layout.header_bytes && named >= 0;
    return {is_sound, count, is_sound ? named - layout.first_position : 0};
}

// Some senders pass over 0.
bool follows(int32_t sequence, int32_t last, int32_t mask)
{
    return sequence == static_cast<int32_t>((static_cast<uint32_t>(last) + 1) & mask) ||
           (last == mask && sequence == 1);
}

int32_t steps_from(int32_t last, int32_t sequence)
{
    return static_cast<int32_t>((static_cast<uint32_t>(sequence) - static_cast<uint32_t>(last)) & 0xFF);
}

// The start of one frame and the end of another add up to a whole, but their numbers give them away.
bool is_numbered_as_one(const Rule &rule, const Slot *slots)
{
    const Tally &tally = rule.tally;
    if (rule.layout.slots == 0)
    {
        return tally.steps + int64_t{1} == tally.packets;
    }
    int32_t alike = 0;
    while (alike < rule.layout.slots && slots[alike].sequence == tally.sequence)
    {
        ++alike;
    }
    return tally.sequence != 0 && (tally.jumps == 0 || alike == rule.layout.slots);
}

bool is_zeroes(const uint8_t *bytes, int32_t count)
{
    return count <= 0 || (bytes[0] == 0 && memcmp(bytes, bytes + 1, static_cast<size_t>(count - 1)) == 0);
}

} // namespace

bool Placer::is_sound() const
{
    return rule.handle < 0 || is_sound(rule.layout);
}

bool Placer::is_sound(const Layout &layout) const
{
    const auto in_header = [&](int32_t at, int32_t bytes) { return at >= 0 && at <= layout.header_bytes - bytes; };
    const int32_t width = layout.position_bytes;
    return frame != nullptr && layout.header_bytes > 0 && layout.header_bytes <= kMostHeaderBytes &&
           (width == 4 || width == 2 || width == -2) && in_header(layout.position_at, width == 4 ? 4 : 2) &&
           in_header(layout.count_at, 2) && in_header(layout.sequence_at, 1) && in_header(layout.end_flag_at, 1) &&
           layout.first_position >= 0 && layout.stride > 0 && layout.stride <= kMostStride && layout.count_bias >= 0 &&
           layout.slots >= 0 && layout.slots <= most_slots;
}

bool Placer::reaches_frame(const Layout &layout, const uint8_t *datagram, int32_t length) const
{
    const Fields fields = read_fields(layout, datagram, length);
    return fields.is_sound && fields.position >= 0 && int64_t{fields.position} * layout.stride < frame_bytes;
}

bool Placer::matches(const uint8_t *datagram) const
{
    const uint8_t *mask = pattern + kMostHeaderBytes;
    uint32_t differences = 0;
    for (int32_t at = rule.layout.header_bytes - 1; at >= 0; --at)
    {
        differences |= (datagram[at] ^ pattern[at]) & mask[at];
    }
    return differences == 0;
}

// Only what is plainly in order is covered.
bool Placer::is_next(int32_t position, int32_t sequence) const
{
    if (rule.tally.packets != 0 && position <= rule.tally.last && (rule.layout.slots == 0 || rule.any_order == 0))
    {
        return false;
    }
    if (rule.layout.slots == 0)
    {
        return true;
    }
    if (position < 0 || position >= rule.layout.slots)
    {
        return false;
    }
    const Slot &slot = slots[position];
    const int32_t step = steps_from(slot.sequence, sequence);
    const int32_t least = rule.layout.least_step;
    const bool is_new = (step >= least && step <= 256 - kNearSteps) || least < -1 ||
                        (least < 0 && steps_from(sequence, rule.tally.sequence) >= kNearSteps);
    return slot.frame_number != rule.frame_number && (slot.source == 0 || (slot.source == rule.source && is_new));
}

// Slots that come in any order show where a frame begins only by a pause.
bool Placer::follows_pause(uint32_t elapsed) const
{
    const int32_t last = rule.tally.last;
    return rule.tally.packets != 0 && last >= 0 && last < rule.layout.slots &&
           static_cast<uint32_t>(rule.now) + elapsed - static_cast<uint32_t>(slots[last].heard_at) >=
               static_cast<uint32_t>(rule.any_order);
}

void Placer::note_slot(int32_t position, int32_t sequence, const uint8_t *data, int32_t count, uint32_t elapsed) const
{
    Tally &tally = rule.tally;
    Slot &slot = slots[position];
    const int32_t stride = rule.layout.stride;
    const int32_t step = steps_from(slot.sequence, sequence);
    const bool jumped =
        slot.source == rule.source && step > 1 && step < kNearSteps && !follows(sequence, slot.sequence, 0xFF);
    add(tally.jumps, jumped ? 1 : 0);

    // A sender's last slot may be short, and any may be padded with zeroes.
    const bool after_short = tally.packets != 0 && tally.short_count >= 0 && tally.last == position - 1;
    const int64_t room = frame_bytes - int64_t{position} * stride;
    const auto used = static_cast<int32_t>(room < stride ? room : stride);
    if (after_short || (used < count && !is_zeroes(data + used, count - used)))
    {
        add(tally.misfits, 1);
        tally.misfit_position = after_short ? tally.last : position;
        tally.misfit_count = after_short ? tally.short_count : count;
    }
    tally.short_count = count < stride ? count : -1;
    slot = {rule.source, sequence, rule.frame_number, rule.now};
    add(slot.heard_at, elapsed);
}

void Placer::note_packet(int32_t position, int32_t sequence, int32_t bytes) const
{
    Tally &tally = rule.tally;
    const int32_t in_step = follows(sequence, tally.sequence, rule.layout.sequence_mask) ? 1 : 0;
    if (tally.packets == 0)
    {
        tally.first = position;
        tally.first_in_step = in_step;
    }
    else
    {
        add(tally.steps, in_step);
        add(tally.descents, position < tally.last ? 1 : 0);
    }
    add(tally.packets, 1);
    add(tally.bytes, bytes);
    tally.before_last = tally.last;
    tally.last = position;
    tally.sequence = sequence;
}

// A device that has fallen behind would only fall further if C# had to begin each frame.
void Placer::abandon_frame() const
{
    Tally &tally = rule.tally;
    tally.packets = tally.bytes = tally.descents = tally.steps = tally.jumps = 0;
    tally.overflowed = 0;
    rule.frame_number = (rule.frame_number & 0x3FFFFFFF) + 1;
    add(rule.news.abandoned, 1);
}

// Whether the datagram just placed may end the frame, and if so whether there is anything for C# to weigh.
bool Placer::note_end(int32_t position, bool flagged) const
{
    const bool ends_slots = position == rule.stop_position || position == rule.layout.slots - 1;
    const bool stops = flagged || (rule.layout.slots > 0 && (ends_slots || rule.tally.packets == rule.layout.slots));
    Tally &tally = rule.tally;
    if (stops && tally.overflowed != 0 && tally.bytes == frame_bytes && is_numbered_as_one(rule, slots))
    {
        tally.overflowed = 0;
    }
    const int32_t unexplained_jumps = rule.news.abandoned != 0 ? 0 : tally.jumps;
    const int32_t oddities = tally.descents | unexplained_jumps | tally.overflowed | tally.misfits | rule.news.outside;
    rule.news.stopped = stops ? 1 : 0;
    rule.news.plain = stops && oddities == 0 && tally.bytes == frame_bytes
                          ? 1 + (tally.steps & 0xFFFFFF) * 2 + (tally.first_in_step & 1)
                          : 0;
    return stops;
}

Placer::Outcome Placer::take(int32_t handle, int32_t sender, const uint8_t *datagram, int32_t length,
                             uint32_t elapsed) const
{
    const Ignore &ignore = rule.ignore;
    if (handle == ignore.handle && sender == ignore.sender && length >= kShortestIgnored && ignore.byte_at >= 0 &&
        ignore.byte_at < length && datagram[ignore.byte_at] == ignore.byte_value)
    {
        add(rule.news.ignored, 1);
        return Outcome::Taken;
    }

    const Layout &layout = rule.layout;
    if (handle != rule.handle || handle < 0 || sender != rule.sender || length < layout.header_bytes ||
        !matches(datagram))
    {
        return Outcome::NotCovered;
    }
    const auto [sound, count, position] = read_fields(layout, datagram, length);
    if (!sound)
    {
        return Outcome::NotCovered;
    }

    const bool flagged = (datagram[layout.end_flag_at] & layout.end_flag_mask) != 0;
    const int32_t used = rule.layout.slots > 0 && count > layout.stride ? layout.stride : count;
    const int64_t start = int64_t{position} * layout.stride;
    if (start >= frame_bytes || start + used <= 0)
    {
        add(rule.news.outside, flagged ? 0 : 1);
        return flagged ? Outcome::NotCovered : Outcome::Taken;
    }
    const int32_t sequence = datagram[layout.sequence_at] & layout.sequence_mask;
    if (rule.tally.overflowed != 0 && rule.any_order == 0 && rule.tally.packets != 0 && position <= rule.tally.last)
    {
        abandon_frame();
    }
    if (!is_next(position, sequence) || (rule.any_order != 0 && follows_pause(elapsed)))
    {
        return Outcome::NotCovered;
    }

    const uint8_t *data = datagram + layout.header_bytes;
    const auto from = static_cast<int32_t>(start < 0 ? 0 : start);
    const auto to = static_cast<int32_t>(start + used < frame_bytes ? start + used : frame_bytes);
    memcpy(frame + from, data + (from - start), static_cast<size_t>(to - from));
    if (rule.layout.slots > 0)
    {
        note_slot(position, sequence, data, count, elapsed);
    }
    note_packet(position, sequence, to - from);
    add(rule.news.placed, 1);
    rule.open = 0;
    return note_end(position, flagged) ? Outcome::Stopped : Outcome::Taken;
}

} // namespace hub75
