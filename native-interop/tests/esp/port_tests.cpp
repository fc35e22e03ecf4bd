#include "port_rig.h"

#include <initializer_list>

// NOLINTNEXTLINE(bugprone-reserved-identifier): the linker's --wrap fixes this name
extern "C" esp_err_t __wrap_esp_light_sleep_start();

namespace
{

using namespace hub75;
using namespace hub75::port_rig;

void routes_each_signal(bool falling)
{
    power_on();
    PortSettings wanted = settings();
    wanted.clock_falling = falling;
    run(wanted);
    for (int signal = 0; signal < kSignalCount; ++signal)
    {
        if (signal != kE)
        {
            const fake::Pad &pad = chip.pads[wanted.gpio[signal]];
            const uint32_t first_data = kIsEsp32 ? 174 : 133;
            const uint32_t clock = kIsEsp32 ? 26 : 154;
            CHECK(pad.signal == (signal == kClk ? clock : first_data + wanted.sample_bit[signal]));
            CHECK(pad.inverted == (signal == kClk && falling) && pad.strength == wanted.drive_strength);
        }
    }
    CHECK(port().swaps_pairs() == kIsEsp32);
}

// These are the words that esp-hub75 writes at this divider, but for I2S_CLK_EN, bits that clear themselves and fields
// left as the reset set them.
void sets_the_registers()
{
    power_on();
    run();
    if (kIsEsp32)
    {
        CHECK(REG_READ(I2S_CLKM_CONF_REG(1)) == (0x4007 | I2S_CLK_EN));
        CHECK(REG_READ(I2S_SAMPLE_RATE_CONF_REG(1)) == 0x410082 && REG_READ(I2S_FIFO_CONF_REG(1)) == 0x183820);
        CHECK(REG_READ(I2S_CONF_REG(1)) == 0x10 && REG_READ(I2S_CONF2_REG(1)) == 0x20);
        CHECK(REG_READ(I2S_CONF_CHAN_REG(1)) == 0x9 && REG_READ(I2S_LC_CONF_REG(1)) == 0xA00);
        CHECK(REG_READ(I2S_OUT_LINK_REG(1)) == 0x200B1230);
        REG_WRITE(I2S_OUTLINK_DSCR_REG(1), kFirstDescriptor + 12);
    }
    else
    {
        CHECK(REG_READ(LCD_CAM_LCD_CLOCK_REG) == 0x60800E41);
        CHECK((REG_READ(LCD_CAM_LCD_USER_REG) & ~(LCD_CAM_LCD_RESET | LCD_CAM_LCD_UPDATE)) == 0x2B802000);
        CHECK((REG_READ(LCD_CAM_LCD_MISC_REG) & ~LCD_CAM_LCD_AFIFO_RESET) == 0x4000000);
        GDMA.channel[fake::kGdmaChannel].out.dscr = kFirstDescriptor + 12;
    }
    CHECK(port().position() == kFirstDescriptor + 12);
}

void clocks_out_by_hand_in_the_dark()
{
    power_on();
    PortSettings wanted = settings();
    wanted.clock_falling = true;
    CHECK(port().open(wanted) == Status::Ok && is_dark() && chip.clock_edges == 0);

    // R1 and LAT high, and OE low, which must be ignored.
    port().clock_out(1U << 2 | 1U << 7);
    CHECK(chip.clock_edges == 1 && chip.high_at_last_edge == (1U << 0 | 1U << fake::kLatGpio | 1U << fake::kOeGpio));
    CHECK(port().start(kFirstDescriptor) == Status::Ok && chip.clock_edges == 1);
}

void closes_in_any_state_and_opens_again()
{
    for (const bool has_power_management : {true, false})
    {
        power_on();
        chip.has_power_management = has_power_management;
        run();
        CHECK(port().open(settings()) == Status::Busy && chip.scanning());
        port().close();
        CHECK(is_dark() && chip.nothing_claimed());
        port().close();
        CHECK(port().open(settings()) == Status::Ok);
        port().clock_out(0xFFFF);
        port().close();
        CHECK(is_dark() && chip.nothing_claimed() && !chip.pads[fake::kLatGpio].high);
    }
}

void leaves_nothing_claimed_after_each_failure()
{
    power_on();
    run();
    const int calls = chip.fallible_calls;
    CHECK(calls >= 2);
    for (int call = 1; call <= calls; ++call)
    {
        power_on();
        chip.failing_call = call;
        if (port().open(settings()) == Status::Ok)
        {
            CHECK(port().start(kFirstDescriptor) == Status::PortFailed && is_dark());
            port().close();
        }
        CHECK(is_dark() && chip.nothing_claimed());
        run();
    }
}

void refuses(const PortSettings &wanted, Status status)
{
    const fake::Chip before = chip;
    CHECK(port().open(wanted) == status);
    CHECK(chip.reserved_by_idf == before.reserved_by_idf && chip.reserved_by_clr == before.reserved_by_clr);
    for (const fake::Pad &pad : chip.pads)
    {
        CHECK(!pad.output);
    }
}

void refuses_pin(int gpio)
{
    PortSettings wanted = settings();
    wanted.gpio[kClk] = gpio;
    refuses(wanted, Status::PinUnavailable);
}

void refuses_what_is_not_its_own()
{
    power_on();
    PortSettings wanted = settings();
    wanted.chip = kIsEsp32 ? Chip::Esp32S3 : Chip::Esp32;
    refuses(wanted, Status::WrongChip);

    chip.reserved_by_idf = 1U << 19;
    chip.reserved_by_clr = 1U << 21;
    for (const int gpio : {19, 21, 24, 63, fake::kOeGpio})
    {
        refuses_pin(gpio);
    }

    // On the ESP32 it is an input only. On the ESP32-S3 it is free unless octal PSRAM has been found.
    chip.psram_bytes = 8 << 20;
    refuses_pin(35);
    chip.psram_bytes = 0;
    CHECK(board::hold_dark(35) == (kIsEsp32 ? Status::PinUnavailable : Status::Ok));
}

void keeps_to_internal_memory()
{
    port().release(port().allocate(4, Memory::Dma));
    CHECK(chip.last_heap_caps == (MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT | MALLOC_CAP_DMA));
    port().release(port().allocate(4, Memory::Table));
    CHECK(chip.last_heap_caps == (MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT));
}

void goes_dark_before_a_restart_and_refuses_light_sleep()
{
    power_on();
    run();
    CHECK(__wrap_esp_light_sleep_start() != ESP_OK && !chip.slept);
    CHECK(restarts(__wrap_esp_restart_noos) && is_dark());
    power_on();
    CHECK(__wrap_esp_light_sleep_start() == ESP_OK && chip.slept);
}

} // namespace

void test_port()
{
    routes_each_signal(false);
    routes_each_signal(true);
    sets_the_registers();
    clocks_out_by_hand_in_the_dark();
    closes_in_any_state_and_opens_again();
    leaves_nothing_claimed_after_each_failure();
    refuses_what_is_not_its_own();
    keeps_to_internal_memory();
    goes_dark_before_a_restart_and_refuses_light_sleep();
}
