#include "fake_sockets.h"

#include <algorithm>

namespace hub75
{

FakeNetwork &fake_network()
{
    static FakeNetwork network;
    return network;
}

int32_t FakeSocket::queued_bytes() const
{
    size_t bytes = 0;
    for (const Packet &packet : queue)
    {
        bytes += packet.bytes.size();
    }
    return static_cast<int32_t>(bytes);
}

void FakeSocket::deliver(int32_t sender, const std::vector<uint8_t> &bytes)
{
    if (static_cast<int32_t>(bytes.size()) <= room - queued_bytes() &&
        static_cast<int32_t>(queue.size()) < sockets::queue_slots())
    {
        queue.push_back({sender, bytes});
    }
}

uint32_t sockets::wait(const int32_t *handles, int count, int32_t milliseconds)
{
    uint32_t ready = 0;
    for (int index = 0; index < count; ++index)
    {
        const FakeSocket &socket = fake_network().sockets[handles[index]];
        ready |= socket.failed || !socket.queue.empty() ? 1U << index : 0;
    }
    fake_network().now += ready == 0 ? milliseconds : 0;
    return ready;
}

sockets::Datagram sockets::receive(int32_t handle, uint8_t *buffer, int32_t room)
{
    FakeSocket &socket = fake_network().sockets[handle];
    if (socket.failed || socket.queue.empty())
    {
        return {socket.failed ? kFailed : kNothing, 0, 0};
    }
    const FakeSocket::Packet packet = socket.queue.front();
    socket.queue.pop_front();
    const int32_t length = std::min(static_cast<int32_t>(packet.bytes.size()), room);
    std::copy_n(packet.bytes.begin(), length, buffer);
    return {length, packet.sender, handle};
}

int32_t sockets::read(int32_t handle, uint8_t *buffer, int32_t room, bool peek)
{
    FakeSocket &socket = fake_network().sockets[handle];
    if (socket.queue.empty())
    {
        return socket.failed ? kFailed : kNothing;
    }
    std::vector<uint8_t> &bytes = socket.queue.front().bytes;
    const int32_t length = std::min(static_cast<int32_t>(bytes.size()), room);
    std::copy_n(bytes.begin(), length, buffer);
    bytes.erase(bytes.begin(), bytes.begin() + (peek ? 0 : length));
    if (bytes.empty())
    {
        socket.queue.pop_front();
    }
    return length;
}

int32_t sockets::queued_bytes(int32_t handle)
{
    return fake_network().sockets[handle].queued_bytes();
}

int32_t sockets::queue_slots()
{
    return 26;
}

bool sockets::pause_for_packets()
{
    ++fake_network().now;
    for (auto &[handle, socket] : fake_network().sockets)
    {
        if (!socket.on_the_way.empty())
        {
            socket.queue.push_back(socket.on_the_way.front());
            socket.on_the_way.pop_front();
        }
    }
    return true;
}

uint32_t sockets::milliseconds()
{
    return fake_network().now;
}

} // namespace hub75
