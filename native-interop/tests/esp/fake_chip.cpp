#include "fake_chip.h"

namespace fake
{

Chip chip;

namespace
{

esp_timer_create_args_t timer;
esp_timer_create_args_t one_shot;
uint64_t timer_microseconds = 0;

void check_oe()
{
    const Pad &oe = chip.pads[kOeGpio];
    if (oe.signal == SIG_GPIO_OUT_IDX)
    {
        CHECK(!oe.output || (oe.high != oe.inverted) != chip.panel_lights_high);
    }
    else
    {
        CHECK(chip.scanning() && chip.microseconds > chip.scanning_since && oe.inverted == chip.panel_lights_high);
    }
}

esp_err_t may_fail(esp_err_t error = ESP_ERR_NO_MEM)
{
    return ++chip.fallible_calls == chip.failing_call ? error : ESP_OK;
}

esp_err_t take(int &held, esp_err_t result = ESP_OK)
{
    CHECK(held == 0);
    held = result == ESP_OK ? 1 : 0;
    return result;
}

esp_err_t give_back(int &held)
{
    CHECK(held == 1);
    held = 0;
    check_oe();
    return ESP_OK;
}

esp_err_t take_handle(int &held, int **handle, esp_err_t result)
{
    if (take(held, result) == ESP_OK)
    {
        *handle = &held;
    }
    return result;
}

} // namespace

bool Chip::scanning() const
{
    const bool fed =
        kIsEsp32 ? (registers[I2S_OUT_LINK_REG(1) / 4] & I2S_OUTLINK_START) != 0 : dma_runs && channel_joined == 1;
    const uint32_t started = kIsEsp32 ? registers[I2S_CONF_REG(1) / 4] & I2S_TX_START
                                      : registers[LCD_CAM_LCD_USER_REG / 4] & LCD_CAM_LCD_START;
    return peripheral == 1 && fed && started != 0 && (power_lock_held == 1 || !has_power_management);
}

bool Chip::nothing_claimed() const
{
    return reserved_by_idf == 0 && reserved_by_clr == 0 && !dma_runs &&
           peripheral + channel + channel_joined + power_lock + power_lock_held == 0;
}

void Chip::wait(int milliseconds)
{
    for (int passed = 0; passed < milliseconds; ++passed)
    {
        microseconds += 1000;
        if (timer_microseconds > 0 && (microseconds / 1000) % static_cast<int64_t>(timer_microseconds / 1000) == 0)
        {
            timer.callback(nullptr);
        }
        while (one_shot_due >= 0 && one_shot_due <= microseconds)
        {
            one_shot_due = -1;
            one_shot.callback(nullptr);
        }
    }
}

} // namespace fake

using namespace fake;

// NOLINTBEGIN: the names and signatures are nanoCLR's and ESP-IDF's
// clang-format off

gdma_dev_t GDMA;

bool CPU_GPIO_PinIsBusy(uint32_t pin) { return (chip.reserved_by_clr >> pin & 1) != 0; }
bool CPU_GPIO_ReservePin(uint32_t pin, bool reserve) { CHECK(CPU_GPIO_PinIsBusy(pin) != reserve); chip.reserved_by_clr ^= 1ULL << pin; return true; }
bool debugger_is_Stopped() { return chip.debugger_stopped; }

extern "C" void __real_esp_restart_noos() { chip.peripheral = 0; check_oe(); throw Restart(); }
extern "C" esp_err_t __real_esp_light_sleep_start() { chip.slept = true; return ESP_OK; }
void esp_system_abort(const char *) { __real_esp_restart_noos(); abort(); }
esp_reset_reason_t esp_reset_reason() { return chip.reset_reason; }
void esp_reset_reason_set_hint(esp_reset_reason_t hint) { chip.reset_reason = hint; }
void esp_rom_delay_us(uint32_t microseconds) { chip.microseconds += microseconds; }
esp_err_t esp_wifi_set_ps(wifi_ps_type_t) { return may_fail(); }
esp_err_t esp_wifi_set_max_tx_power(int8_t power) { chip.quarter_dbm = power; return may_fail(); }
esp_err_t esp_event_handler_register(esp_event_base_t, int32_t id, esp_event_handler_t handler, void *) { (id == WIFI_EVENT_SCAN_DONE ? chip.on_scan_done : chip.on_disconnect) = handler; return ESP_OK; }
esp_netif_t *esp_netif_get_handle_from_ifkey(const char *) { return reinterpret_cast<esp_netif_t *>(&chip); }
esp_err_t esp_netif_dhcpc_stop(esp_netif_t *) { const bool ran = chip.dhcp_runs; chip.dhcp_runs = false; return ran ? ESP_OK : 1; }
esp_err_t esp_netif_dhcpc_start(esp_netif_t *) { chip.dhcp_runs = true; ++chip.dhcp_starts; return ESP_OK; }

