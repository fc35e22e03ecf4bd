#include "packer.h"

#include "sample.h"

#include <string.h>

// nanoFramework builds for size, which would otherwise make a call of each of these, for every pixel.
#if defined(_MSC_VER)
#define HUB75_INLINE __forceinline
#else
#define HUB75_INLINE inline __attribute__((always_inline))
#endif

namespace hub75
{
namespace
{

// Up to eight planes of one row address.
template <typename Tables>
struct Row
{
    const uint8_t *frame;
    Tables tones;
    List<Run> runs;
    int32_t address;
    uint32_t *first_clock;
};

// One run of that row. Cursors are numbers, since a pointer may not step past the frame after the last pixel.
template <typename Tables>
struct Walk
{
    const uint8_t *frame;
    Tables tones;
    const Run *run;
    int32_t pixel;
    uint32_t *out;
};

constexpr int32_t kEntryWords = kMaxDepth / 4;
constexpr uint32_t kLowNibbles = 0x0F0F0F0FU;

template <typename Item>
HUB75_INLINE Item *at(uintptr_t cursor)
{
    return reinterpret_cast<Item *>(cursor); // NOLINT(performance-no-int-to-ptr)
}

// Hides from the compiler where a value came from.
HUB75_INLINE uint32_t opaque(uint32_t value)
{
#if defined(__XTENSA__)
    asm("" : "+r"(value));
#endif
    return value;
}

// Keeps the compiler from regrouping a chain of doublings, each of which is one instruction on Xtensa.
HUB75_INLINE uint32_t doubled_plus(uint32_t doubled, uint32_t added)
{
    return opaque(doubled * 2 + added);
}

HUB75_INLINE uint32_t mix(uint32_t red, uint32_t green, uint32_t blue)
{
    return doubled_plus(doubled_plus(blue, green), red);
}

// Tones by a pointer to each table: from one base, each look-up would cost another instruction.
// Each function gives the spread bits of a whole pixel.
struct PlainTables
{
    const uint32_t *of_byte;
    const uint32_t *of_six_bits;
    const uint32_t *of_five_bits;
    const uint32_t *of_nibble;
    const uint32_t *of_two_nibbles;

    HUB75_INLINE explicit PlainTables(const PlainTones &tones)
        : of_byte(tones.of_byte), of_six_bits(tones.of_six_bits), of_five_bits(tones.of_five_bits),
          of_nibble(tones.of_nibble), of_two_nibbles(tones.of_two_nibbles)
    {
    }

    HUB75_INLINE uint32_t rgb24(uint32_t red, uint32_t green, uint32_t blue) const
    {
        return mix(of_byte[red], of_byte[green], of_byte[blue]);
    }

    HUB75_INLINE uint32_t rgb565(uint32_t word) const
    {
        return mix(of_five_bits[word >> 11], of_six_bits[(word >> 5) & 63], of_five_bits[word & 31]);
    }

    HUB75_INLINE uint32_t even_rgb12(uint32_t first_byte, uint32_t second_byte) const
    {
        return of_two_nibbles[first_byte] + of_nibble[second_byte >> 4] * 4;
    }

    HUB75_INLINE uint32_t odd_rgb12(uint32_t first_byte, uint32_t second_byte) const
    {
        return of_nibble[first_byte & 0xF] + of_two_nibbles[second_byte] * 2;
    }
};

struct TintedTables
{
    const uint32_t *of_red;
    const uint32_t *of_green;
    const uint32_t *of_blue;
    const uint32_t (*of_nibble)[16];

    HUB75_INLINE explicit TintedTables(const TintedTones &tones)
        : of_red(tones.of_byte[0]), of_green(tones.of_byte[1]), of_blue(tones.of_byte[2]), of_nibble(tones.of_nibble)
    {
    }

    HUB75_INLINE uint32_t rgb24(uint32_t red, uint32_t green, uint32_t blue) const
    {
        return of_red[red] + of_green[green] + of_blue[blue];
    }

    HUB75_INLINE uint32_t rgb565(uint32_t word) const
    {
        return rgb24(from_five_bits(word >> 11), from_six_bits((word >> 5) & 63), from_five_bits(word & 31));
    }

    HUB75_INLINE uint32_t even_rgb12(uint32_t first_byte, uint32_t second_byte) const
    {
        return of_nibble[0][first_byte >> 4] + of_nibble[1][first_byte & 0xF] + of_nibble[2][second_byte >> 4];
    }

