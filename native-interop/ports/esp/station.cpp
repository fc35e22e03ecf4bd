// Steers the station, which nanoCLR would keep on the stored network. System.Device.Wifi would not do: its join
// waits, leaks memory and cannot say why it has failed, and its scan takes over six seconds.
#include "../radio.h"

#include "sdk.h"

#include <atomic>
#include <string.h>

namespace hub75::radio
{
namespace
{

std::atomic<bool> is_scanning{false};

void note_scan_done(void * /*argument*/, esp_event_base_t /*base*/, int32_t /*id*/, void * /*event*/)
{
    is_scanning = false;
}

} // namespace

Status join(Text name, Text password)
{
    if (name.length < 1 || name.length > kLongestName || password.length > kLongestPassword)
    {
        return Status::BadArgument;
    }
    wifi_config_t config = {};
    memcpy(config.sta.ssid, name.bytes, static_cast<size_t>(name.length));
    memcpy(config.sta.password, password.bytes, static_cast<size_t>(password.length));
    leave();
    if (esp_wifi_set_config(WIFI_IF_STA, &config) != ESP_OK)
    {
        return Status::PortFailed;
    }
    NF_ESP32_IsToConnect = true;
    return esp_wifi_connect() == ESP_OK ? Status::Ok : Status::PortFailed;
}

Status leave()
{
    NF_ESP32_IsToConnect = false;
    return esp_wifi_disconnect() == ESP_OK ? Status::Ok : Status::PortFailed;
}

Status scan()
{
    static bool listens = false;
    listens =
        listens || esp_event_handler_register(WIFI_EVENT, WIFI_EVENT_SCAN_DONE, note_scan_done, nullptr) == ESP_OK;
    is_scanning = true;
    if (!listens || esp_wifi_scan_start(nullptr, false) != ESP_OK)
    {
        is_scanning = false;
        return Status::PortFailed;
    }
    return Status::Ok;
}

int32_t next_network(uint8_t *name, int32_t room, int32_t &dbm, int32_t &is_open)
{
    if (room < kLongestName || is_scanning)
    {
        return static_cast<int32_t>(room < kLongestName ? Status::BadArgument : Status::Busy);
    }
    wifi_ap_record_t record = {};
    if (esp_wifi_scan_get_ap_record(&record) != ESP_OK)
    {
        esp_wifi_clear_ap_list();
        return static_cast<int32_t>(Status::Closed);
    }
    const size_t length = strnlen(reinterpret_cast<const char *>(record.ssid), kLongestName);
    memcpy(name, record.ssid, length);
    dbm = int32_t{record.rssi};
    is_open = record.authmode == WIFI_AUTH_OPEN ? 1 : 0;
    return static_cast<int32_t>(length);
}

} // namespace hub75::radio