void *heap_caps_malloc(size_t bytes, uint32_t caps) { chip.last_heap_caps = caps; return malloc(bytes); }
void heap_caps_free(void *block) { free(block); }
size_t heap_caps_get_free_size(uint32_t caps) { chip.last_heap_caps = caps; return chip.free_bytes; }
size_t heap_caps_get_total_size(uint32_t caps) { return caps == MALLOC_CAP_SPIRAM ? chip.psram_bytes : 1; }

esp_err_t esp_pm_lock_create(esp_pm_lock_type_t, int, const char *, esp_pm_lock_handle_t *lock) { return take_handle(chip.power_lock, lock, chip.has_power_management ? may_fail() : ESP_ERR_NOT_SUPPORTED); }
esp_err_t esp_pm_lock_acquire(esp_pm_lock_handle_t) { return take(chip.power_lock_held); }
esp_err_t esp_pm_lock_release(esp_pm_lock_handle_t) { return give_back(chip.power_lock_held); }
esp_err_t esp_pm_lock_delete(esp_pm_lock_handle_t lock) { CHECK(chip.power_lock_held == 0); return give_back(*lock); }

esp_err_t esp_timer_create(const esp_timer_create_args_t *arguments, esp_timer_handle_t *handle)
{
    const bool is_chore = std::string(arguments->name) == "hub75 chore";
    if (!arguments->skip_unhandled_events && !is_chore) { return ESP_OK; } // the sockets' own
    esp_timer_create_args_t &made = is_chore ? one_shot : timer;
    CHECK(made.callback == nullptr);
    const esp_err_t result = may_fail();
    if (result == ESP_OK) { made = *arguments; *handle = &made; }
    return result;
}
esp_err_t esp_timer_start_periodic(esp_timer_handle_t, uint64_t microseconds) { timer_microseconds = microseconds; return ESP_OK; }
esp_err_t esp_timer_start_once(esp_timer_handle_t handle, uint64_t microseconds) { if (handle != &one_shot) { return ESP_ERR_INVALID_STATE; } CHECK(chip.one_shot_due < 0); chip.one_shot_due = chip.microseconds + static_cast<int64_t>(microseconds); return ESP_OK; }
esp_err_t esp_timer_stop(esp_timer_handle_t handle) { CHECK(handle == &one_shot); chip.one_shot_due = -1; return ESP_OK; }
int64_t esp_timer_get_time() { return chip.microseconds; }

uint64_t esp_gpio_reserve(uint64_t mask) { return chip.reserved_by_idf |= mask; }
uint64_t esp_gpio_revoke(uint64_t mask) { return chip.reserved_by_idf &= ~mask; }
bool esp_gpio_is_reserved(uint64_t mask) { return (chip.reserved_by_idf & mask) != 0; }
esp_err_t gpio_set_drive_capability(gpio_num_t gpio, gpio_drive_cap_t strength) { chip.pads[gpio].strength = strength; return ESP_OK; }

esp_err_t gpio_config(const gpio_config_t *config)
{
    Pad &pad = chip.pads[__builtin_ctzll(config->pin_bit_mask)];
    pad.output = config->mode == GPIO_MODE_OUTPUT;
    pad.signal = SIG_GPIO_OUT_IDX;
    pad.inverted = false;
    check_oe();
    return ESP_OK;
}

