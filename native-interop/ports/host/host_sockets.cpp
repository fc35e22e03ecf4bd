// A PC's sockets: Winsock on Windows, POSIX elsewhere. The system's queues are ample, so inlets are read during a wait.
#include "host_sockets.h"

#include "../port.h"

#include <atomic>
#include <chrono>
#include <cstdlib>
#include <mutex>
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

int32_t read_stream(Socket socket, uint8_t *buffer, int32_t room)
{
    WSAPOLLFD polled{socket, POLLRDNORM, 0};
    if (poll(&polled, 1, 0) <= 0)
    {
        return kNothing;
    }
    const int length = recv(socket, reinterpret_cast<char *>(buffer), room, 0);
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

int32_t read_stream(Socket socket, uint8_t *buffer, int32_t room)
{
    const auto length = static_cast<int32_t>(recv(socket, buffer, static_cast<size_t>(room), MSG_DONTWAIT));
    return length > 0 ? length : length < 0 && (errno == EWOULDBLOCK || errno == EINTR) ? kNothing : kFailed;
}
#endif

// Few enough that a flood leaves time for the other sockets.
constexpr int kDatagramsInARow = 1024;

struct Inlet
{
    int32_t handle;
    int32_t port; // 0 while it is closed
};

struct Unit
{
    Inlet inlets[kInlets] = {};
    Receiver *receiver = nullptr;
    int next_in_turn = 0; // no inlet can starve the others
    std::atomic<int64_t> standing_clock{-1};

    bool is_urgent() const
    {
        return receiver != nullptr && receiver->is_urgent();
    }
};

Unit units[kUnits];
std::mutex mutex;

void read_inlets(int number)
{
    Unit &unit = units[number];
    uint8_t buffer[kLongestDatagram + 1];
    for (int turn = 0; turn < kInlets && !unit.is_urgent(); ++turn)
    {
        const int inlet = unit.next_in_turn = (unit.next_in_turn + 1) % kInlets;
        for (int left = kDatagramsInARow; left > 0 && unit.inlets[inlet].port != 0 && !unit.is_urgent(); --left)
        {
            Datagram datagram = receive(unit.inlets[inlet].handle, buffer, sizeof buffer);
            if (datagram.length < 0)
            {
                break;
            }
            datagram.came_at = milliseconds(number);
            unit.receiver->take(inlet, datagram);
        }
    }
}

} // namespace

void divert(int unit, int inlet, int32_t handle, int32_t port, Receiver &receiver)
{
    units[unit].inlets[inlet] = {handle, port};
    units[unit].receiver = &receiver;
}

uint32_t wait(int unit, const int32_t *handles, int count, int32_t milliseconds)
{
    pollfd polled[kMost + kInlets] = {};
    int all = 0;
    const auto add = [&](int32_t handle) { polled[all++] = {static_cast<Socket>(handle), POLLRDNORM, 0}; };
    while (all < count)
    {
        add(handles[all]);
    }
    for (const Inlet &inlet : units[unit].inlets)
    {
        if (inlet.port != 0)
        {
            add(inlet.handle);
        }
    }

    milliseconds = units[unit].is_urgent() ? 0 : milliseconds;
    if (all == 0)
    {
        std::this_thread::sleep_for(std::chrono::milliseconds(milliseconds));
    }
    if (all == 0 || poll(polled, all, milliseconds) <= 0)
    {
        return 0;
    }
    uint32_t ready = 0;
    for (int index = 0; index < all; ++index)
    {
        ready |= polled[index].revents != 0 ? 1U << index : 0;
    }
    if (ready >> count != 0)
    {
        read_inlets(unit);
    }
    return ready & ((1U << count) - 1);
}

Datagram receive(int32_t handle, uint8_t *buffer, int32_t room)
{
    sockaddr_in from = {};
    AddressLength from_length = sizeof from;
    const int32_t length =
        read_from(static_cast<Socket>(handle), buffer, room, reinterpret_cast<sockaddr *>(&from), &from_length);
    return {buffer, length, static_cast<int32_t>(ntohl(from.sin_addr.s_addr)), ntohs(from.sin_port), 0};
}

int32_t read(int32_t handle, uint8_t *buffer, int32_t room)
{
    return read_stream(static_cast<Socket>(handle), buffer, room);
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

bool pause_for_packets()
{
    return false;
}

uint32_t milliseconds(int unit)
{
    const int64_t standing = units[unit].standing_clock;
    const auto time = std::chrono::steady_clock::now().time_since_epoch();
    return static_cast<uint32_t>(standing >= 0 ? standing
                                               : std::chrono::duration_cast<std::chrono::milliseconds>(time).count());
}

void set_clock(int unit, int64_t milliseconds)
{
    units[unit].standing_clock = milliseconds;
}

void lock()
{
    mutex.lock();
}

void unlock()
{
    mutex.unlock();
}

void *allocate_spare(size_t bytes)
{
    return std::malloc(bytes);
}

void release_spare(void *block)
{
    std::free(block);
}

} // namespace hub75::sockets
