// A network stack for the tests, with lwIP's habit of turning datagrams away in silence once a queue is full.
#pragma once

#include "../ports/sockets.h"

#include <deque>
#include <map>
#include <vector>

namespace hub75
{

struct FakeSocket
{
    struct Packet
    {
        int32_t sender;
        std::vector<uint8_t> bytes;
    };

    std::deque<Packet> queue;
    std::deque<Packet> on_the_way; // one arrives in each pause
    int32_t room = INT32_MAX;
    bool failed = false;

    int32_t queued_bytes() const;
    void deliver(int32_t sender, const std::vector<uint8_t> &bytes);
};

struct FakeNetwork
{
    std::map<int32_t, FakeSocket> sockets;
    uint32_t now = 0;
};

FakeNetwork &fake_network();

} // namespace hub75
