// lwIP's sockets, by its own functions: ESP-IDF's select() costs fifteen times as much, as it serves files and UARTs
// too.
#include "../sockets.h"

#include "sdk.h"

namespace hub75::sockets
{
namespace
{

// FreeRTOS cannot sleep for less than its tick of 10 ms.
constexpr uint64_t kPauseMicroseconds = 900;

esp_timer_handle_t pause_timer = nullptr;
SemaphoreHandle_t pause_over = nullptr;

void end_pause(void * /*argument*/)
{
    xSemaphoreGive(pause_over);
}

bool has_pause_timer()
{
    static StaticSemaphore_t storage;
    if (pause_over == nullptr)
    {
        pause_over = xSemaphoreCreateBinaryStatic(&storage);
        esp_timer_create_args_t timer = {};
        timer.callback = end_pause;
        timer.name = "hub75 pause";
        esp_timer_create(&timer, &pause_timer);
    }
    return pause_timer != nullptr;
}

} // namespace

uint32_t wait(const int32_t *handles, int count, int32_t milliseconds)
{
    pollfd polled[kMost];
    for (int index = 0; index < count; ++index)
    {
        polled[index] = {static_cast<int>(handles[index]), POLLIN, 0};
    }
    if (count == 0 || lwip_poll(polled, static_cast<nfds_t>(count), static_cast<int>(milliseconds)) < 0)
    {
        vTaskDelay(milliseconds > 0 ? 1 : 0);
        return 0;
    }
    uint32_t ready = 0;
    for (int index = 0; index < count; ++index)
    {
        ready |= polled[index].revents != 0 ? 1U << index : 0;
    }
    return ready;
}

Datagram receive(int32_t handle, uint8_t *buffer, int32_t room)
{
    sockaddr_in from = {};
    socklen_t from_length = sizeof from;
    const auto length = static_cast<int32_t>(lwip_recvfrom(handle, buffer, static_cast<size_t>(room), MSG_DONTWAIT,
                                                           reinterpret_cast<sockaddr *>(&from), &from_length));
    if (length < 0)
    {
        return {errno == EWOULDBLOCK ? kNothing : kFailed, 0, 0};
    }
    return {length, static_cast<int32_t>(__builtin_bswap32(from.sin_addr.s_addr)), __builtin_bswap16(from.sin_port)};
}

int32_t queued_bytes(int32_t handle)
{
    int bytes = 0;
    lwip_ioctl(handle, FIONREAD, &bytes);
    return bytes;
}

int32_t queue_slots()
{
    return CONFIG_LWIP_UDP_RECVMBOX_SIZE;
}

bool pause_for_packets()
{
    return has_pause_timer() && esp_timer_start_once(pause_timer, kPauseMicroseconds) == ESP_OK &&
           xSemaphoreTake(pause_over, portMAX_DELAY) == pdTRUE;
}

uint32_t milliseconds()
{
    return xTaskGetTickCount() * portTICK_PERIOD_MS;
}

} // namespace hub75::sockets

// nanoCLR calls select() before every read and write of a socket, and for nothing but sockets.
// NOLINTNEXTLINE(bugprone-reserved-identifier): the linker's name
extern "C" int __wrap_select(int count, fd_set *readable, fd_set *writable, fd_set *failed, timeval *timeout)
{
    return lwip_select(count, readable, writable, failed, timeout);
}
