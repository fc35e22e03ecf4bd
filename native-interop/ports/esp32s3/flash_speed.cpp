// ESP-IDF slows the flash to 20 MHz while it looks for PSRAM, and speeds it up again only if it finds some. The linker
// sends that search here, so that a board without PSRAM does not run its interpreter at a quarter of the speed.
#include "../esp/sdk.h"

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's --wrap fixes these names
extern "C"
{
    esp_err_t __real_esp_psram_impl_enable();

    // In IRAM, since it changes the clock of the flash.
    esp_err_t IRAM_ATTR __wrap_esp_psram_impl_enable()
    {
        const esp_err_t error = __real_esp_psram_impl_enable();
        if (error != ESP_OK)
        {
            mspi_timing_enter_high_speed_mode(true);
        }
        return error;
    }
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
