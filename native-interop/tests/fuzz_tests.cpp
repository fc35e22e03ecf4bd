// Damaged tables and wild arguments for every entry point. The sanitizers judge; the checks see that both the
// refusals and the work behind them were reached.

#include "../frame/pixels.h"
#include "harness.h"

#include <algorithm>

namespace hub75
{

int32_t wild(std::mt19937 &random, int32_t near)
{
    constexpr int32_t kEdges[] = {0,  1,    -1,    2,       12,        13,        32,
                                  33, 4092, 65536, 1 << 22, INT32_MAX, INT32_MIN, INT32_MAX / 3};
    switch (random() % 4)
    {
    case 0:
        return kEdges[random() % std::size(kEdges)];
    case 1:
        return static_cast<int32_t>(random()) >> (random() % 32);
    default:
        return static_cast<int32_t>(static_cast<uint32_t>(near) + random() % 5 - 2);
    }
}

namespace
{

std::vector<int32_t> damaged(List<int32_t> sound, std::mt19937 &random)
{
    std::vector<int32_t> numbers(sound.begin(), sound.end());
    for (auto changes = random() % 3; changes > 0; --changes)
    {
        // The shape, the runs and the spans are near the front.
        const size_t reach = std::min<size_t>(numbers.size(), size_t{16} << (random() % 8));
        int32_t &number = numbers[random() % reach];
        number = wild(random, number);
    }
    return numbers;
}

template <typename Item>
int32_t length(const std::vector<Item> &items)
{
    return static_cast<int32_t>(items.size());
}

void use_running_display(const Case &display, const Shape &shape, std::mt19937 &random)
{
    std::vector<uint16_t> curve(display.curve.begin(), display.curve.end());
    curve[random() % curve.size()] = static_cast<uint16_t>(random());
    const std::vector<int32_t> levels = damaged(display.levels, random);
    hub75_set_levels(0, curve.data(), length(curve), levels.data(), length(levels));

    const auto format = static_cast<int32_t>(random() % 6);
    const int64_t bytes = holds_pixels(format) ? byte_count(static_cast<Format>(format), shape.pixels)
                                               : int64_t{shape.addresses} * shape.depth * shape.clocks;
    const std::vector<uint8_t> frame(bytes, static_cast<uint8_t>(random()));
    CHECK(hub75_mean_light(0, frame.data(), length(frame), format, curve.data(), length(curve)) >= 0 ||
          format == static_cast<int32_t>(Format::Unchanged));
    CHECK(hub75_show(0, frame.data(), length(frame), format) == 0);
}

} // namespace

void fuzz_display(const Case &display, std::mt19937 &random, int rounds)
{
    int started = 0;
    for (int round = 0; round < rounds; ++round)
    {
        TestPort &port = fresh_port();
        port.limit_dma_bytes(1 << 20);
        const std::vector<int32_t> plan = damaged(display.plan, random);
        if (hub75_start(0, plan.data(), length(plan)) == 0)
        {
            ++started;
            use_running_display(display, *reinterpret_cast<const Shape *>(plan.data()), random);
            port.advance(100000);
            CHECK(port.scanning());
        }
        CHECK(hub75_free_dma_bytes(wild(random, 0)) <= 1 << 20);
        CHECK(hub75_stop(0) == 0 && port.blocks_held() == 0);
    }
    CHECK(started > 0 && started < rounds);
}

void fuzz_drawing(std::mt19937 &random, int rounds)
{
    int drawn = 0;
    for (int round = 0; round < rounds; ++round)
    {
        std::vector<uint8_t> frame(1 + random() % 150);
        const std::vector<uint8_t> source(1 + random() % 100);
        const auto small = [&](unsigned most) { return static_cast<int32_t>(random() % most); };
        const int32_t sound[] = {small(5), small(9),     4 + small(4), small(3),
                                 small(9), 4 + small(4), small(6),     small(6)};
        const std::vector<int32_t> area = damaged({sound, 8}, random);
        const int32_t copied = hub75_copy(frame.data(), length(frame), source.data(), length(source), area.data(), 8);
        const int32_t filled =
            hub75_fill(frame.data(), length(frame), area[0], area[1], area[2], area[6], area[7], wild(random, 0));
        CHECK(filled == 0 || (filled == code(Status::BadArgument) && copied == filled));
        drawn += copied == 0 ? 1 : 0;
    }
    CHECK(drawn > 0 && drawn < rounds);
}

} // namespace hub75
