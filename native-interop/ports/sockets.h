// What receiving needs of a network stack. C# opens and closes the sockets; a handle is the stack's own number for one.
#pragma once

#include <stddef.h>
#include <stdint.h>

namespace hub75::sockets
{

// lwIP's limit.
constexpr int kMost = 16;

constexpr int32_t kNothing = -1;
constexpr int32_t kFailed = -2;

// What fits in one Ethernet frame. A board does not put IP fragments together.
constexpr int32_t kLongestDatagram = 1472; // C#: LongestDatagram

struct Datagram
{
    const uint8_t *bytes;
    int32_t length;  // or kNothing, or kFailed
    int32_t address; // the sender's, first octet highest
    int32_t port;
    uint32_t came_at;
};

// An inlet is a UDP port whose datagrams go to a Receiver, and never to C#.
constexpr int kInlets = 3;

// On a board its members are called from the network's task, on the other core.
class Receiver
{
public:
    virtual bool belongs_to(int inlet, int32_t multicast_group) = 0;

    // The bytes are gone once it returns.
    virtual void take(int inlet, const Datagram &datagram) = 0;

    // It has something for C#, which ends a wait.
    virtual bool is_urgent() const = 0;

protected:
    ~Receiver() = default;
};

// Makes an open socket one of a unit's inlets. A port of 0 undoes it, which must come before the socket is closed.
void divert(int unit, int inlet, int32_t handle, int32_t port, Receiver &receiver);

// Waits until one of these sockets can be read or has failed, and returns a bit for each such. It returns 0 once the
// time is up or the unit's receiver is urgent, and may do so sooner.
uint32_t wait(int unit, const int32_t *handles, int count, int32_t milliseconds);

// Never waits. A datagram is cut to the room there is.
Datagram receive(int32_t handle, uint8_t *buffer, int32_t room);

// Takes what has come on a TCP connection, and never waits: the number of bytes, kNothing, or kFailed once no more will
// come.
int32_t read(int32_t handle, uint8_t *buffer, int32_t room);

// The bytes that wait to be read.
int32_t queued_bytes(int32_t handle);

// Gives the CPU up for about as long as a few packets take to arrive. False where that would gain nothing.
bool pause_for_packets();

// A free-running clock, which may wrap.
uint32_t milliseconds(int unit);

// Keeps the network's task and the program apart. Whoever has it must not wait for the network.
void lock();
void unlock();

// Memory for a datagram that must wait, or null unless that leaves the network stack all that it needs.
void *allocate_spare(size_t bytes);
void release_spare(void *block);

} // namespace hub75::sockets
