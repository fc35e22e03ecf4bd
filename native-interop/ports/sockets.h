// What receiving needs of a network stack. C# opens and closes the sockets; a handle is the stack's own number for one.
#pragma once

#include <stdint.h>

namespace hub75::sockets
{

// lwIP's limit.
constexpr int kMost = 16;

constexpr int32_t kNothing = -1;
constexpr int32_t kFailed = -2;

// Waits until one of these sockets can be read or has failed, and returns a bit for each such: 0 once the time is up.
uint32_t wait(const int32_t *handles, int count, int32_t milliseconds);

struct Datagram
{
    int32_t length;  // cut to the buffer's; or kNothing, or kFailed
    int32_t address; // the first octet highest
    int32_t port;
};

// Never waits.
Datagram receive(int32_t handle, uint8_t *buffer, int32_t room);

// Takes what has come on a TCP connection, and never waits: the number of bytes, kNothing, or kFailed once no more will
// come. To peek leaves the bytes there.
int32_t read(int32_t handle, uint8_t *buffer, int32_t room, bool peek);

// The bytes that wait to be read.
int32_t queued_bytes(int32_t handle);

// How many datagrams a socket's queue holds, however small.
int32_t queue_slots();

// Gives the CPU up for about as long as a few packets take to arrive. False where that would gain nothing.
bool pause_for_packets();

// A free-running clock, which may wrap.
uint32_t milliseconds();

} // namespace hub75::sockets
