// Wild strokes, random text and damaged clips. The sanitizers judge; the checks see that both the refusals and the
// work behind them were reached.

#include "../drawing/canvas.h"
#include "../drawing/clip.h"
#include "../receiving/intake.h"
#include "harness.h"

#include <cstddef>

namespace hub75
{
namespace
{

template <typename Record>
constexpr int32_t kNumbersIn = sizeof(Record) / sizeof(int32_t);

// 20x2 pixels in two frames, with every operation.
constexpr uint8_t kClip[] = {'H',  '7', '5',  'C', 1, 0,    20,   0,    2,    0,    2,    0,    0x90, 1,
                             0,    0,   0xB0, 255, 0, 0,    0x9F, 1,    0xB0, 0,    255,  0,    0xD8, 0x88,
                             0xAF, 4,   0xB1, 100, 0, 0x81, 0x7B, 0x90, 0x8F, 0x14, 0xB1, 0x2C, 1};

void fuzz_strokes(std::mt19937 &random, int rounds)
{
    constexpr int32_t kHeights[] = {6, 7, 10, 13, 20};
    const auto small = [&](unsigned most) { return static_cast<int32_t>(random() % most); };
    int drawn = 0;
    for (int round = 0; round < rounds; ++round)
    {
        const int32_t width = 1 + small(12);
        const int32_t height = 1 + small(12);
        const int32_t format = small(5);
        int32_t numbers[kNumbersIn<Stroke>] = {format,
                                               width,
                                               height,
                                               0,
                                               0,
                                               width,
                                               height,
                                               small(5),
                                               small(9) - 4,
                                               small(9) - 4,
                                               kHeights[small(5)],
                                               1 + small(3),
                                               small(1 << 24)};
        for (auto changes = random() % 5; changes > 0; --changes)
        {
            int32_t &number = numbers[random() % 2 == 0 ? small(kNumbersIn<Stroke>) : 8 + small(4)];
            number = wild(random, number);
        }
        std::vector<uint8_t> frame(byte_count(static_cast<Format>(format), int64_t{width} * height));
        std::vector<uint8_t> text(small(8));
        for (uint8_t &byte : text)
        {
            byte = static_cast<uint8_t>(random() % 2 == 0 ? random() : 0x80 | (random() & 0x3F));
        }
        const int32_t result = hub75_draw(frame.data(), static_cast<int32_t>(frame.size()), numbers, kNumbersIn<Stroke>,
                                          text.data(), static_cast<int32_t>(text.size()));
        CHECK(result >= code(Status::BadArgument));
        drawn += result >= 0 ? 1 : 0;
    }
    CHECK(drawn > 0 && drawn < rounds);
}

// True if it was a whole clip.
bool decode(const std::vector<uint8_t> &clip, int32_t *state, std::mt19937 &random)
{
    const auto size = static_cast<int32_t>(clip.size());
    for (int32_t at = 0, taken = 0; at < size; at += taken)
    {
        const int32_t count = 1 + static_cast<int32_t>(random() % (size - at));
        taken = hub75_decode_clip(0, state, kNumbersIn<ClipState>, clip.data(), size, at, count);
        hub75_step_frame(0, static_cast<int32_t>(FrameStep::EndPacking));
        CHECK(taken != 0 && taken <= count);
        if (taken < 0)
        {
            return false;
        }
    }
    return reinterpret_cast<ClipState *>(state)->frames_left < 0;
}

void fuzz_clips(std::mt19937 &random, int rounds)
{
    int whole = 0;
    for (int round = 0; round < rounds; ++round)
    {
        std::vector<uint8_t> clip(std::begin(kClip), std::end(kClip));
        for (auto changes = random() % 3; changes > 0; --changes)
        {
            uint8_t &byte = clip[random() % clip.size()];
            byte = static_cast<uint8_t>(wild(random, byte));
        }
        int32_t checking[kNumbersIn<ClipState>] = {};
        int32_t drawing[kNumbersIn<ClipState>] = {1 + static_cast<int32_t>(random() % 30),
                                                  1 + static_cast<int32_t>(random() % 5)};
        CHECK(hub75_hold(0, 0, 2 * static_cast<int32_t>(byte_count(Format::Rgb12, drawing[0] * drawing[1]))) >= 0);
        CHECK(hub75_step_frame(0, static_cast<int32_t>(FrameStep::LendToContent)) == 0);

        // What an upload's check lets by must play, on a wall of any size.
        const bool is_whole = decode(clip, checking, random);
        CHECK(decode(clip, drawing, random) == is_whole);
        whole += is_whole ? 1 : 0;

        int32_t &number = drawing[random() % (offsetof(ClipState, pending) / sizeof(int32_t))];
        number = wild(random, number);
        decode({clip.begin() + ClipState::kHeadBytes, clip.end()}, drawing, random);
    }
    CHECK(hub75_hold(0, 0, 0) == 0 && whole > 0 && whole < rounds);
}

} // namespace

void fuzz_content(std::mt19937 &random, int rounds)
{
    fuzz_strokes(random, rounds);
    fuzz_clips(random, rounds);
}

} // namespace hub75
