// Calls from nanoCLR to ESP-IDF's drivers that would not suit this image. The linker sends them here first.
#include "sdk.h"

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's --wrap fixes these names
extern "C"
{
    esp_err_t __real_spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, spi_dma_chan_t dma);
    esp_err_t __real_esp_wifi_set_config(wifi_interface_t interface, wifi_config_t *config);

    // nanoCLR asks for an interrupt in IRAM, which the driver refuses, since this image keeps it in flash.
    esp_err_t __wrap_spi_bus_initialize(spi_host_device_t host, const spi_bus_config_t *config, spi_dma_chan_t dma)
    {
        spi_bus_config_t in_flash = *config;
        in_flash.intr_flags &= ~ESP_INTR_FLAG_IRAM;
        return __real_spi_bus_initialize(host, &in_flash, dma);
    }

    // nanoCLR would join the first access point that has the network's name, which in a mesh may be a distant one.
    esp_err_t __wrap_esp_wifi_set_config(wifi_interface_t interface, wifi_config_t *config)
    {
        if (interface == WIFI_IF_STA)
        {
            config->sta.scan_method = WIFI_ALL_CHANNEL_SCAN;
            config->sta.sort_method = WIFI_CONNECT_AP_BY_SIGNAL;
        }
        return __real_esp_wifi_set_config(interface, config);
    }
}
// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
