// A PC's sockets: Winsock on Windows, POSIX elsewhere.
#include "../sockets.h"

#include <chrono>
#include <thread>

#if defined(_WIN32)
#include <winsock2.h>
#else
#include <cerrno>
#include <netinet/in.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/socket.h>
#endif

namespace hub75::sockets
{
namespace
{

#if defined(_WIN32)
using Socket = SOCKET;
using AddressLength = int;

int poll(WSAPOLLFD *polled, int count, int32_t timeout)
{
    return WSAPoll(polled, static_cast<ULONG>(count), timeout);
}

int32_t read_from(Socket socket, uint8_t *buffer, int32_t room, sockaddr *from, AddressLength *from_length)
{
    // Winsock has no MSG_DONTWAIT, and .NET keeps the socket blocking.
    WSAPOLLFD polled{socket, POLLRDNORM, 0};
    if (poll(&polled, 1, 0) <= 0)
    {
        return kNothing;
    }
    const int length = recvfrom(socket, reinterpret_cast<char *>(buffer), room, 0, from, from_length);
    const int error = length < 0 ? WSAGetLastError() : 0;

    // A reset only says that an earlier reply found nobody listening.
    return error == 0 ? length : error == WSAEMSGSIZE ? room : error == WSAECONNRESET ? kNothing : kFailed;
}

int32_t read_stream(Socket socket, uint8_t *buffer, int32_t room, int flags)
{
    WSAPOLLFD polled{socket, POLLRDNORM, 0};
    if (poll(&polled, 1, 0) <= 0)
    {
        return kNothing;
    }
    const int length = recv(socket, reinterpret_cast<char *>(buffer), room, flags);
    return length > 0 ? length : length < 0 && WSAGetLastError() == WSAEWOULDBLOCK ? kNothing : kFailed;
}
#else
using Socket = int;
using AddressLength = socklen_t;

int32_t read_from(Socket socket, uint8_t *buffer, int32_t room, sockaddr *from, AddressLength *from_length)
{
    const ssize_t length = recvfrom(socket, buffer, static_cast<size_t>(room), MSG_DONTWAIT, from, from_length);
    if (length >= 0)
    {
        return static_cast<int32_t>(length);
    }
    return errno == EBADF || errno == ENOTSOCK ? kFailed : kNothing;
}

int32_t read_stream(Socket socket, uint8_t *buffer, int32_t room, int flags)
{
    const auto length = static_cast<int32_t>(recv(socket, buffer, static_cast<size_t>(room), flags | MSG_DONTWAIT));
    return length > 0 ? length : length < 0 && (errno == EWOULDBLOCK || errno == EINTR) ? kNothing : kFailed;
}
#endif

} // namespace

uint32_t wait(const int32_t *handles, int count, int32_t milliseconds)
{
    pollfd polled[kMost] = {};
    for (int index = 0; index < count; ++index)
    {
        polled[index].fd = static_cast<Socket>(handles[index]);
        polled[index].events = POLLRDNORM;
    }
    if (count <= 0)
    {
        std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds));
        return 0;
    }
    uint32_t ready = 0;
    if (poll(polled, count, milliseconds) > 0)
    {
        for (int index = 0; index < count; ++index)
        {
            ready |= polled[index].revents != 0 ? 1U << index : 0;
        }
    }
    return ready;
}

Datagram receive(int32_t handle, uint8_t *buffer, int32_t room)
{
    sockaddr_in from = {};
    AddressLength from_length = sizeof from;
    const int32_t length =
        read_from(static_cast<Socket>(handle), buffer, room, reinterpret_cast<sockaddr *>(&from), &from_length);
    return {length, static_cast<int32_t>(ntohl(from.sin_addr.s_addr)), ntohs(from.sin_port)};
}

int32_t read(int32_t handle, uint8_t *buffer, int32_t room, bool peek)
{
    return read_stream(static_cast<Socket>(handle), buffer, room, peek ? MSG_PEEK : 0);
}

int32_t queued_bytes(int32_t handle)
{
#if defined(_WIN32)
    u_long bytes = 0;
    ioctlsocket(static_cast<Socket>(handle), FIONREAD, &bytes);
#else
    int bytes = 0;
    ioctl(handle, FIONREAD, &bytes);
#endif
    return static_cast<int32_t>(bytes);
}

int32_t queue_slots()
{
    return INT32_MAX;
}

bool pause_for_packets()
{
    return false;
}

uint32_t milliseconds()
{
    const auto time = std::chrono::steady_clock::now().time_since_epoch();
    return static_cast<uint32_t>(std::chrono::duration_cast<std::chrono::milliseconds>(time).count());
}

} // namespace hub75::sockets
