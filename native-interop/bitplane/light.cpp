#include "light.h"

namespace hub75
{
namespace
{

constexpr uint8_t kBitsSet[8] = {0, 1, 1, 2, 1, 2, 2, 3};

int64_t scan_buffer_codes(const Shape &shape, const uint8_t *bytes)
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
    return codes;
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

// Of the colours that the panel has.
int64_t tinted_run_codes(const Packer &packer, const Run &run, const uint8_t *frame, Format format,
                         const uint16_t *curve)
{
    const Tints &tints = packer.tones.tints();
    const Tint &tint = tints.kinds.items[tints.stretch_at(run.clock)->tint];
    const int32_t top_code = (1 << packer.shape.depth) - 1;
    const auto code = [&](int color, uint8_t value) {
        const bool is_present = ((packer.shape.colors >> tint.bit[color]) & 1) != 0;
        return is_present ? code_of(tinted(curve[value], tint.gain[color]), top_code) : 0;
    };
    int64_t codes = 0;
    for (int32_t step = 0, pixel = run.pixel; step < run.count; ++step, pixel += run.pixel_step)
    {
        const Color color = packer.shown(read_pixel(frame, format, pixel));
        codes += code(0, color.red) + code(1, color.green) + code(2, color.blue);
    }
    return codes;
}

} // namespace

int32_t mean_light(const Packer &packer, const uint8_t *frame, Format format, const uint16_t *table)
{
    const Shape &shape = packer.shape;
    const bool is_packed = format == Format::ScanBuffer;
    const bool in_codes = is_packed || packer.tones.is_tinted();
    const auto measure = in_codes ? tinted_run_codes : run_light;
    int64_t sum = is_packed ? scan_buffer_codes(shape, frame) : 0;
    int64_t channels = 0;
    const int32_t colors = in_codes ? kBitsSet[shape.colors] : 3;
    for (int32_t row = 0; row < shape.addresses * shape.lanes; ++row)
    {
        packer.map.for_each_run(row % shape.lanes, row / shape.lanes, [&](const Run &run) {
            channels += int64_t{run.count} * colors;
            sum += is_packed ? 0 : measure(packer, run, frame, format, table);
        });
    }
    const int64_t light = in_codes ? sum * kFullLight / ((1 << shape.depth) - 1) : sum;
    if (light == 0 || channels == 0)
    {
        return 0;
    }
    const int64_t mean = (light + channels - 1) / channels;
    return static_cast<int32_t>(mean < kFullLight ? mean : kFullLight);
}

} // namespace hub75
