// lwIP's sockets. Its poll() takes a mutex several times for each socket, and ESP-IDF's select() costs fifteen times as
// much again. So this reads the sockets' own counts, and sleeps on the signal that nanoCLR has added to lwIP.
#include "../sockets.h"

#include "inlets.h"
#include "sdk.h"

namespace hub75::sockets
{
namespace
{

// FreeRTOS cannot sleep for less than its tick of 10 ms.
constexpr uint64_t kPauseMicroseconds = 1500;

SemaphoreHandle_t socket_event = nullptr;
SemaphoreHandle_t pause_over = nullptr;
esp_timer_handle_t pause_timer = nullptr;
volatile bool is_waiting = false;

void end_pause(void * /*argument*/)
{
    xSemaphoreGive(pause_over);
}

void set_up()
{
    static StaticSemaphore_t storage[2];
    socket_event = xSemaphoreCreateBinaryStatic(&storage[0]);
    pause_over = xSemaphoreCreateBinaryStatic(&storage[1]);
    esp_timer_create_args_t timer = {};
    timer.callback = end_pause;
    timer.name = "hub75 pause";
    esp_timer_create(&timer, &pause_timer);
}

// Only nanoCLR's task reads or closes these sockets, so what this finds stays true.
uint32_t ready_among(const int32_t *handles, int count)
{
    uint32_t ready = 0;
    for (int index = 0; index < count; ++index)
    {
        const volatile lwip_sock *socket = lwip_socket_dbg_get_socket(handles[index]);
        const bool quiet = socket != nullptr && socket->conn != nullptr && socket->lastdata.pbuf == nullptr &&
                           socket->rcvevent <= 0 && socket->errevent == 0;
        ready |= quiet ? 0 : 1U << index;
    }
    return ready;
}

// Negative if there are none, or several.
int only_socket_in(const fd_set &set, int count)
{
    int found = -1;
    for (int handle = LWIP_SOCKET_OFFSET; handle < count; ++handle)
    {
        if (FD_ISSET(handle, &set))
        {
            found = found == -1 ? handle : -2;
        }
    }
    return found;
}

} // namespace

uint32_t wait(int /*unit*/, const int32_t *handles, int count, int32_t milliseconds)
{
    if (socket_event == nullptr)
    {
        set_up();
    }

    // The shortest wait is for S-PWM chips, which would lose a quarter of their frames to a whole tick.
    if (milliseconds == 1 && ready_among(handles, count) == 0 && !inlets_are_urgent() && pause_for_packets())
    {
        return ready_among(handles, count);
    }
    const uint32_t end = xTaskGetTickCount() + (milliseconds + portTICK_PERIOD_MS - 1) / portTICK_PERIOD_MS;
    is_waiting = true;
    __sync_synchronize();
    uint32_t ready = ready_among(handles, count);
    while (ready == 0 && !inlets_are_urgent())
    {
        const auto ticks = static_cast<int32_t>(end - xTaskGetTickCount());
        if (ticks <= 0 || xSemaphoreTake(socket_event, ticks) != pdTRUE)
        {
            break;
        }
        ready = ready_among(handles, count);
    }
    is_waiting = false;
    return ready;
}

void end_wait()
{
    __sync_synchronize();
    if (is_waiting)
    {
        xSemaphoreGive(socket_event);
    }
}

Datagram receive(int32_t handle, uint8_t *buffer, int32_t room)
{
    sockaddr_in from = {};
    socklen_t from_length = sizeof from;
    const auto length = static_cast<int32_t>(lwip_recvfrom(handle, buffer, static_cast<size_t>(room), MSG_DONTWAIT,
                                                           reinterpret_cast<sockaddr *>(&from), &from_length));
    if (length < 0)
    {
        return {buffer, errno == EWOULDBLOCK ? kNothing : kFailed, 0, 0, 0};
    }
    return {buffer, length, static_cast<int32_t>(__builtin_bswap32(from.sin_addr.s_addr)),
            __builtin_bswap16(from.sin_port), 0};
}

int32_t read(int32_t handle, uint8_t *buffer, int32_t room)
{
    const auto length =
        static_cast<int32_t>(lwip_recvfrom(handle, buffer, static_cast<size_t>(room), MSG_DONTWAIT, nullptr, nullptr));
    return length > 0 ? length : length < 0 && errno == EWOULDBLOCK ? kNothing : kFailed;
}

int32_t queued_bytes(int32_t handle)
{
    const volatile lwip_sock *socket = lwip_socket_dbg_get_socket(handle);
    if (socket == nullptr || socket->conn == nullptr)
    {
        return 0;
    }

    // Only TCP leaves part of what it has taken from the queue unread.
    const pbuf *begun = socket->lastdata.pbuf;
    const int32_t bytes = socket->conn->recv_avail + (begun != nullptr ? begun->tot_len : 0);
    return bytes > 0 ? bytes : 0;
}

bool pause_for_packets()
{
    return pause_timer != nullptr && esp_timer_start_once(pause_timer, kPauseMicroseconds) == ESP_OK &&
           xSemaphoreTake(pause_over, portMAX_DELAY) == pdTRUE;
}

uint32_t milliseconds(int /*unit*/)
{
    return xTaskGetTickCount() * portTICK_PERIOD_MS;
}

} // namespace hub75::sockets

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's names

extern "C" void __real_sys_signal_sock_event();

extern "C" void __wrap_sys_signal_sock_event()
{
    __real_sys_signal_sock_event();
    hub75::sockets::end_wait();
}

// nanoCLR calls select() before every read and write of a socket, and for nothing but sockets. It asks about one, which
// is nearly always ready and free of errors.
extern "C" int __wrap_select(int count, fd_set *readable, fd_set *writable, fd_set *failed, timeval *timeout)
{
    fd_set *asked = readable != nullptr ? readable : writable;
    const int handle = asked == nullptr || (readable != nullptr && writable != nullptr)
                           ? -1
                           : hub75::sockets::only_socket_in(*asked, count);
    const volatile lwip_sock *socket = handle < 0 ? nullptr : lwip_socket_dbg_get_socket(handle);
    if (socket != nullptr && socket->conn != nullptr && socket->errevent == 0 && failed != nullptr &&
        hub75::sockets::only_socket_in(*failed, count) == handle &&
        (asked == writable ? socket->sendevent != 0 : socket->rcvevent > 0 || socket->lastdata.pbuf != nullptr))
    {
        FD_CLR(handle, failed);
        return 1;
    }
    return lwip_select(count, readable, writable, failed, timeout);
}

// NOLINTEND(bugprone-reserved-identifier)