    HUB75_INLINE uint32_t odd_rgb12(uint32_t first_byte, uint32_t second_byte) const
    {
        return of_nibble[0][first_byte & 0xF] + of_nibble[1][second_byte >> 4] + of_nibble[2][second_byte & 0xF];
    }
};

struct Rgb24
{
    static constexpr bool kHasPairs = false;
    static constexpr int32_t kStep = 3;

    static HUB75_INLINE uintptr_t origin(const uint8_t *frame)
    {
        return reinterpret_cast<uintptr_t>(frame);
    }

    template <typename Tables>
    static HUB75_INLINE uint32_t read(const uint8_t * /*frame*/, const Tables &tones, uintptr_t cursor)
    {
        const auto *pixel = at<const uint8_t>(cursor);
        return tones.rgb24(pixel[0], pixel[1], pixel[2]);
    }
};

struct Rgb565 : Rgb24
{
    static constexpr int32_t kStep = 2;

    template <typename Tables>
    static HUB75_INLINE uint32_t read(const uint8_t * /*frame*/, const Tables &tones, uintptr_t cursor)
    {
        const auto *pixel = at<const uint8_t>(cursor);
        return tones.rgb565(pixel[0] | (pixel[1] << 8));
    }
};

// Its cursor counts nibbles.
struct Rgb12
{
    static constexpr bool kHasPairs = true;
    static constexpr int32_t kStep = 3;

    static HUB75_INLINE uintptr_t origin(const uint8_t * /*frame*/)
    {
        return 0;
    }

    template <typename Tables>
    static HUB75_INLINE uint32_t read(const uint8_t *frame, const Tables &tones, uintptr_t cursor)
    {
        const uint8_t *pixel = frame + cursor / 2;
        return cursor % 2 == 0 ? tones.even_rgb12(pixel[0], pixel[1]) : tones.odd_rgb12(pixel[0], pixel[1]);
    }
};

// Only the device's own pictures come this way, so it need not be quick. Its cursor counts pixels.
struct Paletted : Rgb12
{
    static constexpr bool kHasPairs = false;
    static constexpr int32_t kStep = 1;

