// The hotspot's name server and its filter, against messages laid out as RFC 1035 and RFC 791 say.

#include "../ports/captive.h"
#include "harness.h"
#include "packets.h"

#include <algorithm>

namespace hub75
{
namespace
{

using packets::Bytes;
using packets::joined;

constexpr uint32_t kHotspot = 0xC0000201;
constexpr uint32_t kGuest = 0xC0000202;
constexpr uint32_t kElsewhere = 0xC0A80102;
constexpr uint8_t kTypeA = 1;
constexpr uint8_t kTypeAaaa = 28;

Bytes question(const std::vector<size_t> &labels, uint8_t type)
{
    Bytes bytes;
    for (const size_t label : labels)
    {
        bytes.push_back(static_cast<uint8_t>(label));
        bytes.insert(bytes.end(), label, 'x');
    }
    return joined(bytes, {0, 0, type, 0, 1});
}

Bytes query(const Bytes &asked)
{
    return joined({0xAB, 0xCD, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0}, asked);
}

// It has exactly the room that is promised, so that the sanitizers see any byte beyond.
Bytes reply_to(const Bytes &asked)
{
    Bytes message(asked.size() + 16);
    std::copy(asked.begin(), asked.end(), message.begin());
    const int32_t length = captive::answer(message.data(), static_cast<int32_t>(asked.size()));
    CHECK(length >= 0 && static_cast<size_t>(length) <= message.size());
    message.resize(length);
    return message;
}

Bytes changed(Bytes bytes, size_t at, uint8_t value)
{
    bytes[at] = value;
    return bytes;
}

Bytes tcp(uint32_t from, uint32_t to)
{
    return changed(packets::ethernet(from, to, 80, Bytes(12)), 23, 6);
}

bool admits(const Bytes &frame)
{
    const Bytes exact(frame.begin(), frame.end());
    return captive::admits(exact.data(), static_cast<int32_t>(exact.size()));
}

void every_name_has_the_hotspots_address()
{
    const Bytes asked = question({7, 5, 3}, kTypeA);
    const Bytes expected = joined(joined({0xAB, 0xCD, 0x85, 0x80, 0, 1, 0, 1, 0, 0, 0, 0}, asked),
                                  {0xC0, 12, 0, 1, 0, 1, 0, 0, 0, 1, 0, 4, 192, 0, 2, 1});
    CHECK(reply_to(query(asked)) == expected);

    const Bytes edns{0, 0, 41, 16, 0, 0, 0, 0, 0, 0, 0};
    CHECK(reply_to(changed(joined(query(asked), edns), 11, 1)) == expected);

    const Bytes six = question({7, 3}, kTypeAaaa);
    CHECK(reply_to(query(six)) == joined({0xAB, 0xCD, 0x85, 0x80, 0, 1, 0, 0, 0, 0, 0, 0}, six));
    CHECK(!reply_to(query(question({63, 63, 63, 61}, kTypeA))).empty());
}

void what_is_no_query_gets_no_reply()
{
    const Bytes sound = query(question({7, 3}, kTypeA));
    for (const Bytes &bad :
         {changed(sound, 2, 0x81), changed(sound, 2, 0x28), changed(sound, 5, 0), changed(sound, 5, 2),
          query({0xC0, 12, 0, 1, 0, 1}), query(question({64}, kTypeA)), query(question({63, 63, 63, 62}, kTypeA))})
    {
        CHECK(reply_to(bad).empty());
    }
    for (auto end = sound.begin(); end != sound.end(); ++end)
    {
        CHECK(reply_to(Bytes(sound.begin(), end)).empty());
    }
}

void a_guest_cannot_pass_for_another_host()
{
    CHECK(admits(tcp(kGuest, kHotspot)) && admits(packets::ethernet(kGuest, kHotspot, 53, {1})));
    CHECK(admits(packets::ethernet(0, 0xFFFFFFFF, 67, {1})) && admits(changed(tcp(0, 0), 13, 6)));

    CHECK(!admits(tcp(kElsewhere, kHotspot)) && !admits(tcp(kGuest, kElsewhere)));
    CHECK(!admits(changed(tcp(kGuest, kHotspot), 12, 0x81)));
    for (const uint32_t port : {68, 4048, 5353, 5568, 6454})
    {
        CHECK(!admits(packets::ethernet(kGuest, kHotspot, port, {1})));
    }
}

Bytes damaged(Bytes bytes, std::mt19937 &random)
{
    for (auto changes = random() % 4; changes > 0; --changes)
    {
        bytes[random() % bytes.size()] = static_cast<uint8_t>(random() >> (24 + random() % 8));
    }
    bytes.resize(random() % 3 == 0 ? random() % (bytes.size() + 20) : bytes.size());
    return bytes;
}

} // namespace

void fuzz_captive(std::mt19937 &random, int rounds)
{
    every_name_has_the_hotspots_address();
    what_is_no_query_gets_no_reply();
    a_guest_cannot_pass_for_another_host();

    int answered = 0;
    int admitted = 0;
    for (int round = 0; round < rounds; ++round)
    {
        std::vector<size_t> labels(random() % 7);
        std::generate(labels.begin(), labels.end(), [&] { return 1 + random() % 63; });
        const Bytes asked = damaged(query(question(labels, kTypeA)), random);
        const Bytes reply = reply_to(asked);

        // Two such servers must not keep each other busy.
        CHECK(reply.empty() || (reply[0] == asked[0] && reply[1] == asked[1] && reply_to(reply).empty()));
        answered += reply.empty() ? 0 : 1;

        const Bytes frame =
            damaged(round % 2 == 0 ? tcp(kGuest, kHotspot) : packets::ethernet(kGuest, kHotspot, 53, asked), random);
        if (admits(frame))
        {
            ++admitted;
            const bool is_tcp = frame[13] == 0 && frame[23] == 6;
            CHECK(!is_tcp || (frame[26] == 192 && frame[27] == 0 && frame[28] == 2));
        }
    }
    CHECK(answered > 0 && answered < rounds && admitted > 0 && admitted < rounds);
}

} // namespace hub75
