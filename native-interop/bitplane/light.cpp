#include "light.h"

namespace hub75
{
namespace
{

constexpr uint8_t kBitsSet[8] = {0, 1, 1, 2, 1, 2, 2, 3};

int64_t scan_buffer_light(const Shape &shape, const uint8_t *bytes)
{
    int64_t codes = 0;
    for (int32_t buffer = 0; buffer < shape.addresses * shape.depth; ++buffer)
    {
        int32_t lit = 0;
        for (int32_t clock = 0; clock < shape.clocks; ++clock, ++bytes)
        {
            lit += kBitsSet[*bytes & 7] + kBitsSet[(*bytes >> 3) & 7];
        }
        codes += int64_t{lit} << (buffer % shape.depth);
    }
    return codes * kFullLight / ((1 << shape.depth) - 1);
}

int64_t run_light(const Packer &packer, const Run &run, const uint8_t *frame, Format format, const uint16_t *table)
{
    int64_t light = 0;
    for (int32_t step = 0, pixel = run.pixel; step < run.count; ++step, pixel += run.pixel_step)
    {
        const Color color = packer.shown(read_pixel(frame, format, pixel));
        light += table[color.red] + table[color.green] + table[color.blue];
    }
    return light;
}

} // namespace

int32_t mean_light(const Packer &packer, const uint8_t *frame, Format format, const uint16_t *table)
{
    const Shape &shape = packer.shape;
    int64_t light = format == Format::ScanBuffer ? scan_buffer_light(shape, frame) : 0;
    int64_t channels = 0;
    const int32_t colors = format == Format::ScanBuffer ? kBitsSet[shape.colors] : 3;
    for (int32_t row = 0; row < shape.addresses * shape.lanes; ++row)
    {
        packer.map.for_each_run(row % shape.lanes, row / shape.lanes, [&](const Run &run) {
            channels += int64_t{run.count} * colors;
            light += format == Format::ScanBuffer ? 0 : run_light(packer, run, frame, format, table);
        });
    }
    if (light == 0 || channels == 0)
    {
        return 0;
    }
    const int64_t mean = (light + channels - 1) / channels;
    return static_cast<int32_t>(mean < kFullLight ? mean : kFullLight);
}

} // namespace hub75
