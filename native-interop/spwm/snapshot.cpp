#include "snapshot.h"

#include "sample.h"

// nanoFramework builds for size, which would otherwise make a call of each of these, for every pixel.
#if defined(_MSC_VER)
#define HUB75_INLINE __forceinline
#else
#define HUB75_INLINE inline __attribute__((always_inline))
#endif

namespace hub75::spwm
{
namespace
{

constexpr int32_t kLines = 2 * kColors;

struct Rgb24
{
    const uint8_t *frame;

    HUB75_INLINE Color operator()(int32_t pixel) const
    {
        const uint8_t *at = frame + pixel * 3;
        return {at[0], at[1], at[2]};
    }
};

struct Rgb12
{
    const uint8_t *frame;

    HUB75_INLINE Color operator()(int32_t pixel) const
    {
        const uint8_t *at = frame + (pixel * 3 >> 1);
        const int nibbles = (at[0] << 8 | at[1]) >> (4 - (pixel & 1) * 4);
        return {static_cast<uint8_t>((nibbles >> 8 & 0xF) * 17), static_cast<uint8_t>((nibbles >> 4 & 0xF) * 17),
                static_cast<uint8_t>((nibbles & 0xF) * 17)};
    }
};

// The light of a scan buffer's planes on one colour line, 0 to 255.
uint8_t value_of_planes(const uint8_t *bytes, int32_t clocks, int32_t depth, int32_t line)
{
    int32_t code = 0;
    for (int32_t plane = 0; plane < depth; ++plane)
    {
        code |= (bytes[plane * clocks] >> line & 1) << plane;
    }
    const int32_t top = (1 << depth) - 1;
    return static_cast<uint8_t>((code * UINT8_MAX + top / 2) / top);
}

// Both lanes' words of one colour, the upper lane's in the low half. `scale` is out of 65536.
HUB75_INLINE uint32_t words_of(const uint8_t *values, const uint16_t *curve, uint32_t scale)
{
    return (curve[values[0]] * scale + 0x8000) >> 16 | ((curve[values[kColors]] * scale + 0x8000) & 0xFFFF0000U);
}

// So that full light gives the whole of a 16-bit white.
HUB75_INLINE uint32_t scale_of(int32_t white)
{
    return static_cast<uint32_t>(white + (white >> 15));
}

template <int kShift>
HUB75_INLINE void trade(uint32_t &low, uint32_t &high, uint32_t mask)
{
    const uint32_t traded = (low >> kShift ^ high) & mask;
    high ^= traded;
    low ^= traded << kShift;
}

// Nibble n of each half of `nibbles` has a lane's lines for bit 4 * n + kBit of the words. The highest bit leaves
// first.
template <int kBit, int kSwap>
HUB75_INLINE void store(uint32_t nibbles, uint8_t *bytes)
{
    const uint32_t traded = (nibbles >> 12 ^ nibbles) & 0xF0F0U;
    const uint32_t samples = nibbles ^ traded ^ traded << 12;
    bytes[2 * ((15 - kBit) ^ kSwap)] = static_cast<uint8_t>(samples);
    bytes[2 * ((7 - kBit) ^ kSwap)] = static_cast<uint8_t>(samples >> 8);
    bytes[2 * ((11 - kBit) ^ kSwap)] = static_cast<uint8_t>(samples >> 16);
    bytes[2 * ((3 - kBit) ^ kSwap)] = static_cast<uint8_t>(samples >> 24);
}

// Turns the six words of each chip of a panel into sixteen samples, by transposing their bits.
template <int kSwap>
void pack_panel(const uint8_t *values, int32_t chips, const uint16_t *curve, const Whites &whites, uint8_t *bytes)
{
    const uint32_t scales[] = {scale_of(whites.of_bit[0]), scale_of(whites.of_bit[1]), scale_of(whites.of_bit[2])};
    for (int32_t chip = 0; chip < chips; ++chip)
    {
        const uint8_t *of_chip = values + chip * kChannels * kLines;
        uint32_t first = words_of(of_chip, curve, scales[0]);
        uint32_t second = words_of(of_chip + 1, curve, scales[1]);
        uint32_t third = words_of(of_chip + 2, curve, scales[2]);
        uint32_t fourth = 0;
        trade<1>(first, second, 0x55555555U);
        trade<1>(third, fourth, 0x55555555U);
        trade<2>(first, third, 0x33333333U);
        trade<2>(second, fourth, 0x33333333U);
        store<0, kSwap>(first, bytes);
        store<1, kSwap>(second, bytes);
        store<2, kSwap>(third, bytes);
        store<3, kSwap>(fourth, bytes);
        bytes += kChannels * sizeof(uint16_t);
    }
}

} // namespace

void Snapshot::build(const Plan &plan, List<ColorBits> panels, Arena &arena)
{
    shape_ = plan.shape;
    panels_ = panels;
    auto *map = arena.take<uint8_t>(plan.map.bytes(), Memory::Table);
    rows_ = arena.take<uint8_t *>(shape_.addresses, Memory::Table);
    if (arena.failed())
    {
        return;
    }
    map_ = plan.map.copy_to(map);

    // A block for each address suits a heap that is in pieces. In PSRAM, taking and packing it would outlast a cycle.
    for (int32_t address = 0; address < shape_.addresses; ++address)
    {
        rows_[address] = arena.take<uint8_t>(shape_.latch_clocks() * kLines, Memory::Table);
    }
}

// Outputs that a panel's wiring does not mention are at its far end.
uint8_t *Snapshot::values_at(int32_t address, int32_t clock) const
{
    const int32_t spare = shape_.panel_chips() * kChannels - shape_.panel_clocks;
    return rows_[address] + (clock + (clock / shape_.panel_clocks + 1) * spare) * kLines;
}

void Snapshot::take(const uint8_t *frame, Format format)
{
    // A scan buffer may have lit outputs that no pixel reaches.
    for (int32_t address = 0; is_linear_ && address < shape_.addresses; ++address)
    {
        memset(rows_[address], 0, shape_.latch_clocks() * kLines);
    }

    is_linear_ = format == Format::ScanBuffer;
    switch (format)
    {
    case Format::ScanBuffer:
        take_scan_buffer(frame);
        break;
    case Format::Rgb24:
        take_pixels(Rgb24{frame});
        break;
    case Format::Rgb12:
        take_pixels(Rgb12{frame});
        break;
    default:
        take_pixels([=](int32_t pixel) { return read_pixel(frame, format, pixel); });
        break;
    }
}

template <typename Read>
void Snapshot::take_pixels(Read read)
{
    for (int32_t row = 0; row < shape_.addresses * shape_.lanes; ++row)
    {
        const int32_t lane = row / shape_.addresses;
        const int32_t address = row % shape_.addresses;
        map_.for_each_run(lane, address, [&](const Run &run) {
            const ColorBits &bits = panels_.items[run.clock / shape_.panel_clocks];
            uint8_t *values = values_at(address, run.clock) + lane * kColors;
            uint8_t *red = values + bits.of[0];
            uint8_t *green = values + bits.of[1];
            uint8_t *blue = values + bits.of[2];
            const Read reader = read;
            const int32_t step = run.clock_step * kLines;
            const int32_t end = run.count * step;
            const int32_t pixel_step = run.pixel_step;
            for (int32_t at = 0, pixel = run.pixel; at != end; at += step, pixel += pixel_step)
            {
                const Color color = reader(pixel);
                red[at] = color.red;
                green[at] = color.green;
                blue[at] = color.blue;
            }
        });
    }
}

void Snapshot::take_scan_buffer(const uint8_t *bytes)
{
    const int32_t clocks = shape_.panels * shape_.panel_clocks;
    for (int32_t address = 0; address < shape_.addresses; ++address, bytes += shape_.depth * clocks)
    {
        for (int32_t clock = 0; clock < clocks; ++clock)
        {
            uint8_t *values = values_at(address, clock);
            for (int32_t line = 0; line < kLines; ++line)
            {
                values[line] = value_of_planes(bytes + clock, clocks, shape_.depth, line);
            }
        }
    }
}

void Snapshot::pack(int32_t latch, const uint16_t *curve, const Whites *whites, uint8_t *bytes, bool swap_pairs) const
{
    const int32_t chips = shape_.panel_chips();
    const uint8_t *values = rows_[latch / kChannels] + latch % kChannels * kLines;
    for (int32_t panel = 0; panel < shape_.panels; ++panel)
    {
        const int32_t clock = panel * chips * kChannels;
        (swap_pairs ? pack_panel<1> : pack_panel<0>)(values + clock * kLines, chips, curve, whites[panel],
                                                     bytes + 2 * clock);
    }
    bytes[2 * ((shape_.latch_clocks() - 1) ^ (swap_pairs ? 1 : 0))] |= sample::kLatch;
}

int32_t Snapshot::mean_light(const uint8_t *frame, Format format, const uint16_t *table) const
{
    const int32_t clocks = shape_.panels * shape_.panel_clocks;
    int64_t light = 0;
    int64_t channels = 0;
    for (int32_t row = 0; row < shape_.addresses * shape_.lanes; ++row)
    {
        const int32_t lane = row / shape_.addresses;
        const int32_t address = row % shape_.addresses;
        map_.for_each_run(lane, address, [&](const Run &run) {
            channels += run.count * kColors;
            for (int32_t step = 0; step < run.count && format != Format::ScanBuffer; ++step)
            {
                const Color color = read_pixel(frame, format, run.pixel + step * run.pixel_step);
                light += table[color.red] + table[color.green] + table[color.blue];
            }
        });
        for (int32_t at = 0; at < clocks * kColors && format == Format::ScanBuffer; ++at)
        {
            const uint8_t *bytes = frame + address * shape_.depth * clocks + at / kColors;
            light +=
                value_of_planes(bytes, clocks, shape_.depth, lane * kColors + at % kColors) * (kFullLight / UINT8_MAX);
        }
    }
    const int64_t mean = channels == 0 ? 0 : (light + channels - 1) / channels;
    return static_cast<int32_t>(mean < kFullLight ? mean : kFullLight);
}

} // namespace hub75::spwm