    template <typename Tables>
    static uint32_t read(const uint8_t *frame, const Tables &tones, uintptr_t cursor)
    {
        const Color color = read_pixel(frame, Format::Palette, static_cast<int32_t>(cursor));
        return tones.rgb24(color.red, color.green, color.blue);
    }
};

// Joins both lanes' spread bits into colour bytes: four planes in out[0], and with kEight four more in out[1].
template <bool kEight>
HUB75_INLINE void put(uint32_t *out, uint32_t upper, uint32_t lower, uint32_t low_nibbles = kLowNibbles)
{
    if (kEight)
    {
        const uint32_t traded = ((upper >> sample::kLowerLaneShift) ^ lower) & low_nibbles;
        out[0] = upper ^ (traded << sample::kLowerLaneShift);
        out[1] = lower ^ traded;
    }
    else
    {
        out[0] = upper | (lower << sample::kLowerLaneShift);
    }
}

template <bool kEight>
HUB75_INLINE void put(uint32_t *out, uint32_t only_lane)
{
    out[0] = kEight ? only_lane & kLowNibbles : only_lane;
    if (kEight)
    {
        out[1] = (only_lane >> sample::kLowerLaneShift) & kLowNibbles;
    }
}

template <typename Source, bool kEight, bool kTwoLanes, typename Tables>
HUB75_INLINE void gather_run(const Walk<Tables> &walk)
{
    const Run &run = *walk.run;
    const uint8_t *frame = walk.frame;
    const Tables tones = walk.tones;
    const uintptr_t step = run.pixel_step * Source::kStep;
    const uintptr_t out_step = run.clock_step * sizeof(LineEntry);
    uintptr_t upper = Source::origin(frame) + walk.pixel * Source::kStep;
    uintptr_t lower = upper + run.lane_step * Source::kStep;
    auto out = reinterpret_cast<uintptr_t>(walk.out);
    const uintptr_t end = out + run.count * out_step;
    const uint32_t low_nibbles = opaque(kLowNibbles); // a constant would be loaded again for each clock
    do
    {
        const uint32_t upper_bits = Source::read(frame, tones, upper);
        if (kTwoLanes)
        {
            put<kEight>(at<uint32_t>(out), upper_bits, Source::read(frame, tones, lower), low_nibbles);
        }
        else
        {
            put<kEight>(at<uint32_t>(out), upper_bits);
        }
        upper += step;
        lower += step;
        out += out_step;
    } while (out != end);
}

// Two rgb12 pixels fill three bytes, so a run along a row of the frame can take them two at a time.
template <typename Tables>
HUB75_INLINE bool comes_in_pairs(const Walk<Tables> &walk)
{
    const Run &run = *walk.run;
    const int32_t leftmost = run.pixel_step > 0 ? walk.pixel : walk.pixel - 1;
    return (run.pixel_step == 1 || run.pixel_step == -1) && run.clock_step == 1 &&
           ((leftmost | run.count | run.lane_step) & 1) == 0;
}

template <bool kEight, bool kLeftwards, typename Tables>
HUB75_INLINE void gather_pairs(const Walk<Tables> &walk)
{
    constexpr int32_t kOutStep = kLeftwards ? -kEntryWords : kEntryWords;
    const Run &run = *walk.run;
    const Tables tones = walk.tones;
    const int32_t leftmost = kLeftwards ? walk.pixel - run.count + 1 : walk.pixel;
    const uint8_t *upper = walk.frame + (leftmost * 3 >> 1);
    const uint8_t *lower = upper + (run.lane_step * 3 >> 1);
    const uint8_t *end = upper + (run.count * 3 >> 1);
    auto cursor = reinterpret_cast<uintptr_t>(walk.out + (kLeftwards ? (run.count - 1) * kEntryWords : 0));
    const uint32_t low_nibbles = opaque(kLowNibbles);
    do
    {
        auto *out = at<uint32_t>(cursor);
        const uint32_t upper_middle = upper[1];
        const uint32_t lower_middle = lower[1];
        put<kEight>(out, tones.even_rgb12(upper[0], upper_middle), tones.even_rgb12(lower[0], lower_middle),
                    low_nibbles);
        put<kEight>(out + kOutStep, tones.odd_rgb12(upper_middle, upper[2]), tones.odd_rgb12(lower_middle, lower[2]),
                    low_nibbles);
        upper += 3;
        lower += 3;
        cursor += 2 * kOutStep * static_cast<intptr_t>(sizeof(uint32_t));
    } while (upper != end);
}

template <bool kEight, typename Tables>
HUB75_INLINE void gather_rgb12_lanes(const Walk<Tables> &walk)
{
    if (!comes_in_pairs(walk))
    {
        gather_run<Rgb12, kEight, true>(walk);
    }
    else if (walk.run->pixel_step > 0)
    {
        gather_pairs<kEight, false>(walk);
    }
    else
    {
        gather_pairs<kEight, true>(walk);
    }
}

template <typename Source, bool kEight, bool kTwoLanes, typename Tables>
void gather_row(const Row<Tables> &row)
{
    for (const Run &run : row.runs)
    {
        const Walk<Tables> walk{row.frame, row.tones, &run, run.pixel + row.address * run.address_step,
                                row.first_clock + run.clock * kEntryWords};
        if constexpr (Source::kHasPairs && kTwoLanes)
        {
            gather_rgb12_lanes<kEight>(walk);
        }
        else
        {
            gather_run<Source, kEight, kTwoLanes>(walk);
        }
    }
}

template <typename Tables>
using Kernel = void (*)(const Row<Tables> &);

// By format, more than four planes, and two lanes.
template <typename Tables>
constexpr Kernel<Tables> kKernels[5][2][2] = {
    {{gather_row<Rgb12, false, false>, gather_row<Rgb12, false, true>},
     {gather_row<Rgb12, true, false>, gather_row<Rgb12, true, true>}},
    {{gather_row<Rgb565, false, false>, gather_row<Rgb565, false, true>},
     {gather_row<Rgb565, true, false>, gather_row<Rgb565, true, true>}},
    {{gather_row<Rgb24, false, false>, gather_row<Rgb24, false, true>},
     {gather_row<Rgb24, true, false>, gather_row<Rgb24, true, true>}},
    {},
    {{gather_row<Paletted, false, false>, gather_row<Paletted, false, true>},
     {gather_row<Paletted, true, false>, gather_row<Paletted, true, true>}},
};

// `tones` has a table for every kPlanesPerTable planes.
template <typename Tables, typename TonesOfPlanes>
HUB75_INLINE void gather_planes(const TonesOfPlanes *tones, const uint8_t *frame, Format format, List<Run> runs,
                                int32_t address, int32_t lanes, int32_t depth, LineEntry *chain)
{
    for (int32_t plane = 0; plane < depth; plane += kPlanesPerTable, ++tones)
    {
        const Kernel<Tables> kernel = kKernels<Tables>[static_cast<int>(format)][depth - plane > 4 ? 1 : 0][lanes - 1];
        kernel({frame, Tables(*tones), runs, address, &chain->planes[plane >> 2]});
    }
}

void gather_scan_buffer(const uint8_t *row, const Shape &shape, LineEntry *chain)
{
    for (int32_t plane = 0; plane < shape.depth; ++plane)
    {
        for (int32_t clock = 0; clock < shape.clocks; ++clock)
        {
            const uint32_t bits = *row++;
            const uint32_t colors = (bits & 7) | (((bits >> 3) & 7) << sample::kLowerLaneShift);
            reinterpret_cast<uint8_t *>(chain[clock].planes)[plane] = static_cast<uint8_t>(colors);
        }
    }
}

// Stores the low bytes of kCount samples, with constant offsets and no loop.
template <int kSwap, int kCount>
HUB75_INLINE void store_colors(uint8_t *to, const uint8_t *from)
{
    if constexpr (kCount > 0)
    {
        constexpr size_t kLast = kCount - 1;
        store_colors<kSwap, kCount - 1>(to, from);
        to[(kLast ^ kSwap) * sizeof(uint16_t)] = from[kLast * sizeof(LineEntry)];
    }
}

template <int kSwap, int kAtOnce>
void scatter_planes(const LineEntry *line, uint16_t *samples, const Shape &shape)
{
    const size_t buffer_bytes = shape.slot_clocks * sizeof(uint16_t);
    auto *to = reinterpret_cast<uint8_t *>(samples);
    const auto first_plane = reinterpret_cast<uintptr_t>(line);
    const uintptr_t end_plane = first_plane + shape.depth;
    for (uintptr_t plane = first_plane; plane != end_plane; ++plane)
    {
        const uint8_t *end = to + buffer_bytes;
        uintptr_t from = plane;
        do
        {
            store_colors<kSwap, kAtOnce>(to, at<const uint8_t>(from));
            to += kAtOnce * sizeof(uint16_t);
            from += kAtOnce * sizeof(LineEntry);
        } while (to != end);
    }
}

} // namespace

void Packer::gather(const uint8_t *frame, Format format, int32_t address) const
{
    LineEntry *chain = line + shape.chain_start();
    if (format == Format::ScanBuffer)
    {
        gather_scan_buffer(frame + static_cast<ptrdiff_t>(address) * shape.depth * shape.clocks, shape, chain);
    }
    else if (map.runs.count == 0 || curve != nullptr)
    {
        gather_odd(frame, format, address, chain);
    }
    else
    {
        gather_runs(frame, format, map.runs, address, shape.lanes, chain);
    }
}

void Packer::gather_runs(const uint8_t *frame, Format format, List<Run> runs, int32_t address, int32_t lanes,
                         LineEntry *chain) const
{
    if (!tones.is_tinted())
    {
        gather_planes<PlainTables>(tones.plain(), frame, format, runs, address, lanes, shape.depth, chain);
        return;
    }

    // A run stays within one panel, so it has one tint. Neighbours with the same go together.
    const Tints &tints = tones.tints();
    for (const Run *next = runs.begin(); next != runs.end();)
    {
        const Stretch *stretch = tints.stretch_at(next->clock);
        const int32_t end_clock = stretch + 1 == tints.stretches.end() ? shape.clocks : stretch[1].first_clock;
        List<Run> alike{next, 0};
        for (; next != runs.end() && next->clock >= stretch->first_clock && next->clock < end_clock; ++next)
        {
            ++alike.count;
        }
        gather_planes<TintedTables>(tones.of_tint(shape, stretch->tint), frame, format, alike, address, lanes,
                                    shape.depth, chain);
    }
}

void Packer::scatter(uint16_t *samples, bool swap_pairs) const
{
    if (shape.slot_clocks % 16 == 0)
    {
        (swap_pairs ? scatter_planes<1, 16> : scatter_planes<0, 16>)(line, samples, shape);
    }
    else
    {
        (swap_pairs ? scatter_planes<1, 2> : scatter_planes<0, 2>)(line, samples, shape);
    }
}

void Packer::clear_line() const
{
    memset(line, 0, shape.slot_clocks * sizeof(LineEntry));
}

} // namespace hub75
