// The network's task and the program, on two threads under the race detector. Each picture is one byte throughout, so
// one that is written while it is packed, or is made of two, fails here however the threads happen to run.

#include "../../ports/host/host_port.h"
#include "../../receiving/intake.h"
#include "../fake_sockets.h"
#include "../packets.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <thread>

namespace
{

using namespace hub75;

constexpr int kPieces = 8;
constexpr int kPieceBytes = 510;
constexpr int kFrameBytes = kPieces * kPieceBytes;
constexpr int kPicturesOfEach = 300;

// Memory to lay the frame out in, one block and then the other.
uint8_t blocks[2][kFrameBytes];
std::atomic<bool> is_over{false};

void send(Intake &intake, Source source)
{
    for (int number = 0; !is_over; ++number)
    {
        const auto sequence = static_cast<uint8_t>(1 + number % 255);
        const packets::Bytes data(kPieceBytes, sequence);
        for (uint8_t piece = 0; piece < kPieces; ++piece)
        {
            const packets::Bytes packet =
                source == Source::Ddp      ? packets::ddp(piece == kPieces - 1 ? 0x41 : 0x40, piece * kPieceBytes, data)
                : source == Source::ArtNet ? packets::artnet(0x50, piece, data, sequence)
                                           : packets::sacn(1 + piece, data, sequence);
            intake.belongs_to(Intake::inlet_of(source), 0);
            intake.take(Intake::inlet_of(source),
                        {packet.data(), static_cast<int32_t>(packet.size()), 1, 1, 20U * number});
        }
        std::this_thread::yield();
    }
}

// A sender that is joined in mid-frame leaves the start black.
void pack(Intake &intake, const uint8_t *frame)
{
    const uint8_t *end = frame + kFrameBytes;
    const uint8_t *first = std::find_if(frame, end, [](uint8_t byte) { return byte != 0; });
    std::this_thread::yield();
    if (first == end || std::count(first, end, *first) != end - first)
    {
        std::fputs("A picture is mixed.\n", stderr);
        std::_Exit(1);
    }
    intake.step(FrameStep::EndPacking);
}

void draw(Intake &intake, Source source, const uint8_t *frame)
{
    if (intake.write(source, Format::Rgb24, [](uint8_t *bytes, int32_t length) {
            memset(bytes, 77, static_cast<size_t>(length));
            return Written{length, true};
        }) > 0)
    {
        pack(intake, frame);
    }
}

void share_with(Source source, HostPort &port)
{
    Intake &intake = intake_of(0);
    is_over = false;
    std::thread network(send, std::ref(intake), source);
    for (uint8_t *frame : blocks)
    {
        memset(frame, 0, kFrameBytes);
        intake.lay_out(frame, kFrameBytes);
        intake.configure(port, {0, {0, kPieceBytes}, {1, kPieceBytes}, 0, 0, {}});
        for (int pictures = 0; pictures < kPicturesOfEach;)
        {
            News news = {};
            intake.report(news, 0);
            if (news.has(Event::WholeFrame))
            {
                pack(intake, frame);
                ++pictures;
            }
            else if (!intake.is_urgent())
            {
                std::this_thread::yield();
            }

            // Now and then the program's own clients try for the frame, which they then leave on offer.
            const bool is_stream = pictures % 20 == 0;
            if (news.has(Event::WholeFrame) && pictures % 10 == 0 &&
                intake.step(is_stream ? FrameStep::HandToStream : FrameStep::LendToContent) == 0)
            {
                draw(intake, is_stream ? Source::Tcp : Source::Content, frame);
                intake.step(FrameStep::EndStream);
            }
        }
    }
    intake.lay_out(nullptr, 0);
    is_over = true;
    network.join();
}

} // namespace

int main()
{
    HostPort port;
    fake_network().spare_blocks = kPieces + kPieces / 2;
    for (const Source source : {Source::Ddp, Source::ArtNet, Source::Sacn})
    {
        share_with(source, port);
    }
    std::puts("passed");
}
