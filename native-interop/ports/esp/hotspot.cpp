// The hotspot, with ESP-IDF's DHCP server and a name server. Neither takes a socket. nanoCLR's own hotspot stays
// disabled, since it opens and closes only by a reboot.
#include "hotspot.h"

#include "../captive.h"
#include "../radio.h"

namespace hub75::radio
{
namespace
{

constexpr int32_t kShortestPassword = 8;
constexpr uint8_t kMostGuests = 4;

// ESP-IDF aborts if it has no memory for the interface.
constexpr size_t kLeastFreeBytes = 10 * 1024;

const netif *station = nullptr;
udp_pcb *name_server = nullptr;
bool is_open = false;
bool lets_anybody_in = false;

void answer_query(void * /*argument*/, udp_pcb *server, pbuf *query, const ip_addr_t *from, uint16_t port)
{
    const uint16_t length = query->tot_len;
    pbuf *reply = length > captive::kLongestQuery
                      ? nullptr
                      : pbuf_alloc(PBUF_TRANSPORT, static_cast<uint16_t>(length + captive::kAnswerBytes), PBUF_RAM);
    if (reply != nullptr)
    {
        auto *message = static_cast<uint8_t *>(reply->payload);
        const int32_t reply_length = captive::answer(message, pbuf_copy_partial(query, message, length, 0));
        if (reply_length > 0)
        {
            pbuf_realloc(reply, static_cast<uint16_t>(reply_length));
            udp_sendto(server, reply, from, port);
        }
        pbuf_free(reply);
    }
    pbuf_free(query);
}

// On lwIP's task.
esp_err_t start_name_server(void * /*argument*/)
{
    ip_addr_t address = {};
    ip_2_ip4(&address)->addr = __builtin_bswap32(captive::kAddress);
    name_server = udp_new();
    if (name_server == nullptr)
    {
        return ESP_ERR_NO_MEM;
    }
    udp_bind(name_server, &address, captive::kDnsPort);
    udp_recv(name_server, answer_query, nullptr);
    return ESP_OK;
}

// What this makes is kept, as the driver's events still use the interface after the hotspot has closed.
bool prepare()
{
    if (heap_caps_get_free_size(MALLOC_CAP_INTERNAL | MALLOC_CAP_8BIT) < kLeastFreeBytes)
    {
        return false;
    }
    station = static_cast<const netif *>(esp_netif_get_netif_impl(esp_netif_get_handle_from_ifkey("WIFI_STA_DEF")));
    if (hotspot_interface == nullptr)
    {
        esp_netif_ip_info_t addresses = {};
        addresses.ip.addr = addresses.gw.addr = __builtin_bswap32(captive::kAddress);
        addresses.netmask.addr = __builtin_bswap32(captive::kNetmask);
        esp_netif_inherent_config_t settings = ESP_NETIF_INHERENT_DEFAULT_WIFI_AP();
        settings.ip_info = &addresses;
        hotspot_interface = esp_netif_create_wifi(WIFI_IF_AP, &settings);
    }
    return esp_wifi_set_default_wifi_ap_handlers() == ESP_OK &&
           (name_server != nullptr || esp_netif_tcpip_exec(start_name_server, nullptr) == ESP_OK);
}

bool configure(Text name, Text password, bool is_hidden)
{
    wifi_config_t config = {};
    memcpy(config.ap.ssid, name.bytes, static_cast<size_t>(name.length));
    memcpy(config.ap.password, password.bytes, static_cast<size_t>(password.length));
    config.ap.ssid_len = static_cast<uint8_t>(name.length);
    config.ap.authmode = password.length == 0 ? WIFI_AUTH_OPEN : WIFI_AUTH_WPA2_PSK;
    config.ap.ssid_hidden = is_hidden ? 1 : 0;
    config.ap.max_connection = kMostGuests;
    if (esp_wifi_set_config(WIFI_IF_AP, &config) != ESP_OK)
    {
        return false;
    }
    lets_anybody_in = password.length == 0;
    return true;
}

// The driver takes a hotspot's settings only once it has started it with the old ones, and its own have no password.
// So between uses it is left with a password that nobody knows.
void lock()
{
    const uint8_t name[] = {'h', 'u', 'b', '7', '5'};
    uint8_t password[32];
    for (uint8_t &letter : password)
    {
        letter = static_cast<uint8_t>('a' + esp_random() % 26);
    }
    configure({name, sizeof name}, {password, sizeof password}, true);
}

} // namespace

Status open_hotspot(Text name, Text password)
{
    if (name.length < 1 || name.length > kLongestName || password.length > kLongestPassword ||
        (password.length != 0 && password.length < kShortestPassword))
    {
        return Status::BadArgument;
    }
    if (!is_open && !prepare())
    {
        return Status::OutOfMemory;
    }
    is_open = true;
    if (esp_wifi_set_mode(WIFI_MODE_APSTA) != ESP_OK || !configure(name, password, false))
    {
        close_hotspot();
        return Status::PortFailed;
    }
    return Status::Ok;
}

Status close_hotspot()
{
    if (lets_anybody_in)
    {
        lock();
    }
    is_open = is_open && esp_wifi_set_mode(WIFI_MODE_STA) != ESP_OK;
    return is_open ? Status::PortFailed : Status::Ok;
}

int32_t count_guests()
{
    wifi_sta_list_t guests = {};
    return is_open && esp_wifi_ap_get_sta_list(&guests) == ESP_OK ? guests.num : 0;
}

bool admits(const void *frame, size_t length)
{
    return captive::admits(static_cast<const uint8_t *>(frame), static_cast<int32_t>(length));
}

} // namespace hub75::radio

