#include "plan.h"

#include "../frame/port_numbers.h"
#include "detour.h"

namespace hub75::spwm
{
namespace
{

constexpr int32_t kMaxAddresses = 64;
constexpr int32_t kMaxLatchClocks = 1 << 16;
constexpr int32_t kMaxRowClocks = 4096;
constexpr int32_t kMaxPasses = 256;
constexpr int32_t kMaxPieces = 256;
constexpr int32_t kMaxCommands = 16;
constexpr int32_t kMaxRegisters = 256;
constexpr int32_t kMaxWord = 0xFFFF;
constexpr int32_t kAllAddressLines = 0x1F;

bool chain_is_valid(const Shape &shape)
{
    return within(shape.pixels, 1, kMaxPixels) && within(shape.panel_clocks, 1, kMaxLatchClocks) &&
           within(shape.panels, 1, kMaxLatchClocks / kChannels / shape.panel_chips()) &&
           within(shape.addresses, 1, kMaxAddresses) && within(shape.lanes, 1, 2) && within(shape.depth, 1, 8) &&
           within(shape.white, 1, kMaxWord) && within(shape.clock_khz, 100, 100000);
}

bool row_is_valid(const Shape &shape)
{
    const int64_t used = 2 * int64_t{shape.pulses} + shape.pulse_clocks + shape.select_clocks + shape.settle_clocks;
    return within(shape.row_clocks, kShortestClocks, kMaxRowClocks) && shape.row_clocks % 2 == 0 && shape.pulses > 0 &&
           shape.pulse_clocks > 0 && shape.select_clocks >= 0 && shape.settle_clocks >= 0 && used <= shape.row_clocks &&
           within(shape.opening_clocks, 0, kShortestClocks - 1) &&
           within(shape.vsync_pulses, 0, Detour::kTailClocks / 2);
}

bool pieces_are_valid(const Shape &shape)
{
    if (!within(shape.passes, 1, kMaxPasses) || !within(shape.pieces, 1, kMaxPieces) ||
        !within(shape.block_pieces, 1, kMaxPieces))
    {
        return false;
    }
    for (int32_t piece = 0; piece < shape.pieces; ++piece)
    {
        if (!within(shape.piece_start(piece + 1) - shape.piece_start(piece), 2 * Detour::kTailClocks,
                    Descriptor::kMaxBytes / 2))
        {
            return false;
        }
    }
    return Detour::block_clocks(shape) >= shape.latch_clocks() &&
           (shape.opening_clocks == 0 || shape.block_pieces <= (shape.passes - 1) * shape.pieces);
}

bool is_command(int32_t latch_clocks)
{
    return within(latch_clocks, 1, kChannels);
}

bool lists_are_valid(const Plan &plan)
{
    bool valid = plan.row_lines.count == plan.shape.addresses * (1 + plan.shape.select_clocks) &&
                 plan.panels.count == plan.shape.panels && within(plan.header.count, 1, kMaxCommands) &&
                 within(plan.registers.count, 1, kMaxRegisters);
    for (const int32_t lines : plan.row_lines)
    {
        valid = valid && within(lines, 0, kAllAddressLines);
    }
    for (const Command &command : plan.header)
    {
        valid = valid && is_command(command.latch_clocks) && within(command.word, Command::kNextRegister, kMaxWord);
    }
    for (int color = 0; color < kColors; ++color)
    {
        for (const ColorBits &bits : plan.panels)
        {
            valid = valid && within(bits.of[color], 0, kColors - 1);
        }
        for (const Register &each : plan.registers)
        {
            valid = valid && is_command(each.latch_clocks) && within(each.words[color], 0, kMaxWord);
        }
    }
    return valid;
}

bool read_farewell(Numbers &numbers, PortSettings &port)
{
    List<LatchPulses> farewell{};
    bool valid = numbers.take(farewell) && farewell.count <= kFarewellSteps;
    for (int32_t step = 0; valid && step < farewell.count; ++step)
    {
        const LatchPulses &pulses = port.farewell[step] = farewell.items[step];
        valid = within(pulses.low_clocks, 0, kMaxLatchClocks) && within(pulses.high_clocks, 0, kChannels) &&
                within(pulses.repeats, 1, pulses.low_clocks > kShortestClocks ? 1 : kMaxAddresses * kChannels);
    }
    return valid;
}

} // namespace

bool read_plan(const int32_t *numbers, int32_t length, Plan &plan)
{
    if (numbers == nullptr || length < 0)
    {
        return false;
    }
    Numbers reader(numbers, length);
    const auto *shape = reader.take<Shape>(1);
    if (shape == nullptr || !chain_is_valid(*shape) || !row_is_valid(*shape) || !pieces_are_valid(*shape))
    {
        return false;
    }
    plan.shape = *shape;
    const MapSize size{shape->pixels, shape->panels * shape->panel_clocks, shape->addresses, shape->lanes};
    return read_port(reader, plan.port) && read_scan_map(reader, size, plan.map) && reader.take(plan.row_lines) &&
           reader.take(plan.panels) && reader.take(plan.header) && reader.take(plan.registers) &&
           read_farewell(reader, plan.port) && reader.finished() && lists_are_valid(plan);
}

} // namespace hub75::spwm
