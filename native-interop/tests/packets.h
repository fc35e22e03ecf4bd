// Packets laid out as each specification says, with none of the firmware's constants.
#pragma once

#include <cstdint>
#include <vector>

namespace hub75::packets
{

using Bytes = std::vector<uint8_t>;

inline void put(Bytes &bytes, size_t at, uint32_t value, size_t count = 2)
{
    for (size_t byte = 0; byte < count; ++byte)
    {
        bytes[at + byte] = static_cast<uint8_t>(value >> (8 * (count - 1 - byte)));
    }
}

inline Bytes joined(Bytes head, const Bytes &data)
{
    head.insert(head.end(), data.begin(), data.end());
    return head;
}

inline Bytes ddp(uint8_t flags, uint32_t offset, const Bytes &data, uint8_t sequence = 0)
{
    Bytes head{flags, sequence, 0x0B, 1, 0, 0, 0, 0, 0, 0};
    put(head, 4, offset, 4);
    put(head, 8, static_cast<uint32_t>(data.size()));
    return joined(head, data);
}

inline Bytes dnrgb(uint32_t pixel, const Bytes &data)
{
    return joined({4, 255, static_cast<uint8_t>(pixel >> 8), static_cast<uint8_t>(pixel)}, data);
}

inline Bytes artnet(uint8_t opcode, uint8_t universe, const Bytes &data, uint8_t sequence)
{
    Bytes head{'A', 'r', 't', '-', 'N', 'e', 't', 0, 0, opcode, 0, 14, sequence, 0, universe, 0, 0, 0};
    put(head, 16, static_cast<uint32_t>(data.size()));
    return joined(head, data);
}

inline Bytes sacn(uint32_t universe, const Bytes &data, uint8_t sequence, uint8_t priority = 100, uint8_t options = 0)
{
    Bytes head{0, 0x10, 0, 0, 'A', 'S', 'C', '-', 'E', '1', '.', '1', '7'};
    head.resize(126);
    head[21] = 4;
    head[43] = 2;
    head[108] = priority;
    head[111] = sequence;
    head[112] = options;
    put(head, 113, universe);
    put(head, 117, 0x02A1);
    put(head, 123, static_cast<uint32_t>(data.size()) + 1);
    return joined(head, data);
}

// From port 5000, with no checksums.
inline Bytes ethernet(uint32_t from, uint32_t to, uint32_t port, const Bytes &data)
{
    Bytes head(42);
    put(head, 12, 0x0800);
    head[14] = 0x45;
    put(head, 16, static_cast<uint32_t>(data.size()) + 28);
    head[23] = 17;
    put(head, 26, from, 4);
    put(head, 30, to, 4);
    put(head, 34, 5000);
    put(head, 36, port);
    put(head, 38, static_cast<uint32_t>(data.size()) + 8);
    return joined(head, data);
}

} // namespace hub75::packets
