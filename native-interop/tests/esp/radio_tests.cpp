// The hotspot and the station, over a driver that behaves as esp_wifi.h says.
#include "../../ports/radio.h"
#include "../packets.h"
#include "fake_chip.h"

#include <arpa/inet.h>
#include <string.h>

extern "C" esp_err_t __wrap_esp_wifi_start();
extern "C" esp_err_t __wrap_esp_netif_receive(esp_netif_t *interface, void *frame, size_t length, void *buffer);
extern "C" int __wrap__Z15HAL_SOCK_selectiP11SOCK_fd_setS0_S0_PK12SOCK_timeval(int, SOCK_fd_set *, SOCK_fd_set *,
                                                                               SOCK_fd_set *, const SOCK_timeval *);

bool NF_ESP32_IsToConnect = true;

namespace
{

namespace radio = hub75::radio;
using hub75::Status;

struct
{
    bool has_started = false;
    bool keeps_passwords = true;
    bool refuses_config = false;
    bool is_joining = true;
    int networks_found = 0;
    wifi_mode_t mode = WIFI_MODE_STA;
    wifi_config_t configs[2] = {};
    esp_netif_ip_info_t addresses = {};
    udp_recv_fn on_query = nullptr;
    std::vector<uint8_t> reply;
    int buffers = 0;

    // The password of each hotspot that has been on the air.
    std::vector<std::string> aired;
} driver;

radio::Text text(const char *letters)
{
    return {reinterpret_cast<const uint8_t *>(letters), static_cast<int32_t>(strlen(letters))};
}

void note_air()
{
    const auto &hotspot = driver.configs[WIFI_IF_AP].ap;
    if (driver.has_started && driver.mode == WIFI_MODE_APSTA)
    {
        driver.aired.emplace_back(
            hotspot.authmode == WIFI_AUTH_OPEN ? "" : reinterpret_cast<const char *>(hotspot.password));
    }
}

esp_netif_t *hotspot()
{
    return reinterpret_cast<esp_netif_t *>(&driver);
}

} // namespace

// NOLINTBEGIN: one-line stand-ins
// clang-format off
extern "C" esp_err_t __real_esp_wifi_start() { driver.has_started = true; note_air(); return ESP_OK; }
extern "C" int __real__Z15HAL_SOCK_selectiP11SOCK_fd_setS0_S0_PK12SOCK_timeval(int, SOCK_fd_set *, SOCK_fd_set *, SOCK_fd_set *failed, const SOCK_timeval *) { return failed != nullptr; }
esp_err_t esp_wifi_set_storage(wifi_storage_t) { driver.keeps_passwords = false; return ESP_OK; }
esp_err_t esp_wifi_get_mode(wifi_mode_t *mode) { *mode = driver.mode; return ESP_OK; }
esp_err_t esp_wifi_set_mode(wifi_mode_t mode) { if (mode != driver.mode) { driver.mode = mode; note_air(); } return ESP_OK; }
esp_err_t esp_wifi_connect() { driver.is_joining = true; return ESP_OK; }
esp_err_t esp_wifi_disconnect() { driver.is_joining = NF_ESP32_IsToConnect; return ESP_OK; }
esp_err_t esp_wifi_scan_start(const void *, bool) { driver.networks_found = 1; return driver.is_joining ? ESP_ERR_INVALID_STATE : ESP_OK; }
esp_err_t esp_wifi_scan_get_ap_record(wifi_ap_record_t *record) { memset(record->ssid, 'n', sizeof record->ssid); record->rssi = -70; return driver.networks_found-- > 0 ? ESP_OK : ESP_ERR_NOT_FOUND; }
esp_err_t esp_wifi_clear_ap_list() { return ESP_OK; }
esp_err_t esp_wifi_ap_get_sta_list(wifi_sta_list_t *list) { list->num = 2; return ESP_OK; }
esp_err_t esp_wifi_set_default_wifi_ap_handlers() { return ESP_OK; }
esp_netif_t *esp_netif_create_wifi(wifi_interface_t, const esp_netif_inherent_config_t *config) { CHECK(driver.addresses.ip.addr == 0); driver.addresses = *config->ip_info; return hotspot(); }
esp_err_t esp_netif_tcpip_exec(esp_err_t (*function)(void *), void *argument) { return function(argument); }
uint32_t esp_random() { return 3; }
udp_pcb *udp_new() { return reinterpret_cast<udp_pcb *>(&driver); }
err_t udp_bind(udp_pcb *, const ip_addr_t *address, uint16_t port) { CHECK(address->addr == inet_addr("192.0.2.1") && port == 53); return ERR_OK; }
void udp_recv(udp_pcb *, udp_recv_fn function, void *) { driver.on_query = function; }
err_t udp_sendto(udp_pcb *, pbuf *buffer, const ip_addr_t *, uint16_t) { auto *bytes = static_cast<uint8_t *>(buffer->payload); driver.reply.assign(bytes, bytes + buffer->tot_len); return ERR_OK; }
pbuf *pbuf_alloc(int, uint16_t length, int) { ++driver.buffers; return new pbuf{length, calloc(length, 1)}; }
uint8_t pbuf_free(pbuf *buffer) { --driver.buffers; free(buffer->payload); delete buffer; return 1; }
void pbuf_realloc(pbuf *buffer, uint16_t length) { CHECK(length <= buffer->tot_len); buffer->tot_len = length; }
uint16_t pbuf_copy_partial(const pbuf *buffer, void *to, uint16_t length, uint16_t) { memcpy(to, buffer->payload, length); return length; }

