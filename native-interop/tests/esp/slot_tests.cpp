// The slots, over a stand-in for ESP-IDF's app_update that keeps the rules of its esp_ota_ops.c.
#include "../../ports/esp/stamp.h"
#include "../../ports/slots.h"
#include "fake_chip.h"

#include <initializer_list>
#include <string.h>

namespace
{

using hub75::Status;
using hub75::slots::SlotState;
namespace slots = hub75::slots;

constexpr int kTicksPerSecond = 100;

const esp_partition_t kRunning = {0x1000};
const esp_partition_t kSpare = {0x200};

struct Flash
{
    const esp_partition_t *next = &kSpare;
    esp_ota_img_states_t running = ESP_OTA_IMG_VALID;
    esp_ota_img_states_t spare = ESP_OTA_IMG_UNDEFINED;
    std::string image;
    bool is_open = false;
    bool has_started = false;
    esp_err_t result = ESP_OK; // of every step that writes
    void (*on_tick)() = nullptr;
} flash;

} // namespace

// NOLINTBEGIN: the names and signatures are ESP-IDF's
// clang-format off
extern "C" void __wrap_app_main();
extern "C" void __real_app_main() { CHECK((flash.on_tick != nullptr) == (flash.running == ESP_OTA_IMG_PENDING_VERIFY)); flash.has_started = true; }
esp_err_t esp_register_freertos_tick_hook(void (*hook)()) { flash.on_tick = hook; return ESP_OK; }
const esp_partition_t *esp_ota_get_running_partition() { return &kRunning; }
const esp_partition_t *esp_ota_get_next_update_partition(const esp_partition_t *) { return flash.next; }
esp_err_t esp_ota_get_state_partition(const esp_partition_t *slot, esp_ota_img_states_t *state) { *state = slot == &kRunning ? flash.running : flash.spare; return ESP_OK; }
esp_err_t esp_partition_read(const esp_partition_t *slot, size_t at, void *bytes, size_t count) { CHECK(slot == &kSpare); flash.image.copy(static_cast<char *>(bytes), count, at); return ESP_OK; }
esp_err_t esp_ota_abort(esp_ota_handle_t) { CHECK(flash.is_open); flash.is_open = false; return ESP_OK; }
esp_err_t esp_ota_mark_app_valid_cancel_rollback() { flash.running = flash.result == ESP_OK ? ESP_OTA_IMG_VALID : flash.running; return flash.result; }
esp_err_t esp_ota_set_boot_partition(const esp_partition_t *slot) { CHECK(slot == &kSpare); flash.spare = flash.result == ESP_OK ? ESP_OTA_IMG_NEW : flash.spare; return flash.result; }
esp_err_t esp_ota_write(esp_ota_handle_t, const void *bytes, size_t count) { CHECK(flash.is_open); flash.image.append(static_cast<const char *>(bytes), count); return flash.result; }

esp_err_t esp_ota_begin(const esp_partition_t *slot, size_t bytes, esp_ota_handle_t *handle)
{
    CHECK(slot == &kSpare && bytes == OTA_WITH_SEQUENTIAL_WRITES && !flash.is_open);
    if (flash.running == ESP_OTA_IMG_PENDING_VERIFY) { return ESP_ERR_INVALID_STATE; }
    flash.image.clear();
    flash.spare = ESP_OTA_IMG_UNDEFINED;
    flash.is_open = true;
    *handle = 1;
    return ESP_OK;
}
// clang-format on
// NOLINTEND

