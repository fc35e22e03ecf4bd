// The two ways in which ESP-IDF stops the bus without asking. A frozen bus can leave one row lit at 16 or 32 times
// its usual duty. ESP-IDF has no hook for either, so the find module has the linker send their callers here.
// A soft reboot and deep sleep both go through nanoCLR's handlers instead; see nanoclr/Hub75_Interop.cpp.
#include "pins.h"
#include "sdk.h"

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's --wrap fixes these names
extern "C"
{
    [[noreturn]] void __real_esp_restart_noos();
    esp_err_t __real_esp_light_sleep_start();

    // The last step of both esp_restart() and a panic. It resets the bus or its DMA but not the GPIO matrix, so OE
    // stays as it is left here until the program runs again.
    [[noreturn]] void IRAM_ATTR __wrap_esp_restart_noos()
    {
        hub75::esp::pins::blank();
        __real_esp_restart_noos();
    }

    // Sleep.StartLightSleep() calls this directly, which no power lock prevents.
    esp_err_t __wrap_esp_light_sleep_start()
    {
        return hub75::esp::pins::lit() ? ESP_ERR_INVALID_STATE : __real_esp_light_sleep_start();
    }
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
