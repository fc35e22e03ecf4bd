// What slots.cpp uses from ESP-IDF beyond sdk.h. The find module gives that one file the include path for it.
// The tests put their own declarations in its place by defining the guard.
#ifndef HUB75_ESP_SLOTS_SDK_H
#define HUB75_ESP_SLOTS_SDK_H

#include "sdk.h"

#include <esp_freertos_hooks.h>
#include <esp_ota_ops.h>

#endif