namespace
{

SlotState start(esp_ota_img_states_t running, esp_ota_img_states_t spare, const esp_partition_t *next = &kSpare)
{
    flash = {};
    flash.running = running;
    flash.spare = spare;
    flash.next = next;
    __wrap_app_main();
    CHECK(flash.has_started);
    return slots::state();
}

Status write(int32_t to, const char *text, int32_t from, int32_t count)
{
    return slots::write(to, reinterpret_cast<const uint8_t *>(text), static_cast<int32_t>(strlen(text)), from, count);
}

bool restarts_within(int ticks)
{
    try
    {
        for (int tick = 0; tick < ticks; ++tick)
        {
            flash.on_tick();
        }
        return false;
    }
    catch (const fake::Restart &)
    {
        return true;
    }
}

void a_trial_ends_after_three_minutes_unless_it_is_confirmed()
{
    CHECK(start(ESP_OTA_IMG_PENDING_VERIFY, ESP_OTA_IMG_VALID) == SlotState::OnTrial);
    CHECK(write(0, "new", 0, 3) == Status::PortFailed && slots::state() == SlotState::OnTrial);
    flash.result = ESP_ERR_NO_MEM;
    CHECK(slots::confirm() == Status::PortFailed);
    CHECK(!restarts_within(180 * kTicksPerSecond - 1) && restarts_within(1));

    start(ESP_OTA_IMG_PENDING_VERIFY, ESP_OTA_IMG_VALID);
    CHECK(slots::confirm() == Status::Ok && flash.running == ESP_OTA_IMG_VALID && slots::state() == SlotState::Ready);
    CHECK(!restarts_within(360 * kTicksPerSecond));
}

void a_rollback_is_reported_until_the_next_upload()
{
    uint8_t stamp[sizeof(hub75::esp::Stamp)] = {};
    for (const esp_ota_img_states_t spare : {ESP_OTA_IMG_ABORTED, ESP_OTA_IMG_PENDING_VERIFY})
    {
        CHECK(start(ESP_OTA_IMG_VALID, spare) == SlotState::RolledBack);
        flash.image = std::string(0x120, '-') + "failed";
        CHECK(slots::read_stamp(true, stamp, sizeof stamp) == Status::Ok && memcmp(stamp, "failed", 6) == 0);
        CHECK(slots::confirm() == Status::Ok && slots::state() == SlotState::RolledBack);
        CHECK(write(0, "new", 0, 3) == Status::Ok && slots::state() == SlotState::Ready);
        CHECK(slots::install() == Status::Ok);
    }
    CHECK(slots::read_stamp(false, stamp, sizeof stamp) == Status::Ok && memcmp(stamp + 48, "1.2.3", 6) == 0);
    CHECK(slots::read_stamp(false, stamp, sizeof stamp - 1) == Status::BadArgument);
}

void an_image_is_written_in_order_and_installed_only_if_sound()
{
    CHECK(start(ESP_OTA_IMG_VALID, ESP_OTA_IMG_VALID) == SlotState::Ready && slots::spare_bytes() == 0x200);
    CHECK(slots::install() == Status::BadArgument && write(3, "late", 0, 4) == Status::BadArgument);
    CHECK(write(0, "given up", 0, 8) == Status::Ok);
    CHECK(write(0, "-abc-", 1, 3) == Status::Ok && write(3, "def", 0, 3) == Status::Ok);
    for (const int32_t wild : {INT32_MIN, -1, 4, INT32_MAX})
    {
        CHECK(write(wild, "ghi", 0, 3) == Status::BadArgument && write(6, "ghi", wild, 1) == Status::BadArgument &&
              write(6, "ghi", 0, wild) == Status::BadArgument);
    }
    CHECK(slots::install() == Status::Ok && flash.image == "abcdef" && flash.spare == ESP_OTA_IMG_NEW);

    CHECK(write(0, "bad", 0, 3) == Status::Ok);
    flash.result = ESP_ERR_OTA_VALIDATE_FAILED;
    CHECK(slots::install() == Status::BadArgument && !flash.is_open);
    CHECK(write(0, "bad", 0, 3) == Status::PortFailed && !flash.is_open && flash.spare == ESP_OTA_IMG_UNDEFINED);
}

void a_table_with_one_slot_takes_nothing()
{
    for (const esp_partition_t *next : {static_cast<const esp_partition_t *>(nullptr), &kRunning})
    {
        CHECK(start(ESP_OTA_IMG_UNDEFINED, ESP_OTA_IMG_UNDEFINED, next) == SlotState::NoSpare);
        CHECK(slots::spare_bytes() == 0 && write(0, "new", 0, 3) == Status::PortFailed);
    }
}

} // namespace

void test_slots()
{
    a_trial_ends_after_three_minutes_unless_it_is_confirmed();
    a_rollback_is_reported_until_the_next_upload();
    an_image_is_written_in_order_and_installed_only_if_sound();
    a_table_with_one_slot_takes_nothing();
}
