// The calls of nanoCLR and ESP-IDF that the linker sends through our code. Each real function here notes what reached
// it.
#include "../../ports/esp/stamp.h"
#include "fake_chip.h"

namespace
{

constexpr uintptr_t kDeployAddress = 0x3F500000;
constexpr unsigned kDeployBytes = 0x10000;

struct
{
    uint32_t stack_bytes;
    int core;
    int spi_flags;
    wifi_config_t wifi;
    esp_err_t psram_result;
    int flash_speed_ups;
} real;

} // namespace

const hub75::esp::Stamp hub75_stamp = {"HUB75FW", 1234, 80, "ESP32_REV3", "1.2.3"};

void mspi_timing_enter_high_speed_mode(bool control_spi1)
{
    real.flash_speed_ups += control_spi1 ? 1 : 0;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap fixes these names
extern "C"
{
    int __wrap_xTaskCreatePinnedToCore(void (*)(void *), const char *, uint32_t, void *, unsigned, void *, int);
    bool __wrap_BlockStorageStream_Initialize(BlockStorageStream *, unsigned);
    esp_err_t __wrap_spi_bus_initialize(spi_host_device_t, const spi_bus_config_t *, spi_dma_chan_t);
    esp_err_t __wrap_esp_wifi_set_config(wifi_interface_t, wifi_config_t *);
    esp_err_t __wrap_esp_psram_impl_enable();

    int __real_xTaskCreatePinnedToCore(void (*)(void *), const char *, uint32_t stack, void *, unsigned, void *,
                                       int core)
    {
        real.stack_bytes = stack;
        real.core = core;
        return pdTRUE;
    }

    bool __real_BlockStorageStream_Initialize(BlockStorageStream *stream, unsigned)
    {
        *stream = {kDeployAddress, kDeployBytes};
        return true;
    }

    esp_err_t __real_spi_bus_initialize(spi_host_device_t, const spi_bus_config_t *config, spi_dma_chan_t)
    {
        real.spi_flags = config->intr_flags;
        return ESP_OK;
    }

    esp_err_t __real_esp_wifi_set_config(wifi_interface_t, wifi_config_t *config)
    {
        real.wifi = *config;
        return ESP_OK;
    }

    esp_err_t __real_esp_psram_impl_enable()
    {
        return real.psram_result;
    }
}
// NOLINTEND(bugprone-reserved-identifier)

namespace
{

bool is_made_with(const char *name, uint32_t asked_bytes, uint32_t stack_bytes, int core)
{
    return __wrap_xTaskCreatePinnedToCore(nullptr, name, asked_bytes, nullptr, 5, nullptr, 0) == pdTRUE &&
           real.stack_bytes == stack_bytes && real.core == core;
}

void changes_only_nanoclrs_two_tasks()
{
    CHECK(is_made_with("main_task", 15000, 8192, 1));
    CHECK(is_made_with("ReceiverThread", 3072, 4096, 0));
    CHECK(is_made_with("main", 15000, 15000, 0) && is_made_with(nullptr, 15000, 15000, 0));
}

void gives_the_loader_the_program_inside()
{
    BlockStorageStream stream = {};
    CHECK(__wrap_BlockStorageStream_Initialize(&stream, BlockUsage_DEPLOYMENT));
    CHECK(stream.MemoryMappedAddress == reinterpret_cast<uintptr_t>(&hub75_stamp + 1) && stream.Length == 1234);

    CHECK(__wrap_BlockStorageStream_Initialize(&stream, BlockUsage_CODE));
    CHECK(stream.MemoryMappedAddress == kDeployAddress && stream.Length == kDeployBytes);
}

void opens_spi_with_its_interrupt_in_flash()
{
    const spi_bus_config_t config = {ESP_INTR_FLAG_IRAM | ESP_INTR_FLAG_LEVEL1};
    CHECK(__wrap_spi_bus_initialize(SPI2_HOST, &config, SPI_DMA_CH_AUTO) == ESP_OK);
    CHECK(real.spi_flags == ESP_INTR_FLAG_LEVEL1);
}

void joins_the_strongest_access_point()
{
    wifi_config_t config = {{0, 1, {}, {}}};
    CHECK(__wrap_esp_wifi_set_config(WIFI_IF_AP, &config) == ESP_OK);
    CHECK(real.wifi.sta.scan_method == 0 && real.wifi.sta.sort_method == 1);

    CHECK(__wrap_esp_wifi_set_config(WIFI_IF_STA, &config) == ESP_OK);
    CHECK(real.wifi.sta.scan_method == WIFI_ALL_CHANNEL_SCAN && real.wifi.sta.sort_method == WIFI_CONNECT_AP_BY_SIGNAL);
}

void speeds_the_flash_up_where_there_is_no_psram()
{
#if defined(CONFIG_IDF_TARGET_ESP32S3)
    real.psram_result = ESP_OK;
    CHECK(__wrap_esp_psram_impl_enable() == ESP_OK && real.flash_speed_ups == 0);
    real.psram_result = ESP_ERR_NOT_SUPPORTED;
    CHECK(__wrap_esp_psram_impl_enable() == ESP_ERR_NOT_SUPPORTED && real.flash_speed_ups == 1);
#endif
}

} // namespace

void test_wraps()
{
    changes_only_nanoclrs_two_tasks();
    gives_the_loader_the_program_inside();
    opens_spi_with_its_interrupt_in_flash();
    joins_the_strongest_access_point();
    speeds_the_flash_up_where_there_is_no_psram();
}
