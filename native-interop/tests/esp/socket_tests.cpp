// The lwIP port, over a stack that answers as it is told to.
#include "../../ports/sockets.h"
#include "../packets.h"
#include "fake_chip.h"

#include <string.h>

extern "C" esp_err_t __wrap_esp_netif_receive(esp_netif_t *interface, void *frame, size_t length, void *buffer);
extern "C" void __wrap_sys_signal_sock_event();
extern "C" int __wrap_select(int count, fd_set *readable, fd_set *writable, fd_set *failed, timeval *timeout);

namespace
{

constexpr int kFirstSocket = 48;

netconn connection{1000};
pbuf begun{24, nullptr};
lwip_sock stack[4] = {{&connection, {}, 0, 0, 1}, {&connection, {&begun}, 0, 0, 0}, {&connection, {}, 0, 1, 1}, {}};
int error = 0;
bool has_ended = false;
int ticks_slept = 0;
int signals_passed_on = 0;
bool packet_arrives = false;

netif station{{192, 168, 1, 2}, {255, 255, 255, 0}, true};
const char *interface_key = "WIFI_STA_DEF";
int freed = 0;
int &passed_on = fake::chip.packets_for_lwip;

// 1 if the port answered that the socket is ready and sound; 64 if it left the question to lwIP.
int ask(int socket, bool write)
{
    fd_set asked{};
    FD_SET(socket, &asked);
    fd_set failed = asked;
    const int answer = __wrap_select(64, write ? nullptr : &asked, write ? &asked : nullptr, &failed, nullptr);
    CHECK(FD_ISSET(socket, &asked) && (FD_ISSET(socket, &failed) != 0) == (answer != 1));
    return answer;
}

} // namespace

// NOLINTBEGIN: one-line stand-ins
// clang-format off
extern "C" void __real_sys_signal_sock_event() { ++signals_passed_on; }
extern "C" esp_err_t __real_esp_netif_receive(esp_netif_t *, void *, size_t, void *) { ++passed_on; return ESP_OK; }
void esp_netif_free_rx_buffer(void *, void *) { ++freed; }
const char *esp_netif_get_ifkey(esp_netif_t *) { return interface_key; }
void *esp_netif_get_netif_impl(esp_netif_t *) { return &station; }
uint32_t xTaskGetTickCount() { return 7; }
int lwip_select(int count, fd_set *, fd_set *, fd_set *, timeval *) { return count; }
lwip_sock *lwip_socket_dbg_get_socket(int socket) { return &stack[socket - kFirstSocket]; }
// clang-format on
// NOLINTEND

int xSemaphoreTake(SemaphoreHandle_t semaphore, int ticks)
{
    if (packet_arrives && ticks != portMAX_DELAY)
    {
        stack[0].rcvevent = 1;
        __wrap_sys_signal_sock_event();
    }
    const int given = *semaphore;
    *semaphore = 0;
    ticks_slept += given == pdTRUE ? 0 : ticks;
    return given;
}

long lwip_recvfrom(int /*socket*/, void * /*buffer*/, size_t room, int flags, sockaddr *from, socklen_t * /*length*/)
{
    const uint8_t port_and_address[] = {0x0F, 0xD0, 192, 168, 1, 10};
    if (from != nullptr)
    {
        memcpy(from->sa_data, port_and_address, sizeof port_and_address);
    }
    errno = error;
    return error == 0 && flags == MSG_DONTWAIT ? static_cast<long>(has_ended ? 0 : room) : -1;
}

namespace
{

struct Listener final : hub75::sockets::Receiver
{
    std::vector<uint8_t> heard;
    int inlet = -1;
    bool urgent = false;

    bool belongs_to(int /*inlet*/, int32_t group) override
    {
        return (group & 0xFFFF) == 1;
    }

    void take(int from_inlet, const hub75::sockets::Datagram &datagram) override
    {
        inlet = from_inlet;
        heard.assign(datagram.bytes, datagram.bytes + datagram.length);
    }

    bool is_urgent() const override
    {
        return urgent;
    }
};

// Whether the packet was taken and freed; otherwise lwIP must have got it.
bool is_taken(uint32_t to, int port)
{
    std::vector<uint8_t> frame = hub75::packets::ethernet(0xC0A8010A, to, port, {1, 2, 3});
    freed = passed_on = 0;
    CHECK(__wrap_esp_netif_receive(nullptr, frame.data(), frame.size(), frame.data()) == ESP_OK);
    CHECK(freed + passed_on == 1);
    return freed == 1;
}

void test_inlets()
{
    constexpr uint32_t kOwn = 0xC0A80102;
    static Listener listener;
    CHECK(!is_taken(kOwn, 5568) && !is_taken(kOwn, 0));
    hub75::sockets::divert(0, 2, 49, 5568, listener);
    CHECK(is_taken(kOwn, 5568) && listener.inlet == 2 && listener.heard == std::vector<uint8_t>({1, 2, 3}));
    CHECK(is_taken(0xEFFF0001, 5568) && !is_taken(0xEFFF0002, 5568) && !is_taken(kOwn + 1, 5568));
    CHECK(!is_taken(kOwn, 5353) && !is_taken(kOwn, 0));

    interface_key = "WIFI_AP_DEF";
    CHECK(!is_taken(kOwn, 5568));
    interface_key = "WIFI_STA_DEF";
    station.is_up = false;
    CHECK(!is_taken(kOwn, 5568));
    station.is_up = true;

    const int32_t quiet = 48;
    stack[0].rcvevent = 0;
    packet_arrives = false;
    ticks_slept = 0;
    listener.urgent = true;
    CHECK(hub75::sockets::wait(0, &quiet, 1, 40) == 0 && ticks_slept == 0);
    hub75::sockets::divert(0, 2, 0, 0, listener);
    CHECK(!is_taken(kOwn, 5568));
}

} // namespace

void test_sockets()
{
    namespace sockets = hub75::sockets;
    const int32_t handles[] = {48, 49, 50, 51};
    CHECK(sockets::wait(0, handles, 4, 20) == 0b1110 && sockets::queued_bytes(49) == 1024 &&
          sockets::milliseconds(0) == 70);
    CHECK(sockets::wait(0, handles, 1, 0) == 0 && ticks_slept == 0);
    CHECK(sockets::wait(0, handles, 1, 15) == 0 && ticks_slept == 2);
    CHECK(ask(48, false) == 64 && ask(48, true) == 1 && ask(49, false) == 1 && ask(49, true) == 64 &&
          ask(50, true) == 64);
    packet_arrives = true;
    CHECK(sockets::wait(0, handles, 1, 20) == 1 && ticks_slept == 2 && signals_passed_on == 1);

    uint8_t buffer[5];
    const sockets::Datagram datagram = sockets::receive(49, buffer, sizeof buffer);
    CHECK(datagram.length == 5 && datagram.port == 4048 && static_cast<uint32_t>(datagram.address) == 0xC0A8010A);
    error = EWOULDBLOCK;
    CHECK(sockets::receive(49, buffer, sizeof buffer).length == sockets::kNothing);
    error = ENOMEM;
    CHECK(sockets::receive(49, buffer, sizeof buffer).length == sockets::kFailed);

    CHECK(sockets::read(49, buffer, 3) == sockets::kFailed);
    error = EWOULDBLOCK;
    CHECK(sockets::read(49, buffer, 3) == sockets::kNothing);
    error = 0;
    CHECK(sockets::read(49, buffer, 3) == 3);
    has_ended = true;
    CHECK(sockets::read(49, buffer, 1) == sockets::kFailed);

    test_inlets();
}
