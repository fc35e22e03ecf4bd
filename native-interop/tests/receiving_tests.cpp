// The wait, with a protocol made up for it: a magic byte, an end flag, a sequence number, a position and a count.
// The C# tests hold the rule to the real protocols' receivers.

#include "../frame/held.h"
#include "../receiving/opening.h"
#include "../receiving/wait.h"
#include "fake_sockets.h"
#include "harness.h"

#include <algorithm>
#include <cstring>

namespace hub75
{
namespace
{

constexpr int32_t kData = 50;
constexpr int32_t kOther = 51;
constexpr int32_t kTcp = 52;
constexpr int32_t kSender = 7;
constexpr int32_t kHeader = 7;
constexpr int32_t kStride = 100;
constexpr int32_t kSlots = 40;
constexpr uint8_t kMagic = 0xAB;
constexpr Layout kLayout{kHeader, 3, 2, 0, kStride, 5, 0, 512, 2, 0xFF, 0, 1, 1, kSlots};

template <typename Record>
int32_t *numbers_of(Record &record)
{
    return reinterpret_cast<int32_t *>(&record);
}

std::vector<uint8_t> packet(int position, int count = kStride, uint8_t magic = kMagic)
{
    std::vector<uint8_t> bytes(kHeader + count, static_cast<uint8_t>(position + 1));
    const int header[] = {magic, 0, 1, 0, position, count >> 8, count};
    std::copy_n(header, kHeader, bytes.begin());
    return bytes;
}

struct Rig
{
    WatchList list{
        3,
        -1,
        {},
        0,
        {{Watch::kDatagrams, kData, 1, 0, 0}, {Watch::kDatagrams, kOther, 2, 0, 0}, {Watch::kStream, kTcp, 4, 0, 0}}};
    Rule rule{kData, kSender, -1, 1, 0, 1, 0, kLayout, {}, {}, {-1, 0, 0, 0}, 0, 0, 0};
    struct
    {
        Opening opening{kOther, 9, kLayout, 2};
        int32_t checks[2] = {(kMagic << 16) | 0xFF00, Opening::kCopied | 0xFE01};
    } offered;
    std::vector<uint8_t> pattern = std::vector<uint8_t>(2 * kMostHeaderBytes);
    std::vector<Slot> slots = std::vector<Slot>(kSlots);
    std::vector<uint8_t> buffer = std::vector<uint8_t>(1473);
    Handle frame{0, 0, 0, kStride *kSlots};

    Rig()
    {
        fake_network() = {};
        fresh_port();
        pattern[0] = kMagic;
        pattern[kMostHeaderBytes] = 0xFF;
        CHECK(hub75_hold(0, 0, frame.length) == 0);
    }

    ~Rig()
    {
        hub75_hold(0, 0, 0);
    }

    static FakeSocket &socket(int32_t handle)
    {
        return fake_network().sockets[handle];
    }

