// What the C# tests of the protocols cannot reach: a heap with nothing to spare, a clock that wraps, the checks of an
// IP packet, and wild input under the sanitizers.

#include "../frame/held.h"
#include "../receiving/intake.h"
#include "../receiving/wait.h"
#include "fake_sockets.h"
#include "harness.h"
#include "packets.h"

#include <algorithm>

namespace hub75
{
namespace
{

using packets::Bytes;

constexpr int32_t kSender = 0x0A000001;
constexpr int32_t kSocket = 7;
constexpr int32_t kPieces = 4;
constexpr int32_t kPieceBytes = 30;
constexpr int32_t kFrameBytes = kPieces * kPieceBytes;

template <typename Record>
constexpr int32_t kNumbersIn = sizeof(Record) / sizeof(int32_t);

template <typename Record>
int32_t *numbers_of(Record &record)
{
    return reinterpret_cast<int32_t *>(&record);
}

int32_t step(FrameStep which)
{
    return hub75_step_frame(0, static_cast<int32_t>(which));
}

// Unit 0, with all three inputs open.
struct Rig
{
    WatchList list = {};
    News news = {};
    int32_t drops[kDropCauses] = {};
    InputSettings settings = {0, {0, kPieceBytes}, {1, kPieceBytes}, 0, 0, {}};

    explicit Rig(int32_t frame_bytes = kFrameBytes)
    {
        fake_network() = {};
        CHECK(hub75_hold(0, 0, frame_bytes) == 0 && configure() == 0);
        wait();
        std::fill(std::begin(drops), std::end(drops), 0);
    }

    Rig(const Rig &) = delete;
    Rig &operator=(const Rig &) = delete;

    ~Rig()
    {
        hub75_hold(0, 0, 0);
    }

    int32_t configure()
    {
        return hub75_set_inputs(0, numbers_of(settings), kNumbersIn<InputSettings>);
    }

    int32_t wait()
    {
        const int32_t wakes =
            hub75_wait(0, numbers_of(list), kNumbersIn<WatchList>, numbers_of(news), kNumbersIn<News>, 0);
        std::transform(std::begin(drops), std::end(drops), news.drops, drops, std::plus<>());
        return wakes;
    }

    int32_t dropped(Drop cause) const
    {
        return drops[static_cast<int>(cause)];
    }

