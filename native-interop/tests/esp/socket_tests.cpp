// The lwIP port, over a stack that answers as it is told to.
#include "../../ports/sockets.h"
#include "fake_chip.h"

#include <string.h>

extern "C" void __wrap_sys_signal_sock_event();
extern "C" int __wrap_select(int count, fd_set *readable, fd_set *writable, fd_set *failed, timeval *timeout);

namespace
{

constexpr int kFirstSocket = 48;

netconn connection{1000};
pbuf begun{24};
lwip_sock stack[4] = {{&connection, {}, 0, 0, 1}, {&connection, {&begun}, 0, 0, 0}, {&connection, {}, 0, 1, 1}, {}};
int error = 0;
int expected_flags = MSG_DONTWAIT;
bool has_ended = false;
int ticks_slept = 0;
int signals_passed_on = 0;
bool packet_arrives = false;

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
uint32_t xTaskGetTickCount() { return 7; }
int lwip_select(int count, fd_set *, fd_set *, fd_set *, timeval *) { return count; }
lwip_sock *lwip_socket_dbg_get_socket(int socket) { return &stack[socket - kFirstSocket]; }
// clang-format on
// NOLINTEND

int xSemaphoreTake(SemaphoreHandle_t semaphore, int ticks)
{
    if (packet_arrives)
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
    return error == 0 && flags == expected_flags ? static_cast<long>(has_ended ? 0 : room) : -1;
}

void test_sockets()
{
    namespace sockets = hub75::sockets;
    const int32_t handles[] = {48, 49, 50, 51};
    CHECK(sockets::wait(handles, 4, 20) == 0b1110 && sockets::queued_bytes(49) == 1024 &&
          sockets::milliseconds() == 70);
    CHECK(sockets::wait(handles, 1, 0) == 0 && ticks_slept == 0);
    CHECK(sockets::wait(handles, 1, 15) == 0 && ticks_slept == 2);
    CHECK(ask(48, false) == 64 && ask(48, true) == 1 && ask(49, false) == 1 && ask(49, true) == 64 &&
          ask(50, true) == 64);
    packet_arrives = true;
    CHECK(sockets::wait(handles, 1, 20) == 1 && ticks_slept == 2 && signals_passed_on == 1);

    uint8_t buffer[5];
    const sockets::Datagram datagram = sockets::receive(49, buffer, sizeof buffer);
    CHECK(datagram.length == 5 && datagram.port == 4048 && static_cast<uint32_t>(datagram.address) == 0xC0A8010A);
    error = EWOULDBLOCK;
    CHECK(sockets::receive(49, buffer, sizeof buffer).length == sockets::kNothing);
    error = ENOMEM;
    CHECK(sockets::receive(49, buffer, sizeof buffer).length == sockets::kFailed);

    CHECK(sockets::read(49, buffer, 3, false) == sockets::kFailed);
    error = EWOULDBLOCK;
    CHECK(sockets::read(49, buffer, 3, false) == sockets::kNothing);
    error = 0;
    CHECK(sockets::read(49, buffer, 3, false) == 3);
    expected_flags = MSG_DONTWAIT | MSG_PEEK;
    CHECK(sockets::read(49, buffer, 1, true) == 1);
    has_ended = true;
    CHECK(sockets::read(49, buffer, 1, true) == sockets::kFailed);
}