    int32_t wait()
    {
        return hub75_wait(numbers_of(list), sizeof list / 4, numbers_of(rule), sizeof rule / 4, pattern.data(),
                          static_cast<int32_t>(pattern.size()), numbers_of(offered), sizeof offered / 4,
                          reinterpret_cast<int32_t *>(slots.data()),
                          static_cast<int32_t>(slots.size() * sizeof(Slot) / 4), reinterpret_cast<uint8_t *>(&frame),
                          sizeof frame, buffer.data(), static_cast<int32_t>(buffer.size()), 20);
    }
};

void places_what_the_rule_covers_and_hands_up_the_rest()
{
    Rig rig;
    for (const auto &bytes : {packet(0), packet(2), packet(kSlots), packet(3, kStride, 0), packet(4)})
    {
        Rig::socket(kData).deliver(kSender, bytes);
    }
    CHECK(rig.wait() == 1 && rig.rule.news.placed == 2 && rig.rule.news.outside == 1);
    CHECK(rig.list.from == 0 && rig.buffer[4] == 3 && rig.list.watches[0].state == Watch::kMoreDatagrams);
    const uint8_t *frame = held_bytes(rig.frame);
    CHECK(frame[kStride - 1] == 1 && frame[kStride] == 0 && frame[2 * kStride] == 3 && frame[3 * kStride] == 0);

    // Part of a frame is no reason to wake before the time is up.
    CHECK(rig.wait() == 1 && rig.list.from < 0 && rig.rule.news.age == 30 &&
          rig.list.watches[0].state == Watch::kDatagrams);
    CHECK(rig.wait() == 0);
    Rig::socket(kOther).failed = true;
    CHECK(rig.wait() == 2 && rig.list.watches[1].state == Watch::kFailed && rig.wait() == 0);
}

void notices_a_queue_that_ran_over(int32_t room, int packets, bool overflows)
{
    Rig rig;
    Rig::socket(kData).room = rig.list.watches[0].bytes = room;
    for (int position = 0; position < packets; ++position)
    {
        Rig::socket(kData).deliver(kSender, packet(position));
    }
    CHECK(rig.wait() == 1 && (rig.rule.news.placed < packets) == overflows);
    CHECK((rig.rule.tally.overflowed != 0) == overflows);

    // The first packet after the gap is in doubt too, and the next is not.
    for (const int position : {35, 36})
    {
        rig.rule.tally.overflowed = 0;
        Rig::socket(kData).deliver(kSender, packet(position));
        CHECK(rig.wait() == 1 && (rig.rule.tally.overflowed != 0) == (overflows && position == 35));
    }
}

void begins_the_next_frame_by_itself_when_a_full_queue_has_cut_one_short()
{
    Rig rig;
    for (const int packets : {30, 3})
    {
        for (int position = 0; position < packets; ++position)
        {
            Rig::socket(kData).deliver(kSender, packet(position));
        }
        rig.list.watches[0].bytes = 100000;
        CHECK(rig.wait() == 1 && rig.list.from < 0);
    }
    CHECK(rig.rule.news.abandoned == 1 && rig.rule.tally.packets == 3 && rig.rule.tally.overflowed == 0);
}

void deliver(int first, int end, uint8_t sequence)
{
    for (int position = first; position < end; ++position)
    {
        std::vector<uint8_t> bytes = packet(position);
        bytes[2] = sequence;
        Rig::socket(kData).deliver(kSender, bytes);
    }
}

void passes_over_a_spoilt_frame_when_the_next_is_waiting()
{
    Rig rig;
    rig.rule.tally.overflowed = 1;
    deliver(kSlots - 5, kSlots, 1);
    deliver(0, 3, 2);
    CHECK(rig.wait() == 1 && rig.rule.news.abandoned == 1 && rig.rule.tally.packets == 3 && rig.rule.news.stopped == 0);
}

void trusts_a_frame_from_a_full_queue_only_if_it_is_numbered_as_one(uint8_t second_half, bool trusted)
{
    Rig rig;
    std::fill(rig.slots.begin(), rig.slots.end(), Slot{rig.rule.source, 1, 0, 0});
    deliver(0, kSlots / 2, 2);
    rig.wait();
    rig.rule.tally.overflowed = 1;
    deliver(kSlots / 2, kSlots, second_half);
    CHECK(rig.wait() == 1 && rig.rule.news.stopped == 1 && rig.rule.tally.packets == kSlots);
    CHECK((rig.rule.news.plain != 0) == trusted && (rig.rule.tally.overflowed == 0) == trusted);
}

void lets_a_well_formed_datagram_open_a_free_display(int32_t last_sender, uint8_t left_in_frame)
{
    Rig rig;
    held_bytes(rig.frame)[0] = 75;
    rig.rule.last_tag = 9;
    rig.rule.last_sender = last_sender;
    Rig::socket(kOther).deliver(kSender, packet(1));
    CHECK(rig.wait() == 2 && rig.list.from == 1);

    rig.rule.open = 1;
    for (const auto &bytes : {packet(1, kStride, 0), packet(kSlots), packet(1, 0)})
    {
        Rig::socket(kOther).deliver(kSender, bytes);
        CHECK(rig.wait() == 2 && rig.list.from == 1 && held_bytes(rig.frame)[0] == 75);
    }
    Rig::socket(kOther).deliver(kSender, packet(1));
    Rig::socket(kOther).deliver(kSender, packet(2));
    Rig::socket(kOther).deliver(kSender + 1, packet(3));
    CHECK(rig.wait() == 2 && rig.rule.news.opened_by == 9 && rig.rule.news.placed == 2 && rig.buffer[4] == 3);
    CHECK(held_bytes(rig.frame)[0] == left_in_frame && held_bytes(rig.frame)[2 * kStride] == 3);
}

void lets_no_socket_starve_another()
{
    Rig rig;
    for (int sent = 0; sent < 10; ++sent)
    {
        Rig::socket(kData).deliver(kSender + 1, packet(0));
    }
    Rig::socket(kOther).deliver(kSender, packet(0));
    CHECK(rig.wait() == 1 && rig.wait() == 2);

    // Unless it is told to ignore that sender.
    rig.rule.ignore = {kData, kSender + 1, 0, kMagic};
    CHECK(rig.wait() == 1 && rig.list.from < 0 && rig.rule.news.ignored == 9);
}

void waits_for_a_streams_bytes_only_while_they_keep_coming(int segments, int32_t wanted, int32_t had)
{
    Rig rig;
    rig.list.watches[2].bytes = wanted;
    Rig::socket(kTcp).deliver(kSender, std::vector<uint8_t>(100));
    Rig::socket(kTcp).on_the_way.resize(segments - 1, {kSender, std::vector<uint8_t>(100)});
    CHECK(rig.wait() == 4 && Rig::socket(kTcp).queued_bytes() == had);

    // Until C# has read them, they do not end another wait.
    CHECK(rig.wait() == 0);
}

std::vector<uint8_t> wild_packet(std::mt19937 &random, int position)
{
    std::vector<uint8_t> bytes = packet(position * 3, static_cast<int>(random() % 600));
    bytes[random() % kHeader] ^= random() % 4 == 0 ? static_cast<uint8_t>(random()) : 0;
    bytes.resize(random() % 8 == 0 ? random() % 1600 : bytes.size());
    return bytes;
}

template <typename Record>
void damage(std::mt19937 &random, Record &record, size_t bytes = sizeof(Record))
{
    for (auto changes = random() % 3; changes > 0; --changes)
    {
        int32_t &number = numbers_of(record)[random() % (bytes / sizeof(int32_t))];
        number = wild(random, number);
    }
}

void reads_a_stream_into_the_frame_and_nowhere_else()
{
    Rig rig;
    const auto read = [&](int32_t to, int32_t count) {
        return hub75_read_stream(kTcp, reinterpret_cast<uint8_t *>(&rig.frame), sizeof rig.frame, to, count);
    };
    const int32_t end = rig.frame.length;
    CHECK(read(0, 0) == 0 && read(0, 1) == 0);
    Rig::socket(kTcp).deliver(kSender, {1, 2, 3, 4, 5});
    Rig::socket(kTcp).failed = true;
    CHECK(hub75_read_stream(kTcp, nullptr, 0, 0, 0) == 1 &&
          hub75_read_stream(kTcp, nullptr, 0, 0, 1) == code(Status::BadArgument));
    for (const auto &[to, count] : {std::pair{end - 2, 3}, {-1, 1}, {1, -1}, {INT32_MAX, 1}, {1, INT32_MAX}})
    {
        CHECK(read(to, count) == code(Status::BadArgument));
    }
    CHECK(read(end - 2, 2) == 2 && read(1, 9) == 3);
    const uint8_t *frame = held_bytes(rig.frame);
    CHECK(frame[end - 2] == 1 && frame[end - 1] == 2 && memcmp(frame, "\0\3\4\5\0", 5) == 0);
    CHECK(read(0, 0) == code(Status::PortFailed) && read(0, 1) == code(Status::PortFailed));
}

} // namespace

void test_receiving(const Case & /*display*/)
{
    places_what_the_rule_covers_and_hands_up_the_rest();
    notices_a_queue_that_ran_over(1000, 8, false);
    notices_a_queue_that_ran_over(1000, 12, true);
    notices_a_queue_that_ran_over(100000, 25, false);
    notices_a_queue_that_ran_over(100000, 30, true);
    begins_the_next_frame_by_itself_when_a_full_queue_has_cut_one_short();
    passes_over_a_spoilt_frame_when_the_next_is_waiting();
    trusts_a_frame_from_a_full_queue_only_if_it_is_numbered_as_one(2, true);
    trusts_a_frame_from_a_full_queue_only_if_it_is_numbered_as_one(3, false);
    lets_a_well_formed_datagram_open_a_free_display(kSender, 75);
    lets_a_well_formed_datagram_open_a_free_display(kSender + 1, 0);
    lets_no_socket_starve_another();
    waits_for_a_streams_bytes_only_while_they_keep_coming(9, 300, 300);
    waits_for_a_streams_bytes_only_while_they_keep_coming(2, 900, 200);
    reads_a_stream_into_the_frame_and_nowhere_else();
}

void fuzz_receiving(std::mt19937 &random, int rounds)
{
    int refused = 0;
    int placed = 0;
    for (int round = 0; round < rounds; ++round)
    {
        Rig rig;
        rig.slots.resize(random() % 2 == 0 ? 0 : 1 + random() % (2 * kSlots));
        rig.rule.layout.slots = rig.offered.opening.layout.slots = static_cast<int32_t>(rig.slots.size());
        rig.rule.open = static_cast<int32_t>(random() % 2);
        damage(random, rig.rule);
        damage(random, rig.offered);
        damage(random, rig.list, random() % 2 == 0 ? sizeof rig.list : 16 * sizeof(int32_t));
        if (random() % 8 == 0)
        {
            damage(random, rig.frame);
        }
        for (int position = 0; position < 20; ++position)
        {
            Rig::socket(round % 2 == 0 ? kData : kOther).deliver(kSender, wild_packet(random, position));
        }
        for (int waits = 0; waits < 4; ++waits)
        {
            refused += rig.wait() == code(Status::BadArgument) ? 1 : 0;
        }
        placed += rig.rule.tally.packets > 1 ? 1 : 0;
    }
    CHECK(refused > 0 && placed > rounds / 8);
}

} // namespace hub75
