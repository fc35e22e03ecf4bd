// Everything that the ESP ports use from ESP-IDF 5.5. All of it is on nanoFramework's own include path,
// as most of the hal/*_ll.h headers are not: they need hal/assert.h.
// The tests put their own declarations in its place by defining the guard.
#ifndef HUB75_ESP_SDK_H
#define HUB75_ESP_SDK_H

#include "../clr.h"

#include <driver/gpio.h>
#include <driver/spi_common.h>
#include <esp_attr.h>
#include <esp_event.h>
#include <esp_heap_caps.h>
#include <esp_memory_utils.h>
#include <esp_netif.h>
#include <esp_netif_net_stack.h>
#include <esp_partition.h>
#include <esp_pm.h>
#include <esp_private/esp_gpio_reserve.h>
#include <esp_private/system_internal.h>
#include <esp_random.h>
#include <esp_rom_gpio.h>
#include <esp_rom_sys.h>
#include <esp_sleep.h>
#include <esp_system.h>
#include <esp_timer.h>
#include <esp_wifi.h>
#include <freertos/FreeRTOS.h>
#include <freertos/semphr.h>
#include <freertos/task.h>
#include <lwip/api.h>
#include <lwip/dns.h>
#include <lwip/netif.h>
#include <lwip/sockets.h>
#include <lwip/tcpip.h>
#include <lwip/udp.h>
#include <sdkconfig.h>
#include <soc/gpio_sig_map.h>
#include <soc/soc.h>

extern "C"
{
#include <lwip/priv/sockets_priv.h>
}

#if defined(CONFIG_IDF_TARGET_ESP32)
#include <esp_private/i2s_platform.h>
#include <soc/i2s_reg.h>
#elif defined(CONFIG_IDF_TARGET_ESP32S3)
#include <esp_private/gdma.h>
#include <esp_private/periph_ctrl.h>
#include <soc/gdma_struct.h>
#include <soc/lcd_cam_reg.h>

// Its header is not on that path.
extern "C" void mspi_timing_enter_high_speed_mode(bool control_spi1);
#endif

// While this is set, nanoCLR has the station try again after each failure.
extern bool NF_ESP32_IsToConnect;

// Where nanoCLR mounts the partition that managed code knows as drive I.
constexpr char kFilesRoot[] = "/I/";

#endif
