// ESP-IDF's boot loader gives new firmware one start, and goes back to the other slot unless that start confirms it.
#include "../slots.h"

#include "slots_sdk.h"
#include "stamp.h"

#include <string.h>

namespace hub75::slots
{
namespace
{

// Written by managed code's task, and read by the tick's interrupt.
volatile SlotState current = SlotState::NoSpare;

const esp_partition_t *spare = nullptr;
esp_ota_handle_t upload = 0;
int32_t written = 0;
int32_t trial_ticks = 0;

// A program that fails to load leaves nanoCLR waiting for a debugger, with no watchdog armed. This runs in the tick's
// interrupt, so no task can starve it, and the interrupt watchdog restarts a chip whose ticks have stopped.
void IRAM_ATTR count_trial_tick()
{
    if (current == SlotState::OnTrial && ++trial_ticks == kTrialSeconds * (1000 / portTICK_PERIOD_MS))
    {
        esp_reset_reason_set_hint(ESP_RST_TASK_WDT);
        esp_system_abort("Hub75: the update was not confirmed in time");
    }
}

esp_ota_img_states_t record_of(const esp_partition_t *slot)
{
    esp_ota_img_states_t record = ESP_OTA_IMG_UNDEFINED;
    return esp_ota_get_state_partition(slot, &record) == ESP_OK ? record : ESP_OTA_IMG_UNDEFINED;
}

SlotState state_at_start()
{
    const esp_partition_t *running = esp_ota_get_running_partition();
    if (spare == nullptr || spare == running)
    {
        return SlotState::NoSpare;
    }
    if (record_of(running) == ESP_OTA_IMG_PENDING_VERIFY)
    {
        return SlotState::OnTrial;
    }

    // The spare slot is still pending if the boot loader chose it, and could not load it.
    const esp_ota_img_states_t record = record_of(spare);
    const bool failed = record == ESP_OTA_IMG_ABORTED || record == ESP_OTA_IMG_PENDING_VERIFY;
    return failed ? SlotState::RolledBack : SlotState::Ready;
}

void look_at_slots()
{
    spare = esp_ota_get_next_update_partition(nullptr);
    current = state_at_start();
    trial_ticks = 0;
    if (current == SlotState::OnTrial && esp_register_freertos_tick_hook(count_trial_tick) != ESP_OK)
    {
        esp_system_abort("Hub75: the update's deadline cannot be set");
    }
}

void close_upload()
{
    if (upload != 0)
    {
        esp_ota_abort(upload);
    }
    upload = 0;
    written = 0;
}

// Each sector is erased as it is reached, so the program is never held up for longer than that takes.
bool open_upload()
{
    close_upload();
    if (current == SlotState::NoSpare || esp_ota_begin(spare, OTA_WITH_SEQUENTIAL_WRITES, &upload) != ESP_OK)
    {
        return false;
    }
    current = SlotState::Ready;
    return true;
}

} // namespace

SlotState state()
{
    return current;
}

int32_t spare_bytes()
{
    return current == SlotState::NoSpare ? 0 : static_cast<int32_t>(spare->size);
}

Status read_stamp(bool of_spare, uint8_t *stamp, int32_t length)
{
    if (length != sizeof(esp::Stamp) || (of_spare && current == SlotState::NoSpare))
    {
        return Status::BadArgument;
    }
    if (!of_spare)
    {
        memcpy(stamp, &hub75_stamp, sizeof(esp::Stamp));
        return Status::Ok;
    }
    const bool is_read = esp_partition_read(spare, esp::kStampOffset, stamp, sizeof(esp::Stamp)) == ESP_OK;
    return is_read ? Status::Ok : Status::PortFailed;
}

Status write(int32_t to, const uint8_t *bytes, int32_t length, int32_t from, int32_t count)
{
    if (from < 0 || count <= 0 || count > length - from || (to != 0 && to != written))
    {
        return Status::BadArgument;
    }
    if ((to == 0 && !open_upload()) || esp_ota_write(upload, bytes + from, static_cast<size_t>(count)) != ESP_OK)
    {
        close_upload();
        return Status::PortFailed;
    }
    written += count;
    return Status::Ok;
}

Status install()
{
    if (written == 0)
    {
        return Status::BadArgument;
    }

    // Choosing a slot checks its image's SHA-256. esp_ota_end() would read the whole image for the same check.
    close_upload();
    const esp_err_t result = esp_ota_set_boot_partition(spare);
    return result == ESP_OK                        ? Status::Ok
           : result == ESP_ERR_OTA_VALIDATE_FAILED ? Status::BadArgument
                                                   : Status::PortFailed;
}

Status confirm()
{
    if (current != SlotState::OnTrial)
    {
        return Status::Ok;
    }
    if (esp_ota_mark_app_valid_cancel_rollback() != ESP_OK)
    {
        return Status::PortFailed;
    }
    current = SlotState::Ready;
    return Status::Ok;
}

} // namespace hub75::slots

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's --wrap fixes these names
extern "C"
{
    void __real_app_main();

    // nanoFramework's first code. Up to here, the boot loader's own watchdog has guarded the start.
    void __wrap_app_main()
    {
        hub75::slots::look_at_slots();
        __real_app_main();
    }
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