esp_err_t esp_wifi_set_config(wifi_interface_t interface, wifi_config_t *config)
{
    CHECK(!driver.keeps_passwords && (interface == WIFI_IF_AP ? driver.mode == WIFI_MODE_APSTA : !driver.is_joining));
    if (driver.refuses_config) { return ESP_ERR_NO_MEM; }
    driver.configs[interface] = *config;
    note_air();
    return ESP_OK;
}
// clang-format on
// NOLINTEND

namespace
{

void the_hotspot_lacks_a_password_only_when_asked_to()
{
    const std::string unknown(32, 'd');
    CHECK(__wrap_esp_wifi_start() == ESP_OK && driver.mode == WIFI_MODE_STA && driver.aired.empty());
    CHECK(radio::open_hotspot(text("wall"), text("")) == Status::OutOfMemory);
    fake::chip.free_bytes = 20000;
    CHECK(radio::open_hotspot(text("wall"), text("7 chars")) == Status::BadArgument && radio::count_guests() == 0);

    CHECK(radio::open_hotspot(text("wall"), text("")) == Status::Ok && radio::count_guests() == 2);
    CHECK(radio::close_hotspot() == Status::Ok && driver.mode == WIFI_MODE_STA);
    CHECK(radio::open_hotspot(text("wall"), text("a secret")) == Status::Ok);
    CHECK(driver.aired == std::vector<std::string>({unknown, "", unknown, unknown, "a secret"}));
    CHECK(driver.addresses.ip.addr == inet_addr("192.0.2.1") &&
          driver.addresses.netmask.addr == inet_addr("255.255.255.0"));

    driver.refuses_config = true;
    CHECK(radio::open_hotspot(text("wall"), text("another one")) == Status::PortFailed && driver.mode == WIFI_MODE_STA);
    driver.refuses_config = false;
}

bool is_asked_for_failures(bool station_is_up)
{
    static_cast<netif *>(esp_netif_get_netif_impl(nullptr))->is_up = station_is_up;
    SOCK_fd_set failed{1};
    const int asked =
        __wrap__Z15HAL_SOCK_selectiP11SOCK_fd_setS0_S0_PK12SOCK_timeval(1, nullptr, nullptr, &failed, nullptr);
    CHECK(failed.fd_count == static_cast<unsigned>(asked));
    return asked == 1;
}

void sockets_work_with_only_the_hotspot()
{
    CHECK(is_asked_for_failures(false) && radio::open_hotspot(text("wall"), text("a secret")) == Status::Ok);
    CHECK(!is_asked_for_failures(false) && is_asked_for_failures(true) && radio::close_hotspot() == Status::Ok);
}

size_t length_of_reply(uint16_t query_length, uint8_t questions)
{
    const uint8_t query[] = {0, 0, 1, 0, 0, questions, 0, 0, 0, 0, 0, 0, 1, 'x', 0, 0, 1, 0, 1};
    pbuf *buffer = pbuf_alloc(PBUF_TRANSPORT, query_length, PBUF_RAM);
    memcpy(buffer->payload, query, sizeof query);
    driver.reply.clear();
    driver.on_query(nullptr, nullptr, buffer, nullptr, 5300);
    CHECK(driver.buffers == 0);
    return driver.reply.size();
}

bool reaches_lwip(uint32_t port)
{
    std::vector<uint8_t> frame = hub75::packets::ethernet(0xC0000202, 0xC0000201, port, {1});
    const int before = fake::chip.packets_for_lwip;
    CHECK(__wrap_esp_netif_receive(hotspot(), frame.data(), frame.size(), frame.data()) == ESP_OK);
    return fake::chip.packets_for_lwip != before;
}

void the_station_stops_trying_before_it_changes()
{
    CHECK(radio::scan() == Status::PortFailed);
    CHECK(radio::join(text("home"), text("a secret")) == Status::Ok && NF_ESP32_IsToConnect && driver.is_joining);
    CHECK(strcmp(reinterpret_cast<char *>(driver.configs[WIFI_IF_STA].sta.password), "a secret") == 0);
    CHECK(radio::join(text(std::string(33, 'n').c_str()), text("")) == Status::BadArgument);
    CHECK(radio::leave() == Status::Ok && radio::scan() == Status::Ok);

    uint8_t name[32];
    int32_t dbm = 0;
    int32_t is_open = 0;
    CHECK(radio::next_network(name, sizeof name, dbm, is_open) == static_cast<int32_t>(Status::Busy));
    fake::chip.on_scan_done(nullptr, WIFI_EVENT, WIFI_EVENT_SCAN_DONE, nullptr);
    CHECK(radio::next_network(name, sizeof name, dbm, is_open) == 32 && dbm == -70 && is_open == 1);
    CHECK(radio::next_network(name, sizeof name, dbm, is_open) == static_cast<int32_t>(Status::Closed));
}

} // namespace

void test_radio()
{
    the_hotspot_lacks_a_password_only_when_asked_to();
    sockets_work_with_only_the_hotspot();
    CHECK(length_of_reply(19, 1) == 35 && length_of_reply(19, 2) == 0 && length_of_reply(513, 1) == 0);
    CHECK(reaches_lwip(53) && !reaches_lwip(4048));
    the_station_stops_trying_before_it_changes();
}
