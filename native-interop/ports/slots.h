// The flash's two slots for firmware: the one that runs, and the spare, which takes an update. ports/esp defines these.
#pragma once

#include "status.h"

#include <stdint.h>

namespace hub75::slots
{

// Firmware on trial that has not been confirmed this long after its start restarts the chip, and so rolls back.
// It leaves time for the largest config to be read, and for a slow router.
constexpr int kTrialSeconds = 180; // C#: TrialSeconds

enum class SlotState : int // C#: SlotState
{
    Ready,
    NoSpare,   // the partition table has one slot
    OnTrial,   // this is the firmware's first start, and any restart goes back to the spare slot
    RolledBack // the spare slot holds firmware that was never confirmed
};

SlotState state();

// The most that an image may have.
int32_t spare_bytes();

// Copies the running image's stamp (see esp/stamp.h), or whatever the spare slot has in its place.
Status read_stamp(bool of_spare, uint8_t *stamp, int32_t length);

// Adds `count` bytes from `bytes + from` to the image in the spare slot. `to` is how many it has so far: 0 begins anew.
Status write(int32_t to, const uint8_t *bytes, int32_t length, int32_t from, int32_t count);

// Has the next start put that image on trial, or gives BadArgument if the image is not sound.
Status install();

// Ends the trial, and keeps the running firmware.
Status confirm();

} // namespace hub75::slots
