#include "../board.h"

#include "bus.h"
#include "pins.h"
#include "sdk.h"

// An image for an emulator has a stand-in for the closed Wi-Fi library, which need not define this.
// NOLINTNEXTLINE(readability-redundant-declaration)
__attribute__((weak)) esp_err_t esp_wifi_set_max_tx_power(int8_t power);

namespace hub75::board
{
namespace
{

// The watchdog is a timer, which runs far above nanoCLR's priority. ESP-IDF's task watchdog would not do: it cannot
// wait for a debugger. A hang with interrupts off is the interrupt watchdog's to catch.
constexpr int kLookMilliseconds = 100;

esp_timer_handle_t watchdog = nullptr;

// Written by managed code's task only, and read by the timer's, which may be on the other core.
volatile int allowed_milliseconds = 0;
volatile uint32_t feeds = 0;

void look_for_hang(void * /*argument*/)
{
    static uint32_t feeds_seen = 0;
    static int waited_milliseconds = 0;

    // A debugger stops the program at a breakpoint, and while it deploys a new one.
    const int allowed = allowed_milliseconds;
    if (allowed == 0 || feeds != feeds_seen || CLR_EE_DBG_IS(Stopped))
    {
        feeds_seen = feeds;
        waited_milliseconds = 0;
    }
    else if (allowed - waited_milliseconds > kLookMilliseconds)
    {
        waited_milliseconds += kLookMilliseconds;
    }
    else
    {
        // Not esp_restart(): its shutdown handlers wait for Wi-Fi, which may be what has hung.
        esp::pins::blank();
        esp_reset_reason_set_hint(ESP_RST_TASK_WDT);
        esp_system_abort("Hub75: the program stopped feeding its watchdog");
    }
}

bool start_watchdog()
{
    esp_timer_create_args_t timer = {};
    timer.callback = look_for_hang;
    timer.name = "hub75";
    timer.skip_unhandled_events = true; // time asleep is not a hang
    if (esp_timer_create(&timer, &watchdog) != ESP_OK)
    {
        return false;
    }
    esp_timer_start_periodic(watchdog, uint64_t{kLookMilliseconds} * 1000);
    return true;
}

// Written by the event loop's task.
volatile int wifi_failure = 0;

void note_wifi_failure(void * /*argument*/, esp_event_base_t /*base*/, int32_t /*id*/, void *event)
{
    // This reason follows other failures, and says less than they do.
    const int reason = static_cast<const wifi_event_sta_disconnected_t *>(event)->reason;
    if (wifi_failure == 0 || reason != WIFI_REASON_CONNECTION_FAIL)
    {
        wifi_failure = reason;
    }
}

} // namespace

Status hold_dark(int oe_gpio)
{
    const bool lights_high = oe_gpio >= kActiveHigh;
    return esp::pins::hold(lights_high ? oe_gpio - kActiveHigh : oe_gpio, !lights_high);
}

Status keep_wifi_awake()
{
    return esp_wifi_set_ps(WIFI_PS_NONE) == ESP_OK ? Status::Ok : Status::PortFailed;
}

Status limit_radio_power(int dbm)
{
    if (dbm < 2 || dbm > 20)
    {
        return Status::BadArgument;
    }
    const auto quarters = static_cast<int8_t>(dbm * 4);
    const bool limited = esp_wifi_set_max_tx_power != nullptr && esp_wifi_set_max_tx_power(quarters) == ESP_OK;
    return limited ? Status::Ok : Status::PortFailed;
}

// NetworkInterface.RenewDhcpLease() would not do: nanoCLR skips it unless the stored settings have changed.
Status renew_lease()
{
    esp_netif_t *station = esp_netif_get_handle_from_ifkey("WIFI_STA_DEF");
    if (station == nullptr)
    {
        return Status::PortFailed;
    }
    const bool is_static = esp_netif_dhcpc_stop(station) != ESP_OK;
    return is_static || esp_netif_dhcpc_start(station) == ESP_OK ? Status::Ok : Status::PortFailed;
}

int take_wifi_failure()
{
    static bool listens = false;
    listens = listens ||
              esp_event_handler_register(WIFI_EVENT, WIFI_EVENT_STA_DISCONNECTED, note_wifi_failure, nullptr) == ESP_OK;
    const int failure = wifi_failure;
    wifi_failure = 0;
    return failure;
}

Status feed_watchdog(int milliseconds)
{
    if (milliseconds < 0)
    {
        return Status::BadArgument;
    }
    if (milliseconds > 0 && watchdog == nullptr && !start_watchdog())
    {
        return Status::PortFailed;
    }
    feeds = feeds + 1;
    allowed_milliseconds = milliseconds;
    return Status::Ok;
}

Chip chip()
{
    return esp::bus::kFacts.chip;
}

ResetReason reset_reason()
{
    switch (esp_reset_reason())
    {
    case ESP_RST_SW:
        return ResetReason::Restart;
    case ESP_RST_PANIC:
        return ResetReason::Crash;
    case ESP_RST_INT_WDT:
    case ESP_RST_TASK_WDT:
    case ESP_RST_WDT:
        return ResetReason::Watchdog;
    case ESP_RST_BROWNOUT:
        return ResetReason::BrownOut;
    default:
        return ResetReason::PowerOn;
    }
}

} // namespace hub75::board