    // Waits, and begins to pack. The result is the byte that fills the whole frame, or 0 if there is none.
    int take_frame()
    {
        wait();
        const uint8_t *bytes = held_bytes({0, 0, 0, kFrameBytes});
        CHECK(!news.has(Event::WholeFrame) || std::count(bytes, bytes + kFrameBytes, bytes[0]) == kFrameBytes);
        return news.has(Event::WholeFrame) ? bytes[0] : 0;
    }
};

void deliver(Source source, const Bytes &packet, int32_t sender = kSender)
{
    intake_of(0).take(Intake::inlet_of(source),
                      {packet.data(), static_cast<int32_t>(packet.size()), sender, 5000, fake_network().now});
}

// Pieces of a frame that is one byte throughout. They are not numbered, so only the device itself knows of a loss.
void send(Source source, uint8_t value, int first = 0, int end = kPieces)
{
    for (int piece = first; piece < end; ++piece)
    {
        const Bytes data(kPieceBytes, value);
        deliver(source, source == Source::Ddp
                            ? packets::ddp(piece == kPieces - 1 ? 0x41 : 0x40, piece * kPieceBytes, data)
                            : packets::artnet(0x50, static_cast<uint8_t>(piece), data, 0));
    }
}

void keeps_datagrams_off_a_frame_that_is_being_packed(Source source)
{
    Rig rig;
    send(source, 1);
    CHECK(intake_of(0).is_urgent() && rig.take_frame() == 1 && !intake_of(0).is_urgent());
    send(source, 2);
    CHECK(*held_bytes({0, 0, 0, 1}) == 1 && !intake_of(0).is_urgent());
    step(FrameStep::EndPacking);
    CHECK(intake_of(0).is_urgent() && rig.take_frame() == 2 && fake_network().spare_blocks == INT32_MAX);
}

void never_joins_the_halves_of_two_frames_across_a_gap(Source source, int spare)
{
    Rig rig;
    fake_network().spare_blocks = spare;
    send(source, 1);
    CHECK(rig.take_frame() == 1);
    send(source, 2);
    send(source, 3, 0, 2);
    step(FrameStep::EndPacking);
    send(source, 3, 2);
    CHECK(rig.take_frame() == 0);
    fake_network().now += 200;
    CHECK(rig.take_frame() == 0);
    send(source, 4);
    CHECK(rig.take_frame() == 4 && rig.dropped(Drop::Incomplete) == 1 && fake_network().spare_blocks == spare);
}

void lets_the_newest_frame_replace_one_that_nobody_came_for(Source source)
{
    Rig rig;
    fake_network().spare_blocks = 1;
    for (uint8_t value = 1; value <= 3; ++value)
    {
        send(source, value);
    }
    CHECK(rig.take_frame() == 3 && rig.dropped(Drop::TooFast) == 2 && rig.dropped(Drop::Incomplete) == 0);
}

void frees_what_waits_when_the_inputs_close()
{
    Rig rig;
    send(Source::Ddp, 1);
    send(Source::Ddp, 2);
    CHECK(rig.configure() == 0 && fake_network().spare_blocks == INT32_MAX - kPieces);
    step(FrameStep::CloseInputs);
    send(Source::Ddp, 3);
    CHECK(fake_network().spare_blocks == INT32_MAX && rig.take_frame() == 0 && step(FrameStep::AskIfSent) == 0);
}

void ends_a_frame_by_silence_while_the_clock_wraps()
{
    Rig rig;
    fake_network().now = UINT32_MAX - 20;
    send(Source::ArtNet, 1, 0, 1);
    fake_network().now += 49;
    rig.wait();
    CHECK(!rig.news.has(Event::WholeFrame));
    ++fake_network().now;
    rig.wait();
    CHECK(rig.news.has(Event::WholeFrame) && rig.news.frame_age == 50);
}

void takes_only_its_own_multicast_groups()
{
    Rig rig;
    rig.settings.sacn_sync_universe = 900;
    CHECK(rig.configure() == 0);
    const auto belongs = [](Source source, uint32_t group) {
        return intake_of(0).belongs_to(Intake::inlet_of(source), static_cast<int32_t>(group));
    };
    CHECK(belongs(Source::Sacn, 0xEFFF0001) && belongs(Source::Sacn, 0xEFFF0004) && belongs(Source::Sacn, 0xEFFF0384));
    CHECK(!belongs(Source::Sacn, 0xEFFF0005) && !belongs(Source::Sacn, 0xEFFE0001) &&
          !belongs(Source::Ddp, 0xEFFF0001));

    Bytes packet = packets::sacn(1, {1}, 1);
    packets::put(packet, 109, 5);
    deliver(Source::Sacn, packet);
    CHECK(belongs(Source::Sacn, 0xEFFF0005));
}

void reads_a_stream_into_the_frame_and_keeps_the_last_whole_rgb12_picture()
{
    constexpr auto kRgb12 = static_cast<int32_t>(Format::Rgb12);
    constexpr int32_t kHalf = kFrameBytes / 2;
    const Rig rig;
    FakeSocket &socket = fake_network().sockets[kSocket];
    socket.queue.assign(kHalf + 10, 9);
    CHECK(hub75_read_stream(0, kSocket, kRgb12, 0, kHalf) == code(Status::Busy) && step(FrameStep::HandToStream) == 0);
    CHECK(hub75_read_stream(0, kSocket, kRgb12, 1, kHalf) == code(Status::BadArgument));
    CHECK(hub75_read_stream(0, kSocket, kRgb12, -1, 1) == code(Status::BadArgument));
    CHECK(hub75_read_stream(0, kSocket, kRgb12, 0, kHalf) == kHalf && step(FrameStep::EndPacking) == 0);
    CHECK(hub75_read_stream(0, kSocket, kRgb12, 0, kHalf) == 10 && *held_bytes({0, 0, kHalf + 9, 1}) == 9);
    CHECK(step(FrameStep::BeginPacking) == static_cast<int32_t>(View::LowerRgb12) && step(FrameStep::EndPacking) == 0);
    CHECK(hub75_read_stream(0, kSocket, kRgb12, 10, 1) == 0);
    socket.has_ended = true;
    CHECK(hub75_read_stream(0, kSocket, kRgb12, 10, 1) == code(Status::Closed));
}

void waits_for_a_streams_bytes_only_while_they_keep_coming(int segments, int32_t wanted, int32_t found)
{
    Rig rig;
    rig.list = {1, {{WatchState::Quiet, kSocket, 4, wanted, 0}}};
    fake_network().sockets[kSocket] = {std::deque<uint8_t>(100), std::deque<Bytes>(segments, Bytes(100)), false};
    CHECK(rig.wait() == 4 && rig.list.watches[0].found == found && rig.wait() == 0);
}

void checks_an_ip_packet()
{
    constexpr uint32_t kOwn = 0xC0A800C7;
    const udp::Interface interface {
        static_cast<int32_t>(kOwn), static_cast<int32_t>(0xFFFFFF00)
    };
    const auto is_taken = [&](const Bytes &frame) {
        udp::Packet packet;
        return packet.find_in(frame.data(), static_cast<int32_t>(frame.size())) && packet.may_be_for(interface);
    };
    const auto between = [](uint32_t from, uint32_t to) { return packets::ethernet(from, to, 4048, {1, 2, 3}); };
    CHECK(is_taken(between(kSender, kOwn)) && is_taken(between(kSender, 0xC0A800FF)) &&
          is_taken(between(kSender, UINT32_MAX)));
    CHECK(!is_taken(between(kSender, kOwn + 1)) && !is_taken(between(kSender, 0xC0A801FF)));
    CHECK(!is_taken(between(0xC0A800FF, kOwn)) && !is_taken(between(0xEFFF0001, kOwn)));

    // Not IP, IPv6, a short header, too long, too short, more fragments, a later fragment, TCP.
    for (const auto &[at, value] : std::initializer_list<std::pair<int, uint8_t>>{
             {13, 6}, {14, 0x65}, {14, 0x44}, {17, 32}, {17, 27}, {20, 0x20}, {21, 1}, {23, 6}})
    {
        Bytes frame = between(kSender, kOwn);
        frame[at] = value;
        CHECK(!is_taken(frame));
    }

    // With a word of options, and Ethernet's padding.
    Bytes frame = packets::joined(between(kSender, kOwn), Bytes(11));
    frame.insert(frame.begin() + 34, 4, 1);
    frame[14] = 0x46;
    frame[17] += 4;
    udp::Packet packet;
    if (!packet.find_in(frame.data(), static_cast<int32_t>(frame.size())))
    {
        CHECK(false);
        return;
    }
    CHECK(packet.destination_port() == 4048);
    const Datagram datagram = packet.datagram(0);
    CHECK(datagram.length == 3 && datagram.bytes[0] == 1 && datagram.address == kSender && datagram.port == 5000);

    // The header's words come to 0x110A0, and the datagram's with its pseudo-header to 0xF2F1.
    frame = between(kSender, kOwn);
    CHECK(packet.find_in(frame.data(), static_cast<int32_t>(frame.size())));
    CHECK(!packet.has_sound_header() && packet.has_sound_data());
    packets::put(frame, 24, 0xEF5E);
    packets::put(frame, 40, 0x0D0E);
    CHECK(packet.has_sound_header() && packet.has_sound_data());
    frame.back() ^= 1;
    CHECK(!packet.has_sound_data());
}

Bytes wild_packet(std::mt19937 &random, Source source, uint8_t sequence)
{
    const auto piece = static_cast<uint8_t>(random() % (kPieces + 1));
    const Bytes data(random() % 4 == 0 ? random() % 600 : kPieceBytes, static_cast<uint8_t>(random()));
    const auto one_of = [&](std::initializer_list<uint8_t> values) { return values.begin()[random() % values.size()]; };
    Bytes packet =
        source == Source::ArtNet ? packets::artnet(one_of({0x50, 0x50, 0x50, 0x50, 0x52, 0x20}), piece, data, sequence)
        : source == Source::Sacn
            ? packets::sacn(1 + piece, data, sequence, one_of({100, 100, 100, 101}), one_of({0, 0, 0, 0x40}))
        : random() % 4 == 0 ? packets::dnrgb(piece * 10, data)
                            : packets::ddp(one_of({0x40, 0x40, 0x41, 0x42, 0x51}), piece * kPieceBytes, data, sequence);
    if (source == Source::Sacn && random() % 16 == 0)
    {
        packet[21] = 8;
        packet[43] = 1;
    }
    for (auto changes = random() % 4 == 0 ? random() % 4 : 0; changes > 0; --changes)
    {
        uint8_t &byte = packet[random() % std::min<size_t>(packet.size(), source == Source::Sacn ? 126 : 18)];
        byte = random() % 8 == 0 ? 0x62 : static_cast<uint8_t>(wild(random, byte));
    }

    // A copy has no room to spare, so that the sanitizer sees a read past its end.
    return {packet.begin(),
            packet.begin() + static_cast<int>(random() % 16 == 0 ? random() % packet.size() : packet.size())};
}

void take_wild_step(std::mt19937 &random, Rig &rig)
{
    switch (random() % 8)
    {
    case 0:
        hub75_step_frame(0, static_cast<int32_t>(random() % 11));
        break;
    case 1:
        fake_network().sockets[kSocket].queue.assign(random() % 200, 1);
        hub75_read_stream(0, kSocket, static_cast<int32_t>(random() % 4), wild(random, 0),
                          wild(random, kFrameBytes / 2));
        break;
    case 2:
        fake_network().now += random() % 8 == 0 ? random() : random() % 120;
        break;
    case 3:
        if (random() % 8 == 0)
        {
            int32_t &number = numbers_of(rig.settings)[random() % 8];
            const int32_t before = number;
            number = wild(random, number);
            number = rig.configure() == 0 && random() % 2 == 0 ? number : before;
        }
        break;
    default:
        break;
    }
}

} // namespace

void test_receiving(const Case & /*display*/)
{
    fresh_port();
    for (const Source source : {Source::Ddp, Source::ArtNet})
    {
        keeps_datagrams_off_a_frame_that_is_being_packed(source);
        never_joins_the_halves_of_two_frames_across_a_gap(source, 0);
        never_joins_the_halves_of_two_frames_across_a_gap(source, 2);
        lets_the_newest_frame_replace_one_that_nobody_came_for(source);
    }
    frees_what_waits_when_the_inputs_close();
    ends_a_frame_by_silence_while_the_clock_wraps();
    takes_only_its_own_multicast_groups();
    reads_a_stream_into_the_frame_and_keeps_the_last_whole_rgb12_picture();
    waits_for_a_streams_bytes_only_while_they_keep_coming(5, 250, 300);
    waits_for_a_streams_bytes_only_while_they_keep_coming(1, 1000, 200);
    waits_for_a_streams_bytes_only_while_they_keep_coming(9, 1000, 500);
    checks_an_ip_packet();
}

// The sanitizers judge; the checks see that frames were made, and that no memory was kept.
void fuzz_receiving(std::mt19937 &random, int rounds)
{
    fresh_port();
    int frames = 0;
    for (int round = 0; round < rounds; ++round)
    {
        const int spare = static_cast<int>(random() % 12);
        {
            Rig rig(random() % 2 == 0 ? kFrameBytes : 1 + 3 * static_cast<int32_t>(1 + random() % 80));
            fake_network().spare_blocks = spare;
            const auto usual = static_cast<int>(random() % 3);
            for (int count = 0; count < 200; ++count)
            {
                const auto source = static_cast<Source>(static_cast<int>(Source::Ddp) +
                                                        (random() % 8 == 0 ? static_cast<int>(random() % 3) : usual));
                const Bytes packet = wild_packet(random, source, static_cast<uint8_t>(count / 3));
                deliver(source, packet, kSender + (random() % 8 == 0 ? 1 : 0));

                Bytes frame = packets::ethernet(kSender, kSender, 1, packet);
                frame[12 + random() % 30] = static_cast<uint8_t>(random());
                udp::Packet found;
                CHECK(
                    !found.find_in(frame.data(), static_cast<int32_t>(frame.size())) ||
                    (found.has_sound_data(), found.datagram(0).bytes + found.datagram(0).length <= &frame.back() + 1));

                take_wild_step(random, rig);
                frames += random() % 3 == 0 && rig.wait() == 0 && rig.news.has(Event::WholeFrame) ? 1 : 0;
            }
        }
        CHECK(fake_network().spare_blocks == spare);
    }
    CHECK(frames > rounds);
}

} // namespace hub75