// NOLINTBEGIN(bugprone-reserved-identifier,readability-identifier-naming): the linker's names

extern "C" esp_err_t __real_esp_wifi_start();

// Before this nothing is on the air. The driver would also keep a copy of every password in its own part of the flash.
extern "C" esp_err_t __wrap_esp_wifi_start()
{
    esp_wifi_set_storage(WIFI_STORAGE_RAM);
    wifi_mode_t mode = WIFI_MODE_NULL;
    if (esp_wifi_get_mode(&mode) == ESP_OK && mode == WIFI_MODE_STA && esp_wifi_set_mode(WIFI_MODE_APSTA) == ESP_OK)
    {
        hub75::radio::lock();
        esp_wifi_set_mode(WIFI_MODE_STA);
    }
    return __real_esp_wifi_start();
}

extern "C" int __real__Z15HAL_SOCK_selectiP11SOCK_fd_setS0_S0_PK12SOCK_timeval(int count, SOCK_fd_set *readable,
                                                                               SOCK_fd_set *writable,
                                                                               SOCK_fd_set *failed,
                                                                               const SOCK_timeval *timeout);

// nanoCLR's HAL_SOCK_select says that every socket has failed unless one of its own interfaces is up. So it is not
// asked for failures while there is only the hotspot. A socket that has failed is ready, and fails when it is used.
extern "C" int __wrap__Z15HAL_SOCK_selectiP11SOCK_fd_setS0_S0_PK12SOCK_timeval(int count, SOCK_fd_set *readable,
                                                                               SOCK_fd_set *writable,
                                                                               SOCK_fd_set *failed,
                                                                               const SOCK_timeval *timeout)
{
    if (hub75::radio::is_open && failed != nullptr &&
        (hub75::radio::station == nullptr || !netif_is_up(hub75::radio::station)))
    {
        failed->fd_count = 0;
        failed = nullptr;
    }
    return __real__Z15HAL_SOCK_selectiP11SOCK_fd_setS0_S0_PK12SOCK_timeval(count, readable, writable, failed, timeout);
}

// NOLINTEND(bugprone-reserved-identifier,readability-identifier-naming)
