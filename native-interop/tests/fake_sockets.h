// A network stack for the tests: TCP connections whose bytes come when a test says, and a heap with little to spare.
#pragma once

#include "../ports/sockets.h"

#include <deque>
#include <map>
#include <vector>

namespace hub75
{

struct FakeSocket
{
    std::deque<uint8_t> queue;
    std::deque<std::vector<uint8_t>> on_the_way; // one segment arrives in each pause
    bool has_ended = false;
};

struct FakeNetwork
{
    std::map<int32_t, FakeSocket> sockets;
    uint32_t now = 0;
    int spare_blocks = INT32_MAX;
};

FakeNetwork &fake_network();

} // namespace hub75
