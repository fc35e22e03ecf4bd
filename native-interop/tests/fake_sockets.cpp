#include "fake_sockets.h"

#include <algorithm>
#include <cstdlib>
#include <mutex>

namespace hub75
{

FakeNetwork &fake_network()
{
    static FakeNetwork network;
    return network;
}

namespace sockets
{
namespace
{

std::mutex mutex;

} // namespace

void divert(int /*unit*/, int /*inlet*/, int32_t /*handle*/, int32_t /*port*/, Receiver & /*receiver*/) {}

uint32_t wait(int /*unit*/, const int32_t *handles, int count, int32_t /*milliseconds*/)
{
    uint32_t ready = 0;
    for (int index = 0; index < count; ++index)
    {
        const FakeSocket &socket = fake_network().sockets[handles[index]];
        ready |= socket.queue.empty() && !socket.has_ended ? 0 : 1U << index;
    }
    return ready;
}

Datagram receive(int32_t handle, uint8_t *buffer, int32_t room)
{
    return {buffer, read(handle, buffer, room), 0, 0, 0};
}

int32_t read(int32_t handle, uint8_t *buffer, int32_t room)
{
    FakeSocket &socket = fake_network().sockets[handle];
    const int32_t count = std::min(room, queued_bytes(handle));
    std::copy_n(socket.queue.begin(), count, buffer);
    socket.queue.erase(socket.queue.begin(), socket.queue.begin() + count);
    return count > 0 ? count : socket.has_ended ? kFailed : kNothing;
}

int32_t queued_bytes(int32_t handle)
{
    return static_cast<int32_t>(fake_network().sockets[handle].queue.size());
}

bool pause_for_packets()
{
    for (auto &[handle, socket] : fake_network().sockets)
    {
        if (!socket.on_the_way.empty())
        {
            socket.queue.insert(socket.queue.end(), socket.on_the_way[0].begin(), socket.on_the_way[0].end());
            socket.on_the_way.pop_front();
        }
    }
    return true;
}

uint32_t milliseconds(int /*unit*/)
{
    return fake_network().now;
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
    if (fake_network().spare_blocks == 0)
    {
        return nullptr;
    }
    --fake_network().spare_blocks;
    return std::malloc(bytes);
}

void release_spare(void *block)
{
    ++fake_network().spare_blocks;
    std::free(block);
}

} // namespace sockets
} // namespace hub75