esp_err_t gpio_set_level(gpio_num_t gpio, uint32_t level)
{
    CHECK(gpio >= 0 && GPIO_IS_VALID_OUTPUT_GPIO(gpio));
    if (gpio == kClkGpio && level != 0 && !chip.pads[gpio].high)
    {
        ++chip.clock_edges;
        chip.high_at_last_edge = 0;
        for (int other = 0; other < SOC_GPIO_PIN_COUNT; ++other) { chip.high_at_last_edge |= uint64_t{chip.pads[other].high} << other; }
    }
    chip.pads[gpio].high = level != 0;
    check_oe();
    return ESP_OK;
}

void esp_rom_gpio_connect_out_signal(uint32_t gpio, uint32_t signal, bool inverted, bool)
{
    CHECK(gpio < SOC_GPIO_PIN_COUNT);

    // CLK may glitch as it changes hands, which a driver chip would count if LAT were high.
    const Pad &lat = chip.pads[kLatGpio];
    CHECK(gpio != kClkGpio || (lat.signal == SIG_GPIO_OUT_IDX ? !lat.high : !chip.scanning()));

    if (gpio == kClkGpio && signal == SIG_GPIO_OUT_IDX && inverted)
    {
        char edge = lat.high != lat.inverted ? 'L' : '-';
        for (int other = 0; other < SOC_GPIO_PIN_COUNT; ++other)
        {
            const Pad &pad = chip.pads[other];
            if ((chip.must_be_low >> other & 1) != 0 && (pad.signal != SIG_GPIO_OUT_IDX || pad.high != pad.inverted)) { edge = '?'; }
        }
        chip.forced_edges += edge;
    }

    chip.pads[gpio].output = true;
    chip.pads[gpio].signal = signal;
    chip.pads[gpio].inverted = inverted;
    check_oe();
}

uint32_t REG_READ(uint32_t address) { CHECK(chip.peripheral == 1); return chip.registers[address / 4]; }

void REG_WRITE(uint32_t address, uint32_t value)
{
    CHECK(chip.peripheral == 1);
    chip.scanning_since = chip.scanning() ? chip.scanning_since : chip.microseconds;
    chip.registers[address / 4] = value;
    check_oe();
}

esp_err_t i2s_platform_acquire_occupation(i2s_ctlr_t, int id, const char *) { CHECK(id == 1); return take(chip.peripheral, may_fail(ESP_ERR_NOT_FOUND)); }
esp_err_t i2s_platform_release_occupation(i2s_ctlr_t, int) { CHECK(!chip.scanning()); return give_back(chip.peripheral); }

void periph_module_enable(periph_module_t) { take(chip.peripheral); }
void periph_module_reset(periph_module_t) { CHECK(chip.channel_joined == 1); }
void periph_module_disable(periph_module_t) { give_back(chip.peripheral); }
esp_err_t gdma_new_ahb_channel(const gdma_channel_alloc_config_t *, gdma_channel_handle_t *channel) { return take_handle(chip.channel, channel, may_fail(ESP_ERR_NOT_FOUND)); }
esp_err_t gdma_del_channel(gdma_channel_handle_t channel) { CHECK(chip.channel_joined == 0); return give_back(*channel); }
esp_err_t gdma_connect(gdma_channel_handle_t, int) { return take(chip.channel_joined, may_fail(ESP_ERR_INVALID_STATE)); }
esp_err_t gdma_disconnect(gdma_channel_handle_t) { CHECK(!chip.dma_runs); return give_back(chip.channel_joined); }
esp_err_t gdma_apply_strategy(gdma_channel_handle_t, const gdma_strategy_config_t *config) { CHECK(!config->owner_check && !config->auto_update_desc); return may_fail(); }
esp_err_t gdma_config_transfer(gdma_channel_handle_t, const gdma_transfer_config_t *) { return may_fail(); }
esp_err_t gdma_get_group_channel_id(gdma_channel_handle_t, int *, int *number) { *number = kGdmaChannel; return may_fail(); }
esp_err_t gdma_start(gdma_channel_handle_t, intptr_t) { const esp_err_t result = may_fail(); chip.dma_runs = result == ESP_OK; return result; }
esp_err_t gdma_stop(gdma_channel_handle_t) { chip.dma_runs = false; check_oe(); return ESP_OK; }
esp_err_t gdma_reset(gdma_channel_handle_t channel) { return gdma_stop(channel); }

// clang-format on
// NOLINTEND
