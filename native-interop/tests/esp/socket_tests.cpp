// The lwIP port, over a stack that answers as it is told to.
#include "../../ports/sockets.h"
#include "fake_chip.h"

#include <string.h>

namespace
{

int error = 0;
int ticks_slept = 0;

} // namespace

// NOLINTBEGIN: one-line stand-ins
// clang-format off
esp_err_t esp_timer_start_once(esp_timer_handle_t, uint64_t) { return ESP_ERR_INVALID_STATE; }
int xSemaphoreTake(SemaphoreHandle_t semaphore, int) { return *semaphore; }
void vTaskDelay(int ticks) { ticks_slept += ticks; }
uint32_t xTaskGetTickCount() { return 7; }
int lwip_select(int count, fd_set *, fd_set *, fd_set *, timeval *) { return count; }
int lwip_ioctl(int socket, long command, void *argument) { *static_cast<int *>(argument) = command == FIONREAD ? socket : 0; return 0; }
// clang-format on
// NOLINTEND

// Odd sockets are readable.
int lwip_poll(pollfd *polled, nfds_t count, int /*milliseconds*/)
{
    for (nfds_t index = 0; index < count; ++index)
    {
        polled[index].revents = static_cast<short>(polled[index].fd % 2 == 1 ? polled[index].events : 0);
    }
    return error == 0 ? 1 : -1;
}

long lwip_recvfrom(int /*socket*/, void * /*buffer*/, size_t room, int flags, sockaddr *from, socklen_t * /*length*/)
{
    const uint8_t port_and_address[] = {0x0F, 0xD0, 192, 168, 1, 10};
    memcpy(from->sa_data, port_and_address, sizeof port_and_address);
    errno = error;
    return error == 0 && flags == MSG_DONTWAIT ? static_cast<long>(room) : -1;
}

void test_sockets()
{
    namespace sockets = hub75::sockets;
    const int32_t handles[] = {48, 49, 51};
    uint8_t buffer[5];
    const sockets::Datagram datagram = sockets::receive(49, buffer, sizeof buffer);
    CHECK(datagram.length == 5 && datagram.port == 4048 && static_cast<uint32_t>(datagram.address) == 0xC0A8010A);
    CHECK(sockets::wait(handles, 3, 20) == 0b110 && sockets::queued_bytes(51) == 51 && sockets::milliseconds() == 70);

    // With no network there is nothing to wait on, and the loop must not spin.
    CHECK(sockets::wait(handles, 0, 20) == 0 && ticks_slept == 1);
    error = EWOULDBLOCK;
    CHECK(sockets::receive(49, buffer, sizeof buffer).length == sockets::kNothing);
    error = ENOMEM;
    CHECK(sockets::receive(49, buffer, sizeof buffer).length == sockets::kFailed);
    CHECK(sockets::wait(handles, 3, 20) == 0 && ticks_slept == 2);
}
