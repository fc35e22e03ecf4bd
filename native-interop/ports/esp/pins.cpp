#include "pins.h"

#include "bus.h"
#include "sdk.h"

namespace hub75::esp::pins
{
namespace
{

constexpr int kNoPin = -1;

PortSettings claimed;
volatile int connected_oe = kNoPin;
uint32_t high_signals = 0; // of those that clock_out() sets

uint64_t mask_of(int gpio)
{
    return uint64_t{1} << gpio;
}

// ESP-IDF keeps the list of pins taken by flash, PSRAM and its drivers; nanoCLR keeps its own, for managed code.
bool is_free_output(int gpio)
{
    return gpio < SOC_GPIO_PIN_COUNT && GPIO_IS_VALID_OUTPUT_GPIO(gpio) &&
           (bus::unreserved_memory_pins() & mask_of(gpio)) == 0 && !esp_gpio_is_reserved(mask_of(gpio)) &&
           !CPU_GPIO_PinIsBusy(gpio);
}

bool are_free_outputs(const PortSettings &settings)
{
    uint64_t seen = 0;
    for (const int gpio : settings.gpio)
    {
        if (gpio == kNoPin)
        {
            continue;
        }
        if (!is_free_output(gpio) || (seen & mask_of(gpio)) != 0)
        {
            return false;
        }
        seen |= mask_of(gpio);
    }
    return true;
}

void set_level(int gpio, bool high)
{
    if (gpio != kNoPin)
    {
        gpio_set_level(static_cast<gpio_num_t>(gpio), high ? 1 : 0);
    }
}

// The level comes first, so that the pin never shows the other one.
void make_output(int gpio, bool high)
{
    set_level(gpio, high);
    gpio_config_t config = {};
    config.pin_bit_mask = mask_of(gpio);
    config.mode = GPIO_MODE_OUTPUT;
    gpio_config(&config);
}

void route(int gpio, uint32_t matrix_signal, bool inverted = false)
{
    if (gpio != kNoPin)
    {
        esp_rom_gpio_connect_out_signal(gpio, matrix_signal, inverted, false);
    }
}

void connect(int signal)
{
    route(claimed.gpio[signal], bus::kFacts.first_data_signal + claimed.sample_bit[signal], claimed.inverts(signal));
}

bool rests_high(int signal)
{
    return signal == kOe && !claimed.inverts(kOe);
}

// Only the pins that change are written: an S-PWM chip's start-up is some 200,000 clocks, nearly all alike.
void set_signals(uint32_t high)
{
    for (uint32_t changes = high ^ high_signals; changes != 0; changes &= changes - 1)
    {
        const int signal = __builtin_ctz(changes);
        set_level(claimed.gpio[signal], (high >> signal & 1) != 0);
    }
    high_signals = high;
}

// The pin's own level is low, so inverting it takes it high. Unlike gpio_set_level(), this works with the cache off.
void IRAM_ATTR force(int signal, bool high)
{
    const int gpio = claimed.gpio[signal];
    if (gpio != kNoPin)
    {
        esp_rom_gpio_connect_out_signal(gpio, SIG_GPIO_OUT_IDX, high, false);
    }
}

void IRAM_ATTR give_clocks(int32_t clocks)
{
    for (; clocks > 0; --clocks)
    {
        force(kClk, true);
        force(kClk, false);
    }
}

void IRAM_ATTR say_farewell()
{
    force(kLat, false);
    force(kClk, false);
    for (int signal = kR1; signal <= kB2; ++signal)
    {
        force(signal, false);
    }
    for (const LatchPulses &pulses : claimed.farewell)
    {
        for (int32_t repeat = 0; repeat < pulses.repeats; ++repeat)
        {
            give_clocks(pulses.low_clocks);
            force(kLat, pulses.high_clocks > 0);
            give_clocks(pulses.high_clocks);
            force(kLat, false);
        }
    }
}

} // namespace

Status hold(int gpio, bool high)
{
    if (!is_free_output(gpio))
    {
        return Status::PinUnavailable;
    }
    make_output(gpio, high);
    return Status::Ok;
}

Status claim(const PortSettings &settings)
{
    const int oe = settings.gpio[kOe];
    if (oe == kNoPin || !are_free_outputs(settings))
    {
        return Status::PinUnavailable;
    }
    claimed = settings;
    high_signals = 0;
    make_output(oe, rests_high(kOe));
    for (int signal = 0; signal < kSignalCount; ++signal)
    {
        const int gpio = claimed.gpio[signal];
        if (gpio != kNoPin)
        {
            esp_gpio_reserve(mask_of(gpio));
            CPU_GPIO_ReservePin(gpio, true);
            make_output(gpio, rests_high(signal));
            gpio_set_drive_capability(static_cast<gpio_num_t>(gpio),
                                      static_cast<gpio_drive_cap_t>(claimed.drive_strength));
        }
    }
    return Status::Ok;
}

// OE stays dark whatever the sample says. The other signals are steady across both of CLK's edges.
void clock_out(uint16_t sample)
{
    uint32_t high = claimed.inverted & ((1U << kOe) - 1);
    for (int signal = 0; signal < kOe; ++signal)
    {
        high ^= (sample >> claimed.sample_bit[signal] & 1U) << signal;
    }
    set_signals(high);
    set_level(claimed.gpio[kClk], true);
    set_level(claimed.gpio[kClk], false);
}

// clock_falling is the inversion that other drivers call clkphase or clk_phase_inverted.
//
// Driver chips take clocks while LAT is high as a command. So LAT joins the idle bus before CLK, whose move can be an
// edge; and in release(), LAT leaves the bus before CLK does.
void connect_all_but_oe()
{
    set_signals(0);
    for (int signal = 0; signal < kOe; ++signal)
    {
        connect(signal);
    }
    route(claimed.gpio[kClk], bus::kFacts.clock_signal, claimed.clock_falling);
}

void connect_oe()
{
    connected_oe = claimed.gpio[kOe];
    connect(kOe);
}

void release()
{
    blank();
    for (int signal = 0; signal < kSignalCount; ++signal)
    {
        const int gpio = claimed.gpio[signal];
        if (gpio != kNoPin)
        {
            set_level(gpio, rests_high(signal));
            route(gpio, SIG_GPIO_OUT_IDX);
            CPU_GPIO_ReservePin(gpio, false);
            esp_gpio_revoke(mask_of(gpio));
        }
    }
}

// The one function of ESP-IDF's that this reaches is in IRAM on the ESP32 and in ROM on the ESP32-S3.
void IRAM_ATTR blank()
{
    const int gpio = connected_oe;
    if (gpio != kNoPin)
    {
        esp_rom_gpio_connect_out_signal(gpio, SIG_GPIO_OUT_IDX, false, false);
        connected_oe = kNoPin;
        if (claimed.farewell[0].repeats > 0)
        {
            say_farewell();
        }
    }
}

bool lit()
{
    return connected_oe != kNoPin;
}

} // namespace hub75::esp::pins
