// The commands that follow each upload, sample by sample.
#pragma once

#include "plan.h"
#include "sample.h"

namespace hub75::spwm
{

struct Header
{
    static constexpr int32_t kGapClocks = 8; // before each command

    Shape shape;
    List<ColorBits> panels;
    List<Command> commands;
    List<Register> registers;

    // Calls put() with the low byte of each sample. Every register gives as many.
    template <typename Put>
    void write(int32_t register_number, Put put) const
    {
        for (const Command &command : commands)
        {
            const bool has_word = command.word != kNoWord;
            for (int32_t clock = 0; clock < kGapClocks + (has_word ? 0 : command.latch_clocks); ++clock)
            {
                put(clock < kGapClocks ? 0 : sample::kLatch);
            }
            if (has_word)
            {
                write_words(command.word == Command::kNextRegister
                                ? registers.items[register_number]
                                : Register{command.latch_clocks, {command.word, command.word, command.word}},
                            put);
            }
        }
    }

    // Gives every chip of the chain its colour's word, with LAT high for the last clocks.
    template <typename Put>
    void write_words(const Register &words, Put put) const
    {
        int32_t left = shape.latch_clocks();
        for (const ColorBits &bits : panels)
        {
            uint8_t of_bit[kChannels] = {};
            for (int32_t index = 0; index < kChannels * kColors; ++index)
            {
                const int32_t lines = (words.words[index / kChannels] >> index % kChannels & 1)
                                      << bits.of[index / kChannels];
                of_bit[index % kChannels] |= static_cast<uint8_t>(lines | lines << sample::kLowerLaneShift);
            }
            for (const int32_t end = left - shape.panel_chips() * kChannels; left > end;)
            {
                --left;
                put(of_bit[left % kChannels] | (left < words.latch_clocks ? sample::kLatch : 0));
            }
        }
    }
};

} // namespace hub75::spwm
