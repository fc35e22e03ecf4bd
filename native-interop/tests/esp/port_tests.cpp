#include "../../ports/board.h"
#include "../../ports/port.h"
#include "fake_chip.h"

#include <initializer_list>

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap fixes these names
extern "C" void __wrap_esp_restart_noos();
extern "C" esp_err_t __wrap_esp_light_sleep_start();
extern "C" int __wrap_xTaskCreatePinnedToCore(void (*)(void *), const char *, uint32_t, void *, unsigned, void *, int);

// Answers with the stack that it was asked for.
extern "C" int __real_xTaskCreatePinnedToCore(void (*)(void *), const char *, uint32_t stack, void *, unsigned, void *,
                                              int)
{
    return static_cast<int>(stack);
}
// NOLINTEND(bugprone-reserved-identifier)

namespace
{

using namespace hub75;
using fake::chip;
using fake::kIsEsp32;

constexpr uint32_t kFirstDescriptor = 0x3FFB1230;

Port &port()
{
    return port_of(0);
}

// Pins that both chips have, with no E, and sample bits in an order of their own.
PortSettings settings()
{
    return {kIsEsp32 ? Chip::Esp32 : Chip::Esp32S3,
            {0, 1, 2, 3, 5, 12, 13, 14, 17, 18, -1, fake::kLatGpio, fake::kOeGpio, fake::kClkGpio},
            {2, 1, 0, 5, 4, 3, 8, 9, 10, 11, 12, 7, 15},
            7,
            false,
            1,
            0};
}

void power_on()
{
    port().close();
    chip = {};
}

void run(const PortSettings &wanted = settings())
{
    CHECK(port().open(wanted) == Status::Ok && port().start(kFirstDescriptor) == Status::Ok);
    CHECK(chip.scanning() && chip.pads[fake::kOeGpio].signal != SIG_GPIO_OUT_IDX);
}

bool is_dark()
{
    const fake::Pad &oe = chip.pads[fake::kOeGpio];
    return oe.output && oe.high != chip.panel_lights_high && !oe.inverted && oe.signal == SIG_GPIO_OUT_IDX;
}

template <typename Action>
bool restarts(Action action)
{
    try
    {
        action();
        return false;
    }
    catch (const fake::Restart &)
    {
        chip.peripheral = 1; // so that the port, which a real restart would end, can be closed
        return true;
    }
}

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

void cuts_only_the_interpreters_stack()
{
    const auto stack_of = [](const char *name) {
        return __wrap_xTaskCreatePinnedToCore(nullptr, name, 15000, nullptr, 5, nullptr, 1);
    };
    CHECK(stack_of("main_task") == 8192 && stack_of("main") == 15000 && stack_of(nullptr) == 15000);
}

void holds_dark_until_the_display_starts()
{
    power_on();
    CHECK(board::hold_dark(-1) == Status::PinUnavailable && board::hold_dark(64) == Status::PinUnavailable);
    CHECK(board::hold_dark(fake::kOeGpio) == Status::Ok && is_dark() && chip.nothing_claimed());
    run();
    CHECK(board::hold_dark(fake::kOeGpio) == Status::PinUnavailable && !is_dark());
}

// The fake chip also ends the run if OE is at its lit level for a moment.
void a_panel_that_lights_while_oe_is_high_is_dark_at_boot_at_a_stop_and_in_a_crash()
{
    power_on();
    chip.panel_lights_high = true;
    PortSettings wanted = settings();
    wanted.inverted = 1 << kR1 | 1 << kOe;
    CHECK(board::hold_dark(fake::kOeGpio + 128) == Status::Ok && is_dark());
    CHECK(port().open(wanted) == Status::Ok && is_dark());
    port().clock_out(0);
    CHECK(chip.high_at_last_edge == 1U << wanted.gpio[kR1]);
    port().close();

    run(wanted);
    CHECK(chip.pads[wanted.gpio[kR1]].inverted && !chip.pads[wanted.gpio[kG1]].inverted);
    port().close();
    CHECK(is_dark() && chip.nothing_claimed());

    run(wanted);
    CHECK(restarts(__wrap_esp_restart_noos) && is_dark());
}

// A wrong password times the handshake out (15), and the next try then often fails with no cause given (205).
void keeps_the_telling_wifi_failure()
{
    power_on();
    const auto disconnect = [](uint8_t reason) {
        wifi_event_sta_disconnected_t event = {reason};
        chip.on_disconnect(nullptr, WIFI_EVENT, WIFI_EVENT_STA_DISCONNECTED, &event);
    };
    CHECK(board::take_wifi_failure() == 0);
    disconnect(201);
    disconnect(15);
    disconnect(205);
    CHECK(board::take_wifi_failure() == 15);
    CHECK(board::take_wifi_failure() == 0);
    disconnect(205);
    CHECK(board::take_wifi_failure() == 205);
}

void limits_the_radio()
{
    power_on();
    CHECK(board::limit_radio_power(1) == Status::BadArgument && board::limit_radio_power(21) == Status::BadArgument);
    CHECK(board::limit_radio_power(11) == Status::Ok && chip.quarter_dbm == 44);
}

void renews_a_lease_and_leaves_a_static_address()
{
    power_on();
    CHECK(board::renew_lease() == Status::Ok && chip.dhcp_runs && chip.dhcp_starts == 1);
    chip.dhcp_runs = false;
    CHECK(board::renew_lease() == Status::Ok && !chip.dhcp_runs);
}

void the_farewell_is_said_once_at_a_stop_in_a_stall_and_in_a_crash()
{
    void (*const endings[])() = {[] { port().close(); }, [] { port().go_dark(); },
                                 [] { CHECK(restarts(__wrap_esp_restart_noos)); }};
    for (const auto end : endings)
    {
        power_on();
        chip.panel_lights_high = true;
        chip.must_be_low = 1U << fake::kOeGpio | 0b1'0000'0010'1111;
        PortSettings wanted = settings();
        wanted.inverted = 1 << kOe;
        wanted.farewell[0] = {4, 0, 1};
        wanted.farewell[1] = {2, 1, 2};
        wanted.farewell[2] = {1, 3, 1};
        CHECK(port().open(wanted) == Status::Ok);
        port().clock_out(0xFFFF);
        CHECK(port().start(kFirstDescriptor) == Status::Ok && chip.forced_edges.empty());
        end();
        CHECK(is_dark() && chip.forced_edges == "------L--L-LLL" && !chip.pads[fake::kLatGpio].inverted);
        port().close();
        CHECK(chip.forced_edges.size() == 14);
    }
}

void a_chore_runs_when_it_asks_or_is_hurried_and_never_after_a_close()
{
    struct Counter final : Chore
    {
        int steps = 0;

        uint32_t run() override
        {
            // As the program might, from the other core.
            if (++steps == 4)
            {
                port().hurry_chore();
            }
            return 10000;
        }
    } counter;
    const auto steps_after = [&](int milliseconds) {
        chip.wait(milliseconds);
        return counter.steps;
    };

    power_on();
    run();
    chip.failing_call = chip.fallible_calls + 1;
    CHECK(port().start_chore(counter) == Status::PortFailed);
    CHECK(port().start_chore(counter) == Status::Ok && steps_after(1) == 1 && steps_after(9) == 1 &&
          steps_after(1) == 2);
    port().hurry_chore();
    CHECK(steps_after(1) == 3 && steps_after(10) == 5);
    port().close();
    CHECK(steps_after(100) == 5);
}

void watchdog_bites_only_a_hung_program()
{
    power_on();
    chip.failing_call = 1;
    CHECK(board::feed_watchdog(-1) == Status::BadArgument && board::feed_watchdog(1000) == Status::PortFailed);
    run();
    for (int turn = 0; turn < 20; ++turn)
    {
        CHECK(board::feed_watchdog(1000) == Status::Ok && !restarts([] { chip.wait(999); }));
    }
    chip.debugger_stopped = true;
    CHECK(!restarts([] { chip.wait(60000); }));
    chip.debugger_stopped = false;
    CHECK(!restarts([] { chip.wait(800); }));
    CHECK(board::feed_watchdog(0) == Status::Ok && !restarts([] { chip.wait(60000); }));

    CHECK(board::feed_watchdog(1000) == Status::Ok && restarts([] { chip.wait(1200); }));
    CHECK(is_dark() && board::reset_reason() == board::ResetReason::Watchdog);
}

// Native.cs gives these numbers to managed code.
void names_the_reset()
{
    const esp_reset_reason_t reasons[] = {ESP_RST_POWERON, ESP_RST_SW, ESP_RST_PANIC, ESP_RST_INT_WDT,
                                          ESP_RST_BROWNOUT};
    for (int number = 0; number < 5; ++number)
    {
        chip.reset_reason = reasons[number];
        CHECK(static_cast<int>(board::reset_reason()) == number);
    }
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

void test_board()
{
    holds_dark_until_the_display_starts();
    a_panel_that_lights_while_oe_is_high_is_dark_at_boot_at_a_stop_and_in_a_crash();
    keeps_the_telling_wifi_failure();
    limits_the_radio();
    renews_a_lease_and_leaves_a_static_address();
    the_farewell_is_said_once_at_a_stop_in_a_stall_and_in_a_crash();
    a_chore_runs_when_it_asks_or_is_hurried_and_never_after_a_close();
    watchdog_bites_only_a_hung_program();
    names_the_reset();
    cuts_only_the_interpreters_stack();
}
