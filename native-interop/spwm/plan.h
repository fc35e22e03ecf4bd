// The tables that C# makes once for a wall of S-PWM chips (Hub75.Spwm.SpwmPlan), and their checks.
#pragma once

#include "../frame/scan_map.h"
#include "../ports/port.h"

namespace hub75::spwm
{

constexpr int32_t kChannels = 16; // of a chip, and also the bits of a word
constexpr int32_t kColors = 3;

// No driver is known to have run DMA on shorter descriptors.
constexpr int32_t kShortestClocks = 32;

// A pass visits every address once, and is cut into pieces that each fit a descriptor.
struct Shape // C#: SpwmShapeRecord
{
    int32_t pixels; // in a frame
    int32_t panels;
    int32_t panel_clocks;
    int32_t addresses;
    int32_t lanes;
    int32_t depth;          // of a scan buffer
    int32_t white;          // the greatest grey word
    int32_t row_clocks;     // a row starts with its pulses, and ends by choosing the next
    int32_t pulses;         // on OE in each row, every other clock
    int32_t pulse_clocks;   // the length of the last of them
    int32_t opening_clocks; // the length of a cycle's first pulse; 0 for chips that need no such mark
    int32_t vsync_pulses;   // more pulses, between a vsync and the first row
    int32_t select_clocks;
    int32_t settle_clocks; // from choosing a row to its first pulse
    int32_t passes;        // in a ring
    int32_t pieces;        // in a pass
    int32_t block_pieces;
    int32_t clock_khz;

    int32_t panel_chips() const
    {
        return (panel_clocks + kChannels - 1) / kChannels;
    }

    // A word for every chip of the chain, which is what one latch takes.
    int32_t latch_clocks() const
    {
        return panels * panel_chips() * kChannels;
    }

    int32_t latches() const
    {
        return addresses * kChannels;
    }

    // The clocks from the start of a pass to that of a piece, which may be in a later pass.
    int32_t piece_start(int32_t piece) const
    {
        const int32_t pass_clocks = addresses * row_clocks;
        return piece / pieces * pass_clocks + (piece % pieces * pass_clocks / pieces & ~1);
    }
};

// The bit of a lane that carries each of red, green and blue to one panel.
struct ColorBits // C#: ColorBitsRecord
{
    int32_t of[kColors];
};

constexpr int32_t kNoWord = -1; // C#: NoWord

// The length of a LAT pulse is the command.
struct Command // C#: CommandRecord
{
    static constexpr int32_t kNextRegister = -2; // stands for one of Plan::registers, each in its turn

    int32_t latch_clocks;
    int32_t word; // for every chip
};

struct Register // C#: RegisterRecord
{
    int32_t latch_clocks;
    int32_t words[kColors];
};

// Points into the caller's array, which holds, in order: the shape; the port's settings; the scan map; the lists below
// and then the port's farewell, each after its count.
struct Plan
{
    Shape shape;
    PortSettings port;
    ScanMap map;
    List<int32_t> row_lines; // for each row, A to E while it is lit, then for each clock of choosing it
    List<ColorBits> panels;  // from the far end of the chain
    List<Command> header;    // what follows each upload: the vsync, and the writing of one register
    List<Register> registers;
};

// False unless every number is in range, and the map stays inside its frame and chain.
bool read_plan(const int32_t *numbers, int32_t length, Plan &plan);

} // namespace hub75::spwm
