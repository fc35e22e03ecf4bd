// A rule (Hub75.Protocols.Inputs.PacketRule) says which datagrams carry the next part of the frame, and where in it
// they go. It names no protocol. C# writes it, and takes every datagram that it does not cover.
#pragma once

#include <stdint.h>

namespace hub75
{

constexpr int32_t kMostHeaderBytes = 128;

// The fields of a header, by their offsets, and what they mean.
struct Layout
{
    int32_t header_bytes;
    int32_t position_at;
    int32_t position_bytes; // 4 or 2, high byte first; -2, low byte first
    int32_t first_position; // that of the frame's first byte
    int32_t stride;         // bytes from one position to the next
    int32_t count_at;       // two bytes, high first
    int32_t count_bias;     // what the count includes besides the data
    int32_t most_count;
    int32_t sequence_at;
    int32_t sequence_mask;
    int32_t least_step;  // of a slot's sequence number; -1 if datagrams are numbered and not slots, -2 if any will do
    int32_t end_flag_at; // a datagram with any of these bits stops the run
    int32_t end_flag_mask;
    int32_t slots; // 0 where positions are many
};

// What has come of the frame under way. C# keeps it up in the same way for the datagrams that it takes.
struct Tally
{
    int32_t packets;
    int32_t bytes;
    int32_t first; // positions, from the frame's start
    int32_t last;
    int32_t before_last;
    int32_t descents;      // datagrams at a lower position than the one before
    int32_t steps;         // datagrams, but the first, whose sequence number followed that of the one before
    int32_t first_in_step; // 1 if the first's did
    int32_t jumps;         // slots whose own sequence number skipped some
    int32_t short_count;   // the last datagram's bytes, if it did not fill its slot; else -1
    int32_t overflowed;    // 1 if datagrams may have been lost to a full queue
    int32_t sequence;      // the last; this and the rest outlast a frame
    int32_t misfits;       // datagrams whose length is not that of their slot; the last such follows
    int32_t misfit_position;
    int32_t misfit_count;
};

// What a wait did, until C# takes note and zeroes it.
struct News
{
    int32_t placed;
    int32_t stopped; // 1 if the last one placed may end the frame
    int32_t age;     // milliseconds since then
    int32_t outside; // datagrams that missed the frame
    int32_t ignored;
    int32_t plain;     // not 0 if it stopped with every byte in order: then 1 + 2 * steps + first_in_step
    int32_t abandoned; // frames that a full queue had cut short when the next began
    int32_t opened_by; // the tag of an Opening whose rule has been put in force
};

// A sender that has been refused: its longer datagrams are only counted, while one of their bytes stays the same.
struct Ignore
{
    int32_t handle; // negative for none
    int32_t sender;
    int32_t byte_at;
    int32_t byte_value;
};

struct Rule
{
    int32_t handle; // of the socket; negative for none
    int32_t sender;
    int32_t stop_position; // the run stops after this one, and after the last slot
    int32_t source;        // a slot that another source has is left to C#
    int32_t any_order;     // if not 0, slots may come in any order, but within this many milliseconds of each other
    int32_t frame_number;
    int32_t now; // C#'s clock as the wait begins
    Layout layout;
    Tally tally;
    News news;
    Ignore ignore;
    int32_t open;     // 1 while anybody may begin a frame: see opening.h
    int32_t last_tag; // whose bytes are in the frame, and are kept if the same sender begins again
    int32_t last_sender;
};

// Where positions are few, each has a slot, which holds `stride` bytes.
struct Slot
{
    int32_t source; // 0 for none
    int32_t sequence;
    int32_t frame_number;
    int32_t heard_at;
};

// A rule with all that it reads and writes.
struct Placer
{
    enum class Outcome
    {
        NotCovered,
        Taken,
        Stopped
    };

    Rule &rule;
    uint8_t *pattern; // kMostHeaderBytes of a header, and as many of a mask for it
    Slot *slots;
    int32_t most_slots;
    uint8_t *frame;
    int32_t frame_bytes;
    const int32_t *openings;
    int32_t openings_length;

    bool is_sound() const;
    bool is_sound(const Layout &layout) const;

    // Whether a datagram in this layout has data for the frame.
    bool reaches_frame(const Layout &layout, const uint8_t *datagram, int32_t length) const;

    // `elapsed` is the milliseconds since rule.now.
    Outcome take(int32_t handle, int32_t sender, const uint8_t *datagram, int32_t length, uint32_t elapsed) const;

private:
    void abandon_frame() const;
    bool note_end(int32_t position, bool flagged) const;
    bool matches(const uint8_t *datagram) const;
    bool is_next(int32_t position, int32_t sequence) const;
    bool follows_pause(uint32_t elapsed) const;
    void note_slot(int32_t position, int32_t sequence, const uint8_t *data, int32_t count, uint32_t elapsed) const;
    void note_packet(int32_t position, int32_t sequence, int32_t bytes) const;
};

} // namespace hub75
