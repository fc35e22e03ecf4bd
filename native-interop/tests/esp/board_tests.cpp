#include "port_rig.h"

#include <initializer_list>

namespace
{

using namespace hub75;
using namespace hub75::port_rig;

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
}
